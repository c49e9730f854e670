import type { Coupling } from "../curve/coupling.ts";
import { LIMITS } from "../limits.ts";
import { parseInteger, parseSpin, STAR, type State, type StateOptions } from "../states/state.ts";
import { InputError, quote } from "../errors.ts";
import { parseNumber } from "../numbers/parse.ts";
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
  /** What was assumed or ignored in reading the table. `fit` and `plot` pass them on. */
  readonly notes?: readonly string[];
}

/** The entries that match every option that is given. */
export function selectSeries<T extends Pick<Series, "L" | "state" | "label">>(
  table: readonly T[],
  { L, S, n, modes, star }: StateOptions,
): T[] {
  const mode = (value: string | number, name: string): number => parseInteger(value, name, 1, LIMITS.twist / 2);
  const list = modes?.map((value) => mode(value, "modes")).sort((a, b) => a - b);
  const chosen = table.filter(
    ({ L: twist, state }) =>
      (L === undefined || (twist ?? state?.L) === parseNumber(L, "L").toNumber()) &&
      (S === undefined || state?.S === parseSpin(S)) &&
      (n === undefined || (state && !state.family && state.modes.every((own) => own === mode(n, "n")))) &&
      (!list || state?.modes.join() === list.join()) &&
      (!star || state?.family === STAR),
  );
  if (chosen.length > 0) return chosen;
  const labels = table.map(({ label }) => label).join("; ");
  throw new InputError(`state: expected one that the table holds, which has ${quote(labels)}`);
}

/** The notes on reading these series, each once. */
export function notesOf(table: readonly Series[]): string[] {
  return [...new Set(table.flatMap(({ notes }) => notes ?? []))];
}
