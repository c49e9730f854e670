// What the quantum numbers say about the sixteen functions: their powers of x, and the products of leading coefficients.
//
// P and Q are the two sides. Each has two copies of four functions: F_a, and the dual F̌_a with F^a = χ_a F̌_(5−a).
// The copies play the same part, and left-right symmetry makes them equal. Indices count from zero in the code.
// All P carry a factor x^(L/2) and all Q its inverse, which is a symmetry, and makes the powers of the copies alike.
import { chi, FOUR } from "../kernel/small-matrices.ts";
import type { Vector } from "../kernel/vector.ts";
import { Real } from "../numbers/real.ts";
import { bareDimensionOf, lengthOf, oscillatorsOf } from "../states/multiplet.ts";
import type { Sector } from "../states/sector.ts";

export type Side = "P" | "Q";

/** One of the eight functions of a side. */
export interface Member {
  readonly copy: number;
  readonly index: number;
}

/** The eight functions of a side at some points, as [patch][copy][index]. */
export type SideValues = Vector[][][];

export class Charges {
  readonly length: number;
  readonly bareDimension: number;
  /** The copies and the patches that the symmetries leave independent. Patch 1 is the mirror image u → −u. */
  readonly copies: readonly number[];
  readonly patches: readonly number[];
  private readonly bare: Record<Side, readonly number[]>;

  constructor(readonly sector: Sector) {
    const { multiplet, leftRight, parity } = sector;
    const { nb, nf, na } = oscillatorsOf(multiplet);
    const L = (this.length = lengthOf(multiplet));
    this.bareDimension = bareDimensionOf(multiplet);
    this.copies = leftRight ? [0] : [0, 1];
    this.patches = parity ? [0] : [0, 1];
    this.bare = {
      P: nf.map((n, a) => L / 2 - (n + 2 - a)),
      Q: [L + nb[0], L + nb[1] + 1, -na[0] - 2, -na[1] - 1].map((power) => power - L / 2),
    };
  }

  /** The copy that is dual to this one. */
  dual(copy: number): number {
    return this.sector.leftRight ? 0 : 1 - copy;
  }

  /** The power of x at g = 0, and without any extra twist. */
  barePower(side: Side, { copy, index }: Member): number {
    return copy ? -1 - this.bare[side][3 - index] : this.bare[side][index];
  }

  /** What the first two functions of a side have beyond their bare power, and the last two lack. */
  excess(side: Side, delta: Real): Real {
    return side === "Q"
      ? delta.sub(this.bareDimension).scale(-1)
      : Real.from(this.sector.extraTwist, delta.bits).scale(-1).neg();
  }

  powers(side: Side, copy: number, delta: Real): Real[] {
    const excess = this.excess(side, delta);
    return FOUR.map((index) => (index < 2 ? excess : excess.neg()).add(this.barePower(side, { copy, index })));
  }

  /** g times the leading coefficients in x of F_a and of F̌_(5−a). */
  product(side: Side, { copy, index }: Member, delta: Real): Real {
    return leadingProduct(this.powers(side, copy, delta), this.powers(side === "P" ? "Q" : "P", copy, delta), index);
  }
}

/** χ_a Π_k (own_a + other_k + 1) / Π_{b≠a} (own_b − own_a), from the powers of both sides. */
export function leadingProduct(own: readonly Real[], other: readonly Real[], a: number): Real {
  const above = other.reduce((product, power) => product.mul(own[a].add(power).add(1)), own[a].pow(0).mul(chi(a)));
  return own.reduce((quotient, power, b) => (b === a ? quotient : quotient.div(power.sub(own[a]))), above);
}
