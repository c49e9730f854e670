// The weak-coupling form of P. With X = g x, each function is X^(−L/2) times
//
//     p(x) = Σ_{k=0..D} d_k X^k + Σ_{k≥1} c_k (g²/X)^k
//
// All d_k and c_k are of order one, and the equations for them stay regular at g = 0.
import { Charges, leadingProduct } from "../../curve/charges.ts";
import type { SeriesSolution } from "../../curve/solution.ts";
import { FOUR } from "../../kernel/small-matrices.ts";
import { tabulate } from "../../numbers/integers.ts";
import { Real } from "../../numbers/real.ts";
import type { Sector } from "../../states/sector.ts";

/** For each function, its d_k and then its c_k, from the highest power of X down. Parity leaves out every second. */
export type Terms = readonly (readonly Real[])[];

/** Names terms[f][n]. The functions f = 4 · copy + index are those of `Charges`. */
export interface Slot {
  readonly f: number;
  readonly n: number;
}

export interface Expansion {
  readonly g: Real;
  /** Δ less its value at g = 0. */
  readonly gamma: Real;
  readonly terms: Terms;
  /** How many digits of the terms have been solved for, if more than continuation needs. */
  readonly digits?: number;
}

export class Ansatz {
  readonly charges: Charges;
  readonly length: number;
  /** The step from one power of X to the next. */
  readonly step: number;
  /** D for each function. It is −1 for p₁ of a multiplet that is short on that side at g = 0. */
  readonly degrees: readonly number[];
  /** At g = 0, Q_i grows like u^(tops[i] − 1) in the gauge in which the dual P are the bare p̌. */
  readonly tops: readonly number[];

  constructor(readonly sector: Sector) {
    const charges = (this.charges = new Charges(sector));
    const L = (this.length = charges.length);
    this.step = sector.parity ? 2 : 1;
    this.degrees = charges.copies.flatMap((copy) =>
      FOUR.map((index) => charges.barePower("P", { copy, index }) + L / 2),
    );
    this.tops = FOUR.map((index) => charges.barePower("Q", { copy: 0, index }) + 1 + L / 2);
  }

  /** Then c₁ of p₁ is a multiple of γ/g². */
  get isShort(): boolean {
    return this.degrees.includes(-1);
  }

  /** The power of X that a term multiplies. */
  power({ f, n }: Slot): number {
    return this.degrees[f] - this.step * n;
  }

  /** How many terms a function has down to X^−depth. */
  count(f: number, depth: number): number {
    return Math.floor((this.degrees[f] + depth) / this.step) + 1;
  }

  depthOf(terms: Terms): number {
    return Math.max(...terms.map((row, f) => -this.power({ f, n: row.length - 1 })));
  }

  /** Adding p_b to p_a changes the term of p_a at the degree of p_b. Left-right symmetry ties such changes in twos. */
  private isGauge(slot: Slot): boolean {
    const { f } = slot;
    const first = this.sector.leftRight ? 3 - f : 0;
    return f < 4 && this.degrees.slice(first, f).includes(this.power(slot));
  }

  /** The free terms down to that depth, the highest powers first. */
  slots(depth: number): Slot[] {
    const all = this.degrees.flatMap((_, f) => tabulate(this.count(f, depth), (n) => ({ f, n })));
    return all.filter((slot) => slot.n > 0 && !this.isGauge(slot)).sort((a, b) => this.power(b) - this.power(a));
  }

  /**
   * What the powers of Q have beyond their bare ones. Without parity, Q₁ and Q₂ differ by a whole power, and so do Q₃
   * and Q₄, which would bring logarithms. A relative `split` far below the accuracy makes them pure powers again.
   */
  excesses(gamma: Real, split: Real): Real[] {
    const half = gamma.scale(-1);
    const [low, high] = this.sector.parity ? [half, half] : [half.sub(half.mul(split)), half.add(half.mul(split))];
    return [low, high, high.neg(), low.neg()];
  }

  /** The terms cut or padded to that depth, at the precision of the excesses, and led as these demand. */
  conform({ g, terms }: Expansion, depth: number, excesses: readonly Real[]): Real[][] {
    const { charges } = this;
    const { bits } = excesses[0];
    const rows = terms.map((row, f) => tabulate(this.count(f, depth), (n) => Real.from(row[n] ?? 0, bits)));
    for (const copy of charges.copies) {
      const ofP = FOUR.map((index) => Real.from(charges.barePower("P", { copy, index }), bits));
      const ofQ = FOUR.map((index) => excesses[index].add(charges.barePower("Q", { copy, index })));
      for (const a of [0, 1]) {
        const leading = leadingProduct(ofP, ofQ, a).div(rows[4 * charges.dual(copy) + 3 - a][0]);
        rows[4 * copy + a][0] = this.degrees[4 * copy + a] < 0 ? leading.div(g.withBits(bits).square()) : leading;
      }
    }
    return rows;
  }

  /** For each copy, the largest of these d₀, unless all vanish. */
  constantTerms(terms: Terms): Slot[] {
    const size = ({ f, n }: Slot): number => terms[f][n].abs().toNumber();
    const constants = this.slots(0).filter((slot) => this.power(slot) === 0 && size(slot) > 0);
    return this.charges.copies.flatMap((copy) =>
      constants
        .filter(({ f }) => f >> 2 === copy)
        .sort((a, b) => size(b) - size(a))
        .slice(0, 1),
    );
  }

  /** The image under u → −u. */
  mirrored(expansion: Expansion): Expansion {
    return {
      ...expansion,
      terms: expansion.terms.map((row) => row.map((term, n) => ((n * this.step) % 2 ? term.neg() : term))),
    };
  }

  /** A term is a stored coefficient times this power of g. */
  private order(slot: Slot): number {
    return this.step * slot.n + 2 * Math.min(0, this.power(slot));
  }

  expansionOf({ coefficients, delta }: Pick<SeriesSolution, "coefficients" | "delta">, g: Real): Expansion {
    const terms = coefficients.map((row, f) => row.map((value, n) => value.mul(g.pow(this.order({ f, n })))));
    return { g, gamma: delta.sub(this.charges.bareDimension), terms };
  }

  coefficientsOf({ g, terms }: Expansion): Real[][] {
    return terms.map((row, f) => row.map((term, n) => term.mul(g.withBits(term.bits).pow(-this.order({ f, n })))));
  }
}
