// The couplings at which each expansion says something about the quantity that it expands.
import type { Real } from "../../numbers/real.ts";
import { bareDimension } from "../../states/bethe.ts";
import type { State } from "../../states/state.ts";
import { strongCoefficients } from "./strong.ts";

/** The radius of convergence of perturbation theory. No strong-coupling formula counts below it either. */
export const WEAK_REACH = 0.25;
/** The folded string's series in 𝒮 = S / n√λ stops converging a little above this. */
const LARGEST_CLASSICAL_SPIN = 0.3;
const BITS = 96;

/** To two digits, so that a message can state it exactly. */
const couplingAt = (rootLambda: number): number =>
  Math.max(WEAK_REACH, Number((rootLambda / (4 * Math.PI)).toPrecision(2)));

/** For a series in 1/√λ, the g from which the last term is below 2% of the first, and every other one below a half. */
export function seriesReach(coefficients: readonly Real[]): number {
  const share = (k: number): number => (k === coefficients.length - 1 ? 0.02 : 0.5);
  const roots = coefficients.map((c, k) => (k ? (c.div(coefficients[0]).abs().toNumber() / share(k)) ** (1 / k) : 0));
  return couplingAt(Math.max(...roots));
}

/** The least g for a state's strong-coupling expansion of Δ. */
export function strongReach(state: State): number {
  const coefficients = strongCoefficients(state, "Delta", BITS);
  if (coefficients.length !== 1) return seriesReach(coefficients);
  // The flat-space mass leaves out a term of (Δ + 2)² that is about its value at g = 0. Keep that below a fifth.
  return couplingAt((5 * (bareDimension(state) + 2) ** 2) / coefficients[0].toNumber() ** 2);
}

export function classicalSeriesReach(S: number, n: number): number {
  return couplingAt(S / n / LARGEST_CLASSICAL_SPIN);
}
