// The conditions on P and Q, as Fourier modes on the circle |g x| = radius. Parity gives its left half for free.
import { exp } from "../../kernel/elementary.ts";
import type { Kernel, Matrix } from "../../kernel/kernel.ts";
import { Vector } from "../../kernel/vector.ts";
import { Complex } from "../../numbers/complex.ts";
import { pi } from "../../numbers/elementary.ts";
import { tabulate } from "../../numbers/integers.ts";
import { Real } from "../../numbers/real.ts";
import { type Ansatz, FOUR, type Series, type Slot } from "./ansatz.ts";
import { type Basis, Batch, layout, type Variation } from "./batch.ts";
import { basesAt, Frames, skew } from "./frames.ts";
import { Gluing } from "./gluing.ts";
import { Tail } from "./tail.ts";
import type { Truncation } from "./truncation.ts";

/** e^(2πi j / count) for j = 0 … count − 1. */
function rootsOfUnity(kernel: Kernel, count: number, bits: number): Vector {
  let step = exp(kernel.vector([Complex.of(0, pi(bits).scale(1).div(count), bits)], bits));
  let roots = step.pow(0);
  for (; roots.length < count; step = step.mul(step)) roots = Vector.concat([roots, roots.mul(step)]);
  return roots.slice(0, count);
}

/** Lives on the kernel's stack. */
export class Circle {
  readonly g: Real;
  private readonly tail: Tail;
  private readonly frames: Frames;
  private readonly outside: Basis[];
  private readonly inside: Basis[];
  /** (g/x)^(length/2), which makes P(1/x) of order one. */
  private readonly weight: Vector;
  /** From Re f and Im f at the points to the real f_k in f = Σ f_k (x / i|x|)^k, for k from the least depth on. */
  private readonly transform: Matrix;

  constructor(
    readonly kernel: Kernel,
    readonly ansatz: Ansatz,
    coupling: Real,
    readonly truncation: Truncation,
  ) {
    const { points, radius, depth, bits } = truncation;
    const g = (this.g = coupling.withBits(bits));
    // The point p has arg x = (2p + 1 − points) π / (2 points). The roots count half angles.
    const turn = 8 * points;
    const roots = rootsOfUnity(kernel, turn, bits);
    const wrap = (angle: number): number => ((angle % turn) + turn) % turn;
    const root = roots.gather(tabulate(points, (p) => wrap(2 * p + 1 - points))).mul(Real.from(radius, bits).sqrt());
    const x = root.pow(2).div(g);
    const [inverse, inverseRoot] = [x.reciprocal(), root.reciprocal().mul(g)];
    this.tail = new Tail(kernel, ansatz, g, truncation.orders, truncation.frameDepth);
    this.frames = new Frames(ansatz, g, x.add(inverse).mul(g), truncation);
    this.outside = basesAt(ansatz, g, x, depth, root);
    this.inside = basesAt(ansatz, g, inverse, depth, inverseRoot);
    this.weight = inverseRoot.pow(ansatz.length);

    const waves = layout([depth - ansatz.leastDepth + 1, 2, points], (row, part, p) =>
      wrap(2 * (row + ansatz.leastDepth) * (2 * p + 1 - 2 * points) - 2 * points * part),
    );
    this.transform = kernel.matrix(roots.re().div(points).gather(waves), 2 * points);
  }

  /** A term of P_a(1/x) is real times this power of i times (x / i|x|)^depth. */
  private phase(slot: Slot): number {
    return this.ansatz.depth(slot) + (slot.a % 2 ? 0 : 1);
  }

  /** The row of `modes` that a coefficient enters through P(1/x), and its sign there. */
  rowOf(slot: Slot): { row: number; sign: 1 | -1 } {
    const row = 4 * (this.ansatz.depth(slot) - this.ansatz.leastDepth) + slot.a;
    return { row, sign: Math.ceil(this.phase(slot) / 2) % 2 ? -1 : 1 };
  }

  /** The modes of a table [a][member][point], as a table [member][depth][a]. */
  modes(table: Vector): Vector {
    const { points } = this.truncation;
    const [count, { rows }] = [table.length / points, this.transform];
    const real = Vector.concat(table.split(4).map((part, a) => (this.phase({ a, n: 0 }) % 2 ? part.timesI() : part)));
    const byFunction = layout([count, 2, points], (f, part, p) => (part * count + f) * points + p);
    const modes = this.transform.apply(Vector.concat([real, real.im()]).gather(byFunction).split(count));
    const members = count / 4;
    return Vector.concat(modes).gather(layout([members, rows, 4], (m, k, a) => (a * members + m) * rows + k));
  }

  /** Both sides of the gluing conditions, for the series and its variations. */
  gluing(series: Series, variations: readonly Variation[] = []): Gluing {
    const { kernel, ansatz, weight } = this;
    const { points } = this.truncation;
    const batch = Batch.of(kernel, series.coefficients, variations);
    const M = this.frames.at(batch, series.gamma, this.tail.means(batch, series.gamma));
    const minusQ = skew(M, FOUR.map((a) => batch.evaluate(a, this.outside[a]))); // prettier-ignore
    const mirror = layout([1, 4 * batch.size, points], (_, row, p) => row * points + points - 1 - p);
    const [, , outer, inner] = ansatz.products(series.gamma);
    return new Gluing(
      Vector.concat(FOUR.map((a) => batch.evaluate(a, this.inside[a]))).mul(weight),
      FOUR.map((i) => Vector.concat(M.map((frame) => frame.split(4)[i]))),
      minusQ.gather(mirror).conj().mul(weight.timesI()).split(4),
      outer.mul(inner),
      ansatz.L % 2 ? [3, 2] : [2, 3],
    );
  }
}
