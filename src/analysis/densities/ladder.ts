// One state at several strong couplings, sampled at the same t and s, and extrapolation of such data to g = ∞.
// This is done in float64: the error of the extrapolation is the larger one.
import type { Measured } from "../measured.ts";
import type { Estimate } from "../../curve/solution.ts";
import { requireTwistName } from "../../states/naming.ts";
import { type AnyState, describeState, sameState, type State } from "../../states/state.ts";
import { InputError } from "../../errors.ts";
import { densityDigits, type DensitySamples, parseSampling, sampler, type SampleOptions } from "./sample.ts";

/** Below it, the half circle ends where the densities have not. */
const LEAST_COUPLING = 10;

export interface Rung {
  readonly g: number;
  readonly samples: DensitySamples;
  /** The error of the samples, relative to their peaks. */
  readonly noise: number;
}

export interface Ladder {
  readonly state: State;
  /** Ascending in g. */
  readonly rungs: readonly Rung[];
}

export interface Uncertain {
  readonly value: number;
  readonly error: number;
}

/** The analyses rest on the paper's gauge and scalings, which go by the twist and the mode numbers. */
export function analysedName(state: AnyState): State {
  return requireTwistName(state, "for an analysis of densities at strong coupling");
}

/** Every coupling must reach the same t, up to `range`. */
export function checkCouplings(couplings: readonly number[], range = 0): void {
  const sorted = couplings.toSorted((a, b) => a - b);
  if (sorted.length < 3 || sorted.length > 20 || sorted[0] < LEAST_COUPLING) {
    throw new InputError(
      `g: expected 3 to 20 couplings of at least ${LEAST_COUPLING}, got ${sorted.join(", ") || "none"}`,
    );
  }
  const twice = sorted.find((g, k) => g === sorted[k + 1]);
  if (twice !== undefined) throw new InputError(`g: expected distinct couplings, got ${twice} twice`);
  const end = (Math.PI / 2) * Math.sqrt(2 * Math.PI * sorted[0]);
  if (range > end) {
    throw new InputError(
      `range: expected |t| up to ${Math.floor(end)}, as θ ends at π/2 for g = ${sorted[0]}, got ${range}`,
    );
  }
}

export function ladderOf(estimates: readonly Estimate[], options: Omit<SampleOptions, "scaled">): Ladder {
  const couplings = estimates.map(({ solution }) => solution.coupling.roughG);
  checkCouplings(couplings, parseSampling({ ...options, scaled: true }).range);
  const [state, ...others] = estimates.map(({ solution }) => analysedName(solution.state));
  const other = others.find((name) => !sameState(name, state));
  if (other) throw new InputError(`expected one state, got ${describeState(state)} and ${describeState(other)}`);
  const rungs = estimates.map((estimate) => {
    const digits = Math.min(densityDigits(estimate), 17);
    const samples = sampler(estimate, { ...options, scaled: true }, digits)();
    return { g: estimate.solution.coupling.roughG, samples, noise: Math.max(10 ** (1 - digits), 2 ** -50) };
  });
  return {
    state,
    rungs: rungs.sort((a, b) => a.g - b.g),
  };
}

/** The weights that give c₀ or c₁ of the polynomial c₀ + c₁/(2πg) + … through values at these couplings. */
export function coefficientWeights(couplings: readonly number[], order: 0 | 1): number[] {
  return couplings.map((g, k) => {
    const others = couplings.toSpliced(k, 1);
    const atInfinity = others.reduce((product, other) => (product * g) / (g - other), 1);
    return order === 0 ? atInfinity : -2 * Math.PI * atInfinity * others.reduce((sum, other) => sum + other);
  });
}

/** A weighted sum over the rungs. Its error is the change when the lowest is left out, plus what the noise can do. */
export function combine(
  rungs: readonly Rung[],
  weightsOf: (couplings: number[]) => number[],
  values: readonly number[],
  sizes: readonly number[],
): Uncertain {
  const [all, upper] = [0, 1].map((from) => weightsOf(rungs.slice(from).map(({ g }) => g)));
  const value = all.reduce((sum, weight, k) => sum + weight * values[k], 0);
  const rougher = upper.reduce((sum, weight, k) => sum + weight * values[k + 1], 0);
  const noise = all.reduce((sum, weight, k) => sum + Math.abs(weight) * rungs[k].noise * sizes[k], 0);
  return { value, error: Math.abs(value - rougher) + noise };
}

export function measured({ value, error }: Uncertain): Measured {
  const places = Math.min(100, Math.max(0, -Math.ceil(Math.log10(error))));
  const rounded = Number(value.toFixed(places));
  return {
    value: rounded === 0 ? "0" : value.toFixed(places),
    error: (1.05 * (error + 0.5 * 10 ** -places)).toExponential(1),
  };
}
