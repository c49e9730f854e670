// One state under two names: by twist and mode numbers, or by multiplet and sol.
import { InputError } from "../errors.ts";
import type { OptionKinds } from "../option-names.ts";
import { multipletNameOf } from "./identity.ts";
import { parseMultiplet } from "./multiplet.ts";
import { twistNameOf } from "./names.ts";
import { parseSol } from "./reach.ts";
import {
  type AnyState,
  describeState,
  isSl2,
  isStar,
  parseState,
  sameFamily,
  sameState,
  type State,
  STATE_OPTIONS,
  type StateOptions,
} from "./state.ts";

/** Names a state by its twist, or by `multiplet` and `sol`. */
export interface AnyStateOptions extends StateOptions {
  /** The oscillator numbers nb₁ nb₂ nf₁ nf₂ nf₃ nf₄ na₁ na₂, as a list or as text such as "[0 0|3 2 2 2|1 0]". */
  multiplet?: string | readonly (number | string)[];
  /** Counts the multiplet's states from 1 by ascending one-loop γ. It may be left out where there is one. */
  sol?: number | string;
}

export const ANY_STATE_OPTIONS: OptionKinds<AnyStateOptions> = {
  ...STATE_OPTIONS,
  multiplet: "numbers",
  sol: "numbers",
};

export const STATE_NAMES = Object.keys(ANY_STATE_OPTIONS) as (keyof AnyStateOptions)[];

export function namesState(options: AnyStateOptions): boolean {
  return STATE_NAMES.some((name) => options[name] !== undefined);
}

/** It diagonalises nothing, so a bad name is refused at once. */
export function parseAnyState(options: AnyStateOptions): AnyState {
  if (options.multiplet === undefined) {
    if (options.sol === undefined) return parseState(options);
    throw new InputError("sol: expected it with a multiplet, whose states it counts, got no multiplet");
  }
  const other = STATE_NAMES.find((name) => name in STATE_OPTIONS && (options[name] ?? false) !== false);
  if (other) throw new InputError(`state: expected either multiplet or ${other}, got both`);
  const multiplet = parseMultiplet(options.multiplet);
  return { multiplet, sol: parseSol(multiplet, options.sol) };
}

/** The reverse of `parseAnyState`. An imported state has no options: only a solution of it names it. */
export function optionsNaming(state: AnyState): AnyStateOptions | undefined {
  if ("multiplet" in state) return { multiplet: state.multiplet, sol: state.sol };
  if (isStar(state)) return { L: state.L, star: true };
  return isSl2(state) ? { L: state.L, modes: state.modes } : undefined;
}

/** The name under which a state is solved and cached: its mode numbers or Δ*, if it has such a name. */
export function solvingName(state: AnyState): AnyState {
  return "multiplet" in state ? (twistNameOf(state.multiplet, state.sol) ?? state) : state;
}

/** The state's name by its twist, or an `InputError` that says what needs one. */
export function requireTwistName(state: AnyState, purpose: string): State {
  const name = solvingName(state);
  if (!("multiplet" in name)) return name;
  throw new InputError(`state: expected an sl(2) state or Δ* ${purpose}, got ${describeState(state)}`);
}

/**
 * The name under which a solution of `given` starts a solve of `wanted`, if it can: it must be the same state under
 * either name, or a step to or from a twist that is no integer.
 */
function nameAsStart(given: AnyState, wanted: AnyState): AnyState | undefined {
  const [from, to] = [given, wanted].map(solvingName);
  if (sameState(from, to)) return to;
  if ("multiplet" in from) return undefined;
  if ("multiplet" in to) return sameState(multipletNameOf(from) ?? from, to) ? to : undefined;
  return sameFamily(from, to) && !(Number.isInteger(from.L) && Number.isInteger(to.L)) ? from : undefined;
}

/** `nameAsStart`, or an `InputError` that begins with `source`. */
export function checkStart(given: AnyState, wanted: AnyState, source: string): AnyState {
  const name = nameAsStart(given, wanted);
  if (name) return name;
  throw new InputError(
    `${source}: expected a solution for ${describeState(wanted)}, got one for another state: ${describeState(given)}`,
  );
}
