// The list of states behind `qsc states`, as plain data.
import { InputError } from "../errors.ts";
import { LIMITS } from "../limits.ts";
import { toSignificant } from "../numbers/format.ts";
import { bitsForDigits } from "../numbers/real.ts";
import { type OptionKinds, readOptions } from "../option-names.ts";
import { bareDimension, oneLoopGamma } from "./bethe.ts";
import { type StateFacts, statesOfMultiplet } from "./catalogue.ts";
import {
  bareDimensionOf,
  dynkinLabelsOf,
  lengthOf,
  lorentzSpinsOf,
  type Multiplet,
  type MultipletState,
  parseMultiplet,
} from "./multiplet.ts";
import { findMultiplets, type Labels, type NumberList } from "./search.ts";
import { parseInteger, parseSpin, type State, statesOf } from "./state.ts";

/** Selects states in one of three ways: by any of the labels, by `multiplet`, or by `L` and `S`. */
export interface ListOptions extends Labels {
  /** The oscillator numbers nb₁ nb₂ nf₁ nf₂ nf₃ nf₄ na₁ na₂. */
  multiplet?: NumberList;
  /** The twist of the parity-symmetric sl(2) states. */
  L?: number | string;
  /** Their spin; 2 by default. */
  S?: number | string;
  /** Significant digits of γ; 15 by default. */
  digits?: number | string;
}

const LIST_OPTIONS: OptionKinds<ListOptions> = {
  Delta0: "numbers",
  spins: "numbers",
  dynkin: "numbers",
  multiplet: "numbers",
  L: "numbers",
  S: "numbers",
  digits: "numbers",
};

export interface ListedState<Name = State> {
  readonly state: Name;
  /** Δ at g = 0. */
  readonly bareDimension: number;
  /** The coefficient of g² in Δ, as a decimal. */
  readonly oneLoopGamma: string;
}

export interface ListedMultipletState extends ListedState<MultipletState>, StateFacts {
  /** The number of fields in the trace. */
  readonly length: number;
  /** [ℓ₁ ℓ₂], twice the two Lorentz spins. */
  readonly spins: readonly number[];
  /** [q₁ p q₂] */
  readonly dynkin: readonly number[];
}

function bitsFor(digits: number): number {
  return bitsForDigits(digits + 10);
}

function listSl2({ L, S = 2 }: ListOptions, digits: number): ListedState[] {
  if (L === undefined) throw new InputError(`L: expected a twist from 2 to ${LIMITS.twist}, got none`);
  return statesOf(parseInteger(L, "L", 2, LIMITS.twist), parseSpin(S)).map((state) => ({
    state,
    bareDimension: bareDimension(state),
    oneLoopGamma: toSignificant(oneLoopGamma(state, bitsFor(digits)), digits),
  }));
}

function listMultiplet(numbers: Multiplet, digits: number): ListedMultipletState[] {
  return statesOfMultiplet(numbers, bitsFor(digits)).map(({ multiplet, sol, gamma, ...facts }) => ({
    state: { multiplet, sol },
    bareDimension: bareDimensionOf(multiplet),
    oneLoopGamma: toSignificant(gamma, digits),
    length: lengthOf(multiplet),
    spins: lorentzSpinsOf(multiplet),
    dynkin: dynkinLabelsOf(multiplet),
    ...facts,
  }));
}

/**
 * The states with given quantum numbers, each with its one-loop γ. Throws an `InputError` for a bad request.
 *
 * @example listStates({ Delta0: "2..6" }).length // 219
 */
export function listStates(options: ListOptions & { L: number | string }): ListedState[];
export function listStates(options: ListOptions & { L?: undefined }): ListedMultipletState[];
export function listStates(options: ListOptions): ListedState[] | ListedMultipletState[];
export function listStates(given: ListOptions): ListedState[] | ListedMultipletState[] {
  const options = readOptions(given, LIST_OPTIONS);
  const digits = parseInteger(options.digits ?? 15, "digits", 1, LIMITS.digits);
  const ways = ([["Delta0", "spins", "dynkin"], ["multiplet"], ["L", "S"]] as const).flatMap(
    (names) => names.find((name) => options[name] !== undefined) ?? [],
  );
  if (ways.length !== 1) {
    const expected = "either Delta0, spins and dynkin (any of them), or a multiplet, or L and S";
    throw new InputError(`states: expected ${expected}, got ${ways.join(" and ") || "none"}`);
  }
  if (ways[0] === "L" || ways[0] === "S") return listSl2(options, digits);
  const multiplets = options.multiplet === undefined ? findMultiplets(options) : [parseMultiplet(options.multiplet)];
  return multiplets.flatMap((multiplet) => listMultiplet(multiplet, digits));
}
