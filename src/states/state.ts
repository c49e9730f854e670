import { InputError, quote } from "../errors.ts";
import { parseNumber, tryParseNumber } from "../numbers/parse.ts";
import type { Rational } from "../numbers/rational.ts";
import type { Real } from "../numbers/real.ts";
import { LIMITS } from "../limits.ts";
import type { OptionKinds } from "../option-names.ts";
import { describeMultiplet, type MultipletState, sameMultiplet } from "./multiplet.ts";

/** A parity-symmetric state with the charges of tr(D^S Z^L). */
export interface State {
  /** The twist. One that is not an integer stands for the decimal that it prints as. */
  readonly L: number;
  /** The spin, which is even. */
  readonly S: number;
  /** One mode number for each pair of Bethe roots, ascending. Empty outside the sl(2) sector. */
  readonly modes: readonly number[];
  /** Names a state outside the sl(2) sector: "star" for Δ*, or the label of an imported state. */
  readonly family?: string;
}

/** A state under either of its names. */
export type AnyState = State | MultipletState;

/** Names a state by `L` and `modes`, or by `L`, `S` and `n`. */
export interface StateOptions {
  /** The twist. At strong coupling it need not be an integer. */
  L?: number | string;
  /** One mode number from 1 to L/2 for each pair of Bethe roots, so that S is twice their count. */
  modes?: readonly (number | string)[];
  /** The spin; 2 by default. */
  S?: number | string;
  /** The mode number of every pair of roots; 1 by default. */
  n?: number | string;
  /** The state Δ* with S = 2 and L ≥ 4, outside the sl(2) sector, which mixes with n = 2 at strong coupling. */
  star?: boolean;
}

export const STATE_OPTIONS: OptionKinds<StateOptions> = {
  L: "numbers",
  modes: "numbers",
  S: "numbers",
  n: "numbers",
  star: "switch",
};

export const STAR = "star";

/** Leaves the complaint to the caller, who knows which numbers would do. */
function numberIn(value: unknown): Rational | undefined {
  return ["string", "number", "bigint"].includes(typeof value) ? tryParseNumber(String(value)) : undefined;
}

function integerIn(value: unknown, least: number, most: number): number | undefined {
  const number = numberIn(value);
  return number?.denominator === 1n && number.numerator >= least && number.numerator <= most
    ? Number(number.numerator)
    : undefined;
}

export function parseInteger(value: number | string, name: string, least: number, most: number): number {
  const integer = integerIn(value, least, most);
  if (integer !== undefined) return integer;
  const expected = least === most ? least : `a whole number from ${least} to ${most}`;
  throw new InputError(`${name}: expected ${expected}, got ${quote(value)}`);
}

export function parseSpin(value: number | string): number {
  const spin = integerIn(value, 2, LIMITS.spin);
  if (spin !== undefined && spin % 2 === 0) return spin;
  throw new InputError(`S: expected an even spin from 2 to ${LIMITS.spin}, got ${quote(value)}`);
}

function parseTwist(value: number | string | undefined): number {
  const expected = `L: expected a twist from 2 to ${LIMITS.twist}`;
  if (value === undefined) throw new InputError(`${expected}, got none`);
  const exact = numberIn(value);
  const twist = exact?.toNumber() ?? NaN;
  if (!exact || !(twist >= 2 && twist <= LIMITS.twist)) throw new InputError(`${expected}, got ${quote(value)}`);
  if (parseNumber(twist, "L").compare(exact) !== 0) {
    throw new InputError(`L: expected a decimal of at most 15 digits, got ${quote(value)}`);
  }
  return twist;
}

function parseModes({ modes, S, n }: StateOptions, twist: number): number[] {
  const parseMode = (mode: number | string): number =>
    parseInteger(mode, `mode number (at most L/2, with L = ${twist})`, 1, Math.floor(twist / 2));
  if (modes === undefined) return new Array<number>(parseSpin(S ?? 2) / 2).fill(parseMode(n ?? 1));
  if (n !== undefined) throw new InputError("state: expected either modes or n, got both");
  if (!Array.isArray(modes) || modes.length === 0 || 2 * modes.length > LIMITS.spin) {
    const expected = `a list of 1 to ${LIMITS.spin / 2} mode numbers (S up to ${LIMITS.spin})`;
    throw new InputError(`modes: expected ${expected}, got ${quote(modes)}`);
  }
  if (S !== undefined && parseSpin(S) !== 2 * modes.length) {
    throw new InputError(`S: expected ${2 * modes.length}, twice the count of mode numbers, got ${quote(S)}`);
  }
  return modes.map(parseMode).sort((a, b) => a - b);
}

export function parseState(options: StateOptions): State {
  const L = parseTwist(options.L);
  if (!options.star) {
    const modes = parseModes(options, L);
    return { L, S: 2 * modes.length, modes };
  }
  if (options.modes !== undefined || options.n !== undefined) {
    throw new InputError("state: expected either star or mode numbers, got both");
  }
  if (parseSpin(options.S ?? 2) !== 2) throw new InputError(`S: expected 2 for the star state, got ${options.S}`);
  if (L < 4) throw new InputError(`L: expected at least 4 for the star state, got ${L}`);
  return { L, S: 2, modes: [], family: STAR };
}

/** Every sl(2) state of that twist and spin. */
export function statesOf(L: number, S: number): State[] {
  const lists = (count: number, least: number): number[][] => {
    if (count === 0) return [[]];
    const found: number[][] = [];
    for (let mode = least; 2 * mode <= L; mode++) found.push(...lists(count - 1, mode).map((rest) => [mode, ...rest]));
    return found;
  };
  return lists(S / 2, 1).map((modes) => ({ L, S, modes }));
}

export function exactTwist(state: State, bits: number): Real {
  return parseNumber(state.L, "L").toReal(bits);
}

/** Whether continuation in L joins the two states. */
export function sameFamily(a: State, b: State): boolean {
  return a.S === b.S && a.family === b.family && a.modes.join() === b.modes.join();
}

/** Whether the two names are the same. One state may still go by two: see naming.ts. */
export function sameState(a: AnyState, b: AnyState): boolean {
  if (!("multiplet" in a)) return !("multiplet" in b) && a.L === b.L && sameFamily(a, b);
  return "multiplet" in b && a.sol === b.sol && sameMultiplet(a.multiplet, b.multiplet);
}

/** Whether the state is named by mode numbers. */
export function isSl2(state: AnyState): boolean {
  return !("multiplet" in state) && state.family === undefined;
}

/** Whether the state is named as Δ*. */
export function isStar(state: AnyState): boolean {
  return !("multiplet" in state) && state.family === STAR;
}

/** What tells the state from the others of its twist and spin: its mode numbers, "star", or an imported one's label. */
export function labelOf({ modes, family }: State, separator = " "): string {
  return family ?? modes.join(separator);
}

export function describeState(state: AnyState): string {
  if ("multiplet" in state) return `${describeMultiplet(state.multiplet)}, sol ${state.sol}`;
  return `L = ${state.L}, S = ${state.S}, ${isSl2(state) ? "modes " : ""}${labelOf(state, ",")}`;
}
