import { leadingProducts } from "../../curve/asymptotics.ts";
import type { LinearSystem } from "../../kernel/kernel.ts";
import { Vector } from "../../kernel/vector.ts";
import { tabulate } from "../../numbers/integers.ts";
import { Real } from "../../numbers/real.ts";
import type { Contours } from "./contour.ts";
import { addRow, type Form, type GaugePair, Moments, scaled, valueOf } from "./forms.ts";
import { Layout } from "./layout.ts";
import { type Charges, Matching, type Prediction } from "./matching.ts";

/** The equations at one point of the unknowns. */
export interface Evaluation {
  readonly residual: Vector;
  /** P on the circle and Q on the line, as the Baxter equation gives them. */
  readonly predictions: readonly Prediction[];
  /** The Jacobian, with entries worked out to `entryBits` and kept to `factorBits`. */
  jacobian(entryBits: number, factorBits: number): LinearSystem;
}

/**
 * The Quantum Spectral Curve on any discretisation: the matching equations, the asymptotics, the vanishing moments of
 * η₁₃, and a gauge. There are a few more equations than unknowns; they agree up to the discretisation error.
 */
export class Equations {
  readonly layout: Layout;
  readonly moments: Moments;
  private readonly matchings: readonly Matching[];
  private readonly gaugePairs: readonly GaugePair[];
  private readonly vanishingMoments: readonly Form[];
  private gaugeRows: readonly Form[] = [];

  constructor(
    contours: Contours,
    private readonly charges: Charges,
    gauge: (moments: Moments, layout: Layout) => GaugePair[],
  ) {
    const { spin } = charges;
    this.layout = new Layout({ circle: contours.circle.probes.length, line: contours.line.probes.length }, spin);
    this.moments = new Moments(contours, this.layout, spin);
    this.matchings = (["circle", "line"] as const).map((name) => new Matching(name, contours, this.layout, charges));
    this.gaugePairs = gauge(this.moments, this.layout);
    this.vanishingMoments = tabulate(spin / 2 - 1, (j) => this.moments.of("line", 0, -1 - 2 * j));
  }

  /** The gauge that these unknowns are in. */
  gaugeOf(x: Vector): Real[] {
    return this.gaugePairs.map(([numerator, denominator]) => valueOf(numerator, x).div(valueOf(denominator, x)));
  }

  /** Call this before `evaluate`. */
  holdGauge(ratios: readonly Real[]): void {
    this.gaugeRows = this.gaugePairs.map(([top, bottom], k) => [...top, ...scaled(bottom, ratios[k].neg())]);
  }

  /** Works to the precision of x. */
  evaluate(x: Vector): Evaluation {
    const { kernel, bits } = x;
    const { layout, matchings } = this;
    const { twist, spin, g } = this.charges;
    const predictions = matchings.map((matching) => matching.predict(x));

    const { a, b } = this.moments;
    const factors = [[a[0], a[3]], [a[1], a[2]], [b[0], b[3]], [b[1], b[2]]]; // prettier-ignore
    const values = factors.map((pair) => pair.map((form) => valueOf(form, x)));
    const delta = x.slice(layout.delta).toReals()[0];
    const wanted = leadingProducts(delta, twist, spin);
    const linear = [...this.vanishingMoments, ...this.gaugeRows];
    const rest = [
      ...values.map(([p, q], k) => p.mul(q).mul(g).sub(wanted[k])),
      ...linear.map((form) => valueOf(form, x)),
    ];
    const matched = matchings.map((matching, k) => matching.residual(x, predictions[k]));
    const residual = Vector.concat([...matched, kernel.vector(rest, bits)]);

    const jacobian = (entryBits: number, factorBits: number): LinearSystem => {
      const system = kernel.linearSystem(residual.length, layout.length, factorBits);
      matchings.forEach((matching, k) => kernel.scope(() => matching.addJacobian(system, predictions[k], entryBits)));
      const productRows = factors.map(([p, q], k) => [
        ...scaled(p, values[k][1].mul(g)),
        ...scaled(q, values[k][0].mul(g)),
      ]);
      [...productRows, ...linear].forEach((form, k) => addRow(system, layout.constants + k, form));
      system.add(
        layout.constants,
        layout.delta,
        "column",
        kernel.vector(productSlopes(delta, twist, spin), bits).neg(),
      );
      return system;
    };
    return { residual, predictions, jacobian };
  }
}

/** The derivatives of the leading products in Δ, by a difference at twice the precision. */
function productSlopes(delta: Real, twist: Real, spin: number): Real[] {
  const wide = delta.withBits(2 * delta.bits + 16);
  const at = (shift: Real | number): Real[] => leadingProducts(wide.add(shift), twist.withBits(wide.bits), spin);
  const here = at(0);
  return at(Real.fromParts(1n, -delta.bits, 8)).map((moved, k) => moved.sub(here[k]).scale(delta.bits));
}
