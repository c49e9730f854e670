import { type AnyState, isSl2 } from "../states/state.ts";
import type { Real } from "../numbers/real.ts";
import { strongCoefficients } from "./known/strong.ts";
import { weakCoefficients } from "./known/weak.ts";
import { strongReach, WEAK_REACH } from "./known/reach.ts";
import { powerOfLambda } from "./power-series.ts";

/** A known expansion of Δ in float64, for drawing. */
export interface ExpansionCurve {
  readonly regime: "weak" | "strong";
  /** Such as "6 loops" or "through λ^(-7/4)". */
  readonly order: string;
  /** Set if no correction to the mass of the flat-space string is known, so that the curve misses the data. */
  readonly leadingOnly?: boolean;
  /** Where it is worth drawing. */
  readonly range: readonly [least: number, most: number];
  delta(g: number): number;
}

const BITS = 96;
/** Beyond it, one loop outside sl(2) takes too long for a drawing. */
const LARGEST_CHAIN_TWIST = 4;

function polynomial(coefficients: readonly Real[]): (x: number) => number {
  const rough = coefficients.map((coefficient) => coefficient.toNumber());
  return (x) => rough.reduceRight((sum, coefficient) => sum * x + coefficient, 0);
}

/** The weak and the strong expansion of a state, as far as they are known. */
export function expansionCurves(state: AnyState): ExpansionCurve[] {
  const byTwist = "multiplet" in state ? undefined : state;
  const weak = !byTwist || isSl2(state) || byTwist.L <= LARGEST_CHAIN_TWIST ? weakCoefficients(state, BITS) : [];
  const strong = byTwist ? strongCoefficients(byTwist, "Delta", BITS) : [];
  const [weakAt, strongAt] = [polynomial(weak), polynomial(strong)];
  const curves: ExpansionCurve[] = [];
  if (weak.length > 0) {
    const order = weak.length === 2 ? "1 loop" : `${weak.length - 1} loops`;
    curves.push({ regime: "weak", order, range: [0, WEAK_REACH], delta: (g) => weakAt(g * g) });
  }
  if (byTwist && strong.length > 0) {
    curves.push({
      regime: "strong",
      order: strong.length === 1 ? "leading order only" : `through λ^(${powerOfLambda("Delta", strong.length - 1)})`,
      leadingOnly: strong.length === 1,
      range: [strongReach(byTwist), Infinity],
      delta: (g) => Math.sqrt(4 * Math.PI * g) * strongAt(1 / (4 * Math.PI * g)) - 2,
    });
  }
  return curves;
}
