// Checks what a caller asks for, before any work is done.
import { LIMITS } from "../limits.ts";
import { readOptions } from "../option-names.ts";
import { Coupling, type CouplingOptions } from "../curve/coupling.ts";
import type { Solution } from "../curve/solution.ts";
import {
  canStartFrom,
  describeState,
  parseInteger,
  parseState,
  STAR,
  type State,
  STATE_OPTIONS,
} from "../states/state.ts";
import { InputError, quote } from "../errors.ts";
import { decodeSolution } from "../files/solution-file.ts";
import type { Backend } from "../kernel/kernel.ts";
import { type Method, parseMethod } from "./gauss-options.ts";
import { type Platform, SOLVE_OPTIONS, type SolveOptions, type SolverOptions } from "./options.ts";

export interface Request {
  /** As the caller gave them. */
  readonly options: SolverOptions;
  readonly state: State;
  readonly digits: number;
  readonly method: Method;
  readonly backend?: Backend;
  readonly threads: number;
  readonly from?: Solution;
}

const DEFAULT_DIGITS = 15;
const STATE_NAMES = Object.keys(STATE_OPTIONS) as (keyof typeof STATE_OPTIONS)[];

export function parseChoice<T extends string>(
  value: T | undefined,
  name: string,
  choices: readonly T[],
): T | undefined {
  if (value === undefined || choices.includes(value)) return value;
  throw new InputError(`${name}: expected ${choices.map(quote).join(" or ")}, got ${quote(value)}`);
}

function parseStart(options: SolverOptions): Pick<Request, "state" | "from"> {
  if (options.from === undefined) return { state: parseState(options) };
  const from = decodeSolution(options.from, "from").solution;
  const state = STATE_NAMES.every((name) => options[name] === undefined) ? from.state : parseState(options);
  if (canStartFrom(from.state, state)) return { state, from };
  throw new InputError(
    `from: expected a solution for ${describeState(state)}, got one for another state: ${describeState(from.state)}`,
  );
}

export function parseRequest(given: SolverOptions, platform: Platform): Request {
  const options = readOptions<SolveOptions>(given, SOLVE_OPTIONS);
  const start = parseStart(options);
  const digits = parseInteger(options.digits ?? DEFAULT_DIGITS, "digits", 1, LIMITS.digits);
  return {
    ...start,
    options,
    digits,
    method: parseMethod(options, parseChoice(options.method, "method", ["grid", "gauss"]) ?? "grid", digits),
    backend: parseChoice(options.backend, "backend", ["wasm", "ts"]),
    // Threads spin while they wait, so more of them than cores are far slower than one.
    threads: Math.min(
      platform.cores,
      parseInteger(options.threads ?? LIMITS.defaultThreads, "threads", 1, LIMITS.threads),
    ),
  };
}

/** The argument of `solver.at`. It may repeat the solver's options, but cannot change what is solved. */
export function parseCoupling(given: CouplingOptions, { options, state, digits, method }: Request): Coupling {
  const asked = readOptions<SolveOptions>(given, SOLVE_OPTIONS);
  const mode = new Set(state.modes).size === 1 ? state.modes[0] : undefined;
  const { name: methodName, crossCheck } = method;
  const inForce: SolverOptions = {
    ...state,
    n: mode,
    star: state.family === STAR,
    digits,
    method: methodName,
    crossCheck,
  };
  // An earlier result gives its coupling, and tells how it was reached without asking for the same.
  const settings = "delta" in asked ? [] : (["digits", "method", "chpw", "wp", "crossCheck"] as const);
  for (const name of [...STATE_NAMES, ...settings]) {
    const value = asked[name] ?? undefined;
    if (value === undefined || [options[name], inForce[name]].some((own) => String(own) === String(value))) continue;
    throw new InputError(`${name}: expected it in createSolver, since at() takes only a coupling, got ${quote(value)}`);
  }
  return Coupling.parse(asked);
}
