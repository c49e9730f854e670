// More digits: solve on finer and finer grids until two of them agree.
import type { Estimate, GridSolution } from "../curve/solution.ts";
import { cuttingCoupling, gridAt, shapeFor } from "../forms/densities/grid.ts";
import { Real } from "../numbers/real.ts";
import type { Arithmetic } from "./arithmetic.ts";
import type { Context } from "../forms/context.ts";
import { expectedLoss, walkingResolution } from "./plan.ts";
import { decidesDigits, digitsToDecide } from "./rounding.ts";
import { settle } from "./settle.ts";

/** The finer of two compared grids has at least so many more digits, so their difference overstates its error. */
const GAP = 2;
/** The coarser one aims this far beyond what is needed, since a miss costs a third grid. */
const MARGIN = 0.7;
const MOST_GRIDS = 6;

export class Refinement {
  /** The digits of Δ that the latest grid lost against its resolution. A sweep carries it from point to point. */
  private loss?: number;

  constructor(private readonly context: Context) {}

  /** Δ to that many digits, from a solution at the same coupling. Undefined if Newton fails or the grids never agree. */
  async refine(
    arithmetic: Arithmetic,
    start: GridSolution,
    digits: number,
  ): Promise<Estimate<GridSolution> | undefined> {
    const { state, coupling, delta } = start;
    const needed = digitsToDecide(delta, digits);
    let loss = this.loss ?? expectedLoss(state, coupling.roughG);
    let resolution = Math.max(needed + loss + MARGIN, Math.min(start.grid.resolution, needed + loss + 6));
    let coarser: GridSolution | undefined = start;
    // Newton gains as many digits a step as its Jacobian holds, so a long climb pays for a cheap grid on the way.
    const halfway = Math.min(0.4 * resolution, loss + 24);
    const walking = walkingResolution(state, coupling.roughG);
    if (halfway > start.grid.resolution + 5) coarser = await this.climb(arithmetic, start, halfway, loss, 0);
    // A start from a file does not tell its condition number, which is cheaper to find on a coarse grid.
    else if (!arithmetic.measured && resolution > 1.5 * walking) await this.climb(arithmetic, start, walking, loss, 0);
    if (!coarser) return undefined;

    for (let count = 1; count <= MOST_GRIDS; count++) {
      const finer: GridSolution | undefined = await this.climb(
        arithmetic,
        coarser,
        resolution,
        loss,
        1 - 0.5 ** (count - 1),
      );
      if (!finer) return undefined;
      const difference = finer.delta.sub(coarser.delta).abs();
      const measured = coarser.grid.resolution + difference.div(delta).log10();

      // Two grids may agree by accident, so the bound is never below what the trend so far predicts for the finer one.
      const trend = Real.from(10 ** (loss - resolution), 64).mul(delta);
      const estimate = { solution: finer, error: difference.compare(trend) > 0 ? difference : trend };
      if (resolution >= coarser.grid.resolution + 1) loss = Math.max(measured, loss - 1);
      // The start may come from a file, so it is never one of the two.
      if (count > 1 && decidesDigits(estimate, digits, count < MOST_GRIDS - 1)) {
        this.loss = loss;
        return estimate;
      }
      resolution = Math.max(resolution + GAP, Math.min(needed + loss + MARGIN, resolution + 10));
      coarser = finer;
    }
    return undefined;
  }

  private climb(
    arithmetic: Arithmetic,
    from: GridSolution,
    resolution: number,
    loss: number,
    fraction: number,
  ): Promise<GridSolution | undefined> {
    const { state, coupling, delta, grid } = from;
    const g = coupling.roughG;
    // Cutting takes a gauge that is only as good as the solution that it is fitted to.
    const whole =
      Number.isInteger(state.L) &&
      (g < cuttingCoupling(resolution) || (grid.wholeCircle && grid.resolution < resolution));
    const finer = gridAt(shapeFor(state.L, g, delta.toNumber(), resolution, whole), coupling.g(128));
    const goal = {
      digits: resolution - Math.max(0, loss) + 0.5,
      guessDigits: grid.resolution - 4,
      close: true,
      phase: "refinement",
      fraction,
    } as const;
    return settle(this.context, arithmetic, from, finer, goal);
  }
}
