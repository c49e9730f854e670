import type { Matrix } from "../../../kernel/kernel.ts";
import { Vector } from "../../../kernel/vector.ts";
import { pi } from "../../../numbers/elementary.ts";
import { tabulate } from "../../../numbers/integers.ts";
import { coshAndSinh, FineRule, type Measure } from "./measure.ts";
import { OrthogonalPolynomials } from "./polynomials.ts";

/** One thing for the even part of a density, and one for the odd part. */
export type ByParity<T> = readonly [even: T, odd: T];

/**
 * Densities that are the measure w times a polynomial of degree below 2 · count, held by their even and odd parts at
 * the probes s_j: the positive roots of Π, the polynomial of degree 2 · count that is orthogonal for w². With
 * F = w Π and c_j = 2 / (w(s_j) Π′(s_j)), the even density that is 1 at s_j and 0 at the other probes is
 * c_j s_j F(t) / (t² − s_j²), and the odd one is c_j t F(t) / (t² − s_j²).
 */
export class PolynomialBasis {
  readonly probes: Vector;
  private readonly polynomial: OrthogonalPolynomials;
  /** c_j s_j and c_j */
  private readonly factors: ByParity<Vector>;
  private readonly fine: FineRule;
  /** F at the fine nodes */
  private readonly fineValues: Vector;
  /** The Gauss nodes t_k of w, as many as the probes. */
  private readonly nodes: Vector;
  /** Their weights times Π(t_k). */
  private readonly masses: Vector;
  /** Brings F to a size near 1, within the range of float64. */
  private readonly unit: Vector;

  constructor(
    readonly measure: Measure,
    readonly count: number,
  ) {
    this.fine = new FineRule(measure, 2 * count);
    const { nodes, widths } = this.fine;
    const w = measure.at(nodes);
    const weights = w.mul(widths);
    this.polynomial = new OrthogonalPolynomials({ nodes, weights: weights.mul(w) }, 2 * count);
    this.probes = this.polynomial.roots();
    this.unit = this.polynomial.at(measure.kernel.zeros(1, measure.bits)).value.reciprocal();
    const c = measure.at(this.probes).mul(this.polynomial.at(this.probes).slope).mul(this.unit).reciprocal().mul(2);
    this.factors = [c.mul(this.probes), c];
    this.fineValues = w.mul(this.pi(nodes));
    const gauss = new OrthogonalPolynomials({ nodes, weights }, 2 * count).gaussRule();
    this.nodes = gauss.nodes;
    this.masses = gauss.weights.mul(this.pi(gauss.nodes));
  }

  private pi(t: Vector): Vector {
    return this.polynomial.at(t).value.mul(this.unit);
  }

  /** For each probe j, the vector 1 / (t² − s_j²). */
  private poles(t: Vector): Vector[] {
    const square = t.mul(t);
    return this.probes
      .mul(this.probes)
      .split(this.count)
      .map((s) => square.sub(s).reciprocal());
  }

  /** The parts E, O, E, O, … at real t, from their values at the probes. */
  evaluate(parts: readonly Vector[], t: Vector): Vector[] {
    const F = this.measure.at(t).mul(this.pi(t));
    const matrix = this.measure.kernel.cauchy(t.mul(t), this.probes.mul(this.probes));
    const sums = matrix.apply(parts.map((part, index) => part.mul(this.factors[index % 2])));
    return sums.map((sum, index) => sum.mul(index % 2 ? F.mul(t) : F).re());
  }

  /** The linear forms that give E(t) and O(t) at one real t, up to a positive factor common to both. */
  formsAt(t: Vector): ByParity<Vector> {
    const nearness = t.mul(t).sub(this.probes.mul(this.probes)).reciprocal();
    return [nearness.mul(this.factors[0]), nearness.mul(this.factors[1]).mul(t)];
  }

  /** The linear forms ∫ E(t) cosh(power ωt) dt and ∫ ω O(t) sinh(power ωt) dt, by Gauss quadrature. */
  moments(power: number): ByParity<Vector> {
    const { measure, nodes, probes, masses } = this;
    const [cosh, sinh] = coshAndSinh(measure.turn(nodes).mul(power));
    const matrix = measure.kernel.cauchy(probes.mul(probes), nodes.mul(nodes));
    const [even, odd] = matrix.apply([cosh.mul(masses), measure.turn(sinh).mul(masses).mul(nodes)]);
    return [even.mul(this.factors[0]).mul(-2).re(), odd.mul(this.factors[1]).mul(-2).re()];
  }

  /** What Gauss quadrature misses of ∫ F(t) dt / (z − t). */
  private remainder(z: Vector): Vector {
    const { kernel, shape } = this.measure;
    const remainder = kernel.zeros(z.length, z.bits);
    return kernel.scope(() => {
      const upward = (v: Vector): Vector => (shape === "circle" ? v.conj() : v);
      const exact = upward(this.fine.cauchyIntegral(this.fineValues, upward(z)));
      const [sum] = kernel.cauchy(z.mul(z), this.nodes.mul(this.nodes)).apply([this.masses]);
      return remainder.assign(exact.sub(sum.mul(z).mul(2)));
    });
  }

  /**
   * The maps from E and from O at the probes to ∫ (E + ωO)(t) dt / 2π sinh(ℓ − ωt), for ℓ off the contour with
   * Re ℓ ≥ 0 and 0 ≤ Im ℓ ≤ π/2. For a polynomial f, the subtraction at the pole z = ℓ/ω adds to the Gauss sum f(z)
   * times what that sum misses of ∫ w dt / ω(z − t). That equals f(z) / ωΠ(z) times the `remainder`, in which nothing
   * cancels although f(z) may be huge.
   */
  transform(ell: Vector): ByParity<Matrix> {
    const { measure, nodes, masses, count } = this;
    const { kernel } = measure;
    const entries = tabulate(2, () => kernel.zeros(ell.length * count, measure.bits));
    kernel.scope(() => {
      const z = measure.unturn(ell);
      const remainder = this.remainder(z);
      const [coshEll, sinhEll] = coshAndSinh(ell);
      const [cosh, sinh] = coshAndSinh(measure.turn(nodes));
      // 1/sinh(ℓ − λ) ± 1/sinh(ℓ + λ) = 2 (sinh ℓ cosh λ or cosh ℓ sinh λ) / (sinh² ℓ − sinh² λ)
      const matrix = kernel.cauchy(sinhEll.mul(sinhEll), sinh.mul(sinh).re());
      const atNodes = [cosh.mul(masses), measure.turn(sinh).mul(nodes).mul(masses)];
      const outside = [sinhEll.mul(2), coshEll.mul(2)];
      const missed = [measure.unturn(remainder), remainder.mul(z)];
      const [nodePoles, pointPoles] = [this.poles(nodes), this.poles(z)];
      const byRows = tabulate(ell.length * count, (k) => (k % count) * ell.length + Math.floor(k / count));
      entries.forEach((target, parity) =>
        kernel.scope(() => {
          const sums = matrix.apply(nodePoles.map((pole) => pole.mul(atNodes[parity])));
          const columns = sums.map((sum, j) =>
            kernel.sum([
              [1, sum, outside[parity]],
              [1, pointPoles[j], missed[parity]],
            ]),
          );
          target.assign(
            Vector.concat(columns)
              .gather(byRows)
              .mul(this.factors[parity].div(pi(measure.bits).scale(1))),
          );
        }),
      );
    });
    return [kernel.matrix(entries[0], count), kernel.matrix(entries[1], count)];
  }
}
