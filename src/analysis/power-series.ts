// Truncated power series, as lists of coefficients from the constant term up.
import { Rational } from "../numbers/rational.ts";
import type { Real } from "../numbers/real.ts";

export function seriesAt(coefficients: readonly Real[], x: Real): Real {
  return coefficients.reduceRight((sum, coefficient) => sum.mul(x).add(coefficient), x.mul(0));
}

/** The coefficient of x^k in the square of the series, whose missing terms count as zero. */
export function squareTerm(series: readonly Real[], k: number): Real {
  return series.reduce((sum, c, j) => (series[k - j] ? sum.add(c.mul(series[k - j])) : sum), series[0].mul(0));
}

export function seriesRoot(square: readonly Real[]): Real[] {
  const root = [square[0].sqrt()];
  for (let k = 1; k < square.length; k++) root.push(square[k].sub(squareTerm(root, k)).div(root[0].scale(1)));
  return root;
}

/** What is expanded at strong coupling: Δ + 2 = Σ c_k λ^(1/4 − k/2), or (Δ + 2)² = Σ c_k λ^(1/2 − k/2). */
export type Quantity = "Delta" | "DeltaBar2";

/** The power of λ that goes with c_k, such as "-7/4". */
export function powerOfLambda(quantity: Quantity, k: number): string {
  const { numerator, denominator } = new Rational(BigInt((quantity === "Delta" ? 1 : 2) - 2 * k), 4n);
  return denominator === 1n ? `${numerator}` : `${numerator}/${denominator}`;
}
