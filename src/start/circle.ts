// The conditions on P and Q, imposed at points of the circle |g x| = radius. Parity gives its left half for free.
import { exp } from "../kernel/elementary.ts";
import type { Kernel } from "../kernel/kernel.ts";
import { Vector } from "../kernel/vector.ts";
import { Complex } from "../numbers/complex.ts";
import { pi } from "../numbers/elementary.ts";
import { tabulate } from "../numbers/integers.ts";
import { Real } from "../numbers/real.ts";
import { type Ansatz, FOUR, type Series } from "./ansatz.ts";
import { type Basis, Batch, layout, type Variation } from "./batch.ts";
import { basesAt, Frames, skew } from "./frames.ts";
import type { Truncation } from "./truncation.ts";

/** P(1/x) = glue · growing + decaying / glue at a solution. Each is a table [a][member][point]. */
export interface GluingTerms {
  readonly continued: Vector;
  readonly growing: Vector;
  readonly decaying: Vector;
}

/** Lives on the kernel's stack. */
export class Circle {
  private readonly frames: Frames;
  private readonly logGX: Vector;
  private readonly outside: Basis[];
  private readonly inside: Basis[];
  /** (g/x)^(length/2), which makes P(1/x) of order one. */
  private readonly weight: Vector;

  constructor(
    readonly kernel: Kernel,
    readonly ansatz: Ansatz,
    coupling: Real,
    readonly truncation: Truncation,
  ) {
    const { points, radius, depth, bits } = truncation;
    const g = coupling.withBits(bits);
    const steps = kernel.floats(tabulate(points, (k) => 2 * k + 1 - points), undefined, bits); // prettier-ignore
    this.logGX = steps.mul(pi(bits).div(2 * points)).timesI().add(Math.log(radius)); // prettier-ignore
    const root = exp(this.logGX.mul(0.5));
    const x = root.pow(2).div(g);
    const [inverse, inverseRoot] = [x.reciprocal(), root.reciprocal().mul(g)];
    this.frames = new Frames(ansatz, g, x.add(inverse).mul(g), truncation);
    this.outside = basesAt(ansatz, g, x, depth, root);
    this.inside = basesAt(ansatz, g, inverse, depth, inverseRoot);
    this.weight = inverseRoot.pow(ansatz.length);
  }

  /** The frames and −Q. Variations too deep to reach the frames must come last. */
  private solveFor(series: Series, variations: readonly Variation[]): { batch: Batch; M: Vector[]; minusQ: Vector } {
    const { points, variedDepth } = this.truncation;
    const batch = Batch.of(this.kernel, series.coefficients, variations);
    const near = 1 + variations.filter((slot) => this.ansatz.depth(slot) <= variedDepth).length;
    let M = this.frames.at(batch.first(near), series.gamma);
    if (near < batch.size) {
      const everyMember = layout([4, batch.size, points], (i, m, p) => (i * near + (m < near ? m : 0)) * points + p);
      M = M.map((frame) => frame.gather(everyMember));
    }
    const P = FOUR.map((a) => batch.evaluate(a, this.outside[a]));
    return { batch, M, minusQ: skew(M, P) };
  }

  /**
   * P(1/x) and its expansion in the frames, with Q_i(1/x) = α_i conj Q_{i+2}(x̄) and Q_{i+2}(1/x) = conj Q_i(x̄) / α_i.
   * The constants are α₁ = g b₂b₃ / glue and α₂ = g b₁b₄ / glue, and ⟨M₁, M₄⟩ and ⟨M₂, M₃⟩ are known from the b too.
   */
  gluing(series: Series, variations: readonly Variation[] = []): GluingTerms {
    const { kernel, weight } = this;
    const { points } = this.truncation;
    const { batch, M, minusQ } = this.solveFor(series, variations);
    const mirror = layout([1, 4 * batch.size, points], (_, row, p) => row * points + points - 1 - p);
    const Q = minusQ.gather(mirror).conj().mul(weight.timesI()).split(4);
    const [, , outer, inner] = this.ansatz.products(series.gamma);
    const frames = M.map((frame) => frame.split(4));
    const pair = (i: number): Vector =>
      Vector.concat(frames.map((frame) => kernel.sum([[1, frame[i], Q[i + 1]], [-1, frame[i + 1], Q[i]]]))); // prettier-ignore
    return {
      continued: Vector.concat(FOUR.map((a) => batch.evaluate(a, this.inside[a]))).mul(weight),
      growing: pair(0),
      decaying: pair(2).mul(outer.mul(inner)),
    };
  }

  /** The terms of (g x)^(L/2) Q₁ and (g x)^(L/2) Q₂ below u^L, which vanish at one loop: a table [term][i][member]. */
  poles(series: Series, variations: readonly Variation[] = []): Vector {
    const { kernel, logGX } = this;
    const { L } = this.ansatz;
    const { points, bits } = this.truncation;
    const Q = this.solveFor(series, variations).minusQ.split(4);
    // Under x → −x̄ each summand turns into its conjugate, once the phase i^(powQ + L/2 − m) is taken out.
    const quarterTurn = Complex.of(0, pi(bits).scale(-1), bits);
    const [logV, phases] = [logGX.sub(quarterTurn), this.ansatz.powQ(series.gamma)];
    const turned = [0, 1].map((i) => Q[i].mul(exp(logV.mul(L / 2).sub(quarterTurn.mul(phases[i])))));
    const inverseV = exp(logV.neg());
    let summands = Vector.concat(turned).mul(Real.from(points, bits).reciprocal());
    const byPoint = layout([1, points, summands.length / points], (_, p, row) => row * points + p);
    const terms = tabulate(L, () => {
      const parts = summands.gather(byPoint).split(points);
      summands = summands.mul(inverseV);
      return kernel.sum(parts.map((part) => [1, part])).re();
    });
    return Vector.concat(terms);
  }
}
