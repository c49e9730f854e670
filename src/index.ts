// The package's entry for browsers and bundlers: one thread, no cache, nothing of Node.
import type { Platform, SolveOptions, SolverOptions } from "./solve/options.ts";
import type { Result } from "./solve/result.ts";
import { createSolverOn, solveOn, type Solver } from "./solve/solver.ts";

export * from "./public.ts";

const PLATFORM: Platform = { cores: 1 };

/**
 * The scaling dimension of a state at a coupling. Rejects with an `InputError` for a bad request, and with a
 * `ConvergenceError` if the solver gives up.
 *
 * @example (await solve({ L: 4, modes: [1], g: "10", digits: 30 })).delta
 */
export function solve(options: SolveOptions): Promise<Result> {
  return solveOn(PLATFORM, options);
}

/** A solver for one state at many couplings. Throws an `InputError` for a bad request. */
export function createSolver(options: SolverOptions): Solver {
  return createSolverOn(PLATFORM, options);
}
