// The coefficients of an asymptotic series y = Σ c_k x^k, from values of y at small x, with an error for each.
import { tabulate } from "../numbers/integers.ts";
import { Real } from "../numbers/real.ts";
import { LeastSquares, type LinearFit } from "./least-squares.ts";
import type { Bounded } from "./measured.ts";
import { seriesAt } from "./power-series.ts";

export interface Sample extends Bounded {
  readonly x: Real;
}

export interface Extrapolation {
  /** By k, without the held ones. */
  readonly coefficients: ReadonlyMap<number, Bounded>;
  /** Data less fit at the samples that gave the first free coefficient, which are the first ones. */
  readonly residuals: readonly Real[];
  /** How many times the scatter of the data exceeds their stated errors; 1 if it does not. */
  readonly scatter: Real;
  /** Whether the fit reaches the errors of the data, so that more digits would help rather than more samples. */
  readonly reachesNoise: boolean;
}

export const FEWEST_SAMPLES = 4;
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
function fitWindow(problem: LeastSquares): Window {
  const { points, noise } = problem;
  const fits: LinearFit[] = [];
  for (const fit of problem.nestedFits()) {
    fits.push(fit);
    if (fits.length > 2 && fits[fits.length - 3].residual.compare(noise) < 0) break;
  }
  return { points, noise, fits };
}

/** Every sample, then a fifth fewer each time. */
function windowSizes(samples: number): number[] {
  return samples < FEWEST_SAMPLES ? [] : [samples, ...windowSizes(Math.floor(0.8 * samples))];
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

/**
 * Fits polynomials of every degree to ever fewer samples, and keeps the best for each coefficient. Its error is its
 * sensitivity times the most that the data's errors and the omitted terms can add up to.
 * @param samples Ascending in x, at the precision of {@link extrapolationBits}.
 * @param held Coefficients that are known, by k.
 * @param count Finds c_k for k below this.
 */
export function extrapolate(samples: readonly Sample[], held: ReadonlyMap<number, Real>, count: number): Extrapolation {
  const { bits } = samples[0].x;
  const size = Math.min(samples.length, MOST_TERMS);
  const free = tabulate(size + held.size, (k) => k)
    .filter((k) => !held.has(k))
    .slice(0, size);
  const series = (values: readonly Real[]): Real[] =>
    tabulate(
      Math.max(...free, ...held.keys()) + 1,
      (k) => held.get(k) ?? values[free.indexOf(k)] ?? Real.from(0, bits),
    );

  const problem = new LeastSquares(size, bits);
  const [sizes, known] = [windowSizes(samples.length), series([])];
  const windows: Window[] = [];
  for (const { x, value, error } of samples) {
    problem.add(
      free.map((k) => x.pow(k)),
      { value: value.sub(seriesAt(known, x)), error },
    );
    if (sizes.includes(problem.points)) windows.push(fitWindow(problem));
  }

  const scatter = windows.map(excessScatter).reduce((a, b) => (a.compare(b) > 0 ? a : b));
  const choices = free.filter((k) => k < count).flatMap((_, index) => bestChoice(windows, index, scatter) ?? []);
  const coefficients = new Map(choices.map((choice, index) => [free[index], choice]));
  if (choices.length === 0) return { coefficients, residuals: [], scatter, reachesNoise: false };
  const [{ window, terms }] = choices;
  const { values, residual } = window.fits[terms - 1];
  const curve = series(values);
  return {
    coefficients,
    residuals: samples.slice(0, window.points).map(({ x, value }) => value.sub(seriesAt(curve, x))),
    scatter,
    reachesNoise: residual.compare(scatter.mul(SAFETY * window.noise)) < 0,
  };
}
