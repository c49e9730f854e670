// Decimal commas and thousands separators, which only the whole table can tell apart.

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
