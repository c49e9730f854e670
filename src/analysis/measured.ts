import { decimalPlaces, toFixed, toScientific } from "../numbers/format.ts";
import { Real } from "../numbers/real.ts";

/** A number and a bound on its absolute error, which is positive. */
export interface Bounded {
  readonly value: Real;
  readonly error: Real;
}

/** A number as decimals. `value` is rounded to the places that `error` justifies, and `error` includes that rounding. */
export interface Measured {
  value: string;
  error: string;
}

export function toDecimal({ value, error }: Bounded): Measured {
  const places = decimalPlaces(error, 1);
  const rounding = Real.from(10, 64).pow(-places).scale(-1);
  return { value: toFixed(value, places), error: toScientific(error.add(rounding), 2, "up") };
}

export function measuredText(number: Bounded): string {
  const { value, error } = toDecimal(number);
  return `${value} ± ${error}`;
}

/** How many leading digits of the value its error leaves standing. */
export function goodDigits({ value, error }: Bounded): number {
  return value.log10() - error.log10();
}
