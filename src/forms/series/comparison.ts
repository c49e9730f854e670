// The error of γ, from two solutions of which one is far the better.
import { MAX_BITS } from "../../kernel/kernel.ts";
import { Real } from "../../numbers/real.ts";
import type { Converged, Work } from "./newton.ts";
import type { Ladder } from "./refine.ts";
import type { Route } from "./route.ts";

/** The digits by which two truncations differ whose results are compared. */
export const MARGIN = 3;
const MOST_COMPARISONS = 5;

export interface Comparison {
  readonly best: Converged;
  readonly other: Converged;
}

/** A bound on the error of γ / g² in `best`. */
export function reducedError({ best, other }: Comparison): Real {
  const [first, second] = [best, other].map(({ series }) => series.gamma.div(series.g.square()));
  return first.sub(second).abs().add(best.remainder);
}

/** Climbs until two truncations agree to that many digits. */
function* compare(ladder: Ladder, digits: number): Work<Comparison | undefined> {
  let other = yield* ladder.climbTo(digits);
  for (let round = 0, rung = digits + MARGIN; other; round++) {
    const best: Converged | undefined = yield* ladder.climbTo(rung);
    if (!best) break;
    const shortfall = digits - 1 + reducedError({ best, other }).log10();
    if (shortfall <= 0 || round === MOST_COMPARISONS) return { best, other };
    // `best` is about MARGIN digits better than was seen. If that will do, one more rung confirms it.
    [other, rung] = [best, rung + Math.max(MARGIN, shortfall - MARGIN + 1)];
  }
  return undefined;
}

/** Below a floor, g does not show in that many digits of γ / g². Two couplings near the floor then stand in for it. */
export function* compareAt(route: Route, g: Real, digits: number): Work<Comparison> {
  const floor = Real.from(10 ** -(digits / 2 + 1), MAX_BITS);
  if (g.compare(floor.scale(-2)) > 0) return yield* route.solve(g, digits, (ladder) => compare(ladder, digits));
  const other = yield* route.solve(floor, digits, (ladder) => ladder.climbTo(digits));
  const best = yield* route.solve(floor.scale(-2), digits, (ladder) => ladder.climbTo(digits + MARGIN));
  return { best, other };
}
