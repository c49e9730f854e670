// Every first guess at what a state needs, fitted to measured solves. They steer the work and never enter a result:
// the solver measures each of these quantities as it goes, and corrects a guess that was too low.
import { Charges } from "../curve/charges.ts";
import { Real } from "../numbers/real.ts";
import { roughLevel, sectorOf } from "../states/identity.ts";
import type { AnyState } from "../states/state.ts";
import type { Plan } from "./forecast.ts";

/** Δ₀ + 2, which is L + S for tr(D^S Z^L). */
function sizeOf(state: AnyState): number {
  const sector = sectorOf(state);
  return new Charges(sector).bareDimension + Real.from(sector.extraTwist, 64).toNumber() + 2;
}

/** Δ within some ten per cent, from (Δ + 2)² ≈ (Δ₀ + 2)² + 16π g · level. A known point tells the level. */
export function roughDimension(state: AnyState, g: number, known?: { g: number; delta: number }): number {
  const bare = sizeOf(state) ** 2;
  const seen = known ? ((known.delta + 2) ** 2 - bare) / known.g : 0;
  return Math.sqrt(bare + Math.max(seen, 16 * Math.PI * roughLevel(state)) * g) - 2;
}

/** Below this coupling the series gives the answer, and above it the grids, whose conditioning is poor near g = 0. */
export function handoverCoupling(state: AnyState): number {
  return Math.min(0.2, (10 + sizeOf(state)) / 100);
}

/** On the way further up, the series stays cheaper than the grids until here, and longest for the lowest states. */
export function lateHandover(state: AnyState): number {
  return roughLevel(state) === 1 && sizeOf(state) <= 8 ? 0.35 : 0.2;
}

/**
 * How many digits of Δ a grid loses against its resolution: more for high levels, and for long states at small g.
 * Where the digits that the unknowns may have lost are known, Δ loses about three fewer.
 */
export function expectedLoss(state: AnyState, g: number, lostByUnknowns?: number): number {
  if (lostByUnknowns) return Math.max(0.8, lostByUnknowns - 2.5);
  const byLevel = (roughLevel(state) - 1) * (0.8 + 0.6 / (1 + g / 3));
  return 0.8 + byLevel + (sizeOf(state) - 4) * Math.min(0.7, 0.17 / g);
}

/** log₂ of the condition number at strong coupling. */
export function expectedCondition(state: AnyState, g: number): number {
  const level = Math.min(roughLevel(state), 6);
  return 10 + 6 * level + (2 + 0.75 * level) * Math.log2(1 + g);
}

/** The resolution of the first grid. From there on, the surplus equations tell what continuation needs. */
export function walkingResolution(state: AnyState, g: number): number {
  return Math.min(30, 7.5 + expectedLoss(state, g));
}

/** The resolution of the series for continuation. */
export function seriesResolution(state: AnyState): number {
  const level = roughLevel(state);
  return 8 + sizeOf(state) / 2 + Math.min(level, 5 + level / 2);
}

/** The digits of Δ that a series loses, if continuation takes that resolution. A coarser one would not converge. */
export function seriesLoss(resolution: number): number {
  return Math.max(1, 0.7 * (resolution - 13));
}

/** For the forecast of the time. The unknowns of either form grow about like its resolution. */
export function planFor(state: AnyState, goal: number, digits: number): Plan {
  const refinement =
    goal < handoverCoupling(state)
      ? (digits / seriesResolution(state)) ** 1.7
      : (digits + expectedLoss(state, goal) + 2) / walkingResolution(state, goal);
  return { handover: lateHandover(state), goal, refinement };
}
