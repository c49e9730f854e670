// The package's entry for Node: the functions of index.ts, with threads and the cache.
import type * as Portable from "./index.ts";
import { processPlatform } from "./solve/node/platform.ts";
import { createSolverOn, solveOn } from "./solve/solver.ts";

export * from "./public.ts";

export const solve: typeof Portable.solve = (options) => solveOn(processPlatform(), options);

export const createSolver: typeof Portable.createSolver = (options) => createSolverOn(processPlatform(), options);
