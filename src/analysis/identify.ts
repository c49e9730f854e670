import { InputError, quote } from "../errors.ts";
import { parseNumber, tryParseStated } from "../numbers/parse.ts";
import { bitsForDigits } from "../numbers/real.ts";
import { findClosedForm, type Identification } from "./closed-form.ts";

const ORDER_FOR_ESTIMATE = 4;

/**
 * Writes a number in rationals and odd zeta values, if a search on all but its last six digits finds a form that
 * those digits confirm.
 * @param error A bound on the absolute error; by default, a unit in the last digit of `value`.
 */
export function identify(value: string, error?: string): Identification {
  const exact = parseNumber(value, "value");
  const stated = error === undefined ? tryParseStated(String(value))?.uncertainty : undefined;
  const bound = stated ? stated.add(stated) : parseNumber(error ?? 0, "error");
  if (bound.sign <= 0) throw new InputError(`error: expected a bound above 0, got ${quote(error ?? "an exact value")}`);
  const span = exact.toReal(64).abs().add(1).div(bound.toReal(64));
  const bits = bitsForDigits(Math.max(0, span.log10()) + 40);
  return findClosedForm({ value: exact.toReal(bits), error: bound.toReal(bits) }, ORDER_FOR_ESTIMATE);
}
