// The coefficients of an asymptotic series y = Σ c_k x^k, from values of y at small x, with an error for each.
import { tabulate } from "../numbers/integers.ts";
import { Real } from "../numbers/real.ts";
import { type LinearFit, nestedFits, noiseOf } from "./least-squares.ts";
import type { Bounded } from "./measured.ts";
import { gramOf, type Moments, momentsOf, type Sample } from "./moments.ts";

export interface Extrapolation {
  /** By k, without the held ones. */
  readonly coefficients: ReadonlyMap<number, Bounded>;
  /** The polynomial that gave the first free coefficient, and how many of the first samples it was fitted to. */
  readonly curve: readonly Real[];
  readonly points: number;
  /** How many times the scatter of the data exceeds their stated errors; 1 if it does not. */
  readonly scatter: Real;
  /** Whether the fit reaches the errors of the data, so that more digits would help rather than more samples. */
  readonly reachesNoise: boolean;
}

const MOST_TERMS = 60;
/** On the truncation error. */
const SAFETY = 3;
/** Residuals that so many more terms shrink by less than this factor are noise. */
const PLATEAU = { terms: 3, fall: 5 };

/** The fits to the samples of smallest x, by 0, 1, 2, … terms. */
interface Window {
  readonly points: number;
  readonly noise: number;
  readonly fits: readonly LinearFit[];
}

/** The working precision for that many samples of that many bits. */
export function extrapolationBits(dataBits: number, samples: number): number {
  return 4 * Math.ceil(dataBits) + 16 * Math.min(samples, MOST_TERMS) + 128;
}

/** Up to two terms past the fit that matches the data. */
function fitWindow(moments: Moments, free: readonly number[], held: ReadonlyMap<number, Real>): Window {
  const { points } = moments;
  const noise = noiseOf(points);
  const fits: LinearFit[] = [];
  for (const fit of nestedFits(gramOf(moments, free, held), points)) {
    fits.push(fit);
    if (fits.length > 2 && fits[fits.length - 3].residual.compare(noise) < 0) break;
  }
  return { points, noise, fits };
}

/** Errors that are understated show as a residual per spare sample that stops falling above 1, for good. */
function excessScatter({ points, fits }: Window): Real {
  const levels = fits.slice(0, points - 1).map(({ residual }, terms) => residual.div(Math.sqrt(points - terms)));
  const one = Real.from(1, 64);
  const reached = levels.some((level, terms) => terms + PLATEAU.terms <= points && level.compare(1) <= 0);
  if (reached || levels.length <= PLATEAU.terms) return one;
  const lowest = levels.slice(0, -PLATEAU.terms).reduce((a, b) => (a.compare(b) < 0 ? a : b));
  const stalled = lowest.compare(levels[levels.length - 1].mul(PLATEAU.fall)) < 0;
  return stalled ? lowest : one;
}

/**
 * What the fit by that many terms may have left out: the residual of the fit before it.
 * In case that one is small by accident, it is taken as no less than the trend of the two before.
 */
function truncation(fits: readonly LinearFit[], terms: number): Real {
  const last = fits[terms - 1].residual;
  if (terms < 3 || fits[terms - 3].residual.isZero()) return last.mul(SAFETY);
  const trend = fits[terms - 2].residual.square().div(fits[terms - 3].residual);
  return (trend.compare(last) > 0 ? trend : last).mul(SAFETY);
}

interface Choice extends Bounded {
  readonly window: Window;
  readonly terms: number;
}

/** Of all windows and orders, the one that bounds the free coefficient of that index best. */
function bestChoice(windows: readonly Window[], index: number, scatter: Real): Choice | undefined {
  let best: Choice | undefined;
  for (const window of windows) {
    for (let terms = index + 2; terms < window.fits.length; terms++) {
      const { values, sensitivities } = window.fits[terms];
      const error = truncation(window.fits, terms).add(scatter.mul(window.noise)).mul(sensitivities[index]);
      if (!best || error.compare(best.error) < 0) best = { value: values[index], error, window, terms };
    }
  }
  return best;
}

function bestChoices(
  moments: readonly Moments[],
  free: readonly number[],
  held: ReadonlyMap<number, Real>,
  count: number,
): { choices: Choice[]; scatter: Real } {
  const windows = moments.map((window) => fitWindow(window, free, held));
  const scatter = windows.map(excessScatter).reduce((a, b) => (a.compare(b) > 0 ? a : b));
  return { choices: tabulate(count, (index) => bestChoice(windows, index, scatter) ?? []).flat(), scatter };
}

/** The highest power of x that {@link extrapolate} may use, if no coefficient from c_count on is held. */
export function extrapolationDegree(samples: number, count: number): number {
  return Math.min(samples, MOST_TERMS) + count;
}

/**
 * Fits polynomials of every degree to ever fewer samples, and keeps the best for each coefficient. Its error is its
 * sensitivity times the most that the data's errors and the omitted terms can add up to.
 * @param moments Of samples that ascend in x, at the precision of {@link extrapolationBits}.
 * @param held Coefficients that are known, by k.
 * @param count Finds c_k for k below this.
 */
export function extrapolate(
  moments: readonly Moments[],
  held: ReadonlyMap<number, Real>,
  count: number,
): Extrapolation {
  const all = moments[moments.length - 1];
  const size = Math.min(all.points, MOST_TERMS);
  const free = tabulate(size + held.size, (k) => k)
    .filter((k) => !held.has(k))
    .slice(0, size);
  const { choices, scatter } = bestChoices(moments, free, held, free.filter((k) => k < count).length);
  const coefficients = new Map(choices.map((choice, index) => [free[index], choice]));
  if (choices.length === 0) return { coefficients, curve: [], points: 0, scatter, reachesNoise: false };
  const [{ window, terms }] = choices;
  const { values, residual } = window.fits[terms - 1];
  const curve = tabulate(
    Math.max(free[terms - 2], ...held.keys()) + 1,
    (k) => held.get(k) ?? values[free.indexOf(k)] ?? Real.from(0, all.squares.bits),
  );
  const reachesNoise = residual.compare(scatter.mul(SAFETY * window.noise)) < 0;
  return { coefficients, curve, points: window.points, scatter, reachesNoise };
}

/** The same for a series with only these powers of x, ascending: the coefficients of the first `count`. */
export function extrapolateSamples(samples: readonly Sample[], powers: readonly number[], count: number): Bounded[] {
  return bestChoices(momentsOf(samples, powers[powers.length - 1]), powers, new Map(), count).choices;
}
