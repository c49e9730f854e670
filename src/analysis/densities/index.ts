// The densities in the paper's gauge, and their behaviour at strong coupling. Each function takes `result.solution`.
import type { Estimate } from "../../curve/solution.ts";
import { describeState } from "../../states/state.ts";
import { InputError, quote } from "../../errors.ts";
import { type OptionKinds, readOptions } from "../../option-names.ts";
import { decodeSolution, type AnySolutionFile } from "../../files/solution-file.ts";
import { type DensityGrowth, growth } from "./growth.ts";
import { analysedName, ladderOf } from "./ladder.ts";
import { type LimitingDensities, limits } from "./limit.ts";
import { type DensityCheck, integralCheck, QUADRATURE, relationMode, universalityCheck } from "./relations.ts";
import { type DensitySamples, sampler, type SampleOptions } from "./sample.ts";
import type { DensityChoice } from "./sets.ts";

export type { DensityGrowth } from "./growth.ts";
export type { Measured } from "../measured.ts";
export type { LimitingDensities, LimitingDensity } from "./limit.ts";
export type { DensityCheck } from "./relations.ts";
export type { DensityChoice } from "./sets.ts";
export type { DensitySamples, SampleOptions } from "./sample.ts";

const SAMPLE_OPTIONS: OptionKinds<SampleOptions> = { points: "numbers", scaled: "switch", range: "numbers" };

function decodeAll(solutions: readonly AnySolutionFile[]): Estimate[] {
  if (!Array.isArray(solutions) || solutions.length === 0) {
    throw new InputError(`solutions: expected a list of solutions, got ${quote(solutions)}`);
  }
  return solutions.map((solution, index) => decodeSolution(solution, `solutions[${index}]`));
}

/** ρ and η of one solution, in the paper's gauge where it has one, to about five digits fewer than its Δ holds. */
export function sampleDensities(solution: AnySolutionFile, given: SampleOptions & DensityChoice = {}): DensitySamples {
  const options = readOptions(given, { ...SAMPLE_OPTIONS, upper: "switch", mirrored: "switch" });
  return sampler(decodeSolution(solution, "solution"), options)(options);
}

/** Measures the powers of g with which ρ and η grow, from one state at three or more couplings g ≥ 10. */
export function densityGrowth(solutions: readonly AnySolutionFile[]): DensityGrowth {
  return growth(ladderOf(decodeAll(solutions), { points: 21 }));
}

/** The first two orders of ρ and η at large g, in t and s, from one state with S = 2 at three or more g ≥ 10. */
export function limitingDensities(
  solutions: readonly AnySolutionFile[],
  options: Omit<SampleOptions, "scaled"> = {},
): LimitingDensities {
  return limits(ladderOf(decodeAll(solutions), readOptions(options, SAMPLE_OPTIONS)));
}

/**
 * Checks the paper's integral relation on each state among the solutions (S = 2 with n = 1, n = 2 or Δ*, each at three
 * or more g ≥ 10), and that √(L² − 1) ρ does not depend on L if n = 1 comes with several L.
 */
export function checkDensities(solutions: readonly AnySolutionFile[]): DensityCheck[] {
  const groups = new Map<string, Estimate[]>();
  for (const estimate of decodeAll(solutions)) {
    const name = describeState(analysedName(estimate.solution.state));
    groups.set(name, [...(groups.get(name) ?? []), estimate]);
  }
  const ladders = [...groups.values()].map((group) => ladderOf(group, QUADRATURE));
  const lowest = ladders.filter(({ state }) => relationMode(state) === 1);
  return [...ladders.map(integralCheck), ...(lowest.length > 1 ? [universalityCheck(lowest)] : [])];
}
