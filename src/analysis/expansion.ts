// Which powers of x = 1/√λ a state's series has, and its fit in them. Most have whole powers only. States that are
// degenerate at one order may part at a half-odd power, and then all later halves occur too.
import type { SeriesPoint } from "../files/state-table.ts";
import { tabulate } from "../numbers/integers.ts";
import { Real } from "../numbers/real.ts";
import { extrapolate, type Extrapolation, extrapolationDegree } from "./extrapolate.ts";
import { contradicts } from "./form-check.ts";
import { type Moments, momentsOf, type Sample } from "./moments.ts";
import { seriesAt } from "./power-series.ts";
import { samplesOf, spreadRows } from "./samples.ts";

/** The powers of x at which the halves may begin. */
const FIRST_HALVES = [1.5, 2.5];
const PROBE_ROWS = 30;
const PROBE_ORDERS = 3;
/** Less than this happens by chance. */
const SHARPER = 4;

/** Its orders are powers of x. */
export class Expansion {
  /** Orders are fitted as whole powers of x^(1/steps). */
  private readonly steps: number;
  private readonly moments: readonly Moments[];

  /** For fits of the orders below `count`. `onRow` hears how many samples are taken in. */
  constructor(
    samples: readonly Sample[],
    private readonly firstHalf: number | undefined,
    count: number,
    onRow?: (done: number) => void,
  ) {
    this.steps = firstHalf ? 2 : 1;
    const degree = extrapolationDegree(samples.length, this.steps * Math.max(count, firstHalf ?? 0));
    const inRoot = firstHalf ? samples.map((sample) => ({ ...sample, x: sample.x.sqrt() })) : samples;
    this.moments = momentsOf(inRoot, degree, onRow);
  }

  fit(held: ReadonlyMap<number, Real>, count: number): Extrapolation {
    const { steps, moments } = this;
    const zero = Real.from(0, moments[0].squares.bits);
    const absent = tabulate(Math.floor(this.firstHalf ?? 0), (k) => [2 * k + 1, zero] as const);
    const fixed = new Map([...absent, ...[...held].map(([order, value]) => [steps * order, value] as const)]);
    const found = extrapolate(moments, fixed, steps * count);
    return { ...found, coefficients: new Map([...found.coefficients].map(([k, value]) => [k / steps, value])) };
  }

  valueAt({ curve }: Extrapolation, x: Real): Real {
    return seriesAt(curve, this.firstHalf ? x.sqrt() : x);
  }
}

/**
 * The lowest half-odd power of x that the rows show in (Δ + 2)²/√λ, and so in (Δ + 2)/λ^(1/4). Needless powers blunt
 * a fit, so true ones must also sharpen the coefficient before them.
 */
export function firstHalfOf(points: readonly SeriesPoint[]): number | undefined {
  const samples = samplesOf(spreadRows(points, PROBE_ROWS).reverse(), "DeltaBar2");
  const coefficientsWith = (firstHalf?: number): Extrapolation["coefficients"] =>
    new Expansion(samples, firstHalf, PROBE_ORDERS).fit(new Map(), PROBE_ORDERS).coefficients;
  return FIRST_HALVES.find((order) => {
    const found = coefficientsWith(order);
    const term = found.get(order);
    if (!term || !contradicts(term, 0)) return false;
    const [sharp, blunt] = [found, coefficientsWith()].map((terms) => terms.get(Math.floor(order))!.error);
    return sharp.mul(SHARPER).compare(blunt) < 0;
  });
}
