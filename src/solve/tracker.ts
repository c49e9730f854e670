// Follows one state from coupling to coupling: start, continuation, refinement.
import type { Coupling } from "../curve/coupling.ts";
import type { Estimate, GridSolution, Solution } from "../curve/solution.ts";
import type { State } from "../states/state.ts";
import { ConvergenceError } from "../errors.ts";
import { SeriesPath } from "../forms/series/path.ts";
import type { Context } from "../forms/context.ts";
import { Path } from "./path.ts";
import { handoverCoupling, startingTwist } from "./plan.ts";
import { Refinement } from "./refinement.ts";
import { decidesDigits, digitsDecidedBy } from "./rounding.ts";
import { twistAmbiguity, withTwistAmbiguity } from "./twist.ts";

export class Tracker {
  private readonly series: SeriesPath;
  private readonly path: Path;
  private readonly refinement: Refinement;

  constructor(
    context: Context,
    private readonly state: State,
    from?: Solution,
  ) {
    const origin = { ...state, L: startingTwist(state) };
    this.series = new SeriesPath(
      context,
      origin,
      from?.kind === "series" && from.state.L === origin.L ? from : undefined,
    );
    this.path = new Path(context, state, this.series, from);
    this.refinement = new Refinement(context);
  }

  /** Δ to that many digits, by whichever form suits the coupling. */
  solve(coupling: Coupling, digits: number): Promise<Estimate> {
    const { state } = this;
    const weak = coupling.roughG < handoverCoupling(state) && startingTwist(state) === state.L;
    return weak ? this.solveBySeries(coupling, digits) : this.solveOnGrids(coupling, digits);
  }

  private async solveBySeries(coupling: Coupling, digits: number): Promise<Estimate> {
    const estimate = await this.series.estimate(coupling, digits + 2);
    return decidesDigits(estimate, digits, true) ? estimate : this.series.estimate(coupling, digits + 5);
  }

  async solveOnGrids(coupling: Coupling, digits: number): Promise<Estimate<GridSolution>> {
    const { path } = this;
    for (let attempt = 0; ; attempt++) {
      const coarse = await path.moveTo(coupling);
      const defined = Math.max(1, digitsDecidedBy(twistAmbiguity(coarse), coarse.delta));
      const estimate = await this.refinement.refine(path.arithmetic, coarse, Math.min(digits, defined));
      if (estimate) return withTwistAmbiguity(estimate);
      // Either the arithmetic was too narrow, or the coarse grids strayed too far for Newton to find the way back.
      if (attempt === 0) path.arithmetic.widen();
      else if (path.sharpen()) path.retreat();
      else {
        const detail = `Finer grids did not converge to ${digits} digits, in wider arithmetic neither.`;
        throw new ConvergenceError("refinement-stalled", detail, "Ask for fewer digits.", coupling.decimalG(6));
      }
    }
  }
}
