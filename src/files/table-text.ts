// From the bytes of a table to its lines.
import { InputError } from "../errors.ts";

/** Larger tables are refused at once. */
export const TABLE_LIMITS = { bytes: 4 * 2 ** 20, rows: 20_000 } as const;

export function checkTableSize(bytes: number, name: string): void {
  if (bytes > TABLE_LIMITS.bytes) {
    throw new InputError(`${name}: too large: expected a table of at most ${TABLE_LIMITS.bytes / 2 ** 20} MiB`);
  }
}

/** By the byte-order mark, or else by the zero bytes that UTF-16 puts beside each ASCII character. */
function utf16Order(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const head = bytes.subarray(0, 200);
  const mostlyZero = (parity: number): boolean =>
    head.filter((byte, index) => byte === 0 && index % 2 === parity).length > head.length / 4;
  return mostlyZero(1) ? "utf-16le" : mostlyZero(0) ? "utf-16be" : undefined;
}

function decode(bytes: Uint8Array): string {
  const order = utf16Order(bytes);
  if (order) return new TextDecoder(order).decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    // A legacy code page. Numbers are ASCII in all of them, so a wrong guess can only garble a label.
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

export function tableLines(source: Uint8Array | string, name: string): string[] {
  checkTableSize(source.length, name);
  const text = typeof source === "string" ? source : decode(source);
  if (text.includes("\0")) {
    throw new InputError(`${name}: expected text in UTF-8 or UTF-16, got binary data. Save a workbook as CSV.`);
  }
  return text
    .replace(/[\ufeff\u200b\u200e\u200f]/g, "")
    .replaceAll("\x1a", "")
    .replace(/[\uff01-\uff5e]/g, (fullWidth) => fullWidth.normalize("NFKC"))
    .replace(/[\u00a0\u2009\u202f]/g, " ")
    .split(/\r{0,2}\n|\r/);
}
