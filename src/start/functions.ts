// P and Q of a weak-coupling series at any point, normalised as the densities are.
import type { SeriesSolution } from "../curve/solution.ts";
import { exp } from "../kernel/elementary.ts";
import type { Kernel } from "../kernel/kernel.ts";
import { Vector } from "../kernel/vector.ts";
import type { Real } from "../numbers/real.ts";
import { Ansatz, FOUR, type Series } from "./ansatz.ts";
import { Batch } from "./batch.ts";
import { basesAt, Frames, skew } from "./frames.ts";
import { Newton } from "./newton.ts";
import { framesFor, lostBits, planFor, radiusFor } from "./truncation.ts";

export interface SeriesFunctions {
  readonly P: readonly Vector[];
  readonly Q: readonly Vector[];
  /** The constant A: the leading coefficient of P₄ in x. */
  readonly A: Real;
}

/** At the points ℓ = ln x, with |x| ≥ 1 and 0 ≤ arg x ≤ π/2, to about that many digits. */
export function seriesFunctions(
  kernel: Kernel,
  solution: SeriesSolution,
  logX: Vector,
  digits: number,
): SeriesFunctions {
  const ansatz = new Ansatz(solution.state);
  const { S } = ansatz;
  const coupling = solution.coupling.roughG;
  const radius = radiusFor(coupling, digits);
  const truncation = framesFor(ansatz, coupling, digits, coupling, logX.length);
  const { fine } = planFor(ansatz, coupling, { digits, roughDigits: digits, radius });
  const bits = Math.max(fine.bits, logX.bits + lostBits(ansatz, truncation.height, coupling));
  const g = solution.coupling.g(bits);
  const { coefficients } = solution;
  const depth = Math.max(...coefficients.map((row, a) => ansatz.depth({ a, n: row.length - 1 })));
  const given: Series = { g, gamma: solution.delta.sub(ansatz.bareDimension), coefficients, glue: g };
  const series = ansatz.conform(new Newton(kernel, ansatz).fitGlue(given, fine), depth, bits);

  const root = exp(logX.withBits(bits).mul(0.5));
  const x = root.mul(root);
  const batch = Batch.of(kernel, series.coefficients);
  const P = basesAt(ansatz, g, x, depth, root.mul(g.sqrt())).map((basis, a) => batch.evaluate(a, basis));
  const M = new Frames(ansatz, g, x.add(x.reciprocal()).mul(g), truncation).at(batch, series.gamma);
  const Q = skew(M, P).neg().split(4);

  // The scales that make |a₁| = |a₄|, |a₂| = |a₃| and |b₁| = |b₂|.
  const lead = FOUR.map((a) => series.coefficients[a][0].mul(g.sqrt().pow(2 * ansatz.powP[a])));
  const [outer, inner] = [0, 1].map((a) => lead[3 - a].div(lead[a]).abs().sqrt());
  const scalesOfP = [outer, inner, inner.reciprocal(), outer.reciprocal()];
  const [, , b14, b23] = ansatz.products(series.gamma);
  const b1 = series.glue
    .abs()
    .mul(g.pow(S - 1))
    .sqrt();
  const b2 = series.glue.div(b1);
  const scalesOfQ = [b1, b2, b23.div(b2), b14.div(b1)];
  return {
    P: P.map((value, a) => value.mul(scalesOfP[a])),
    Q: Q.map((value, i) => (i % 2 ? value : value.timesI()).mul(scalesOfQ[i])),
    A: lead[3].div(outer),
  };
}
