// All that a polynomial fit needs to know of its samples. They are summed once, in a time that is linear in their
// number, and every later fit costs the same however many there are.
import { tabulate } from "../numbers/integers.ts";
import { Real } from "../numbers/real.ts";
import type { Bounded } from "./measured.ts";

export interface Sample extends Bounded {
  readonly x: Real;
}

export const FEWEST_SAMPLES = 4;
const GUARD_BITS = 32;

/** Sums over the first `points` samples, each with the weight 1/error². */
export interface Moments {
  readonly points: number;
  /** Of x^k, by k. */
  readonly powers: readonly Real[];
  /** Of value · x^k. */
  readonly data: readonly Real[];
  /** Of value². */
  readonly squares: Real;
}

/** Every sample, then a fifth fewer each time. */
function windowSizes(samples: number): number[] {
  return samples < FEWEST_SAMPLES ? [] : [samples, ...windowSizes(Math.floor(0.8 * samples))];
}

/**
 * In fixed point, which is several times faster than Real. With x in units of its largest value, no power overflows,
 * and every sum is at least the least weight.
 */
function sumsOver(samples: readonly Sample[], degree: number, onSample: () => void): Moments {
  const { x: unit } = samples[samples.length - 1];
  const { bits } = unit;
  const weights = samples.map(({ error }) => error.withBits(bits).square().reciprocal());
  const places = bits + GUARD_BITS;
  const weightPlaces = places - weights.reduce((least, { magnitude }) => Math.min(least, magnitude), Infinity);
  const [powers, data] = [tabulate(2 * degree + 1, () => 0n), tabulate(degree + 1, () => 0n)];
  const shift = BigInt(places);
  let squares = 0n;
  samples.forEach((sample, index) => {
    const [x, value] = [sample.x.div(unit), sample.value].map((number) => number.scale(places).round());
    let term = weights[index].scale(weightPlaces).round();
    squares += term * value * value;
    for (let k = 0; k < powers.length; k++, term = (term * x) >> shift) {
      powers[k] += term;
      if (k <= degree) data[k] += term * value;
    }
    onSample();
  });
  const units = [Real.from(1, bits)];
  while (units.length < powers.length) units.push(units[units.length - 1].mul(unit));
  const real = (sum: bigint, values: number): Real => Real.fromParts(sum, -weightPlaces - values * places, bits);
  return {
    points: samples.length,
    powers: powers.map((sum, k) => real(sum, 0).mul(units[k])),
    data: data.map((sum, k) => real(sum, 1).mul(units[k])),
    squares: real(squares, 2),
  };
}

function joined(a: Moments, b: Moments): Moments {
  return {
    points: a.points + b.points,
    powers: a.powers.map((sum, k) => sum.add(b.powers[k])),
    data: a.data.map((sum, k) => sum.add(b.data[k])),
    squares: a.squares.add(b.squares),
  };
}

/**
 * The moments of ever more of the first samples, up to all of them.
 * @param samples Ascending in x, which is positive.
 * @param degree The highest power of x in any fit.
 * @param onSample Hears how many samples are summed.
 */
export function momentsOf(samples: readonly Sample[], degree: number, onSample?: (done: number) => void): Moments[] {
  const windows: Moments[] = [];
  let done = 0;
  for (const size of windowSizes(samples.length).reverse()) {
    const added = sumsOver(samples.slice(windows.at(-1)?.points ?? 0, size), degree, () => onSample?.(++done));
    windows.push(windows.length > 0 ? joined(windows[windows.length - 1], added) : added);
  }
  return windows;
}

/** The Gram matrix of the free powers of x, with the data less the held terms as its last row. */
export function gramOf(moments: Moments, free: readonly number[], held: ReadonlyMap<number, Real>): Real[][] {
  const { powers, data, squares } = moments;
  const terms = [...held];
  const overlap = (k: number): Real => terms.reduce((sum, [j, c]) => sum.sub(c.mul(powers[j + k])), data[k]);
  const rest = terms.reduce((sum, [j, c]) => sum.sub(c.mul(data[j].add(overlap(j)))), squares);
  return [...free.map((k, row) => free.slice(0, row + 1).map((j) => powers[j + k])), [...free.map(overlap), rest]];
}
