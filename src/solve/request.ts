// Checks what a caller asks for, before any work is done.
import { LIMITS } from "../limits.ts";
import type { Solution } from "../curve/solution.ts";
import { canStartFrom, describeState, parseInteger, parseState, type State } from "../states/state.ts";
import { InputError, quote } from "../errors.ts";
import { decodeSolution } from "../files/solution-file.ts";
import type { Backend } from "../kernel/kernel.ts";
import { type Method, parseMethod } from "./gauss-options.ts";
import type { Platform, SolverOptions } from "./options.ts";

export interface Request {
  readonly state: State;
  readonly digits: number;
  readonly method: Method;
  readonly backend?: Backend;
  readonly threads: number;
  readonly from?: Solution;
}

const DEFAULT_DIGITS = 15;
/** Beyond this many threads, the work of one solve is cut too finely to gain. */
const MOST_DEFAULT_THREADS = 16;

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
  const { L, modes, S, n, star } = options;
  const state = [L, modes, S, n, star].every((value) => value === undefined) ? from.state : parseState(options);
  if (canStartFrom(from.state, state)) return { state, from };
  throw new InputError(
    `from: expected a solution for ${describeState(state)}, got one for another state: ${describeState(from.state)}`,
  );
}

export function parseRequest(options: SolverOptions, platform: Platform): Request {
  if (typeof options !== "object" || options === null) {
    throw new InputError(`options: expected an object such as { L: 2, g: "1" }, got ${quote(options)}`);
  }
  const start = parseStart(options);
  const digits = parseInteger(options.digits ?? DEFAULT_DIGITS, "digits", 1, LIMITS.digits);
  return {
    ...start,
    digits,
    method: parseMethod(options, parseChoice(options.method, "method", ["grid", "gauss"]) ?? "grid", digits),
    backend: parseChoice(options.backend, "backend", ["wasm", "ts"]),
    threads: parseInteger(
      options.threads ?? Math.min(platform.cores, MOST_DEFAULT_THREADS),
      "threads",
      1,
      LIMITS.threads,
    ),
  };
}
