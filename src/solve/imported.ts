// From a series that another program found to a solution of our own.
import { Coupling } from "../curve/coupling.ts";
import type { Solving } from "../curve/progress.ts";
import type { Estimate, SeriesSolution } from "../curve/solution.ts";
import { ConvergenceError, InputError } from "../errors.ts";
import type { Ansatz, Expansion } from "../forms/series/ansatz.ts";
import { inStandardGauge } from "../forms/series/gauge.ts";
import { type Kernel, MAX_BITS } from "../kernel/kernel.ts";
import { largest } from "../numbers/floats.ts";
import { solveBySeries } from "./series-answer.ts";
import { SeriesPath } from "./series-path.ts";

/** Of the file's γ and leading terms from the solution. A file that holds only the first order in g stays within it. */
const LARGEST_DEVIATION = 0.02;
const SAVED_AT = Coupling.parse({ g: "0.1" });

/** γ/g², and the polynomials of one loop with leading coefficients of one. They tell states apart. */
function signature(kernel: Kernel, ansatz: Ansatz, series: Expansion): number[] {
  const { g, gamma, terms } = inStandardGauge(kernel, ansatz, series);
  const polynomials = ansatz.slots(0).map(({ f, n }) => terms[f][n].div(terms[f][0]));
  return [gamma.div(g.square()), ...polynomials].map((value) => value.toNumber());
}

/** Solves again from the series, in any gauge, and goes on to g = 0.1. */
export function* solveImported(
  kernel: Kernel,
  start: SeriesSolution,
  digits: number,
): Solving<Estimate<SeriesSolution>> {
  const path = new SeriesPath(kernel, start.state, start);
  const given = path.ansatz.expansionOf(start, start.coupling.g(MAX_BITS));
  let found: Expansion | undefined;
  try {
    found = yield* path.solve(given.g);
  } catch (error) {
    if (!(error instanceof ConvergenceError)) throw error;
  }
  // A state is found from one loop whatever the file says, so only this comparison tells that the file is sound.
  const [ours, theirs] = [found ?? given, given].map((series) => signature(kernel, path.ansatz, series));
  if (
    !found ||
    !(largest(ours.map((value, k) => (value - theirs[k]) / Math.max(1, Math.abs(value)))) < LARGEST_DEVIATION)
  ) {
    throw new InputError("expected a series that solves the curve for the state in its name, got one that does not");
  }
  return yield* solveBySeries(path, start.state, SAVED_AT, digits);
}
