// A series and many slight variations of it go through the equations together, which gives a whole Jacobian at once.
import type { Kernel, Term } from "../../kernel/kernel.ts";
import { Vector } from "../../kernel/vector.ts";
import { tabulate } from "../../numbers/integers.ts";
import type { Real } from "../../numbers/real.ts";
import type { Ansatz, Slot, Terms } from "./ansatz.ts";

/** Adds `step` to one term. */
export interface Variation extends Slot {
  readonly step: Real;
}

/** Σ_n terms[f][n] basis[n] is some linear function of p_f. Terms beyond the basis have no effect. */
export type Basis = readonly Vector[];

/** The indices for `gather` that lay out a table [i][j][k], with the last index running fastest. */
export function table(
  [first, second, third]: readonly [number, number, number],
  source: (i: number, j: number, k: number) => number,
): Int32Array {
  const indices = new Int32Array(first * second * third);
  let next = 0;
  for (let i = 0; i < first; i++) {
    for (let j = 0; j < second; j++) for (let k = 0; k < third; k++) indices[next++] = source(i, j, k);
  }
  return indices;
}

/** Member 0 is the series itself, and member m is the series with variation m − 1. */
export class Batch {
  private readonly terms: readonly Vector[][];
  private readonly steps: Vector;

  constructor(
    kernel: Kernel,
    terms: Terms,
    private readonly variations: readonly Variation[] = [],
  ) {
    const { bits } = terms[0][0];
    this.terms = terms.map((row) => kernel.vector(row, bits).split(row.length));
    this.steps = kernel.vector(
      variations.map(({ step }) => step),
      bits,
    );
  }

  get size(): number {
    return this.variations.length + 1;
  }

  /** The values for every member. The basis is a table [group][item], and the result [group][member][item]. */
  evaluate(f: number, basis: Basis, bits: number, groups: number = 1): Vector {
    const terms = this.terms[f].slice(0, basis.length);
    const base = this.steps.kernel.sum(terms.map((term, n): Term => [1, basis[n], term.withBits(bits)]));
    if (this.size === 1) return base;
    const distinct = [base];
    const place = this.variations.map((slot, m) => {
      if (slot.f !== f || slot.n >= basis.length) return 0;
      return distinct.push(basis[slot.n].mulAdd(this.steps.slice(m, m + 1), base)) - 1;
    });
    const offsets = [0, ...place].map((index) => index * base.length);
    const items = base.length / groups;
    return Vector.concat(distinct).gather(table([groups, this.size, items], (g, m, k) => offsets[m] + g * items + k));
  }
}

/** For each function, the basis of its terms down to a depth, from the basis vector of each power of X. */
export function basesOf(ansatz: Ansatz, depth: number, ofPower: (power: number, f: number) => Vector): Basis[] {
  return ansatz.degrees.map((_, f) => tabulate(ansatz.count(f, depth), (n) => ofPower(ansatz.power({ f, n }), f)));
}

/** 1, z, z², … */
export function powersOf(z: Vector, count: number): Vector[] {
  const powers = [z.pow(0), z];
  while (powers.length < count) powers.push(powers[powers.length - 1].mul(z));
  return powers.slice(0, count);
}

/** The bases that give p at the points X. */
export function basesAt(ansatz: Ansatz, g: Real, X: Vector, depth: number): Basis[] {
  const [up, down] = [powersOf(X, ansatz.length + 1), powersOf(X.reciprocal().mul(g.square()), depth + 1)];
  return basesOf(ansatz, depth, (power) => (power < 0 ? down[-power] : up[power]));
}
