// From a value and its error bound to the digits that may be printed.
import type { Estimate } from "../curve/solution.ts";
import { decimalPlaces, toFixed, toScientific } from "../numbers/format.ts";
import { Real } from "../numbers/real.ts";
import { bareDimensionOf } from "../states/multiplet.ts";
import type { AnyState } from "../states/state.ts";
import type { Summary } from "./result.ts";

/** A solve goes on until its error is below this share of the last printed place. */
const SHARE = 0.1;

function lastPlace(delta: Real, digits: number): Real {
  return Real.from(10, 64).pow(-decimalPlaces(delta, digits));
}

/** The digits of relative accuracy that it takes to print Δ to `digits`. */
export function digitsToDecide(delta: Real, digits: number): number {
  return delta.div(lastPlace(delta, digits).mul(SHARE)).log10();
}

/** The most digits that an error of this size decides. */
export function digitsDecidedBy(error: Real, delta: Real): number {
  return error.isZero() ? Infinity : Math.floor(Math.floor(delta.log10()) + 1 - error.div(SHARE).log10());
}

/** Whether the error is small enough and, if `strictly`, leaves no doubt which way the last digit rounds. */
export function decidesDigits(delta: Real, error: Real, digits: number, strictly: boolean): boolean {
  if (error.compare(lastPlace(delta, digits).mul(SHARE)) > 0) return false;
  const places = decimalPlaces(delta, digits);
  return !strictly || toFixed(delta.sub(error), places) === toFixed(delta.add(error), places);
}

/**
 * At most `wanted` digits, and fewer if the error reaches half of the last place. The printed error adds half a place
 * for the rounding. It counts any bound below SHARE as SHARE, so that it does not depend on the route taken.
 */
export function summarise({ solution, error }: Estimate, wanted: number): Summary<AnyState> {
  const { state, sector, coupling, delta } = solution;
  let digits = wanted;
  while (digits > 1 && error.compare(lastPlace(delta, digits).scale(-1)) > 0) digits--;
  const places = decimalPlaces(delta, digits);
  const place = lastPlace(delta, digits);
  const bound =
    error.compare(place.mul(SHARE)) > 0 ? toScientific(place.scale(-1).add(error), 2, "up") : `6e${-places - 1}`;
  const bare = Real.from(sector.extraTwist, delta.bits).add(bareDimensionOf(sector.multiplet));
  return {
    delta: toFixed(delta, places),
    deltaBar: toFixed(delta.add(2), places),
    gamma: toFixed(delta.sub(bare), places),
    g: coupling.decimalG(Math.max(digits + 2, 17)),
    error: error.isZero() ? "0" : bound,
    digits,
    state,
  };
}
