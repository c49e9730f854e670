import type { Grid, GridSolution, SeriesSolution } from "../curve/solution.ts";
import { exactTwist } from "../states/state.ts";
import { contoursOf, layoutOf } from "../forms/densities/grid.ts";
import { partsFrom } from "../forms/densities/matching.ts";
import { constantTermsOfQ, normalisersOfP, normalisersOfQ, pointsAt } from "../forms/densities/reconstruction.ts";
import type { Kernel } from "../kernel/kernel.ts";
import { leastSquares } from "../kernel/least-squares.ts";
import { Vector } from "../kernel/vector.ts";
import { tabulate } from "../numbers/integers.ts";
import { bitsForDigits } from "../numbers/real.ts";
import { seriesFunctions } from "../forms/series/functions.ts";

/** Samples the densities of a weak-coupling series on a whole-circle grid. */
export function sampleSeries(kernel: Kernel, series: SeriesSolution, grid: Grid, digits: number): GridSolution {
  return kernel.scope(() => {
    const { state, coupling } = series;
    const bits = bitsForDigits(grid.resolution) + 96;
    const { circle, line } = contoursOf(kernel, grid, bits);
    const delta = kernel.vector([series.delta], bits);

    // The r_j are what η₂₄ leaves unexplained of Q₂, at a few points on the circle.
    const spots = kernel
      .floats(
        tabulate(state.S, (k) => 0.3 + (1.1 * k) / state.S),
        undefined,
        bits,
      )
      .timesI();
    const logs = Vector.concat([circle.probes, line.probes, spots]);
    const points = pointsAt(logs);
    const { P, Q, A } = seriesFunctions(kernel, series, logs, digits);
    const p = normalisersOfP(points, exactTwist(state, bits)).map((N, a) => P[a].div(N));
    const q = normalisersOfQ(points, delta, state.S).map((N, a) => Q[a].div(N));

    const [lineStart, lineEnd] = [grid.circleNodes, grid.circleNodes + grid.lineNodes];
    const circleParts = partsFrom(
      "circle",
      p.map((values) => values.slice(0, lineStart)),
    );
    const lineParts = partsFrom(
      "line",
      q.map((values) => values.slice(lineStart, lineEnd)),
    );
    const atSpots = pointsAt(spots);
    const [, , even, odd] = line.transformAt(atSpots).apply(lineParts.split(4));
    const terms = constantTermsOfQ(atSpots, state.S).map(([second]) => second);
    const r = leastSquares(terms, q[1].slice(lineEnd).sub(even).sub(odd));

    const x = Vector.concat([circleParts, lineParts, kernel.vector([A], bits), r, delta]);
    return { kind: "grid", state, coupling, grid, ...layoutOf(grid, state).unpack(x) };
  });
}
