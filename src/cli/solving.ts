// From flags to the library's solver, for every command that solves.
import type { CouplingOptions } from "../curve/coupling.ts";
import { checkStart, namesState, parseAnyState } from "../states/naming.ts";
import type { AnyState } from "../states/state.ts";
import { readLimited } from "../files/node/read.ts";
import {
  decodeSolution,
  encodeSolution,
  LARGEST_SOLUTION_BYTES,
  type AnySolutionFile,
} from "../files/solution-file.ts";
import { processPlatform } from "../solve/node/platform.ts";
import type { AnySolverOptions } from "../solve/options.ts";
import type { Result } from "../solve/result.ts";
// Not through the package's entry, whose other exports would lengthen the start of every solve.
import { createSolverOn, type Solver } from "../solve/solver.ts";
import { type CouplingFlags, type SolverFlags, type AnyStateFlags, anyStateOptions } from "./options.ts";
import { openDisplay, solveStatus } from "./progress.ts";

/** Opens the file of --from. If the flags name a state, the file must be a start for it. */
export function openStart(path: string, flags: AnyStateFlags): AnySolutionFile {
  const estimate = decodeSolution(readLimited(path, LARGEST_SOLUTION_BYTES), path);
  if (namesState(flags)) checkStart(estimate.solution.state, parseAnyState(flags), path);
  return encodeSolution(estimate);
}

/** Runs the work with the solver that the flags and `more` describe, and shows its progress. */
export async function withSolver<T>(
  flags: AnyStateFlags & SolverFlags,
  work: (solver: Solver<AnyState>, from?: AnySolutionFile) => Promise<T>,
  more: AnySolverOptions = {},
): Promise<T> {
  const { digits, backend, threads, cache = true } = flags;
  const from = flags.from === undefined ? undefined : openStart(flags.from, flags);
  const display = await openDisplay(flags);
  const solver = createSolverOn(processPlatform(), {
    ...anyStateOptions(flags),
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
export function solveWithFlags(
  flags: AnyStateFlags & CouplingFlags & SolverFlags,
  more?: AnySolverOptions,
): Promise<Result<AnyState>> {
  const { g, lambda } = flags;
  const coupling = (from?: AnySolutionFile): CouplingOptions =>
    from && g === undefined && lambda === undefined ? from.coupling : { g, lambda };
  return withSolver(flags, (solver, from) => solver.at(coupling(from)), more);
}
