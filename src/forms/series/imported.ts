// From a series that another program found to a solution of our own.
import { Coupling } from "../../curve/coupling.ts";
import type { Estimate, SeriesSolution } from "../../curve/solution.ts";
import { ConvergenceError, InputError } from "../../errors.ts";
import type { Context } from "../context.ts";
import { Ansatz } from "./ansatz.ts";
import { distance } from "./extrapolate.ts";
import { SeriesPath } from "./path.ts";

/** Of the file's γ and leading terms from the solution. A file that holds only the first order in g stays within it. */
const LARGEST_DEVIATION = 0.02;
const SAVED_AT = Coupling.parse({ g: "0.1" });

/** Solves again from the series, in any gauge, and goes on to g = 0.1. */
export async function solveImported(
  context: Context,
  start: SeriesSolution,
  digits: number,
): Promise<Estimate<SeriesSolution>> {
  const path = new SeriesPath(context, start.state, start);
  const found = await path.moveTo(start.coupling, 6).catch((error: unknown) => {
    if (!(error instanceof ConvergenceError)) throw error;
  });
  // An sl(2) state is found from one loop whatever the file says, so only this comparison tells that the file is sound.
  const ansatz = new Ansatz(start.state);
  const given = ansatz.seriesOf({ ...start, coefficients: ansatz.fixGauge(start.coefficients) });
  if (!found || !(distance(ansatz, ansatz.seriesOf(found), given) < LARGEST_DEVIATION)) {
    throw new InputError("expected a series that solves the curve for the state in its name, got one that does not");
  }
  return path.estimate(SAVED_AT, digits);
}
