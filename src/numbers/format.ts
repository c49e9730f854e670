import { absolute } from "./integers.ts";
import type { Real } from "./real.ts";

/** "up" rounds away from zero, as an error bound must. */
export type Rounding = "nearest" | "up";

/** |x| · 10^places, rounded to an integer. */
function scaledInteger(x: Real, places: number, rounding: Rounding): bigint {
  const top = (absolute(x.mantissa) * 10n ** BigInt(Math.max(0, places))) << BigInt(Math.max(0, x.exponent));
  const bottom = (10n ** BigInt(Math.max(0, -places))) << BigInt(Math.max(0, -x.exponent));
  return rounding === "up" ? (top + bottom - 1n) / bottom : (2n * top + bottom) / (2n * bottom);
}

/** How many decimal places x has once it is rounded to that many significant digits. */
export function decimalPlaces(x: Real, digits: number, rounding: Rounding = "nearest"): number {
  if (x.isZero()) return digits - 1;
  let places = digits - Math.floor(x.log10());
  while (scaledInteger(x, places, rounding).toString().length > digits) places--;
  return places;
}

/** Positional notation with that many decimal places; a negative count rounds to tens, hundreds and so on. */
export function toFixed(x: Real, places: number): string {
  const integer = scaledInteger(x, places, "nearest");
  const sign = x.sign < 0 && integer !== 0n ? "-" : "";
  if (places <= 0) return sign + (integer * 10n ** BigInt(-places)).toString();
  const digits = integer.toString().padStart(places + 1, "0");
  return `${sign}${digits.slice(0, -places)}.${digits.slice(-places)}`;
}

/** Positional notation with that many significant digits. */
export function toSignificant(x: Real, digits: number): string {
  return toFixed(x, decimalPlaces(x, digits));
}

/** Such as 1.25e-30. */
export function toScientific(x: Real, digits: number, rounding: Rounding = "nearest"): string {
  if (x.isZero()) return "0";
  const places = decimalPlaces(x, digits, rounding);
  const text = scaledInteger(x, places, rounding).toString();
  return `${x.sign < 0 ? "-" : ""}${text[0]}${digits > 1 ? "." : ""}${text.slice(1)}e${digits - 1 - places}`;
}
