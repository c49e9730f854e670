// The package's entry for browsers and bundlers: one thread, no cache, nothing of Node.
import type {
  AnySolveOptions,
  AnySolverOptions,
  MultipletSolveOptions,
  MultipletSolverOptions,
  Platform,
  SolveOptions,
  SolverOptions,
} from "./solve/options.ts";
import type { Result } from "./solve/result.ts";
import { createSolverOn, solveOn, type Solver } from "./solve/solver.ts";
import type { MultipletState } from "./states/multiplet.ts";
import type { AnyState } from "./states/state.ts";

export * from "./public.ts";

const PLATFORM: Platform = { cores: 1 };

/**
 * The scaling dimension of a state at a coupling. Rejects with an `InputError` for a bad request, and with a
 * `ConvergenceError` if the solver gives up.
 *
 * @example (await solve({ L: 4, modes: [1], g: "10", digits: 30 })).delta
 * @example (await solve({ multiplet: [0, 0, 3, 2, 2, 2, 1, 0], sol: 3, g: "1" })).delta
 */
export function solve(options: SolveOptions): Promise<Result>;
export function solve(options: MultipletSolveOptions): Promise<Result<MultipletState>>;
export function solve(options: AnySolveOptions): Promise<Result<AnyState>>;
// The first form again, because `ReturnType` and `list.map(solve)` see only the last.
export function solve(options: SolveOptions): Promise<Result>;
export function solve(options: AnySolveOptions): Promise<Result<AnyState>> {
  return solveOn(PLATFORM, options);
}

/** A solver for one state at many couplings. Throws an `InputError` for a bad request. */
export function createSolver(options: SolverOptions): Solver;
export function createSolver(options: MultipletSolverOptions): Solver<MultipletState>;
export function createSolver(options: AnySolverOptions): Solver<AnyState>;
export function createSolver(options: SolverOptions): Solver;
export function createSolver(options: AnySolverOptions): Solver<AnyState> {
  return createSolverOn(PLATFORM, options);
}
