// The package's entry for Node: the functions of index.ts, with threads and the cache.
import { availableParallelism } from "node:os";
import { openCache } from "./files/node/cache.ts";
import type * as Portable from "./index.ts";
import { startThread } from "./kernel/node/threads.ts";
import type { Platform } from "./solve/options.ts";
import { createSolverOn, solveOn } from "./solve/solver.ts";

export * from "./public.ts";

const PLATFORM: Platform = { cores: availableParallelism(), startThread, openStore: openCache };

export const solve: typeof Portable.solve = (options) => solveOn(PLATFORM, options);

export const createSolver: typeof Portable.createSolver = (options) => createSolverOn(PLATFORM, options);
