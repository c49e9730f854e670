// The label of an imported state outside sl(2), such as "imported(L=4,Delta0=6,gamma1=12.345678901)".
import { InputError, quote } from "../errors.ts";
import { STAR, type State } from "./state.ts";

/** What identifies the state at the twist at which it was imported. */
export interface Origin {
  readonly L: number;
  readonly bareDimension: number;
  /** The coefficient of g² in Δ. */
  readonly gamma: number;
}

const LABEL = /^imported\(L=(\d{1,2}),Delta0=(\d{1,2}),gamma1=(\d{1,4}\.\d{9})\)$/;

export function writeLabel({ L, bareDimension, gamma }: Origin): string {
  return `imported(L=${L},Delta0=${bareDimension},gamma1=${gamma.toFixed(9)})`;
}

export function readLabel(label: string): Origin {
  const match = LABEL.exec(label);
  if (!match) throw new InputError(`family: expected "star" or the label that qsc import gives, got ${quote(label)}`);
  const [L, bareDimension, gamma] = match.slice(1).map(Number);
  return { L, bareDimension, gamma };
}

/** Δ* at L = 4, with γ from the Fast QSC Solver's database (Gromov, Hegedűs, Julius and Sokolova, arXiv:2306.12379). */
export const STAR_ORIGIN: Origin = { L: 4, bareDimension: 6, gamma: 4.524563121 };

/** The name by its twist of a state with both symmetries and the charges of tr(D^S Z^L), but a greater Δ₀. */
export function importedState(S: number, origin: Origin): State {
  const { L, bareDimension, gamma } = STAR_ORIGIN;
  const isStar =
    S === 2 && origin.L === L && origin.bareDimension === bareDimension && Math.abs(origin.gamma / gamma - 1) < 1e-6;
  return { L: origin.L, S, modes: [], family: isStar ? STAR : writeLabel(origin) };
}
