// How points are dealt out to workers, and how long the rest will take.
import { Coupling } from "../curve/coupling.ts";
import { canonicalJson } from "../files/checksum.ts";
import { bareDimensionOf } from "../states/multiplet.ts";
import { type Point, solvedFor } from "./points.ts";

/**
 * The points of one solved state and one number of digits, by ascending coupling: each starts from the one before.
 * It holds the points of the states that this one stands in for too.
 */
export type Walk = readonly Point[];

/**
 * In arbitrary units. Unknowns grow about linearly with the digits, of which higher states lose some. A state with
 * partners counts once for each, as it should: a symmetry that it lacks doubles its unknowns.
 */
function costOf({ state, digits }: Point): number {
  const lost =
    "multiplet" in state
      ? 3 * bareDimensionOf(state.multiplet)
      : 3 * Math.max(2 * Number(state.modes.length === 0), ...state.modes) + state.S + state.L / 2;
  return (digits + lost) ** 3;
}

function totalCost(points: readonly Point[]): number {
  return points.reduce((sum, point) => sum + costOf(point), 0);
}

function walkKey(point: Point): string {
  const { state, digits } = solvedFor(point);
  return canonicalJson([state, digits]);
}

export function walksOf(points: readonly Point[]): Walk[] {
  const walks = new Map<string, { point: Point; g: number }[]>();
  for (const point of points) {
    const key = walkKey(point);
    if (!walks.has(key)) walks.set(key, []);
    walks.get(key)!.push({ point, g: Coupling.parse(point.coupling).roughG });
  }
  return [...walks.values()].map((walk) => walk.sort((a, b) => a.g - b.g).map(({ point }) => point));
}

/** The walks that have points left, the costliest first, so that no worker starts a long one last. */
export function unfinishedWalks(walks: readonly Walk[], isOpen: (point: Point) => boolean): Walk[] {
  return walks
    .map((walk) => ({ walk, cost: totalCost(walk.filter(isOpen)) }))
    .filter(({ cost }) => cost > 0)
    .sort((a, b) => b.cost - a.cost)
    .map(({ walk }) => walk);
}

/** Estimates the time left from the times of the points so far. */
export class Forecast {
  private readonly costLeft = new Map<string, number>();
  private measured = { cost: 0, seconds: 0 };

  constructor(
    open: Iterable<Point>,
    private readonly workers: number,
  ) {
    for (const point of open) this.add(point, costOf(point));
  }

  private add(point: Point, cost: number): void {
    this.costLeft.set(walkKey(point), (this.costLeft.get(walkKey(point)) ?? 0) + cost);
  }

  /** A point that failed has no time that would tell of others. */
  settle(point: Point, seconds?: number): void {
    this.add(point, -costOf(point));
    if (seconds === undefined) return;
    this.measured = { cost: this.measured.cost + costOf(point), seconds: this.measured.seconds + seconds };
  }

  /** An even share of the work, or the longest walk, which no two workers can share. */
  get secondsLeft(): number | undefined {
    if (this.measured.cost === 0) return undefined;
    const costs = [...this.costLeft.values()];
    const share = costs.reduce((sum, cost) => sum + cost, 0) / this.workers;
    return (Math.max(share, ...costs) * this.measured.seconds) / this.measured.cost;
  }
}
