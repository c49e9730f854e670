// The gauge in which ρ vanishes around θ = π/2, up to e^(−4πg), so that the circle can be cut. Near u = 0,
// conj P_a = Σ Λ_ab P̌_b with a constant real Λ. So each inner function is replaced by that sum for its outer partner.
import type { SideValues, Member } from "../../curve/charges.ts";
import { Regauging } from "../../curve/gauge.ts";
import type { Pairing } from "../../curve/solution.ts";
import { leastSquares } from "../../kernel/least-squares.ts";
import { FOUR } from "../../kernel/small-matrices.ts";
import { Vector } from "../../kernel/vector.ts";
import { pi } from "../../numbers/elementary.ts";
import type { Real } from "../../numbers/real.ts";
import type { Contour } from "./contour.ts";
import { type Layout, PAIRS, pairingFor } from "./layout.ts";
import { functionsFrom, Integrals, Normalisers, pointsAt } from "./reconstruction.ts";

/** Λ is fitted at these u. Its variable part grows like e^(2πu). */
const FITTED_AT = [0.1, 0.35, 0.6];
/** Λ₁₃ counts as zero below this share of Λ₁₂, which is far above e^(−4πg) and far below any other value seen. */
const NEGLIGIBLE = 1e-5;

/** P of a solution on the whole circle. Lives on the kernel's stack. */
export class WholeCircle {
  private readonly nearZero: SideValues;

  constructor(
    private readonly layout: Layout,
    private readonly contour: Contour,
    private readonly x: Vector,
    g: Real,
  ) {
    // θ ≈ π/2 − u/2g
    const u = x.kernel.floats(FITTED_AT, undefined, x.bits);
    this.nearZero = this.at(u.div(g.scale(1)).neg().add(pi(x.bits).scale(-1)).timesI());
  }

  /** A step off the contour keeps 0/0 away from the nodes, and leaves half of the precision. */
  private at(logs: Vector): SideValues {
    const { layout, x } = this;
    const points = pointsAt(logs.add(2 ** -Math.ceil(x.bits / 2)));
    const [delta] = x.slice(layout.delta).toReals();
    const T = new Integrals(layout, "circle", points, this.contour.transformAt(points)).of(x);
    return functionsFrom(layout, "circle", T, new Normalisers(layout, "circle", points, delta, false).at(delta));
  }

  /** In the mirror image Λ_ab changes sign where the powers of the two functions add up to an odd number. */
  private mirror(outer: Member, index: number): number {
    const { charges } = this.layout;
    const power = charges.barePower("P", outer) + charges.barePower("P", { copy: charges.dual(outer.copy), index });
    return power % 2 ? -1 : 1;
  }

  /** A row of Λ up to an index. It has no entry for P^a itself, and none that parity forbids. */
  private row(outer: Member, last: number): Map<number, Real> {
    const { charges } = this.layout;
    const allowed = (b: number): boolean =>
      b <= last && b !== 3 - outer.index && (!charges.sector.parity || this.mirror(outer, b) > 0);
    const indices = FOUR.filter(allowed);
    const columns = indices.map((b) =>
      Vector.concat(
        this.nearZero.map((F, patch) => F[charges.dual(outer.copy)][b].mul(patch ? this.mirror(outer, b) : 1)),
      ),
    );
    const target = Vector.concat(this.nearZero.map((F) => F[outer.copy][outer.index].conj()));
    return new Map(
      leastSquares(columns, target)
        .toReals()
        .map((entry, k) => [indices[k], entry]),
    );
  }

  /** The pairing that the cut circle needs. */
  get pairing(): Pairing {
    const { charges } = this.layout;
    if (charges.sector.parity) return pairingFor(charges);
    const row = this.row({ copy: 0, index: 0 }, 2);
    const [second, third] = [1, 2].map((b) => this.nearZero[0][charges.dual(0)][b].mul(row.get(b)!).largest());
    return third < NEGLIGIBLE * second ? "13" : "12";
  }

  /** The functions at those points, in a gauge in which they are glued in pairs. */
  glued(logs: Vector, pairing: Pairing): SideValues {
    const { charges } = this.layout;
    const old = this.at(logs);
    const gauge = new Regauging(
      charges,
      old.map((copies) => copies.map((F) => [...F])),
    );
    const scales = charges.copies.map((copy) => {
      const dual = charges.dual(copy);
      const [diagonal] = PAIRS[pairing].map(([index, inner]) => {
        const outer = { copy, index };
        const row = this.row(outer, inner);
        gauge.F.forEach((F, patch) => {
          for (const [b, entry] of [...row].filter(([b]) => b < inner)) {
            const factor = entry
              .div(row.get(inner)!)
              .mul(patch ? this.mirror(outer, b) * this.mirror(outer, inner) : 1);
            F[dual][inner] = old[patch][dual][b].mulAdd(factor, F[dual][inner]);
          }
        });
        return row.get(inner)!;
      });
      return diagonal.reciprocal();
    });
    scales.forEach((t, copy) => gauge.scale({ copy, index: 0 }, t));
    return gauge.F;
  }
}
