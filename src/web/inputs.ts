// What a visitor asks for, as typed, and its spelling in the address.
import { Coupling } from "../curve/coupling.ts";
import { LIMITS } from "../limits.ts";
import { parseInteger, parseState, STATE_OPTIONS, type StateOptions } from "../states/state.ts";
import { InputError, quote } from "../errors.ts";
import { readOptions } from "../option-names.ts";
import { COUPLING_OPTIONS } from "../solve/options.ts";

export interface Inputs {
  readonly L: string;
  readonly modes: string;
  readonly star: boolean;
  readonly variable: "g" | "lambda";
  readonly coupling: string;
  readonly digits: string;
}

export const FIELDS = ["L", "modes", "coupling", "digits"] as const;
export type Field = (typeof FIELDS)[number];
export type Problems = Partial<Record<Field, string>>;

const modeList = (text: string): string[] => text.split(/[\s,;[\]{}()]+/).filter(Boolean);

export function stateOptionsOf({ L, modes, star }: Inputs): StateOptions {
  return star ? { L, star } : { L, modes: modeList(modes) };
}

export function couplingOf({ variable, coupling }: Inputs): Coupling {
  return Coupling.parse({ [variable]: coupling });
}

function complaint(check: () => unknown): string | undefined {
  try {
    check();
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

/** The library's own complaint about each field. */
export function problemsOf(inputs: Inputs): Problems {
  const L = complaint(() => parseState({ L: inputs.L, star: inputs.star }));
  return {
    L,
    modes: L ? undefined : complaint(() => parseState(stateOptionsOf(inputs))),
    coupling: complaint(() => couplingOf(inputs)),
    digits: complaint(() => parseInteger(inputs.digits, "digits", 1, LIMITS.digits)),
  };
}

/** The field that a message of the solver begins with, if any. */
export function fieldOf(message: string): Field | undefined {
  const name = message.split(":")[0];
  return name === "g" || name === "lambda" ? "coupling" : FIELDS.find((field) => field === name);
}

/** Such as `L=2&modes=1&g=1&digits=15;L=4&star=1&lambda=100&digits=20`. */
export function toAddress(list: readonly Inputs[]): string {
  const spell = ({ L, modes, star, variable, coupling, digits }: Inputs): string =>
    String(new URLSearchParams({ L, ...(star ? { star: "1" } : { modes }), [variable]: coupling, digits }));
  return list.map(spell).join(";").replaceAll("%2C", ",").replaceAll("%2F", "/");
}

const LINK_FIELDS = { ...STATE_OPTIONS, ...COUPLING_OPTIONS, digits: "numbers", star: "other" } as const;
type Link = Partial<Record<keyof typeof LINK_FIELDS, string>>;

function readLink(text: string): Link {
  const fields = new URLSearchParams(text);
  const repeated = Object.keys(LINK_FIELDS).find((name) => new Set(fields.getAll(name)).size > 1);
  if (repeated) throw new InputError(`${repeated}: expected one value, got ${quote(fields.getAll(repeated))}`);
  return readOptions<Link>(Object.fromEntries(fields), LINK_FIELDS);
}

/** The form has no field for S, n or a second coupling, so these are checked here. The form checks the rest. */
function inputsOf({ L = "", modes, S, n, star: starText = "0", g, lambda, digits = "15" }: Link): Inputs {
  if (g !== undefined && lambda !== undefined) Coupling.parse({ g, lambda });
  const star = !/^(?:0|false|no|off)$/i.test(starText);
  if (S !== undefined || n !== undefined || (star && modes !== undefined)) {
    const state = parseState({ L, S, n, star, modes: modes === undefined ? undefined : modeList(modes) });
    if (!star) modes = state.modes.join();
  }
  const variable = lambda === undefined ? "g" : "lambda";
  return { L, modes: modes ?? "1", star, variable, coupling: g ?? lambda ?? "", digits };
}

/**
 * What is left out has the default of the command line.
 * @throws InputError for what the form could not show, such as a misspelt name.
 */
export function fromAddress(address: string): Inputs[] {
  const links = address.split(";").map(readLink);
  // An anchor, or a field that a site has added, names no state.
  return links.filter((link) => Object.keys(LINK_FIELDS).some((name) => link[name as keyof Link])).map(inputsOf);
}
