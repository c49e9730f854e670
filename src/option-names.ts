// The one check of an object of options. A misspelt option must not be passed over, and an unrelated field must be.
import { InputError, quote } from "./errors.ts";
import { nearestName } from "./suggest.ts";

type Kind = "numbers" | "switch" | "other";

/** Every option of a function, with the kind of its value. The compiler keeps the list complete. */
export type OptionKinds<Options> = { readonly [Name in keyof Options]-?: Kind };

/** Words that people use for our options, each with the options that it may mean. */
export type Meanings = Readonly<Record<string, readonly string[]>>;

export const MEANINGS: Meanings = {
  twist: ["L"],
  J: ["L"],
  spin: ["S"],
  modeNumber: ["n"],
  modeNumbers: ["modes"],
  family: ["star"],
  lam: ["lambda"],
  λ: ["lambda"],
  precision: ["digits"],
  prec: ["digits"],
  accuracy: ["digits"],
  dps: ["digits"],
  abortSignal: ["signal"],
  raw: ["scaled"],
  linear: ["log"],
  gMin: ["minG", "min-g"],
  hold: ["fit"],
  quantity: ["fit"],
  minG: ["fit"],
};

/** Common fields of other things, which are one slip from an option by chance. */
const ORDINARY_WORDS = ["start", "model", "models", "nodes", "codes", "solo", "multiple", "long", "logs"];

/** The option that `given` probably stands for. */
export function intendedName(given: string, known: readonly string[], meanings = MEANINGS): string | undefined {
  const word = nearestName(given, Object.keys(meanings));
  return nearestName(given, known) ?? (word && meanings[word].find((name) => known.includes(name)));
}

/** Objects have no text that would tell them apart. */
function textOf(value: unknown): string {
  if (Array.isArray(value)) return value.map(textOf).join();
  return typeof value === "object" || typeof value === "function" ? "" : String(value);
}

/** The headings of tables serve as options too. */
function aliasOf(name: string, value: unknown, given: Record<string, unknown>): string | undefined {
  if (name !== "mode") return name === "twist" ? "L" : name === "spin" ? "S" : undefined;
  return Array.isArray(value) || /[,\s]/.test(textOf(value)) || given.modes !== undefined ? "modes" : "n";
}

/**
 * The options, with `twist`, `spin` and `mode` under their own names.
 * @throws InputError for a field that looks like an option and would be ignored.
 */
export function readOptions<Options extends object>(options: Options, kinds: OptionKinds<Options>): Options {
  if (typeof options !== "object" || options === null) {
    throw new InputError(`options: expected an object, got ${quote(options)}`);
  }
  const known: Record<string, Kind> = kinds;
  const names = Object.keys(known);
  let given = options as Record<string, unknown>;
  for (const [name, value] of Object.entries(options)) {
    const text = textOf(value);
    if (names.includes(name)) {
      if (known[name] !== "switch" || typeof value !== "string" || !/^(?:false|no|off|0)$/i.test(text)) continue;
      throw new InputError(`${name}: expected true or false, got the text ${quote(value)}`);
    }
    if (value === undefined || value === null || ORDINARY_WORDS.includes(name)) continue;
    const alias = names.find((other) => other === aliasOf(name, value, given));
    const meant = alias ?? intendedName(name, names);
    if (!meant || (known[meant] === "numbers" && !/\d|^star$/.test(text))) continue;
    // A whole state may be spread, and no option but `star` names its family.
    if (name === "family" && (value !== "star" || "modes" in given)) continue;
    // Beside the right name, another word has a meaning of its own, and the same value does no harm.
    const isOtherWord = !alias && !nearestName(name, names);
    if (given[meant] !== undefined && (isOtherWord || textOf(given[meant]) === text)) continue;
    if (!alias) throw new InputError(`options: expected a known name, got ${quote(name)}. Did you mean ${meant}?`);
    if (given[alias] !== undefined) throw new InputError(`options: expected either ${alias} or ${name}, got both`);
    given = { ...given, [alias]: value };
  }
  return given as Options;
}
