// More digits of one value: solve at finer and finer resolutions until two agree.
import { Real } from "../numbers/real.ts";
import type { Work } from "./problem.ts";

/** A solution at one resolution, which is the number of digits that it is laid out for. */
export interface Rung<S> {
  readonly solution: S;
  readonly resolution: number;
  readonly value: Real;
  /** What the digits of the value are counted from. */
  readonly scale: Real;
  /** By how much it misses its surplus equations. */
  readonly miss: number;
  /** How far the unknowns moved from the rung before, where they converge more slowly than the value does. */
  readonly moved?: number;
}

export interface Climb<S, News> {
  /** Solves to that many digits, from the last rung if there is one. `count` is the number of rungs so far. */
  solve(resolution: number, digits: number, count: number, from?: S): Work<Rung<S> | undefined, News>;
  /** The digits of relative accuracy that are needed. */
  readonly digits: number;
  /** A guess at how many digits the value loses against the resolution. */
  readonly loss: number;
  /** Not below this resolution. */
  readonly least: number;
  /** Whether that error will do. The last rungs are asked with `strictly` off. */
  settles(rung: Rung<S>, error: Real, strictly: boolean): boolean;
  /** For an error that oscillates with the resolution: it takes three rungs, and coarse ones may fail. */
  readonly erratic?: { readonly highest: number };
}

export interface Refined<S> extends Rung<S> {
  readonly error: Real;
  /** The loss as it was measured. */
  readonly loss: number;
}

/** The finer of two compared rungs has at least so many more digits, so their difference overstates its error. */
export const GAP = 2;
/** The coarser one aims this far beyond what is needed, since a miss costs a third. */
const MARGIN = 0.7;
const MOST_RUNGS = 6;
const MOST_FAILURES = 5;
/** The surplus equations may be missed by this many digits more than the value is. */
const SURPLUS_SLACK = 3;

/** Whether the discretisation explains the miss. If not, the rung solves the chosen equations only, and is spurious. */
export function meetsSurplus({ miss, moved = 0, resolution }: Rung<unknown>, loss: number): boolean {
  return miss <= Math.max(moved, 10 ** (Math.max(0, loss) + SURPLUS_SLACK - resolution));
}

/** The last rung errs by less than the one before. With `erratic` a third guards against a chance agreement. */
export function errorOf(rungs: readonly Rung<unknown>[], erratic: boolean): Real {
  const [last, ...earlier] = rungs.toReversed();
  const [near, far] = earlier.map(({ value }) => value.sub(last.value).abs());
  return erratic ? near.add(far.div(50)) : near;
}

export type Failure = "no-convergence" | "no-agreement" | "surplus-missed";

export function* refine<S, News>(climb: Climb<S, News>): Work<Refined<S> | Failure, News> {
  const { digits, erratic } = climb;
  let { loss } = climb;
  let resolution = Math.max(digits + loss + MARGIN, Math.min(climb.least, digits + loss + 6));
  let rungs: Rung<S>[] = [];
  for (let failures = 0; erratic ? resolution <= erratic.highest : rungs.length < MOST_RUNGS;) {
    const coarser = rungs.at(-1);
    const rung = yield* climb.solve(resolution, resolution - Math.max(0, loss) + 0.5, rungs.length, coarser?.solution);
    if (!rung && !(erratic && ++failures < MOST_FAILURES)) return "no-convergence";
    rungs = rung ? [...rungs, rung] : [];
    if (rung && coarser && rungs.length > (erratic ? 2 : 1)) {
      const difference = errorOf(rungs, erratic !== undefined);
      // Two rungs may agree by accident, so the bound is never below what the trend so far predicts for the finer one.
      const trend = Real.from(10 ** (loss - resolution), 64).mul(rung.scale);
      const error = erratic || difference.compare(trend) > 0 ? difference : trend;
      loss = Math.max(coarser.resolution + difference.div(rung.scale).log10(), loss - 1);
      if (climb.settles(rung, error, !erratic && rungs.length < MOST_RUNGS - 1)) {
        return meetsSurplus(rung, loss) ? { ...rung, error, loss } : "surplus-missed";
      }
    }
    resolution = Math.max(resolution + GAP, erratic ? 0 : Math.min(digits + loss + MARGIN, resolution + 10));
  }
  return "no-agreement";
}
