// Conventions of shape that both kernels follow.
import { tabulate } from "../numbers/integers.ts";
import type { Term } from "./kernel.ts";

/** The length and the precision of a sum of terms. */
export function shapeOf(terms: readonly Term[]): { length: number; bits: number } {
  let length = 0;
  let bits = Infinity;
  for (const [, a, b = a] of terms) {
    length = Math.max(length, a.length, b.length);
    bits = Math.min(bits, a.bits, b.bits);
  }
  for (const [, a, b = a] of terms) {
    if (length % a.length > 0 || length % b.length > 0 || (length > 0 && a.length * b.length === 0)) {
      throw new RangeError(`Vectors of ${a.length} and ${b.length} elements do not repeat to ${length}`);
    }
  }
  return { length, bits };
}

/** The steps in row and column from one entry to the next. */
export const DIRECTIONS = { row: [0, 1], column: [1, 0], diagonal: [1, 1] } as const;

/** The diagonal of a tall matrix without some rows, as [row, column]: the rows below the square fill the gaps. */
export function diagonalWithout(omit: readonly number[], rows: number, columns: number): [number, number][] {
  const gaps = omit.filter((row) => row < columns).sort((a, b) => a - b);
  const kept = tabulate(rows, (row) => row).filter((row) => !omit.includes(row));
  return kept.slice(0, columns).map((row) => [row, row < columns ? row : gaps.shift()!]);
}
