// The freedom that the equations leave: scales of the functions, and adding a function to one that grows faster.
import { chi } from "../kernel/small-matrices.ts";
import type { Real } from "../numbers/real.ts";
import type { Charges, Member, Side, SideValues } from "./charges.ts";
import type { Pairing } from "./solution.ts";

/** F_to += t F_from within a copy. `to` holds the leading power of `from` at that order. */
export interface Mixing {
  readonly copy: number;
  readonly to: number;
  readonly from: number;
  readonly order: number;
  /** One that must go along, with −t, for the pairs to stay glued. */
  readonly partner?: Mixing;
}

export interface Freedom {
  /** Pairs of functions whose leading coefficients may be multiplied by t and 1/t. */
  readonly scales: readonly (readonly [Member, Member])[];
  /** In an order in which each leaves the earlier ones fixed. */
  readonly mixings: readonly Mixing[];
}

/** The mixings [to, from] of each copy. Adding F_b to F_a adds F̌_(5−a) to F̌_(5−b), which accounts for the rest. */
const MIXINGS = {
  free: [
    [1, 0],
    [2, 1],
    [2, 0],
    [3, 0],
  ],
  "12": [[1, 0]],
  "13": [
    [2, 1],
    [2, 0],
  ],
};

/** All the freedom of a side, or what is left of it once its functions are glued in these pairs. */
export function freedomOf(charges: Charges, side: Side, pairing?: Pairing): Freedom {
  const { copies, sector } = charges;
  const scales = copies.flatMap((copy): [Member, Member][] =>
    pairing
      ? [
          [
            { copy, index: 0 },
            { copy, index: pairing === "12" ? 1 : 2 },
          ],
        ]
      : [0, 1].map((index) => [
          { copy, index },
          { copy: charges.dual(copy), index: 3 - index },
        ]),
  );
  const mixing = (copy: number, to: number, from: number): Mixing => {
    const [higher, lower] = [to, from].map((index) => charges.barePower(side, { copy, index }));
    return { copy, to, from, order: higher - lower };
  };
  const mixings = MIXINGS[pairing ?? "free"].flatMap(([to, from]): Mixing[] =>
    to + from === 3
      ? [{ ...mixing(0, to, from), partner: pairing && mixing(0, 3, 0) }]
      : copies.map((copy) => mixing(copy, to, from)),
  );
  return { scales, mixings: mixings.filter(({ order }) => !sector.parity || order % 2 === 0) };
}

/** Changes the functions of a table in place, on every patch. */
export class Regauging {
  constructor(
    private readonly charges: Charges,
    readonly F: SideValues,
  ) {}

  /** F_a *= t, and F^a /= t. */
  scale({ copy, index }: Member, t: Real): void {
    const dual = this.charges.dual(copy);
    for (const F of this.F) {
      F[copy][index] = F[copy][index].mul(t);
      F[dual][3 - index] = F[dual][3 - index].div(t);
    }
  }

  /** F_to += t F_from, and F^from −= t F^to. The mirror image has t (−1)^order. */
  mix({ copy, to, from, order, partner }: Mixing, t: Real): void {
    if (partner) this.mix(partner, t.neg());
    const dual = this.charges.dual(copy);
    this.F.forEach((F, patch) => {
      const factor = patch && order % 2 ? t.neg() : t;
      F[copy][to] = F[copy][from].mulAdd(factor, F[copy][to]);
      if (dual === copy && to + from === 3) return;
      F[dual][3 - from] = F[dual][3 - to].mulAdd(factor.mul(-chi(to) * chi(from)), F[dual][3 - from]);
    });
  }

  /** Makes two leading coefficients, which have these values, equal in size, and the first of that sign. */
  balance([first, second]: readonly [Member, Member], [own, other]: readonly Real[], sign: number = own.sign): void {
    const t = other
      .div(own)
      .abs()
      .sqrt()
      .mul(sign * own.sign);
    this.scale(first, t);
    // Where the pairs are glued, the second function is not the dual of the first, and takes its own along.
    if (first.index + second.index !== 3) this.scale(second, t.reciprocal());
  }
}
