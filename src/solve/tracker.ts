// Follows one state from coupling to coupling: start, continuation, refinement.
import type { Coupling } from "../curve/coupling.ts";
import type { Solving } from "../curve/progress.ts";
import type { Estimate, GridSolution, Solution } from "../curve/solution.ts";
import { ConvergenceError } from "../errors.ts";
import type { Kernel } from "../kernel/kernel.ts";
import type { Failure } from "../nonlinear/refinement.ts";
import { atTwist, startingTwist, twistOf } from "../states/identity.ts";
import type { AnyState } from "../states/state.ts";
import { handoverCoupling } from "./estimates.ts";
import { GridRefinement } from "./grid-answer.ts";
import { GridPath } from "./grid-path.ts";
import { digitsDecidedBy } from "./rounding.ts";
import { solveBySeries } from "./series-answer.ts";
import { SeriesPath } from "./series-path.ts";
import { deltaOf } from "./stretch.ts";
import { twistAmbiguity, withTwistAmbiguity } from "./twist.ts";

const FAILURES: Record<Failure, string> = {
  "no-convergence": "Newton's method does not converge on finer grids",
  "no-agreement": "Finer grids do not agree",
  "surplus-missed": "The solution misses its surplus equations by more than the grid explains",
};

export class Tracker {
  private readonly series: SeriesPath;
  private readonly path: GridPath;
  private readonly refinement: GridRefinement;

  constructor(
    private readonly kernel: Kernel,
    private readonly state: AnyState,
    from?: Solution,
  ) {
    const origin = startingTwist(state);
    const given = from?.kind === "series" && twistOf(from.state) === origin ? from : undefined;
    this.series = new SeriesPath(kernel, atTwist(state, origin), given);
    this.path = new GridPath(kernel, state, this.series, from?.kind === "grid" ? from : undefined);
    this.refinement = new GridRefinement(kernel, state, this.path.precision);
  }

  /** Δ to that many digits, by whichever form suits the coupling. */
  solve(coupling: Coupling, digits: number): Solving<Estimate> {
    const { state } = this;
    const weak = coupling.roughG < handoverCoupling(state) && startingTwist(state) === twistOf(state);
    return weak ? solveBySeries(this.series, state, coupling, digits) : this.solveOnGrids(coupling, digits);
  }

  *solveOnGrids(coupling: Coupling, digits: number): Solving<Estimate<GridSolution>> {
    const { path, refinement, state } = this;
    for (let attempt = 0; ; attempt++) {
      const coarse = yield* path.moveTo(coupling);
      const defined = Math.max(1, digitsDecidedBy(twistAmbiguity({ state, coupling }), deltaOf(this.kernel, coarse)));
      const estimate = yield* refinement.refine(coarse, Math.min(digits, defined));
      if (typeof estimate !== "string") return withTwistAmbiguity(estimate);
      // Either the arithmetic was too narrow, or the coarse grids strayed too far for Newton to find the way back.
      if (attempt === 0) path.precision.widen();
      else if (!path.sharpen()) {
        const detail = `${FAILURES[estimate]}, for ${digits} digits and in wider arithmetic too.`;
        throw new ConvergenceError("refinement-stalled", detail, "Ask for fewer digits.", coupling.decimalG(6));
      }
    }
  }
}
