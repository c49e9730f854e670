import { decimalPlaces, toFixed, toScientific } from "../numbers/format.ts";
import { Real } from "../numbers/real.ts";

/** A number and a bound on its absolute error, which is positive. */
export interface Measured {
  readonly value: Real;
  readonly error: Real;
}

/** A number as decimal text, to the place of the first digit of `error`. The error includes that rounding. */
export interface DecimalEstimate {
  value: string;
  error: string;
}

export function toDecimal({ value, error }: Measured): DecimalEstimate {
  const places = decimalPlaces(error, 1);
  const rounding = Real.from(10, 64).pow(-places).scale(-1);
  return { value: toFixed(value, places), error: toScientific(error.add(rounding), 2, "up") };
}

/** How many leading digits of the value its error leaves standing. */
export function goodDigits({ value, error }: Measured): number {
  return value.log10() - error.log10();
}
