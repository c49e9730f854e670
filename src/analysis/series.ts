import type { Coupling } from "../curve/coupling.ts";
import type { State } from "../curve/state.ts";
import type { Rational } from "../numbers/rational.ts";

export interface SeriesPoint {
  /** The line of the table that holds the point. */
  readonly line: number;
  readonly coupling: Coupling;
  readonly delta: Rational;
  /** The table's error, or the precision to which Δ is written if that is coarser. */
  readonly error: Rational;
}

/** Δ of one state at distinct, ascending couplings. */
export interface Series {
  /** Such as "L = 4, S = 2, modes 1". It may hold the table's own text, so escape it in markup. */
  readonly label: string;
  /** Undefined unless the table has both L and the mode numbers. */
  readonly state?: State;
  /** The twist, which a table may give without mode numbers. */
  readonly L?: number;
  /** Equal for series that differ only in L. */
  readonly family: string;
  readonly points: readonly SeriesPoint[];
}
