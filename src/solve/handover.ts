import type { Solving } from "../curve/progress.ts";
import { GridForm } from "../forms/densities/grid-form.ts";
import { gridAt, type GridShape } from "../forms/densities/grid.ts";
import { SIDES } from "../forms/densities/layout.ts";
import { SeriesFunctions } from "../forms/series/functions.ts";
import type { Kernel } from "../kernel/kernel.ts";
import { bitsForDigits } from "../numbers/real.ts";
import type { Place } from "./route.ts";
import type { SeriesPath } from "./series-path.ts";
import { PARAMETER_BITS, type Position } from "./stretch.ts";

/** Solves the weak-coupling series, and samples its densities on a whole circle. */
export function* handOver(kernel: Kernel, path: SeriesPath, place: Place, shape: GridShape): Solving<Position> {
  const { ansatz } = path;
  const g = place.coupling.g(PARAMETER_BITS);
  const digits = shape.resolution - 2;
  const series = yield* path.forFunctions(g, digits);
  const form = new GridForm(kernel, ansatz.sector, g, gridAt(shape, g.withBits(PARAMETER_BITS / 2)));
  const delta = series.gamma.withBits(PARAMETER_BITS).add(ansatz.charges.bareDimension);
  const x = kernel.scope(() => {
    const functions = new SeriesFunctions(kernel, ansatz, series, digits, shape.lineNodes);
    return form.sample(delta, bitsForDigits(digits) + 64, (name, logs) => functions.at(SIDES[name], logs)).save();
  });
  return { ...place, form, x };
}
