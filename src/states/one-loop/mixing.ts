// Lengths that mix. K of length L, times v on the left or u on the right, may be a state of length L + 1 with the same
// charges. The two then stand for two superpositions, which the series tells apart by a sign.
import { tabulate } from "../../numbers/integers.ts";
import type { Real } from "../../numbers/real.ts";
import type { Multiplet } from "../multiplet.ts";
import { solves } from "./polish.ts";
import type { Bilinear } from "./types.ts";

/** 0 is the left side and 1 the right. */
export const SIDES = [0, 1] as const;
export type Side = (typeof SIDES)[number];

/** What one more site does to the oscillator numbers. */
const LONGER = [
  [-1, -1, 0, 0, 0, 0, 0, 0],
  [0, 0, 1, 1, 1, 1, -1, -1],
];

/** A solution of the equations of one length. */
export interface Solution<Entry> {
  readonly multiplet: Multiplet;
  readonly K: Bilinear<Entry>;
}

/** The coefficients of v^power (left) or of u^power (right). */
export function edgeOf<Entry>(K: Bilinear<Entry>, side: Side, power = 0): readonly Entry[] {
  return side === 0 ? K.map((row) => row[power]) : K[power];
}

/** The same state on one site more or fewer. */
export function resized<Entry>(
  { multiplet, K }: Solution<Entry>,
  side: Side,
  sites: 1 | -1,
  zero: Entry,
): Solution<Entry> {
  const L = K.length + sites;
  return {
    multiplet: multiplet.map((n, k) => n + sites * LONGER[side][k]),
    K: tabulate(L, (j) => tabulate(L, (k) => K[j - side * sites]?.[k - (1 - side) * sites] ?? zero)),
  };
}

export interface Mixing {
  /** The solution of the greatest length. */
  readonly longest: Solution<Real>;
  /** On each side +1 for the longer of two lengths, −1 for the shorter, and 0 if there is one. */
  readonly signs: readonly [number, number];
  /** Whether three or more lengths mix on one side, which no sign can name. */
  readonly threefold: boolean;
}

/** For a polished K with errors below 2^−bits. */
export function mixingOf(solution: Solution<Real>, bits: number): Mixing {
  const zero = solution.K[0][0].mul(0);
  let longest = solution;
  let threefold = false;
  const [left, right] = SIDES.map((side) => {
    let [shorter, longer] = [0, 0];
    while (edgeOf(solution.K, side, shorter).every((entry) => entry.isZero())) shorter++;
    for (; ; longer++) {
      const next = resized(longest, side, 1, zero);
      if (Math.min(...next.multiplet) < 0 || !solves(next.multiplet, next.K, bits)) break;
      longest = next;
    }
    threefold ||= shorter + longer > 1;
    return shorter - longer;
  });
  return { longest, signs: [left, right], threefold };
}
