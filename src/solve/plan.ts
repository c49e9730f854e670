// First guesses at what a state needs. The solver corrects each of them when it turns out too low.
import { STAR, type State } from "../curve/state.ts";
import { readLabel, STAR_ORIGIN } from "../start/family.ts";
const E = (n: string, d: number): number => Number(process.env[n] ?? d);

/** The string level Σ n_k, with which Δ² grows: (Δ + 2)² ≈ 16π g · level. */
export function levelOf({ modes, S, family }: State): number {
  return family ? Math.max(2, S) : modes.reduce((sum, mode) => sum + mode, 0);
}

/** The twist at which the weak-coupling start knows the state. Any other is reached by continuation in L. */
export function startingTwist({ L, family }: State): number {
  if (!family) return Math.floor(L);
  return family === STAR ? STAR_ORIGIN.L : readLabel(family).L;
}

/** The coupling at which the series hands over to the grids. */
export function handoverCoupling({ L, S }: State): number {
  return E("HG", Math.min(0.25, (10 + L + S) / 100));
}

/** How many digits of Δ a grid loses against its resolution. */
export function expectedLoss(state: State, g: number): number {
  return 0.5 + (levelOf(state) - 1) * (1 + 0.5 * Math.log10(1 + g));
}

/** The resolution of the grids for continuation. */
export function walkingResolution(state: State): number {
  return E("RES", Math.min(20, 7 + 2.5 * levelOf(state) + state.L / 6));
}
