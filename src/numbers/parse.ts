import { InputError, quote } from "../errors.ts";
import { Rational } from "./rational.ts";

export const LONGEST_NUMBER = 2000;
const LARGEST_EXPONENT = 5000;

/** A number as it was written. */
export interface StatedNumber {
  readonly value: Rational;
  /** Half a unit of the last digit written, or Mathematica's precision mark if that is coarser. Zero for a fraction. */
  readonly uncertainty: Rational;
}

// sign, whole part, fraction, Mathematica's precision mark, exponent (e, Fortran's d or q, *^ or *10^), Fortran's kind
const DECIMAL =
  /^([+-]?)(\d*)(?:\.(\d*))?(?:(`{1,2})(\d+\.?\d*)?)?(?:(?:[edq]|\*\^|\s?[*×]\s?10\^)([+-]?\d+))?(?:_[a-z]\w*)?$/i;
// How Python prints its numbers: mpf('1.5'), Decimal('1.5'), np.float64(1.5)
const PYTHON_WRAPPER = /^(?:mpf|Decimal|(?:np|numpy)\.float\d+)\((['"]?)(.*)\1\)$/;
const MACHINE_DIGITS = 15;

function powerOfTen(exponent: number): Rational {
  const power = 10n ** BigInt(Math.abs(exponent));
  return exponent >= 0 ? new Rational(power) : new Rational(1n, power);
}

/** x`p has a relative uncertainty of 10^−p, x``a an absolute one of 10^−a, and x` is a float64. */
function markedUncertainty(size: Rational, mark: string, digits: string | undefined): Rational {
  const unit = powerOfTen(-Math.min(LARGEST_EXPONENT, Math.floor(Number(digits ?? MACHINE_DIGITS))));
  return mark === "`" ? size.mul(unit) : unit;
}

function readDecimal(text: string): StatedNumber | undefined {
  const [, sign, whole = "", fraction = "", mark, markDigits, exponent = "0"] = DECIMAL.exec(text.trim()) ?? [];
  if (whole + fraction === "" || Math.abs(Number(exponent)) > LARGEST_EXPONENT) return undefined;
  const unit = powerOfTen(Number(exponent) - fraction.length);
  const size = new Rational(BigInt(whole + fraction)).mul(unit);
  const rounding = unit.div(new Rational(2n));
  const marked = mark ? markedUncertainty(size, mark, markDigits) : rounding;
  return {
    value: sign === "-" ? new Rational(-size.numerator, size.denominator) : size,
    uncertainty: marked.compare(rounding) > 0 ? marked : rounding,
  };
}

/** Reads 0.1, 1e-3, 1.5D0, 2.5*^-3, 1.5`30, mpf('1.5') or 1/10 exactly; undefined for anything else. */
export function tryParseStated(text: string): StatedNumber | undefined {
  if (text.length > LONGEST_NUMBER) return undefined;
  const bare = text.trim().replace(PYTHON_WRAPPER, "$2").replaceAll("\u2212", "-");
  const parts = bare
    .replace(/(?<=\d)_(?=\d{3}(?!\d))/g, "")
    .split("/")
    .map(readDecimal);
  if (parts.length === 1) return parts[0];
  const [top, bottom] = parts;
  if (parts.length !== 2 || !top || !bottom || bottom.value.sign === 0) return undefined;
  return { value: top.value.div(bottom.value), uncertainty: new Rational(0n) };
}

export function tryParseNumber(text: string): Rational | undefined {
  return tryParseStated(text)?.value;
}

/** Reads a number exactly. A JavaScript number stands for the decimal that it prints as. */
export function parseNumber(value: string | number, name: string): Rational {
  const number = ["string", "number", "bigint"].includes(typeof value) ? tryParseNumber(String(value)) : undefined;
  if (!number) throw new InputError(`${name}: expected a number such as 10, 0.25, 1e-3 or 1/10, got ${quote(value)}`);
  return number;
}
