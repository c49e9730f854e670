// The weak-coupling series on its own, at couplings where a solve would go over to the grids too.
import { Coupling } from "../../src/curve/coupling.ts";
import { Monitor } from "../../src/curve/progress.ts";
import { solveBySeries } from "../../src/solve/series-answer.ts";
import { SeriesPath } from "../../src/solve/series-path.ts";

/** Solves the state at one coupling after another. */
export function seriesSolver(kernel, state, { from, monitor = new Monitor() } = {}) {
  const path = new SeriesPath(kernel, state, from);
  return (g, digits) => monitor.run(solveBySeries(path, state, Coupling.parse({ g }), digits));
}
