// Linear forms in the unknowns: the leading coefficients of P and Q, and the gauge conditions.
import type { LinearSystem } from "../../kernel/kernel.ts";
import { Vector } from "../../kernel/vector.ts";
import type { Real, RealLike } from "../../numbers/real.ts";
import type { ContourName, Contours } from "./contour.ts";
import type { Layout } from "./layout.ts";

/** Σ over the pieces of weights · (the unknowns from `offset` on). */
export type Form = readonly { readonly offset: number; readonly weights: Vector }[];

export function valueOf(form: Form, x: Vector): Real {
  const products = form.map(({ offset, weights }) => weights.mul(x.slice(offset, offset + weights.length)));
  return Vector.concat(products).total().toReals()[0];
}

export function scaled(form: Form, factor: RealLike): Form {
  return form.map(({ offset, weights }) => ({ offset, weights: weights.mul(factor) }));
}

export function addRow(system: LinearSystem, row: number, form: Form): void {
  for (const { offset, weights } of form) system.add(row, offset, "row", weights);
}

/** The forms that the large-x behaviour of P and Q is made of. */
export class Moments {
  /** The leading coefficients of P and of Q. */
  readonly a: readonly Form[];
  readonly b: readonly Form[];

  constructor(
    private readonly contours: Contours,
    private readonly layout: Layout,
    spin: number,
  ) {
    const { kernel, bits } = contours.line.probes;
    const constant = (index: number): Form => [{ offset: layout.constants + index, weights: kernel.vector([1], bits) }];
    this.a = [
      this.of("circle", 0, 1),
      [...constant(0), ...this.of("circle", 1, 1)],
      scaled(this.of("circle", 0, -1), -1),
      constant(0),
    ];
    const last = spin === 2 ? [...constant(1), ...this.of("line", 1, -1)] : constant(spin / 2);
    this.b = [this.of("line", 0, 1), constant(1), scaled(this.of("line", 0, 1 - spin), -1), last];
  }

  /** A moment of the first (0) or the second (1) density of a contour. */
  of(contour: ContourName, density: number, power: number): Form {
    return [{ offset: this.layout.part(contour, 2 * density), weights: this.contours[contour].moment(power) }];
  }
}

/** A gauge is fixed by holding the ratios of some pairs of forms. Any ratios will do. */
export type GaugePair = readonly [numerator: Form, denominator: Form];

/** Two scales are free where ρ is confined to the ends of the cut. */
export function cutCircleGauge({ a, b }: Moments): GaugePair[] {
  return [[b[0], b[1]], [a[0], a[1]]]; // prettier-ignore
}

/** On the whole circle a third scale is free, and so is adding P₁ and P₂ to P₃ and P₄. */
export function wholeCircleGauge(moments: Moments, twist: number): GaugePair[] {
  const { a, b } = moments;
  const scales: GaugePair[] = [[b[0], b[1]], [a[0], a[3]], [a[1], a[2]]]; // prettier-ignore
  if (twist % 2 === 0) return [...scales, [moments.of("circle", 1, 1 - twist), a[3]]];
  return [...scales, [moments.of("circle", 1, -twist), a[3]], [moments.of("circle", 0, -twist), a[0]]];
}
