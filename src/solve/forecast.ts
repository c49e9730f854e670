// The time that a solve still takes, from what its parts have cost so far. The ratios are those of measured solves.
import type { News } from "../curve/progress.ts";

/** A factor e in g on the grids takes about this multiple of the time of the series. */
const GRIDS_BY_SERIES = 0.85;
/** That guess weighs as much as this stretch of ln g once it has been walked. */
const WEIGHT_OF_GUESS = 0.3;
/** A factor e in g takes about this many points. */
const POINTS_PER_FACTOR = 10;
/** The start of the series takes this share of its time, before g has moved visibly. */
const FIRST_SHARE = 0.2;
/** All refinement costs a point of continuation times this power of the ratio of their unknowns, and at least two. */
const GROWTH = 2.1;

export interface Plan {
  /** The coupling at which the series ends, and the one that is wanted. */
  readonly handover: number;
  readonly goal: number;
  /** The unknowns of the last discretisation, over those that continuation uses. */
  readonly refinement: number;
}

export class Forecast {
  private readonly spent = { start: 0, continuation: 0, refinement: 0 };
  private origin?: number;

  constructor(private readonly plan: Plan) {}

  /** Hears a report that came that many seconds after the last, and returns the seconds left. */
  hear({ phase, fraction, g }: News, seconds: number): number {
    const { spent } = this;
    const { handover, goal, refinement } = this.plan;
    spent[phase] += seconds;
    const series = phase === "start" ? spent.start / (FIRST_SHARE + (1 - FIRST_SHARE) * fraction) : spent.start;

    const here = phase === "start" ? Math.min(handover, goal) : g;
    if (phase === "continuation") this.origin ??= g;
    const [walked, left] = [this.origin ?? here, goal].map((end) => Math.abs(Math.log(end / here)) || 0);
    const rate = (spent.continuation + WEIGHT_OF_GUESS * GRIDS_BY_SERIES * series) / (walked + WEIGHT_OF_GUESS);

    const refining = (rate / POINTS_PER_FACTOR) * Math.max(2, refinement ** GROWTH);
    // Refinement that outlasts its forecast is taken to need half as long again.
    return series - spent.start + rate * left + Math.max(refining - spent.refinement, spent.refinement / 2);
  }
}
