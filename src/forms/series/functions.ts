// P and Q of a weak-coupling series at any point, normalised as the densities are.
import type { SeriesSolution } from "../../curve/solution.ts";
import { exp } from "../../kernel/elementary.ts";
import { type Kernel, MAX_BITS } from "../../kernel/kernel.ts";
import type { Vector } from "../../kernel/vector.ts";
import { bitsForDigits, type Real } from "../../numbers/real.ts";
import { Ansatz, FOUR, type Series } from "./ansatz.ts";
import { Batch } from "./batch.ts";
import { Circle } from "./circle.ts";
import { Equations } from "./equations.ts";
import { fitGlue } from "./fit.ts";
import { basesAt, Frames, type FrameTruncation, skew } from "./frames.ts";
import { Tail } from "./tail.ts";
import { framesFor, lostBits, Planner, radiusFor } from "./truncation.ts";

/** Takes points ℓ = ln x with |x| ≥ 1 and 0 ≤ arg x ≤ π/2. Lives on the kernel's stack. */
export class SeriesFunctions {
  /** The constant A: the leading coefficient of P₄ in x. */
  readonly A: Real;
  readonly bits: number;
  private readonly series: Series;
  private readonly depth: number;
  private readonly truncation: FrameTruncation;
  private readonly batch: Batch;
  private readonly means: Vector[];
  /** They make |a₁| = |a₄|, |a₂| = |a₃| and |b₁| = |b₂|. */
  private readonly scalesOfP: Real[];
  private readonly scalesOfQ: Real[];

  /** Works to about that many digits, and is fastest for that many points in all. */
  constructor(
    kernel: Kernel,
    private readonly ansatz: Ansatz,
    given: Series,
    digits: number,
    points: number,
  ) {
    const coupling = given.g.toNumber();
    this.truncation = framesFor(ansatz, coupling, digits, coupling, points);
    const { height, orders, frameDepth } = this.truncation;
    const { amplification } = new Planner(ansatz, coupling, coupling);
    this.bits = Math.min(MAX_BITS, bitsForDigits(digits + amplification) + lostBits(ansatz, height, coupling));
    this.depth = Math.max(...given.coefficients.map((row, a) => ansatz.depth({ a, n: row.length - 1 })));
    this.series = ansatz.conform({ ...given, g: given.g.withBits(this.bits) }, this.depth, this.bits);
    const { g, gamma, glue, coefficients } = this.series;
    this.batch = Batch.of(kernel, coefficients);
    this.means = new Tail(kernel, ansatz, g, orders, frameDepth).means(this.batch, gamma);

    const lead = FOUR.map((a) => coefficients[a][0].mul(g.sqrt().pow(2 * ansatz.powP[a])));
    const [outer, inner] = [0, 1].map((a) => lead[3 - a].div(lead[a]).abs().sqrt());
    this.scalesOfP = [outer, inner, inner.reciprocal(), outer.reciprocal()];
    this.A = lead[3].div(outer);
    const [, , b14, b23] = ansatz.products(gamma);
    const b1 = glue.abs().mul(g.pow(ansatz.S - 1)).sqrt(); // prettier-ignore
    const b2 = glue.div(b1);
    this.scalesOfQ = [b1, b2, b23.div(b2), b14.div(b1)];
  }

  get delta(): Real {
    return this.series.gamma.add(this.ansatz.bareDimension);
  }

  private unscaledP(logX: Vector): { x: Vector; P: Vector[] } {
    const { g } = this.series;
    const root = exp(logX.withBits(this.bits).mul(0.5));
    const x = root.mul(root);
    const bases = basesAt(this.ansatz, g, x, this.depth, root.mul(g.sqrt()));
    return { x, P: bases.map((basis, a) => this.batch.evaluate(a, basis)) };
  }

  P(logX: Vector): Vector[] {
    return this.unscaledP(logX).P.map((value, a) => value.mul(this.scalesOfP[a]));
  }

  Q(logX: Vector): Vector[] {
    const { g, gamma } = this.series;
    const { x, P } = this.unscaledP(logX);
    const frames = new Frames(this.ansatz, g, x.add(x.reciprocal()).mul(g), this.truncation);
    const Q = skew(frames.at(this.batch, gamma, this.means), P).neg().split(4); // prettier-ignore
    return Q.map((value, i) => (i % 2 ? value : value.timesI()).mul(this.scalesOfQ[i]));
  }
}

/** P, Q and A of a stored series, to about that many digits. */
export function seriesFunctions(
  kernel: Kernel,
  solution: SeriesSolution,
  logX: Vector,
  digits: number,
): { P: Vector[]; Q: Vector[]; A: Real } {
  const ansatz = new Ansatz(solution.state);
  const stored = ansatz.seriesOf(solution);
  const coupling = solution.coupling.roughG;
  const truncation = new Planner(ansatz, coupling, radiusFor(coupling, digits)).fine(digits, 0);
  const { glue } = kernel.scope(() => fitGlue(new Equations(new Circle(kernel, ansatz, stored.g, truncation)), stored));
  const functions = new SeriesFunctions(kernel, ansatz, { ...stored, glue }, digits, logX.length);
  return { P: functions.P(logX), Q: functions.Q(logX), A: functions.A };
}
