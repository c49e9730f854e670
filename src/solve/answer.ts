// The answer by the method that was asked for, and the comparison of the two methods.
import type { Coupling } from "../curve/coupling.ts";
import type { Estimate, GridSolution } from "../curve/solution.ts";
import { solvingName } from "../states/naming.ts";
import { type AnyState, sameState } from "../states/state.ts";
import { ConvergenceError } from "../errors.ts";
import type { Solving } from "../curve/progress.ts";
import type { Kernel } from "../kernel/kernel.ts";
import { type GaussEstimate, solveByGauss } from "./gauss.ts";
import type { Request } from "./request.ts";
import type { Summary } from "./result.ts";
import { summarise } from "./rounding.ts";
import type { Tracker } from "./tracker.ts";

/** Enough for a start, at which Newton's method converges at once. */
const START_DIGITS = 8;

export interface Answer {
  readonly estimate: Estimate;
  readonly summary: Summary<AnyState>;
}

function* startAt(tracker: Tracker, { from, state }: Request, coupling: Coupling): Solving<GridSolution> {
  if (from?.kind === "grid" && sameState(from.state, solvingName(state)) && from.coupling.equals(coupling)) return from;
  return (yield* tracker.solveOnGrids(coupling, START_DIGITS)).solution;
}

function gaussAnswer(estimate: GaussEstimate, digits: number): Answer {
  const { chpw, wp } = estimate;
  return { estimate, summary: { ...summarise(estimate, digits), gauss: { chpw, wp } } };
}

/** The leading digits on which both answers agree to half a unit. Answers further apart than their bounds are refused. */
export function compareMethods(grid: Answer, gauss: Answer): NonNullable<Summary["crossCheck"]> {
  const { solution, error } = grid.estimate;
  const distance = solution.delta.sub(gauss.estimate.solution.delta).abs();
  const values = { grid: grid.summary.delta, gauss: gauss.summary.delta };
  if (distance.compare(error.add(gauss.estimate.error)) > 0) {
    const detail = `The methods differ by more than their errors: Δ = ${values.grid} by grids, ${values.gauss} by Gauss.`;
    throw new ConvergenceError("refinement-stalled", detail, "Trust only the digits that they share, and report this.");
  }
  const printed = Math.min(grid.summary.digits, gauss.summary.digits);
  return { ...values, sharedDigits: summarise({ solution, error: distance }, printed).digits };
}

export function* answerAt(kernel: Kernel, tracker: Tracker, request: Request, coupling: Coupling): Solving<Answer> {
  const { name, crossCheck, gauss: goal } = request.method;
  const byGrids = (estimate: Estimate, digits: number): Answer => ({ estimate, summary: summarise(estimate, digits) });
  if (!goal) return byGrids(yield* tracker.solve(coupling, request.digits), request.digits);

  // The polynomials start from a rough solution in a cross-check too, so they cannot inherit the digits in question.
  const start = yield* startAt(tracker, request, coupling);
  const gauss = gaussAnswer(yield* solveByGauss(kernel, start, goal), goal.digits);
  if (!crossCheck) return gauss;
  const digits = Math.max(request.digits, gauss.summary.digits);
  const grid = byGrids(yield* tracker.solveOnGrids(coupling, digits), digits);
  const { estimate, summary } = name === "gauss" ? gauss : grid;
  return { estimate, summary: { ...summary, gauss: gauss.summary.gauss, crossCheck: compareMethods(grid, gauss) } };
}
