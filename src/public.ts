// What the package exports in every runtime, besides `solve` and `createSolver`.
export type { CouplingOptions } from "./curve/coupling.ts";
export type { Progress } from "./curve/progress.ts";
export type { MultipletState } from "./states/multiplet.ts";
export { type ListedMultipletState, type ListedState, type ListOptions, listStates } from "./states/list.ts";
export type { AnyStateOptions } from "./states/naming.ts";
export type { AnyState, State, StateOptions } from "./states/state.ts";
export type { ComplexInput, DecimalComplex, Functions, RealInput } from "./curve/functions.ts";
export { ConvergenceError, type FailureReason, InputError } from "./errors.ts";
export type { AnySolutionFile, MultipletSolutionFile, SolutionFile } from "./files/solution-file.ts";
export type {
  AnySolveOptions,
  AnySolverOptions,
  MultipletSolveOptions,
  MultipletSolverOptions,
  SolveOptions,
  SolverOptions,
} from "./solve/options.ts";
export type { Result, Summary } from "./solve/result.ts";
export type { Solver } from "./solve/solver.ts";
