// First guesses at what a state needs, fitted to measured solves. The solver corrects each one that turns out too low.
import { STAR, type State } from "../states/state.ts";
import { readLabel, STAR_ORIGIN } from "../states/family.ts";

/** The string level Σ n_k. */
export function levelOf({ modes, S, family }: State): number {
  return family ? Math.max(2, S) : modes.reduce((sum, mode) => sum + mode, 0);
}

/** Δ within some ten per cent, from (Δ + 2)² ≈ (L + S)² + 16π g · level. */
export function roughDimension(state: State, g: number): number {
  return Math.sqrt((state.L + state.S) ** 2 + 16 * Math.PI * levelOf(state) * g) - 2;
}

/** The twist at which the weak-coupling start knows the state. Any other is reached by continuation in L. */
export function startingTwist({ L, family }: State): number {
  if (!family) return Math.floor(L);
  return family === STAR ? STAR_ORIGIN.L : readLabel(family).L;
}

/** Below this coupling the series gives the answer, and above it the grids. */
export function handoverCoupling({ L, S }: State): number {
  return Math.min(0.25, (10 + L + S) / 100);
}

/** On the way further up, the series stays cheaper than the grids until here. */
export function lateHandoverCoupling({ L, S }: State): number {
  return Math.min(0.4, (9 + L + S) / 50);
}

/** How many digits of Δ a grid loses against its resolution: more for high levels, and for long states at small g. */
export function expectedLoss(state: State, g: number): number {
  const byLevel = (levelOf(state) - 1) * (0.8 + 0.6 / (1 + g / 3));
  return 0.8 + byLevel + (state.L + state.S - 4) * Math.min(0.7, 0.17 / g);
}

/** log₂ of the condition number at strong coupling. */
export function expectedCondition(state: State, g: number): number {
  const level = levelOf(state);
  return 10 + 6 * Math.min(level, 6) + (2 + 0.75 * Math.min(level, 6)) * Math.log2(1 + g);
}

/** The resolution of the grids for continuation from g upwards. */
export function walkingResolution(state: State, g: number): number {
  return Math.min(24, 7.5 + expectedLoss(state, g));
}

/** High levels have soft modes, whose errors grow with g until they fold the path. This holds them to the next decade. */
export function resolutionToReach(state: State, g: number): number {
  return Math.min(32, levelOf(state) * (2 + 0.9 * Math.max(1, Math.ceil(Math.log10(g)))));
}
