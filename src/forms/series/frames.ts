// From P to Q: the frames M_{a|i}(u + i/2) come from their series high above u, and are shifted down rung by rung.
import { zhukovsky } from "../../curve/zhukovsky.ts";
import { exp, log, sqrt } from "../../kernel/elementary.ts";
import type { Kernel, Matrix } from "../../kernel/kernel.ts";
import { Vector } from "../../kernel/vector.ts";
import { tabulate } from "../../numbers/integers.ts";
import type { Real } from "../../numbers/real.ts";
import { type Ansatz, FOUR } from "./ansatz.ts";
import { type Basis, type Batch, layout } from "./batch.ts";

/** How far the frames are worked out. */
export interface FrameTruncation {
  /** The series at large u is summed at u + i·height … */
  readonly height: number;
  /** … to this many terms. */
  readonly orders: number;
  /** The deepest coefficients of P that count off the real axis. */
  readonly frameDepth: number;
}

/** ⟨a,b⟩ = −a₁b₄ + a₂b₃ − a₃b₂ + a₄b₁ */
export function skew(a: readonly Vector[], b: readonly Vector[]): Vector {
  return a[0].kernel.sum([[-1, a[0], b[3]], [1, a[1], b[2]], [-1, a[2], b[1]], [1, a[3], b[0]]]); // prettier-ignore
}

/** 1, z, z², … */
function powersOf(z: Vector, count: number): Vector[] {
  const powers = [z.pow(0)];
  while (powers.length < count) powers.push(powers[powers.length - 1].mul(z));
  return powers;
}

/** The bases that give P at x down to that depth. `root` is √(g x), which only an odd L needs. */
export function basesAt(ansatz: Ansatz, g: Real, x: Vector, depth: number, root?: Vector): Basis[] {
  const gx = x.mul(g);
  const up = ansatz.L % 2 ? gx.pow(ansatz.L >> 1).mul(root ?? sqrt(gx)) : gx.pow(ansatz.L / 2);
  const [down, inverse] = [up.reciprocal(), gx.reciprocal()];
  const factors = [down.mul(inverse).timesI(), down, up.mul(inverse).timesI(), up];
  const powers = powersOf(inverse.mul(g).pow(2), ansatz.count(3, depth));
  return factors.map((factor, a) => ({ factor, terms: powers.slice(0, ansatz.count(a, depth)) }));
}

/** The frames at fixed points u with Im u > −1, for any series at one coupling. */
export class Frames {
  private readonly kernel: Kernel;
  private readonly points: number;
  private readonly height: number;
  /** P at u + i, u + 2i, … */
  private readonly rungs: Basis[];
  /** (height / top)^2n at top = u + i·height, and height^−2n, which bring the terms of the tail to like sizes. */
  private readonly topPowers: Matrix;
  private readonly termScales: Vector;
  private readonly logTop: Vector;
  /** top^(powP_a + 1), with the phases that `Tail.means` leaves out. */
  private readonly topFactors: Vector[];

  constructor(
    private readonly ansatz: Ansatz,
    g: Real,
    u: Vector,
    { height, orders, frameDepth }: FrameTruncation,
  ) {
    const { kernel, bits, length: points } = u;
    [this.kernel, this.points, this.height] = [kernel, points, height];

    const shifts = tabulate(height * points, (k) => 1 + Math.floor(k / points));
    const ladder = u.add(kernel.floats(new Float64Array(shifts.length), shifts, bits));
    this.rungs = basesAt(ansatz, g, zhukovsky(ladder, g), frameDepth);

    const top = ladder.slice((height - 1) * points);
    const powers = Vector.concat(powersOf(top.reciprocal().mul(height).pow(2), orders));
    this.topPowers = kernel.matrix(powers.gather(layout([1, points, orders], (_, p, n) => n * points + p)), orders);
    this.termScales = Vector.concat(powersOf(kernel.floats([height ** 2], undefined, bits).reciprocal(), orders));
    this.logTop = log(top);
    const up = exp(this.logTop.mul(ansatz.L / 2));
    const down = up.reciprocal();
    this.topFactors = [down, down.mul(top).timesI().neg(), up, up.mul(top).timesI().neg()];
  }

  /** The mean of M(top ± i/2), laid out like the result of `at`. */
  private atTop(batch: Batch, gamma: Real, means: readonly Vector[]): Vector[] {
    const { points, ansatz } = this;
    const powQ = ansatz.powQ(gamma);
    const [rows, orders] = [means[0].length, means.length];
    const terms = Vector.concat(means).gather(layout([1, rows, orders], (_, row, n) => n * rows + row));
    const sums = Vector.concat(this.topPowers.apply(terms.mul(this.termScales).split(rows))).split(4);
    const growth = exp(Vector.concat(powQ.map((power) => this.logTop.withBits(batch.bits).mul(power))));
    const everyMember = layout([4, batch.size, points], (i, _, p) => i * points + p);
    return sums.map((sum, a) => sum.mul(growth.mul(this.topFactors[a]).gather(everyMember)));
  }

  /**
   * M_{a|i}(u + i/2) for each a, as a table [i][member][point], normalised to Q_i = −⟨M_i, P⟩ = u^powQ_i (1 + …).
   * `means` are those of the batch's `Tail`.
   */
  at(batch: Batch, gamma: Real, means: readonly Vector[]): Vector[] {
    const { kernel, height } = this;
    const frames = FOUR.map(() => kernel.zeros(4 * batch.size * this.points, batch.bits));
    kernel.scope(() => this.atTop(batch, gamma, means).forEach((mean, a) => frames[a].assign(mean)));
    kernel.scope(() => {
      const rungs = FOUR.map((a) => batch.evaluate(a, this.rungs[a], height).split(height));
      for (let rung = height - 1; rung >= 0; rung--) {
        kernel.scope(() => {
          const P = rungs.map((component) => component[rung]);
          const overlap = skew(frames, P);
          const change = rung === height - 1 ? overlap.mul(0.5) : overlap;
          frames.forEach((frame, a) => frame.assign(change.mulAdd(P[a], frame)));
        });
      }
    });
    return frames;
  }
}
