// A series and many slight variations of it go through the equations together, which gives a whole Jacobian at once.
import type { Kernel, Term } from "../../kernel/kernel.ts";
import { Vector } from "../../kernel/vector.ts";
import type { Real } from "../../numbers/real.ts";
import type { Coefficients, Slot } from "./ansatz.ts";

/** Adds `step` to one coefficient. */
export interface Variation extends Slot {
  readonly step: Real;
}

/** factor · Σ_n c[a][n] terms[n] is some linear function of P_a. Coefficients beyond the terms have no effect. */
export interface Basis {
  readonly factor: Vector;
  readonly terms: readonly Vector[];
}

/** The indices for `gather` that lay out a table [i][j][k], with the last index running fastest. */
export function layout(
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
  private constructor(
    private readonly coefficients: readonly Vector[],
    private readonly variations: readonly Slot[],
    private readonly steps: Vector,
  ) {}

  static of(kernel: Kernel, coefficients: Coefficients, variations: readonly Variation[] = []): Batch {
    const { bits } = coefficients[0][0];
    const steps = variations.map(({ step }) => step);
    return new Batch(coefficients.map((row) => kernel.vector(row, bits)), variations, kernel.vector(steps, bits)); // prettier-ignore
  }

  get size(): number {
    return this.variations.length + 1;
  }

  get bits(): number {
    return this.steps.bits;
  }

  /** The values for every member. The basis is a table [group][item], and the result [group][member][item]. */
  evaluate(a: number, { factor, terms }: Basis, groups: number = 1): Vector {
    const c = this.coefficients[a];
    const base = c.kernel.sum(terms.slice(0, c.length).map((term, n): Term => [1, term, c.slice(n, n + 1)]));
    const distinct = [base.mul(factor)];
    if (this.size === 1) return distinct[0];
    const place = this.variations.map((slot, m) => {
      if (slot.a !== a || slot.n >= terms.length) return 0;
      return distinct.push(terms[slot.n].mulAdd(this.steps.slice(m, m + 1), base).mul(factor)) - 1;
    });
    const offsets = [0, ...place].map((index) => index * base.length);
    const items = base.length / groups;
    return Vector.concat(distinct).gather(layout([groups, this.size, items], (g, m, k) => offsets[m] + g * items + k));
  }
}
