// The numbers in cells. Only the whole table can tell decimal commas from thousands separators.
import { LONGEST_NUMBER, type StatedNumber, tryParseStated } from "../numbers/parse.ts";
import { Rational } from "../numbers/rational.ts";

const MAYBE_THOUSANDS = /^[+-]?[1-9]\d{0,2}([.,])\d{3}$/;
// 1,234.5 or 1.234,5 or 1 234,5 or 1'234.5: groups of three, then perhaps a different decimal mark
const GROUPED = /^[+-]?[1-9]\d{0,2}([.,'’ ])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d*)?$/;

/** Which decimal marks the table shows beyond doubt. */
export interface DecimalMarks {
  readonly point: boolean;
  readonly comma: boolean;
}

function ungrouped(cell: string): string {
  const separator = GROUPED.exec(cell)?.[1];
  return separator ? cell.replaceAll(separator, "") : cell;
}

export function decimalMarks(cells: readonly string[], delimiter?: string): DecimalMarks {
  const certain = cells.filter((cell) => !MAYBE_THOUSANDS.test(cell)).map(ungrouped);
  const point = certain.some((cell) => cell.includes("."));
  // Spreadsheets separate by semicolons just where the comma is the decimal mark.
  const implied = delimiter === ";" && !point && cells.some((cell) => cell.includes(","));
  return { point, comma: implied || certain.some((cell) => cell.includes(",")) };
}

/** The cell with a decimal point and no separators; undefined if, like 1,000, it could be read in two ways. */
export function withDecimalPoint(cell: string, { point, comma }: Partial<DecimalMarks> = {}): string | undefined {
  const mark = MAYBE_THOUSANDS.exec(cell)?.[1];
  if (mark === ".") return comma ? undefined : cell;
  if (mark === "," && (point || !comma)) return undefined;
  return (mark ? cell : ungrouped(cell)).replaceAll(",", ".");
}

// 1.25 ± 0.03, Around[1.25, 0.03] and 1.25(3)
const PLUS_MINUS = /^(?:([^±]+?) ?(?:±|\+\/?-) ?([^±]+)|Around\[([^ ]+)[.,] (.+)\])$/;
const LAST_DIGITS = /^([\d.+-]+)\((\d+)\)(e[+-]?\d+)?$/i;

/** A number with a decimal point, and perhaps its error. */
export function numberInCell(cell: string): StatedNumber | undefined {
  const plain = tryParseStated(cell);
  if (plain || cell.length > LONGEST_NUMBER) return plain;
  const [, digits, units, exponent = ""] = LAST_DIGITS.exec(cell) ?? [];
  const short = digits && tryParseStated(digits + exponent);
  if (short) return { ...short, uncertainty: short.uncertainty.mul(new Rational(2n * BigInt(units) || 1n)) };
  const [value, error] = (PLUS_MINUS.exec(cell)?.slice(1) ?? []).filter(Boolean).map(tryParseStated);
  if (!value || !error) return undefined;
  return error.value.compare(value.uncertainty) > 0 ? { ...value, uncertainty: error.value } : value;
}

/** One reading of a cell, to judge the shape of a table by. */
export function anyNumber(cell: string): StatedNumber | undefined {
  return cell.endsWith(",") ? undefined : numberInCell(withDecimalPoint(cell) ?? cell.replace(",", "."));
}

export const looksNumeric = (cell: string): boolean => anyNumber(cell) !== undefined;

/** Seventeen digits hold any float64, so programs print that many or more. */
const FLOAT_DIGITS = 17;

/** Whether the number shows more digits than a float64 holds. */
export function exceedsFloat({ value, uncertainty }: StatedNumber): boolean {
  return uncertainty.sign > 0 && Math.abs(value.div(uncertainty).toNumber()) >= 2 * 10 ** (FLOAT_DIGITS - 1);
}

/** Whether the number is what printing a float64 to its digits gives. */
export function isPrintedFloat({ value, uncertainty }: StatedNumber): boolean {
  const float = value.toNumber();
  if (Math.abs(Math.log2(Math.abs(float))) > 100) return value.sign === 0;
  const miss = new Rational(BigInt(float * 2 ** 160), 2n ** 160n).sub(value);
  return miss.mul(miss).compare(uncertainty.mul(uncertainty)) <= 0;
}

/** The short decimal that a program printed in full, as NumPy prints 0.1 as 1.000000000000000056e-01. */
export function intendedValue(number: StatedNumber): Rational {
  if (!exceedsFloat(number)) return number.value;
  const float = number.value.toNumber();
  const isShort = Number(float.toPrecision(10)) === float && isPrintedFloat(number);
  return (isShort ? tryParseStated(String(float)) : undefined)?.value ?? number.value;
}
