// The two reflections of a state, as they act on K.
import type { Real } from "../../numbers/real.ts";
import type { Bilinear } from "./types.ts";

export function toNumbers(K: Bilinear<Real | number>): Bilinear<number> {
  return K.map((row) => row.map((entry) => (typeof entry === "number" ? entry : entry.toNumber())));
}

/** (−1)^(L−1) K(−u, −v), of the trace read backwards. */
export function mirrored(K: Bilinear<number>): Bilinear<number> {
  return K.map((row, j) => row.map((entry, k) => ((K.length - 1 + j + k) % 2 ? -entry : entry)));
}

/** −K(v, u), of the left-right conjugate. */
export function conjugated(K: Bilinear<number>): Bilinear<number> {
  return K.map((row, j) => row.map((_, k) => -K[k][j]));
}

export function largestEntry(entries: readonly number[]): number {
  return entries.reduce((largest, entry) => Math.max(largest, Math.abs(entry)), 0);
}

/** The largest difference of two entries, relative to the largest entry of the first K. */
export function distance(a: Bilinear<number>, b: Bilinear<number>): number {
  return (
    Math.max(...a.map((row, j) => largestEntry(row.map((entry, k) => entry - b[j][k])))) /
    Math.max(...a.map(largestEntry))
  );
}
