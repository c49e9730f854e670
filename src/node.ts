// The package's entry for Node: the functions of index.ts, with threads and the cache.
import type * as Portable from "./index.ts";
import { nodePlatform } from "./solve/node/platform.ts";
import type { Platform } from "./solve/options.ts";
import { createSolverOn, solveOn } from "./solve/solver.ts";

export * from "./public.ts";

let measured: Platform | undefined;

/** Measured once, since a later look would count the memory of closed solvers as taken. */
const platform = (): Platform => (measured ??= nodePlatform());

export const solve: typeof Portable.solve = (options) => solveOn(platform(), options);

export const createSolver: typeof Portable.createSolver = (options) => createSolverOn(platform(), options);
