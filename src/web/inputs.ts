// What a visitor asks for, as typed, and its spelling in the address.
import { Coupling } from "../curve/coupling.ts";
import { LIMITS } from "../limits.ts";
import { parseInteger, parseState, type StateOptions } from "../states/state.ts";
import { InputError } from "../errors.ts";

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

export function stateOptionsOf({ L, modes, star }: Inputs): StateOptions {
  return star ? { L, star } : { L, modes: modes.split(/[\s,;[\]{}()]+/).filter(Boolean) };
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

/** What is left out has the default of the command line. Nothing is validated here. */
export function fromAddress(address: string): Inputs[] {
  return address.split(";").flatMap((part): Inputs[] => {
    const given = new URLSearchParams(part);
    const variable = given.has("lambda") && !given.has("g") ? "lambda" : "g";
    if (!given.has("L") && !given.has(variable)) return [];
    return [
      {
        L: given.get("L") ?? "",
        modes: given.get("modes") ?? "1",
        star: !["0", "false"].includes(given.get("star") ?? "0"),
        variable,
        coupling: given.get(variable) ?? "",
        digits: given.get("digits") ?? "15",
      },
    ];
  });
}
