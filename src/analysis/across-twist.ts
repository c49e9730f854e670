// One coefficient as a function of the twist L.
import { InputError, quote } from "../errors.ts";
import { tabulate } from "../numbers/integers.ts";
import type { Real } from "../numbers/real.ts";
import { evaluate } from "./expression.ts";
import { gramMatrix, nestedFits, noiseOf } from "./least-squares.ts";
import type { Bounded } from "./measured.ts";

export interface TwistSample extends Bounded {
  readonly L: Real;
}

export interface TwistFit {
  readonly basis: readonly string[];
  readonly factors: readonly Bounded[];
  /** The residual over the most that the samples' errors allow. Above 1, the basis does not describe them. */
  readonly misfit: number;
}

/** A basis that we chose counts only if its last function shrinks the residual this much: convergence is never so sudden. */
const SUDDEN_DROP = 1e6;
const LARGEST_UNDER_ROOT = 200;

/** @param basis Formulas in L, no more of them than samples. */
export function fitInBasis(samples: readonly TwistSample[], basis: readonly string[]): TwistFit {
  const { bits } = samples[0].value;
  const functions = samples.map(({ L }) => basis.map((formula) => evaluate(formula, { L }, bits, "basis")));
  const fits = [...nestedFits(gramMatrix(samples, functions), samples.length)];
  const noise = noiseOf(samples.length);
  const { values, sensitivities, residual } = fits[fits.length - 1];
  if (values.length < basis.length) {
    throw new InputError(
      `basis: expected independent functions, but ${quote(basis[values.length])} depends on those before it`,
    );
  }
  const misfit = residual.div(noise).toNumber();
  const spread = misfit > 1 ? residual : noise;
  return { basis, factors: values.map((value, k) => ({ value, error: sensitivities[k].mul(spread) })), misfit };
}

function evenPowers(count: number): string[] {
  return tabulate(count, (k) => (k ? `L^${2 * k}` : "1"));
}

/** The divided differences of that order, which remove any polynomial of a lower degree. */
function dividedDifferences(nodes: readonly number[], values: readonly number[], order: number): number[] {
  if (order === 0) return [...values];
  const lower = dividedDifferences(nodes, values, order - 1);
  return lower.slice(1).map((next, i) => (next - lower[i]) / (nodes[i + order] - nodes[i]));
}

/** The whole a and b for which the samples are nearest to `powers` even powers and a multiple of √(L⁴ + aL² + b). */
function likeliestRoot(samples: readonly TwistSample[], powers: number): string {
  const nodes = samples.map(({ L }) => L.toNumber() ** 2);
  const target = dividedDifferences(
    nodes,
    samples.map(({ value }) => value.toNumber()),
    powers,
  );
  const units = nodes.map((_, i) =>
    dividedDifferences(
      nodes,
      nodes.map((_, j) => Number(i === j)),
      powers,
    ),
  );
  const trial = new Float64Array(target.length);
  let best = { a: 0, b: 1, miss: Infinity };
  for (let a = -LARGEST_UNDER_ROOT; a <= LARGEST_UNDER_ROOT; a++) {
    for (let b = -LARGEST_UNDER_ROOT; b <= LARGEST_UNDER_ROOT; b++) {
      if (a * a === 4 * b) continue;
      trial.fill(0);
      for (let i = 0; i < nodes.length; i++) {
        const root = Math.sqrt((nodes[i] + a) * nodes[i] + b);
        for (let j = 0; j < trial.length; j++) trial[j] += root * units[i][j];
      }
      let miss = 0;
      for (let j = 1; j < trial.length; j++) miss += Math.abs((trial[j] * target[0]) / trial[0] - target[j]);
      if (miss < best.miss) best = { a, b, miss };
    }
  }
  const signed = (n: number, term: string): string => (n ? ` ${n < 0 ? "-" : "+"} ${Math.abs(n)}${term}` : "");
  return `sqrt(L^4${signed(best.a, "*L^2")}${signed(best.b, "")})`;
}

/**
 * Looks for a polynomial in L², and then for one plus a multiple of √(L⁴ + aL² + b), which two mixing states give.
 * A polynomial must leave one twist to spare, and a root three, since a and b are fitted too.
 */
export function discoverBasis(samples: readonly TwistSample[]): TwistFit | undefined {
  const misfits: number[] = [];
  for (let powers = 0; powers < samples.length; powers++) {
    const fit = fitInBasis(samples, evenPowers(powers));
    if (fit.misfit <= 1 && misfits[powers - 1] > SUDDEN_DROP) return fit;
    if (fit.misfit <= 1) break;
    misfits.push(fit.misfit);
  }
  for (let powers = 2; powers + 4 <= samples.length && misfits[powers] > SUDDEN_DROP; powers++) {
    const fit = fitInBasis(samples, [...evenPowers(powers), likeliestRoot(samples, powers)]);
    if (fit.misfit <= 1) return fit;
  }
  return undefined;
}
