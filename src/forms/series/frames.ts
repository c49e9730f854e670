// From P to Q: the frames M_{a|i}(u + i/2) come from their series high above u, and are shifted down rung by rung.
import { zhukovsky } from "../../curve/zhukovsky.ts";
import { exp, log } from "../../kernel/elementary.ts";
import type { Kernel, Matrix, Term } from "../../kernel/kernel.ts";
import { chi, FOUR, inverse, skew } from "../../kernel/small-matrices.ts";
import { Vector } from "../../kernel/vector.ts";
import { pi } from "../../numbers/elementary.ts";
import { Complex } from "../../numbers/complex.ts";
import { tabulate } from "../../numbers/integers.ts";
import type { Real } from "../../numbers/real.ts";
import type { Ansatz } from "./ansatz.ts";
import { type Basis, basesAt, type Batch, powersOf, table } from "./batch.ts";
import { Tail } from "./tail.ts";

/** How far the frames are worked out. */
export interface FrameTruncation {
  /** The series at large u is summed at u + i·height … */
  readonly height: number;
  /** … to this many terms. */
  readonly orders: number;
  /** The deepest terms of P that count off the real axis. */
  readonly frameDepth: number;
}

/**
 * "pure": each Q_i is a power of u with a real coefficient, times a series in 1/u.
 * "regular": Q₁ and Q₂ have shed the multiples of Q₃ and Q₄ that diverge at g = 0, and the powers are those of −iu.
 */
export type FrameBasis = "pure" | "regular";

export interface Frame {
  /** M_{a|i}(u + i/2) for each a, as a table [i][member][point]. */
  readonly M: readonly Vector[];
  /** Without parity: the coefficients of the logarithms that Q₂ and Q₄ would have, for each member. */
  readonly logarithms: readonly Vector[];
}

/** The columns in the order of their growth. */
const ASCENDING = [2, 3, 0, 1];

/** χ_(5−a) M^{5−a|i}, from the inverse of M: the frames of the dual functions, laid out like M. */
export function dualFrames(M: readonly Vector[]): Vector[] {
  const upper = inverse(M.map((row) => row.split(4))).map((row) => Vector.concat(row));
  return FOUR.map((a) => (chi(3 - a) < 0 ? upper[3 - a].neg() : upper[3 - a]));
}

/** The frames at fixed points u with Im u > −1, for any series at one coupling. Lives on the kernel's stack. */
export class Frames {
  private readonly kernel: Kernel;
  private readonly points: number;
  private readonly height: number;
  private readonly tail: Tail;
  /** p and i X^(−L) at u + i, u + 2i, … */
  private readonly rungs: Basis[];
  private readonly weights: Vector[];
  /** (height / top)^n at top = u + i·height, and height^−n, which bring the terms of the tail to like sizes. */
  private readonly topPowers: Matrix;
  private readonly termScales: Vector;
  private readonly logTop: Vector;
  /** top^tops[i] as a table [i][point], and top^(D_a − L) for each a. */
  private readonly byColumn: Vector;
  private readonly byRow: Vector[];

  /** The series at large u is summed to the precision of u, and the rungs take `bits`. */
  constructor(
    private readonly ansatz: Ansatz,
    g: Real,
    u: Vector,
    { height, orders, frameDepth }: FrameTruncation,
    bits: number,
    private readonly basis: FrameBasis,
  ) {
    const { kernel, length: points } = u;
    const { length, step, degrees, tops } = ansatz;
    [this.kernel, this.points, this.height] = [kernel, points, height];
    this.tail = new Tail(kernel, ansatz, g.withBits(u.bits), orders, frameDepth);

    const shifts = tabulate(height * points, (k) => 1 + Math.floor(k / points));
    const X = zhukovsky(u.add(kernel.floats(new Float64Array(shifts.length), shifts, bits)), g).mul(g);
    this.rungs = basesAt(ansatz, g, X, frameDepth);
    this.weights = X.pow(-length).timesI().split(height);

    const top = u.add(kernel.floats([0], [height], u.bits));
    const powers = Vector.concat(powersOf(top.reciprocal().mul(height).pow(step), orders));
    this.topPowers = kernel.matrix(powers.gather(table([1, points, orders], (_, p, n) => n * points + p)), orders);
    this.termScales = Vector.concat(powersOf(kernel.floats([height ** step], undefined, u.bits).reciprocal(), orders));
    this.logTop = basis === "pure" ? log(top) : log(top).sub(Complex.of(0, pi(u.bits).scale(-1), u.bits));
    this.byColumn = Vector.concat(tops.map((power) => top.pow(power)));
    this.byRow = FOUR.map((a) => top.pow(degrees[a] - length));
  }

  /** The multiple of column j that column i holds: its term for a = 4 at the leading power of j. */
  private share(means: readonly Vector[], i: number, j: number): Vector | undefined {
    const { tops, step } = this.ansatz;
    const shed = this.basis === "regular" || i >> 1 === j >> 1;
    return shed && tops[j] < tops[i] ? means[(tops[i] - tops[j]) / step]?.split(16)[12 + i] : undefined;
  }

  /** The mean of M(top ± i/2). */
  private atTop(batch: Batch, excesses: readonly Real[], means: readonly Vector[]): Vector[] {
    const { kernel, points } = this;
    const { size } = batch;
    const [rows, orders] = [means[0].length, means.length];
    // A column holds huge multiples of the lower ones, which cancel only if all their series end at the same power.
    const { tops, step } = this.ansatz;
    const kept = tops.map((top) => orders - Math.floor((tops[1] - top) / step));
    const terms = Vector.concat([...means, kernel.zeros(1, means[0].bits)]).gather(
      table([1, rows, orders], (_, row, n) => (n < kept[Math.floor(row / size) % 4] ? n * rows + row : orders * rows)),
    );
    const sums = Vector.concat(this.topPowers.apply(terms.mul(this.termScales).split(rows))).split(16);
    const rising = exp(Vector.concat([0, 1].map((i) => this.logTop.withBits(excesses[i].bits).mul(excesses[i]))));
    const growth = Vector.concat([rising, ...rising.reciprocal().split(2).reverse()])
      .mul(this.byColumn)
      .split(4);

    const everyPoint = table([1, size, points], (_, m) => m);
    const columns: Vector[][] = [];
    for (const i of ASCENDING) {
      const shares = FOUR.map((j) => this.share(means, i, j)?.gather(everyPoint));
      columns[i] = FOUR.map((a) => {
        const shed = shares.flatMap((share, j): Term[] => (share ? [[-1, share, columns[j][a]]] : []));
        return kernel.sum([[1, sums[4 * a + i], growth[i]], ...shed]);
      });
    }
    return FOUR.map((a) => Vector.concat(columns.map((column) => column[a])));
  }

  /** The batch holds the precision of the excesses, which the tail needs; the frames get `bits`. */
  at(batch: Batch, excesses: readonly Real[], bits: number): Frame {
    const { kernel, ansatz, height } = this;
    const { parity, leftRight } = ansatz.sector;
    const M = FOUR.map(() => kernel.zeros(4 * batch.size * this.points, bits));
    const logarithms = parity ? [] : [0, 2].map(() => kernel.zeros(batch.size, bits));
    kernel.scope(() => {
      const means = this.tail.means(batch, excesses);
      this.atTop(batch, excesses, means).forEach((mean, a) => M[a].assign(mean.withBits(bits).mul(this.byRow[a])));
      logarithms.forEach((value, k) =>
        value.assign(this.share(means, 2 * k + 1, 2 * k)!.mul(excesses[2 * k + 1].sub(excesses[2 * k]))),
      );
    });
    kernel.scope(() => {
      const values = this.rungs.map((basis, f) => batch.evaluate(f, basis, bits, height).split(height));
      const [one, half] = kernel.floats([1, 0.5], undefined, bits).split(2);
      for (let rung = height - 1; rung >= 0; rung--) {
        kernel.scope(() => {
          // M(u − i/2) = M(u + i/2) + i P (P^b M_b) / (1 − i P_b P^b / 2). From the mean it is half a step.
          const [p, dual] = [values.slice(0, 4), values.slice(-4)].map((list) => list.map((value) => value[rung]));
          let factor = this.weights[rung];
          if (rung === height - 1) factor = factor.mul(half);
          else if (!leftRight)
            factor = factor.div(
              kernel.sum([
                [1, one],
                [-1, skew(p, dual), factor.mul(half)],
              ]),
            );
          const change = skew(M, dual);
          M.forEach((frame, a) => frame.assign(change.mulAdd(p[a].mul(factor), frame)));
        });
      }
    });
    return { M, logarithms };
  }
}
