// The package's entry for Node: the functions of index.ts, with threads and the cache.
import type * as Portable from "./index.ts";
import { processPlatform } from "./solve/node/platform.ts";
import type { AnySolveOptions, AnySolverOptions } from "./solve/options.ts";
import { createSolverOn, solveOn } from "./solve/solver.ts";

export * from "./public.ts";

export const solve = ((options: AnySolveOptions) => solveOn(processPlatform(), options)) as typeof Portable.solve;

export const createSolver = ((options: AnySolverOptions) =>
  createSolverOn(processPlatform(), options)) as typeof Portable.createSolver;
