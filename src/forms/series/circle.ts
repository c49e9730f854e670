// The gluing conditions as Fourier modes on the circle |X| = radius. With q_i = ⟨M_i, p̌⟩, q̄(X) = conj q(conj X) and a
// real antisymmetric G, they are
//
//     p_a(1/x) = X^(−L) M_{a|i} G^{ij} q̄_j
//
// and the same for the dual functions, with their frames and another G.
import { exp } from "../../kernel/elementary.ts";
import type { Kernel, Matrix, Term } from "../../kernel/kernel.ts";
import { dot, FOUR, signOf, skew } from "../../kernel/small-matrices.ts";
import { Vector } from "../../kernel/vector.ts";
import { Complex } from "../../numbers/complex.ts";
import { pi } from "../../numbers/elementary.ts";
import { tabulate } from "../../numbers/integers.ts";
import { Real } from "../../numbers/real.ts";
import type { Ansatz, Terms } from "./ansatz.ts";
import { type Basis, basesAt, type Batch, powersOf, table } from "./batch.ts";
import { dualFrames, Frames } from "./frames.ts";
import type { Truncation } from "./truncation.ts";

/** The real or the imaginary part of the coefficient of X^power in the condition for p_a, times radius^max(power, 0). */
export interface Mode {
  readonly a: number;
  readonly power: number;
  readonly imaginary: boolean;
}

export type Entry = readonly [i: number, j: number];

/** The right-hand sides for one copy of the functions. Lives on the kernel's stack. */
export interface Glued {
  /** The modes that one entry of G contributes for the series itself. */
  column(entry: Entry): Vector;
  /** The modes for these values of the entries, as a table [member][mode]. */
  modes(entries: readonly Entry[], values: readonly Vector[]): Vector;
}

/** Lives on the kernel's stack. */
export class Circle {
  /** For each copy, by ascending power. Parity makes each coefficient real or imaginary. */
  readonly modes: Mode[][];
  /** The entries of G that parity allows. */
  readonly entries: Entry[];
  private readonly frames: Frames;
  private readonly bases: Basis[];
  /** From Re f and Im f at the points to the weighted coefficients of X^(−L) f. */
  private readonly transform: Matrix;

  /** The series at large u takes the precision of g, and the rest takes `bits`. */
  constructor(
    private readonly kernel: Kernel,
    private readonly ansatz: Ansatz,
    private readonly g: Real,
    private readonly truncation: Truncation,
    bits: number,
  ) {
    const { points, radius, depth } = truncation;
    const { length, step, degrees, tops, charges } = ansatz;
    const powers = tabulate(length + 2 + depth, (k) => k - length - 1);
    this.modes = charges.copies.map((copy) =>
      powers.flatMap((power) =>
        FOUR.flatMap((a) =>
          (step === 2 ? [(degrees[4 * copy + a] + power) % 2 !== 0] : [false, true]).map((imaginary) => ({
            a,
            power,
            imaginary,
          })),
        ),
      ),
    );
    this.entries = FOUR.flatMap((j) => tabulate(j, (i): Entry => [i, j])).filter(
      ([i, j]) => step === 1 || (tops[i] + tops[j]) % 2,
    );

    // The point p has arg X = (2p + 1 − points) π / (step · points).
    const turn = 2 * step * points;
    const root = exp(kernel.vector([Complex.of(0, pi(g.bits).div(step * points), g.bits)], g.bits));
    const roots = Vector.concat(powersOf(root, turn));
    const angle = (p: number, multiple: number): number => (((multiple * (2 * p + 1 - points)) % turn) + turn) % turn;
    const X = roots.gather(tabulate(points, (p) => angle(p, 1))).mul(radius);
    this.frames = new Frames(ansatz, g, X.reciprocal().mulAdd(g.square(), X), truncation, bits, "regular");
    this.bases = basesAt(ansatz, g, X.withBits(bits), depth);

    const scales = powers.map((power) =>
      Real.from(radius, bits)
        .pow(-length - Math.min(0, power))
        .div(points),
    );
    const both = Vector.concat([roots, roots.timesI()]).withBits(bits);
    const shape = [powers.length, 2, points] as const;
    const waves = both.gather(table(shape, (k, part, p) => part * turn + angle(p, -length - powers[k])));
    this.transform = kernel.matrix(waves.mul(kernel.vector(scales, bits).gather(table(shape, (k) => k))), 2 * points);
  }

  /** The modes of four functions, each a table [member][point], as a table [member][mode]. */
  private modesOf(copy: number, functions: readonly Vector[]): Vector {
    const { points } = this.truncation;
    const values = Vector.concat(functions);
    const [count, { rows }, modes] = [values.length / points, this.transform, this.modes[copy]];
    const byFunction = table([count, 2, points], (f, part, p) => (part * count + f) * points + p);
    const sums = Vector.concat(
      this.transform.apply(Vector.concat([values, values.im()]).gather(byFunction).split(count)),
    );
    const members = count / 4;
    const places = table([1, members, modes.length], (_, m, k) => {
      const { a, power, imaginary } = modes[k];
      return ((imaginary ? count : 0) + a * members + m) * rows + power - modes[0].power;
    });
    return Vector.concat([sums.re(), sums.im()]).gather(places);
  }

  /** The modes of p(1/x), whose coefficient of X^k is the term of p at X^(−k), times g^(−2k) for k < 0. */
  continued(copy: number, terms: Terms, bits: number): Vector {
    const { ansatz } = this;
    const values = this.modes[copy].map(({ a, power, imaginary }) => {
      const term = imaginary ? undefined : terms[4 * copy + a][(ansatz.degrees[4 * copy + a] + power) / ansatz.step];
      return term?.mul(this.factorOf(power)) ?? 0;
    });
    return this.kernel.vector(values, bits);
  }

  /** The weighted mode of one unit of the term at X^(−power). */
  factorOf(power: number): Real {
    return power < 0 ? this.g.pow(-2 * power) : Real.from(this.truncation.radius, this.g.bits).pow(power);
  }

  glue(batch: Batch, excesses: readonly Real[], bits: number): { sides: Glued[]; logarithms: readonly Vector[] } {
    const { kernel, ansatz } = this;
    const { points } = this.truncation;
    const { M, logarithms } = this.frames.at(batch, excesses, bits);
    const values = this.bases.map((basis, f) => batch.evaluate(f, basis, bits));
    const mirror = table([1, 4 * batch.size, points], (_, row, p) => row * points + points - 1 - p);
    const sides = ansatz.charges.copies.map((copy): Glued => {
      const frames = copy ? dualFrames(M) : M;
      const q = copy ? skew(values.slice(0, 4), frames) : skew(frames, values.slice(-4));
      const [bar, columns] = [q.gather(mirror).conj().split(4), frames.map((frame) => frame.split(4))];
      const own = (values: Vector): Vector => values.slice(0, points);
      return {
        column: ([i, j]) =>
          this.modesOf(
            copy,
            columns.map((row) =>
              kernel.sum([
                [1, own(row[i]), own(bar[j])],
                [-1, own(row[j]), own(bar[i])],
              ]),
            ),
          ),
        modes: (entries, G) => {
          const termsOf = (i: number): Term[] =>
            entries.flatMap((entry, e): Term[] =>
              entry.includes(i) ? [[signOf(entry[1] === i), bar[entry[0] + entry[1] - i], G[e]]] : [],
            );
          const contracted = FOUR.map((i) => kernel.sum(termsOf(i)));
          return this.modesOf(
            copy,
            columns.map((row) => dot(row, contracted)),
          );
        },
      };
    });
    return { sides, logarithms };
  }
}
