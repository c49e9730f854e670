// What a visitor asks for, as typed, and what is wrong with it.
import { Coupling } from "../curve/coupling.ts";
import { InputError } from "../errors.ts";
import { LIMITS } from "../limits.ts";
import { type AnyStateOptions, optionsNaming, parseAnyState } from "../states/naming.ts";
import { type AnyState, isStar, parseInteger } from "../states/state.ts";
import { couplingsIn } from "../sweep/points.ts";

export type StateInputs =
  | { readonly L: string; readonly modes: string; readonly star: boolean }
  | { readonly multiplet: string; readonly sol?: string };

export interface Settings {
  readonly variable: "g" | "lambda";
  /** A value, a list or a range. */
  readonly coupling: string;
  readonly digits: string;
}

export type Inputs = StateInputs & Settings;

/** In the order of the form. */
export const FIELDS = ["L", "S", "multiplet", "Delta0", "spins", "dynkin", "state", "coupling", "digits"] as const;
export type Field = (typeof FIELDS)[number];
export type Problems = Partial<Record<Field, string>>;

/** The page keeps the whole solution at each. */
const MOST_COUPLINGS = 500;
const FIELD_BY_WORD: Record<string, Field> = {
  g: "coupling",
  lambda: "coupling",
  sol: "state",
  mode: "state",
  modes: "state",
};

export const modeList = (text: string): string[] => text.split(/[\s,;[\]{}()]+/).filter(Boolean);

export function stateOptionsOf(inputs: StateInputs): AnyStateOptions {
  if ("multiplet" in inputs) return { multiplet: inputs.multiplet, sol: inputs.sol };
  return inputs.star ? { L: inputs.L, star: true } : { L: inputs.L, modes: modeList(inputs.modes) };
}

export function stateOf(inputs: StateInputs): AnyState {
  return parseAnyState(stateOptionsOf(inputs));
}

/** Undefined for an imported state, which only its file can name. */
export function inputsNaming(state: AnyState): StateInputs | undefined {
  if ("multiplet" in state) return { multiplet: state.multiplet.join(), sol: String(state.sol) };
  return optionsNaming(state) && { L: String(state.L), modes: state.modes.join() || "1", star: isStar(state) };
}

/** Ascending, which is fastest, and each once. */
export function couplingsOf({ variable, coupling }: Settings): Coupling[] {
  const all = couplingsIn({ [variable]: coupling }).map(Coupling.parse);
  if (all.length > MOST_COUPLINGS) {
    const expected = `at most ${MOST_COUPLINGS} couplings on this page`;
    throw new InputError(`${variable}: expected ${expected}, got ${all.length}. qsc sweep takes more`);
  }
  return all.sort((a, b) => a.value.compare(b.value)).filter((one, k) => k === 0 || !one.equals(all[k - 1]));
}

/** The field that a message of the library begins with, if any. */
export function fieldOf(message: string): Field | undefined {
  const [word] = message.split(/[: ]/);
  return FIELDS.find((field) => field === word || field === FIELD_BY_WORD[word]);
}

/** The library's own complaint, if it has one. */
export function complaint(check: () => unknown): Problems {
  try {
    check();
    return {};
  } catch (error) {
    if (error instanceof InputError) return { [fieldOf(error.message) ?? "state"]: error.message };
    throw error;
  }
}

export function problemsOfSettings(settings: Settings): Problems {
  return {
    ...complaint(() => couplingsOf(settings)),
    ...complaint(() => parseInteger(settings.digits, "digits", 1, LIMITS.digits)),
  };
}
