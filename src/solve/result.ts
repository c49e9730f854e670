import type { AnyState, State } from "../states/state.ts";
import type { Functions } from "../curve/functions.ts";
import type { SolutionFileOf } from "../files/solution-file.ts";

/** The answer, as `qsc solve --json` prints it. Decimals hold only digits that `error` justifies. */
export interface Summary<Name extends AnyState = State> {
  /** Δ, the dimension of the superconformal primary. */
  delta: string;
  /** Δ + 2, the dimension of the operator tr(D^S Z^L) for an sl(2) state. */
  deltaBar: string;
  /** The anomalous dimension: Δ less its value at g = 0. */
  gamma: string;
  g: string;
  /** A bound on the absolute error of `delta`, `deltaBar` and `gamma`, their rounding included. */
  error: string;
  /** The significant digits of `delta`. */
  digits: number;
  /** Under the name that was asked for. */
  state: Name;
  /** With the method "gauss": the degree and the working digits that were used. */
  gauss?: { chpw: number; wp: number };
  /** With `crossCheck`: Δ by each method, and how many leading digits they share. */
  crossCheck?: { grid: string; gauss: string; sharedDigits: number };
}

/** The answer and the functions behind it. `JSON.stringify` gives the {@link Summary} alone. */
export interface Result<Name extends AnyState = State> extends Summary<Name>, Functions {
  /** The whole solution as JSON data, to store or to pass as `from`. */
  readonly solution: SolutionFileOf<Name>;
}
