// Polynomial extrapolation of the unknowns along a path, in Newton's form from the latest sample backwards.
import type { Term } from "../kernel/kernel.ts";
import { type Saved, Vector } from "../kernel/vector.ts";
import { largest } from "../numbers/floats.ts";
import { log } from "../numbers/elementary.ts";
import type { Real } from "../numbers/real.ts";
import { relative } from "./problem.ts";

export interface Sample {
  readonly parameter: Real;
  readonly x: Saved;
}

/** What makes the unknowns nearly polynomials. */
export interface Chart {
  /** The variable in which they are extrapolated. */
  abscissa(parameter: Real): Real;
  /** Stretches [from, to) that cover the unknowns. Each is divided by the power of the parameter that it follows. */
  readonly blocks?: readonly (readonly [from: number, to: number])[];
}

/** Faster growth than this is no power law. */
const MOST_HALVES = 40;

/** Lives on the kernel's stack. */
export class Predictor {
  private readonly latest: Real;
  private readonly knots: Real[];
  /** The power of each block, counted in halves. */
  private readonly halves: number[];
  /** The divided differences, and their sizes relative to the unknowns. */
  private readonly differences: Vector[];
  private readonly magnitudes: number[];

  /** The samples come in the order in which they were reached. */
  constructor(
    private readonly chart: Chart,
    samples: readonly Sample[],
    sizes: Float64Array,
  ) {
    const backwards = samples.toReversed();
    const values = backwards.map(({ x }) => x());
    const { kernel } = values[0];
    // Crowded samples cancel, so the differences take more bits than any of them has.
    const bits = Math.max(...values.map((x) => x.bits)) + 24;
    this.latest = backwards[0].parameter;
    this.knots = backwards.map(({ parameter }) => chart.abscissa(parameter));
    this.halves = values.length > 1 ? this.growth(values, backwards[1].parameter) : [];
    const scaled = values.map((x, j) => this.rescaled(x.withBits(bits), this.latest.div(backwards[j].parameter)));

    let denominators: Real[] = [];
    this.differences = this.knots.map((knot, order) => {
      const gaps = this.knots.slice(0, order).map((other) => knot.sub(other));
      const own = gaps.reduce((product, gap) => product.mul(gap), knot.pow(0));
      denominators = [...denominators.map((product, j) => product.mul(gaps[j]).neg()), own];
      const weights = kernel
        .vector(denominators, bits)
        .reciprocal()
        .split(order + 1);
      return kernel.sum(weights.map((weight, j): Term => [1, scaled[j], weight]));
    });
    this.magnitudes = this.differences.map((difference, order) => (order ? largest(relative(difference, sizes)) : 1));
  }

  private growth([last, before]: readonly Vector[], parameter: Real): number[] {
    const stride = log(this.latest.div(parameter).withBits(128)).toNumber();
    const norm = (x: Vector): number => Math.hypot(...x.toFloats());
    return (this.chart.blocks ?? []).map((block) => {
      const halves = Math.round((2 * Math.log(norm(last.slice(...block)) / norm(before.slice(...block)))) / stride);
      return Math.abs(halves) <= MOST_HALVES ? halves : 0;
    });
  }

  /** The unknowns after the parameter has grown by a ratio, as far as the powers tell. */
  private rescaled(x: Vector, ratio: Real): Vector {
    if (!this.halves.some(Boolean)) return x;
    const root = ratio.withBits(x.bits).sqrt();
    return Vector.concat(this.chart.blocks!.map((block, b) => x.slice(...block).mul(root.pow(this.halves[b]))));
  }

  /** Sums up to about the smallest term, after which the errors of the samples take over, and takes the next to fall at the mean rate. */
  private truncation(abscissa: Real): { order: number; error: number } {
    const distances = this.knots.map((knot) => Math.abs(abscissa.sub(knot).toNumber()));
    let product = 1;
    const terms = this.magnitudes.map((magnitude, order) => magnitude * (product *= distances[order - 1] ?? 1));
    const smallest = Math.min(...terms.slice(1));
    const order = terms.findLastIndex((term) => term <= 3 * smallest);
    return { order, error: terms[order] ** (1 + 1 / order) };
  }

  /** The relative error to expect. One sample is taken to err by the change of the abscissa. */
  errorAt(parameter: Real): number {
    const abscissa = this.chart.abscissa(parameter);
    return this.knots.length > 1 ? this.truncation(abscissa).error : Math.abs(abscissa.sub(this.knots[0]).toNumber());
  }

  at(parameter: Real): Vector {
    const { kernel, bits } = this.differences[0];
    const abscissa = this.chart.abscissa(parameter);
    const factors = [abscissa.pow(0)];
    for (const knot of this.knots.slice(0, this.truncation(abscissa).order)) {
      factors.push(factors[factors.length - 1].mul(abscissa.sub(knot)));
    }
    const weights = kernel.vector(factors, bits).split(factors.length);
    const sum = kernel.sum(weights.map((weight, order): Term => [1, this.differences[order], weight]));
    return this.rescaled(sum, parameter.div(this.latest));
  }
}
