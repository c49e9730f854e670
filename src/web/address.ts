// The spelling of inputs in the address.
import { Coupling } from "../curve/coupling.ts";
import { InputError, quote } from "../errors.ts";
import { readOptions } from "../option-names.ts";
import { COUPLING_OPTIONS } from "../solve/options.ts";
import { ANY_STATE_OPTIONS, parseAnyState } from "../states/naming.ts";
import { parseState } from "../states/state.ts";
import { type Inputs, modeList, type StateInputs } from "./inputs.ts";

const LINK_FIELDS = { ...ANY_STATE_OPTIONS, ...COUPLING_OPTIONS, digits: "numbers", star: "other" } as const;
type Link = Partial<Record<keyof typeof LINK_FIELDS, string>>;

function spell(inputs: Inputs | StateInputs): string {
  const state: Link =
    "multiplet" in inputs
      ? { multiplet: inputs.multiplet, sol: inputs.sol ?? "1" }
      : { L: inputs.L, ...(inputs.star ? { star: "1" } : { modes: inputs.modes }) };
  const settings = "coupling" in inputs && { [inputs.variable]: inputs.coupling, digits: inputs.digits };
  return String(new URLSearchParams({ ...state, ...settings }));
}

/** Such as `L=2&modes=1&g=1&digits=15;L=4&star=1&lambda=100&digits=20`. A state without a coupling is only shown. */
export function toAddress(list: readonly (Inputs | StateInputs)[]): string {
  return list
    .map(spell)
    .join(";")
    .replace(/%2C|%2F|%3A/g, decodeURIComponent);
}

function readLink(text: string): Link {
  const fields = new URLSearchParams(text);
  const repeated = Object.keys(LINK_FIELDS).find((name) => new Set(fields.getAll(name)).size > 1);
  if (repeated) throw new InputError(`${repeated}: expected one value, got ${quote(fields.getAll(repeated))}`);
  return readOptions<Link>(Object.fromEntries(fields), LINK_FIELDS);
}

/** Checks that the fields do not contradict each other. The form checks the rest. */
function stateIn({ multiplet, sol, L, modes, S, n, star: starText = "0" }: Link): StateInputs {
  const star = !/^(?:0|false|no|off)$/i.test(starText);
  const options = { L, S, n, star, modes: modes === undefined ? undefined : modeList(modes) };
  const isByTwist = star || (L ?? modes ?? S ?? n) !== undefined;
  if (multiplet === undefined ? sol !== undefined : isByTwist) parseAnyState({ ...options, multiplet, sol }); // says why not
  if (multiplet !== undefined) return { multiplet, sol };
  if (S !== undefined || n !== undefined || (star && modes !== undefined)) {
    const state = parseState(options);
    if (!star) modes = state.modes.join();
  }
  return { L: L ?? "", modes: modes ?? "1", star };
}

function inputsOf(link: Link): Inputs {
  const { g, lambda, digits = "15" } = link;
  if (g !== undefined && lambda !== undefined) Coupling.parse({ g, lambda }); // says why not
  return { ...stateIn(link), variable: lambda === undefined ? "g" : "lambda", coupling: g ?? lambda ?? "", digits };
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
