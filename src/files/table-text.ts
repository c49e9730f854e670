// From the bytes of a table to its lines.
import { InputError } from "../errors.ts";
import { decodeText } from "./text.ts";

/** Larger tables are refused at once. */
export const TABLE_LIMITS = { bytes: 4 * 2 ** 20, rows: 20_000, columns: 200 } as const;

export function checkTableSize(bytes: number, name: string): void {
  if (bytes > TABLE_LIMITS.bytes) {
    throw new InputError(`${name}: too large: expected a table of at most ${TABLE_LIMITS.bytes / 2 ** 20} MiB`);
  }
}

export function checkRowCount(count: number, name: string): void {
  if (count > TABLE_LIMITS.rows) {
    throw new InputError(`${name}: too large: expected at most ${TABLE_LIMITS.rows} rows, got more`);
  }
}

/** @param place The file, and perhaps the line. */
export function checkColumnCount(count: number, place: string): void {
  if (count > TABLE_LIMITS.columns)
    throw new InputError(`${place}: expected at most ${TABLE_LIMITS.columns} columns, got more`);
}

export function tableLines(source: Uint8Array | string, name: string): string[] {
  checkTableSize(source.length, name);
  const text = typeof source === "string" ? source : decodeText(source);
  if (text.includes("Mathematica binary dump")) {
    throw new InputError(`${name}: expected text, got a binary dump. Write the list with Put or Save in Mathematica.`);
  }
  if (text.includes("\0")) {
    throw new InputError(`${name}: expected text in UTF-8 or UTF-16, got binary data. Save a workbook as CSV.`);
  }
  return text
    .replace(/[\ufeff\u200b\u200e\u200f]/g, "")
    .replaceAll("\x1a", "")
    .replace(/[\uff01-\uff5e]/g, (fullWidth) => fullWidth.normalize("NFKC"))
    .replace(/[\u00a0\u2009\u202f]/g, " ")
    .split(/\r{0,2}\n|\r/)
    .map((line) => (/^```\w*\s*$/.test(line) ? "" : line));
}
