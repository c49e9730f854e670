import type { Member } from "../../curve/charges.ts";
import { FACTOR_BITS } from "../../kernel/kernel.ts";
import { Vector } from "../../kernel/vector.ts";
import type { Evaluation, Problem } from "../../nonlinear/problem.ts";
import { Real } from "../../numbers/real.ts";
import { CONTOURS, type ContourName, type Contours } from "./contour.ts";
import type { GaugePair } from "./gauge.ts";
import { type Layout, SIDES } from "./layout.ts";
import { addRow, Coefficients, type LinearForm, scaled, valueOf } from "./linear-forms.ts";
import { Matching } from "./matching.ts";

/** The leading coefficients of F_a and F̌_(5−a), whose product the charges fix. */
interface Product {
  readonly contour: ContourName;
  readonly member: Member;
  readonly factors: readonly LinearForm[];
}

/**
 * The Quantum Spectral Curve on any contours: the matching equations, the asymptotics, the vanishing Taylor
 * coefficients, and a gauge. There are a few more equations than unknowns; they agree up to the discretisation error.
 */
export class Equations implements Problem {
  readonly coefficients: Coefficients;
  private readonly matchings: readonly Matching[];
  private readonly products: readonly Product[];
  private linear: readonly LinearForm[] = [];

  /** `delta` is a first guess. Call `holdGauge` next. */
  constructor(
    contours: Contours,
    readonly layout: Layout,
    private readonly g: Real,
    delta: Real,
  ) {
    const { charges } = layout;
    const coefficients = (this.coefficients = new Coefficients(contours, layout));
    this.matchings = CONTOURS.map((name) => new Matching(name, contours, layout, g, delta));
    this.products = CONTOURS.flatMap((contour) =>
      charges.copies.flatMap((copy) =>
        [0, 1].map((index) => {
          const members = [
            { copy, index },
            { copy: charges.dual(copy), index: 3 - index },
          ];
          return { contour, member: members[0], factors: members.map((each) => coefficients.leading(contour, each)) };
        }),
      ),
    );
  }

  holdGauge(pairs: readonly GaugePair[], ratios: readonly Real[]): void {
    const rows = pairs.map(([top, bottom], k) => [...top, ...scaled(bottom, ratios[k].neg())]);
    this.linear = [...this.coefficients.vanishing, ...rows];
  }

  sizes(x: Vector): Float64Array {
    return this.layout.sizes(x);
  }

  /** A residual costs like the unknowns, the entries like their square, and the factorisation like their cube. */
  jacobianCost(factorBits: number): number {
    const products = [1, 3, 6][FACTOR_BITS.findIndex((bits) => factorBits <= bits)] ?? 40;
    const size = this.layout.length / 100;
    return 2 + size + (products * size * size) / 12;
  }

  private wanted(delta: Real): Real[] {
    return this.products.map(({ contour, member }) => this.layout.charges.product(SIDES[contour], member, delta));
  }

  evaluate(x: Vector): Evaluation {
    const { kernel, bits } = x;
    const { layout, products, linear, g } = this;
    const [delta] = x.slice(layout.delta).toReals();
    const matched = this.matchings.map((matching) => matching.evaluate(x, delta));
    const values = products.map(({ factors }) => factors.map((form) => valueOf(form, x)));
    const wanted = this.wanted(delta);
    const rest = [
      ...values.map(([first, second], k) => first.mul(second).mul(g).sub(wanted[k])),
      ...linear.map((form) => valueOf(form, x)),
    ];
    const residual = Vector.concat([...matched.map((rows) => rows.residual), kernel.vector(rest, bits)]);

    const factorise: Evaluation["factorise"] = ({ sizes, entryBits, factorBits, omit, damping }) => {
      const system = kernel.linearSystem(residual.length, layout.length, factorBits);
      for (const rows of matched) kernel.scope(() => rows.addJacobian(system, entryBits));
      const productRows = products.map(({ factors }, k) =>
        factors.flatMap((form, j) => scaled(form, values[k][1 - j].mul(g))),
      );
      [...productRows, ...linear].forEach((form, k) => addRow(system, layout.constants + k, form));
      // The derivatives of the products in Δ, by a difference at twice the precision.
      const wide = delta.withBits(2 * bits + 16);
      const [here, moved] = [this.wanted(wide), this.wanted(wide.add(Real.fromParts(1n, -bits, 8)))];
      const slopes = here.map((value, k) => value.sub(moved[k]).scale(bits));
      system.add(layout.constants, layout.delta, "column", kernel.vector(slopes, bits));
      return system.factorise(sizes, { omit, damping });
    };
    return { residual, factorise };
  }
}
