import type { CouplingOptions } from "../curve/coupling.ts";
import type { Progress } from "../curve/progress.ts";
import type { SolutionStore } from "../curve/solution.ts";
import type { OptionKinds } from "../option-names.ts";
import { ANY_STATE_OPTIONS, type AnyStateOptions } from "../states/naming.ts";
import type { AnySolutionFile, SolutionFile } from "../files/solution-file.ts";
import type { Backend, StartThread } from "../kernel/kernel.ts";

/** Everything about a solve but its coupling. */
export interface AnySolverOptions extends AnyStateOptions {
  /** Significant digits of Δ; 15 by default. */
  digits?: number | string;
  /** "wasm" by default, and "ts", the pure TypeScript kernel, where WASM SIMD is missing. */
  backend?: Backend;
  /** Threads of the WASM kernel, up to 16 by default. It uses at most one for each core allowed, and one in a browser. */
  threads?: number | string;
  /** The discretisation: trapezoid grids (the default), or orthogonal polynomials with Gauss quadrature. */
  method?: "grid" | "gauss";
  /** For "gauss": the degree of the polynomials. Chosen from `digits` by default. */
  chpw?: number | string;
  /** For "gauss": the working precision in digits. */
  wp?: number | string;
  /** Solve by both methods, and report the digits that they share. */
  crossCheck?: boolean;
  /** A solution to start from: `result.solution`, or its JSON text. It names the state if nothing else does. */
  from?: AnySolutionFile | string;
  /** In Node: true to start from and add to the user's cache of solutions, or a folder to keep one in. Off by default. */
  cache?: boolean | string;
  /** Ends the solve, which rejects with the signal's reason. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

/** For a state that is named by its twist. */
export interface SolverOptions extends AnySolverOptions {
  multiplet?: undefined;
  sol?: undefined;
  from?: SolutionFile | string;
}

/** For a state that is named by its multiplet. */
export interface MultipletSolverOptions extends AnySolverOptions {
  multiplet: NonNullable<AnyStateOptions["multiplet"]>;
}

export interface AnySolveOptions extends AnySolverOptions, CouplingOptions {}
export interface SolveOptions extends SolverOptions, CouplingOptions {}
export interface MultipletSolveOptions extends MultipletSolverOptions, CouplingOptions {}

export const COUPLING_OPTIONS: OptionKinds<CouplingOptions> = { g: "numbers", lambda: "numbers" };

export const SOLVE_OPTIONS: OptionKinds<AnySolveOptions> = {
  ...ANY_STATE_OPTIONS,
  ...COUPLING_OPTIONS,
  digits: "numbers",
  backend: "other",
  threads: "numbers",
  method: "other",
  chpw: "numbers",
  wp: "numbers",
  crossCheck: "switch",
  from: "other",
  cache: "switch",
  signal: "other",
  onProgress: "other",
};

/** What the runtime offers beyond the language. */
export interface Platform {
  readonly cores: number;
  /** The most memory that a kernel may reserve. */
  readonly kernelBytes?: number;
  readonly startThread?: StartThread;
  /** Opens the cache in that folder, or the user's own. */
  readonly openStore?: (folder?: string) => SolutionStore;
}
