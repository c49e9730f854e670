// Checks the options that choose between the two discretisations.
import type { Coupling } from "../curve/coupling.ts";
import { requireTwistName } from "../states/naming.ts";
import { type AnyState, parseInteger } from "../states/state.ts";
import { InputError, quote } from "../errors.ts";
import type { AnySolverOptions } from "./options.ts";

export const GAUSS_LIMITS = {
  /** Below it ρ is not confined to the ends of the cut, as the measure assumes. */
  leastCoupling: 2,
  chpw: [20, 600],
  wp: [20, 300],
  /** What the highest degree gives for n = 1. */
  digits: 35,
} as const;

const WITH_GAUSS = 'with the method "gauss" or a cross-check';

/** What is asked of the polynomials. */
export interface GaussGoal {
  readonly digits: number;
  readonly chpw?: number;
  readonly wp?: number;
}

export interface Method {
  /** The discretisation that gives the answer. */
  readonly name: "grid" | "gauss";
  readonly crossCheck: boolean;
  /** Set if polynomials take part, for the answer or for the cross-check. */
  readonly gauss?: GaussGoal;
}

/** More digits than a degree has been seen to give. */
export const bestDigits = (chpw: number): number => Math.ceil(2 * Math.sqrt(chpw)) + 2;

export function parseMethod(options: AnySolverOptions, name: Method["name"], digits: number): Method {
  const { crossCheck = false } = options;
  if (typeof crossCheck !== "boolean") {
    throw new InputError(`crossCheck: expected true or false, got ${quote(crossCheck)}`);
  }
  const used = name === "gauss" || crossCheck;
  const [chpw, wp] = (["chpw", "wp"] as const).map((option) => {
    const value = options[option];
    if (value === undefined) return undefined;
    const [least, most] = GAUSS_LIMITS[option];
    if (used) return parseInteger(value, option, least, most);
    throw new InputError(`${option}: expected it ${WITH_GAUSS}, got the method "grid"`);
  });
  if (!used) return { name, crossCheck };
  if (chpw !== undefined) {
    return { name, crossCheck, gauss: { digits: options.digits === undefined ? bestDigits(chpw) : digits, chpw, wp } };
  }
  if (digits > GAUSS_LIMITS.digits) {
    throw new InputError(
      `digits: expected at most ${GAUSS_LIMITS.digits} ${WITH_GAUSS}, unless chpw is given, got ${digits}`,
    );
  }
  if (wp !== undefined && wp <= digits)
    throw new InputError(`wp: expected more than the ${digits} digits asked for, got ${wp}`);
  return { name, crossCheck, gauss: { digits, wp } };
}

export function checkMethodAt({ gauss }: Method, coupling: Coupling): void {
  if (!gauss || coupling.roughG >= GAUSS_LIMITS.leastCoupling) return;
  throw new InputError(`g: expected at least ${GAUSS_LIMITS.leastCoupling} ${WITH_GAUSS}, got ${coupling.decimalG(6)}`);
}

/** The probes reach θ = π/2, where the equations hold only for an integer twist. */
export function checkGaussState({ gauss }: Method, state: AnyState): void {
  if (!gauss) return;
  const { L } = requireTwistName(state, WITH_GAUSS);
  if (!Number.isInteger(L)) throw new InputError(`L: expected an integer ${WITH_GAUSS}, got ${L}`);
}
