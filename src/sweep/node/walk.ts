// Computes one walk, or what is left of it. The solver's digits do not depend on where it starts, so neither an
// interruption nor the cache leaves a trace in the table.
import { Coupling } from "../../curve/coupling.ts";
import { optionsNaming } from "../../states/naming.ts";
import type { AnyState } from "../../states/state.ts";
import { ConvergenceError } from "../../errors.ts";
import type { AnySolutionFile } from "../../files/solution-file.ts";
import type { Solver } from "../../node.ts";
import type { AnySolverOptions } from "../../solve/options.ts";
import type { Result } from "../../solve/result.ts";
import { type Point, solvedFor } from "../points.ts";
import type { Walk } from "../walks.ts";
import { pointName, type SweepFolder } from "./folder.ts";

/** After so many failures to converge in a row, larger couplings are not tried. */
const PATIENCE = 3;

export interface Walker {
  readonly folder: SweepFolder;
  createSolver(options: AnySolverOptions): Solver<AnyState>;
  /** Called once the point's result, or else its failure, is on disk. */
  settled(point: Point): void;
}

/** The walk's latest solution, unless that lies beyond the point. */
function startFor(point: Point, folder: SweepFolder): AnySolutionFile | undefined {
  const latest = folder.latestSolution(point);
  return latest && Coupling.parse(latest.coupling).roughG <= Coupling.parse(point.coupling).roughG ? latest : undefined;
}

export async function runWalk(walk: Walk, { folder, createSolver, settled }: Walker): Promise<void> {
  const { state, digits } = solvedFor(walk[0]);
  const tried = new Set<string>();
  let solver: Solver<AnyState> | undefined;
  let failuresInARow = 0;

  /** The result, or why there is none. */
  const solve = async (point: Point): Promise<Result<AnyState> | string> => {
    if (failuresInARow >= PATIENCE) return `not tried, after ${PATIENCE} failures at smaller couplings`;
    try {
      solver ??= createSolver({ ...optionsNaming(state), digits, from: startFor(point, folder) });
      const result = await solver.at(point.coupling);
      failuresInARow = 0;
      return result;
    } catch (error) {
      solver?.close();
      solver = undefined;
      if (error instanceof ConvergenceError) failuresInARow++;
      return error instanceof Error ? error.message : String(error);
    }
  };

  try {
    for (const point of walk) {
      // A partner's point may have settled it, or another process.
      const outcome = tried.has(pointName(point)) || folder.result(point) ? undefined : await solve(point);
      tried.add(pointName(point));
      if (typeof outcome === "string") folder.keepFailure(point, outcome);
      else if (outcome) folder.keepResult(point, outcome);
      settled(point);
    }
  } finally {
    solver?.close();
  }
}
