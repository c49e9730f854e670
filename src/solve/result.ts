import type { State } from "../states/state.ts";
import type { Functions } from "../curve/functions.ts";
import type { SolutionFile } from "../files/solution-file.ts";

/** The answer, as `qsc solve --json` prints it. Decimals hold only digits that `error` justifies. */
export interface Summary {
  /** Δ, the dimension of the superconformal primary. */
  delta: string;
  /** Δ + 2, the dimension of the sl(2) operator. */
  deltaBar: string;
  /** The anomalous dimension: Δ less its value at g = 0. */
  gamma: string;
  g: string;
  /** A bound on the absolute error of `delta`, `deltaBar` and `gamma`, their rounding included. */
  error: string;
  /** The significant digits of `delta`. */
  digits: number;
  state: State;
  /** With the method "gauss": the degree and the working digits that were used. */
  gauss?: { chpw: number; wp: number };
  /** With `crossCheck`: Δ by each method, and how many leading digits they share. */
  crossCheck?: { grid: string; gauss: string; sharedDigits: number };
}

/** The answer and the functions behind it. `JSON.stringify` gives the {@link Summary} alone. */
export interface Result extends Summary, Functions {
  /** The whole solution as JSON data, to store or to pass as `from`. */
  readonly solution: SolutionFile;
}
