// From a series that another program found to a solution of our own.
import { Coupling } from "../curve/coupling.ts";
import type { Solving } from "../curve/progress.ts";
import type { Estimate, SeriesSolution } from "../curve/solution.ts";
import { ConvergenceError, InputError } from "../errors.ts";
import { Ansatz, type Expansion } from "../forms/series/ansatz.ts";
import { bilinearOfSeries } from "../forms/series/bilinear.ts";
import { type Kernel, MAX_BITS } from "../kernel/kernel.ts";
import { sectorOf, startOf } from "../states/identity.ts";
import { distance, toNumbers } from "../states/one-loop/symmetry.ts";
import { solveBySeries } from "./series-answer.ts";
import { SeriesPath } from "./series-path.ts";

/** Of the file's γ and K from the solution. A file that holds only the first order in g stays within it. */
const LARGEST_DEVIATION = 0.02;
const SAVED_AT = Coupling.parse({ g: "0.1" });

/** By γ and K, which tell states apart and depend on no gauge. */
function deviation(...pair: [Ansatz, Expansion][]): number {
  const [ours, theirs] = pair.map(([ansatz, series]) => toNumbers(bilinearOfSeries(ansatz, series)));
  const [[, found], [, given]] = pair;
  return Math.max(distance(ours, theirs), Math.abs(given.gamma.div(found.gamma).toNumber() - 1));
}

/** Solves the state at the coupling of the series, compares the two, and goes on to g = 0.1. */
export function* solveImported(
  kernel: Kernel,
  series: SeriesSolution,
  digits: number,
): Solving<Estimate<SeriesSolution>> {
  const { state, sector, coupling } = series;
  const own = sectorOf(state);
  // Only a state that one loop does not know starts from the file, and such a file has both symmetries.
  const isStart = own.parity && own.leftRight && sector.parity && sector.leftRight;
  const path = new SeriesPath(kernel, state, isStart ? series : undefined);
  const ansatz = new Ansatz(sector);
  const given = ansatz.expansionOf(series, coupling.g(MAX_BITS));
  let found: Expansion | undefined;
  try {
    found = yield* path.solve(given.g);
  } catch (error) {
    // With a start of its own, a failure is the solver's and not the file's.
    if (!(error instanceof ConvergenceError) || startOf(state, 64)) throw error;
  }
  if (!found || !(deviation([path.ansatz, found], [ansatz, given]) < LARGEST_DEVIATION)) {
    throw new InputError("expected a series that solves the curve for the state in its name, got one that does not");
  }
  return yield* solveBySeries(path, state, SAVED_AT, digits);
}
