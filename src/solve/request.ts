// Checks what a caller asks for, before any work is done.
import { LIMITS } from "../limits.ts";
import { readOptions } from "../option-names.ts";
import { Coupling, type CouplingOptions } from "../curve/coupling.ts";
import type { Solution } from "../curve/solution.ts";
import { checkStart, namesState, parseAnyState, STATE_NAMES } from "../states/naming.ts";
import { type AnyState, isStar, parseInteger } from "../states/state.ts";
import { InputError, quote } from "../errors.ts";
import { decodeSolution } from "../files/solution-file.ts";
import type { Backend } from "../kernel/kernel.ts";
import { checkGaussState, type Method, parseMethod } from "./gauss-options.ts";
import { type Platform, SOLVE_OPTIONS, type AnySolveOptions, type AnySolverOptions } from "./options.ts";

export interface Request {
  /** As the caller gave them. */
  readonly options: AnySolverOptions;
  /** Under the name that was asked for. */
  readonly state: AnyState;
  readonly digits: number;
  readonly method: Method;
  readonly backend?: Backend;
  readonly threads: number;
  readonly from?: Solution;
}

const DEFAULT_DIGITS = 15;

export function parseChoice<T extends string>(
  value: T | undefined,
  name: string,
  choices: readonly T[],
): T | undefined {
  if (value === undefined || choices.includes(value)) return value;
  throw new InputError(`${name}: expected ${choices.map(quote).join(" or ")}, got ${quote(value)}`);
}

function parseStart(options: AnySolverOptions): Pick<Request, "state" | "from"> {
  if (options.from === undefined) return { state: parseAnyState(options) };
  const from = decodeSolution(options.from, "from").solution;
  const state = namesState(options) ? parseAnyState(options) : from.state;
  return { state, from: { ...from, state: checkStart(from.state, state, "from") } };
}

export function parseRequest(given: AnySolverOptions, platform: Platform): Request {
  const options = readOptions<AnySolveOptions>(given, SOLVE_OPTIONS);
  const start = parseStart(options);
  const digits = parseInteger(options.digits ?? DEFAULT_DIGITS, "digits", 1, LIMITS.digits);
  const method = parseMethod(options, parseChoice(options.method, "method", ["grid", "gauss"]) ?? "grid", digits);
  checkGaussState(method, start.state);
  return {
    ...start,
    options,
    digits,
    method,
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
  const asked = readOptions<AnySolveOptions>(given, SOLVE_OPTIONS);
  const mode = "modes" in state && new Set(state.modes).size === 1 ? state.modes[0] : undefined;
  const { name: methodName, crossCheck } = method;
  const inForce: AnySolverOptions = {
    ...state,
    n: mode,
    star: isStar(state),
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
