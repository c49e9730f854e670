// How the leading ρ depends on L, by section 6.4 of Ekhammar, Gromov and Ryan (arXiv:2406.02698).
import { describeState, isStar, type State } from "../../states/state.ts";
import { InputError } from "../../errors.ts";
import type { Measured } from "../measured.ts";
import { type Ladder, measured, type Uncertain } from "./ladder.ts";
import { checkExpandable, limitOfRho } from "./limit.ts";

/** ρ falls like e^(−t²) and is analytic for |Im t| < √π, so the trapezoid rule on these points misses below 1e-15. */
export const QUADRATURE = { points: 57, range: 7 };

/** A printed relation beside the data. */
export interface DensityCheck extends Measured {
  /** The states that it was measured on. */
  states: State[];
  /** The quantity that `value` measures. */
  quantity: string;
  /** What the paper gives for it, as a formula and as a number. */
  formula: string;
  expected: string;
  /** "undecided" if the two agree, but only within an error above 10⁻³ of their natural size. */
  verdict: "holds" | "fails" | "undecided";
}

function judge(
  found: Uncertain,
  expected: number,
  size: number,
): Measured & Pick<DensityCheck, "expected" | "verdict"> {
  const agrees = Math.abs(found.value - expected) <= found.error;
  const verdict = !agrees ? "fails" : found.error > 1e-3 * size ? "undecided" : "holds";
  return { ...measured(found), expected: measured({ ...found, value: expected }).value, verdict };
}

/** n for an sl(2) state, and 2 for Δ*. */
export function relationMode(state: State): number {
  checkExpandable(state);
  const [mode = 2] = state.modes;
  if (mode > 2)
    throw new InputError(
      `state: expected n = 1, n = 2 or star, for which the paper has relations, got ${describeState(state)}`,
    );
  return mode;
}

function printedRelation(state: State): { quantity: string; formula: string; value: number } {
  const square = state.L ** 2;
  if (relationMode(state) === 1) {
    return {
      quantity: "-i (int rho1 dt) (int rho2 dt)",
      formula: "64 pi^5 / (L^2 - 1)",
      value: (64 * Math.PI ** 5) / (square - 1),
    };
  }
  const sign = isStar(state) ? 1 : -1;
  const above = square - 18 + sign * Math.sqrt(square ** 2 - 4 * square + 36);
  return {
    quantity: "-i (int t rho1 dt) (int t rho2 dt)",
    formula: `512 pi^6 (L^2 - 18 ${sign > 0 ? "+" : "-"} sqrt(L^4 - 4 L^2 + 36)) / ((L^2 - 9) (L^2 - 1))`,
    value: (512 * Math.PI ** 6 * above) / ((square - 9) * (square - 1)),
  };
}

/** The product of the integrals of t^(n−1) ρ₁ and t^(n−1) ρ₂, which no gauge changes. */
export function integralCheck(ladder: Ladder): DensityCheck {
  const { quantity, formula, value } = printedRelation(ladder.state);
  const t = ladder.rungs[0].samples.circle.map(({ at }) => Number(at));
  const weights = t.map((point) => (t[1] - t[0]) * point ** (relationMode(ladder.state) - 1));
  const [first, second] = limitOfRho(ladder, 0).map((density) => ({
    value: density.reduce((sum, entry, k) => sum + weights[k] * entry.value, 0),
    error: density.reduce((sum, entry, k) => sum + Math.abs(weights[k]) * entry.error, 0),
  }));
  const error = Math.abs(first.value) * second.error + (Math.abs(second.value) + second.error) * first.error;
  const found = { value: first.value * second.value, error };
  return { states: [ladder.state], quantity, formula, ...judge(found, value, Math.abs(value)) };
}

/** For n = 1: how far √(L² − 1) ρ at any L strays from that at the first, at any t and relative to its peak. */
export function universalityCheck(ladders: readonly Ladder[]): DensityCheck {
  const [first, ...others] = ladders.map((ladder) => {
    const weight = Math.sqrt(ladder.state.L ** 2 - 1);
    const both = limitOfRho(ladder, 0).flat();
    return { values: both.map(({ value }) => Math.abs(value) * weight), error: both[0].error * weight };
  });
  const peak = Math.max(...first.values);
  const spread = Math.max(
    ...others.flatMap(({ values }) => values.map((value, k) => Math.abs(value - first.values[k]))),
  );
  const error = first.error + Math.max(...others.map((other) => other.error));
  return {
    states: ladders.map(({ state }) => state),
    quantity: "spread of sqrt(L^2 - 1) |rho| over L, relative to its peak",
    formula: "0",
    ...judge({ value: spread / peak, error: error / peak }, 0, 1),
  };
}
