// Computes one walk, or what is left of it.
//
// The last digit of a result and its error can depend on the path that led there. So that an interruption leaves no
// trace, the path is fixed in advance: a walk is cut into legs, each leg is a new solver that starts from the stored
// end of the leg before, and an unfinished leg is walked again from its start. For the same reason the cache is
// added to, and never read.
import { STAR } from "../../curve/state.ts";
import { ConvergenceError } from "../../errors.ts";
import type { SolutionFile } from "../../files/solution-file.ts";
import type { Solver } from "../../node.ts";
import type { SolverOptions } from "../../solve/options.ts";
import type { Result } from "../../solve/result.ts";
import type { Point } from "../points.ts";
import type { Walk } from "../walks.ts";
import type { SweepFolder } from "./folder.ts";

/** After so many failures to converge in a row, larger couplings are not tried. */
const PATIENCE = 3;

export interface Walker {
  readonly folder: SweepFolder;
  createSolver(options: SolverOptions): Solver;
  /** Called once the point's result, with its solution, or else its failure is on disk. */
  settled(point: Point, solution?: SolutionFile): void;
}

/** A long leg saves building up the continuation's history. With many digits, a point costs far more than that. */
function legsOf(walk: Walk): Walk[] {
  const length = walk[0].digits > 30 ? 1 : 5;
  return Array.from({ length: Math.ceil(walk.length / length) }, (_, k) => walk.slice(k * length, (k + 1) * length));
}

export async function runWalk(walk: Walk, { folder, createSolver, settled }: Walker): Promise<void> {
  const [{ state, digits }] = walk;
  const named = state.family === STAR ? { L: state.L, star: true } : { L: state.L, modes: state.modes };
  let from: SolutionFile | undefined;
  let solver: Solver | undefined;
  let failuresInARow = 0;

  const closeSolver = (): void => {
    solver?.close();
    solver = undefined;
  };
  const solve = async (point: Point): Promise<Result | string> => {
    if (failuresInARow >= PATIENCE) return `not tried, after ${PATIENCE} failures at smaller couplings`;
    try {
      solver ??= createSolver({ ...named, digits, from });
      const result = await solver.at(point.coupling);
      failuresInARow = 0;
      return result;
    } catch (error) {
      closeSolver();
      if (error instanceof ConvergenceError) failuresInARow++;
      return error instanceof Error ? error.message : String(error);
    }
  };
  const isDone = (point: Point): boolean => folder.result(point) !== undefined;

  try {
    for (const leg of legsOf(walk)) {
      const end = leg.at(-1)!;
      if (leg.every(isDone)) {
        from = folder.restartAfter(end) ?? from;
        continue;
      }
      for (const point of leg) {
        const outcome = await solve(point);
        if (typeof outcome === "string") {
          folder.keepFailure(point, outcome);
          settled(point);
          continue;
        }
        from = outcome.solution;
        if (point === end) folder.keepRestartAfter(end, from);
        // Through JSON, a result loses its functions and its solution.
        if (!isDone(point)) folder.keepResult(point, JSON.parse(JSON.stringify(outcome)));
        settled(point, from);
      }
      closeSolver();
    }
  } finally {
    closeSolver();
  }
  if (walk.every(isDone)) for (const point of walk.slice(0, -1)) folder.dropRestartAfter(point);
}
