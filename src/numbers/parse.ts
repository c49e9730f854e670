import { InputError, quote } from "../errors.ts";
import { Rational } from "./rational.ts";

export const LONGEST_NUMBER = 2000;
const LARGEST_EXPONENT = 5000;

// sign, whole part, fraction, Mathematica's precision mark, exponent (e, Fortran's d, or Mathematica's *^)
const DECIMAL = /^([+-]?)(\d*)(?:\.(\d*))?(?:`{1,2}[\d.]*)?(?:(?:[ed]|\*\^)([+-]?\d+))?$/i;

function readDecimal(text: string): Rational | undefined {
  const [, sign, whole = "", fraction = "", exponent = "0"] = DECIMAL.exec(text.trim()) ?? [];
  if (whole + fraction === "" || Math.abs(Number(exponent)) > LARGEST_EXPONENT) return undefined;
  const digits = BigInt(whole + fraction) * (sign === "-" ? -1n : 1n);
  const shift = BigInt(Number(exponent) - fraction.length);
  return shift >= 0n ? new Rational(digits * 10n ** shift) : new Rational(digits, 10n ** -shift);
}

/** Reads 0.1, 1e-3, 1.5D0, 2.5*^-3, 1.5`30 or 1/10 exactly; undefined for anything else. */
export function tryParseNumber(text: string): Rational | undefined {
  if (text.length > LONGEST_NUMBER) return undefined;
  const parts = text.replaceAll("\u2212", "-").split("/").map(readDecimal);
  if (parts.length === 1) return parts[0];
  const [top, bottom] = parts;
  return parts.length === 2 && top && bottom && bottom.sign !== 0 ? top.div(bottom) : undefined;
}

/** Reads a number exactly. A JavaScript number stands for the decimal that it prints as. */
export function parseNumber(value: string | number, name: string): Rational {
  const number = ["string", "number", "bigint"].includes(typeof value) ? tryParseNumber(String(value)) : undefined;
  if (!number) throw new InputError(`${name}: expected a number such as 10, 0.25, 1e-3 or 1/10, got ${quote(value)}`);
  return number;
}
