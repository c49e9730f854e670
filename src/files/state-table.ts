import type { Coupling } from "../curve/coupling.ts";
import { bareDimension } from "../states/bethe.ts";
import { bareDimensionOf, type Multiplet } from "../states/multiplet.ts";
import type { State } from "../states/state.ts";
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
  /** Its name in sl(2) or as Δ*: from L and the mode numbers, or from `multiplet` and `sol` if it has such a name. */
  readonly state?: State;
  /** With `sol`, if the table names the state so. */
  readonly multiplet?: Multiplet;
  readonly sol?: number;
  /** The twist, which a table may give without mode numbers. */
  readonly L?: number;
  /** Equal for series that differ only in L. */
  readonly family: string;
  readonly points: readonly SeriesPoint[];
  /** What was assumed or ignored in reading the table. `fit` and `plot` pass them on. */
  readonly notes?: readonly string[];
}

/** Δ₀, if the table names the state. */
export function bareDimensionIn({ multiplet, state }: Pick<Series, "multiplet" | "state">): number | undefined {
  return multiplet ? bareDimensionOf(multiplet) : state && bareDimension(state);
}

/** The notes on reading these series, each once. */
export function notesOf(table: readonly Series[]): string[] {
  return [...new Set(table.flatMap(({ notes }) => notes ?? []))];
}
