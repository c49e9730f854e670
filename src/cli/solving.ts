// From flags to the library's solver, for every command that solves.
import type { CouplingOptions } from "../curve/coupling.ts";
import { canStartFrom, describeState, parseState } from "../states/state.ts";
import { InputError } from "../errors.ts";
import { readLimited } from "../files/node/read.ts";
import { decodeSolution, encodeSolution, LARGEST_SOLUTION_BYTES, type SolutionFile } from "../files/solution-file.ts";
import { processPlatform } from "../solve/node/platform.ts";
import type { SolverOptions } from "../solve/options.ts";
import type { Result } from "../solve/result.ts";
// Not through the package's entry, whose other exports would lengthen the start of every solve.
import { createSolverOn, type Solver } from "../solve/solver.ts";
import { type CouplingFlags, type SolverFlags, type StateFlags, stateOptions } from "./options.ts";
import { openDisplay, solveStatus } from "./progress.ts";

/** Opens the file of --from. If the flags name a state, the file must be a start for it. */
export function openStart(path: string, flags: StateFlags): SolutionFile {
  const estimate = decodeSolution(readLimited(path, LARGEST_SOLUTION_BYTES), path);
  const named = stateOptions(flags);
  if (Object.values(named).some((value) => value !== undefined)) {
    const [wanted, held] = [parseState(named), estimate.solution.state];
    if (!canStartFrom(held, wanted)) {
      throw new InputError(
        `${path}: expected a solution for ${describeState(wanted)}, got one for another state: ${describeState(held)}`,
      );
    }
  }
  return encodeSolution(estimate);
}

/** Runs the work with the solver that the flags and `more` describe, and shows its progress. */
export async function withSolver<T>(
  flags: StateFlags & SolverFlags,
  work: (solver: Solver, from?: SolutionFile) => Promise<T>,
  more: SolverOptions = {},
): Promise<T> {
  const { digits, backend, threads, cache = true } = flags;
  const from = flags.from === undefined ? undefined : openStart(flags.from, flags);
  const display = await openDisplay(flags);
  const solver = createSolverOn(processPlatform(), {
    ...stateOptions(flags),
    ...{ digits, backend, threads, cache, from },
    onProgress: (progress) => display.show(solveStatus(progress)),
    ...more,
  });
  try {
    return await work(solver, from);
  } finally {
    display.close();
    solver.close();
  }
}

/** One solve, at the coupling of the flags or else at that of the file to start from. */
export function solveWithFlags(flags: StateFlags & CouplingFlags & SolverFlags, more?: SolverOptions): Promise<Result> {
  const { g, lambda } = flags;
  const coupling = (from?: SolutionFile): CouplingOptions =>
    from && g === undefined && lambda === undefined ? from.coupling : { g, lambda };
  return withSolver(flags, (solver, from) => solver.at(coupling(from)), more);
}
