// The series at g = 0. One loop gives the d_k. The modes X^k with k ≤ 0 of the gluing conditions then fix the few
// entries of G that remain at g = 0, and the modes with k > 0 are the c_k.
import type { Kernel, Term } from "../../kernel/kernel.ts";
import { leastSquares } from "../../kernel/least-squares.ts";
import { chi, FOUR } from "../../kernel/small-matrices.ts";
import type { Vector } from "../../kernel/vector.ts";
import { largest } from "../../numbers/floats.ts";
import { tabulate } from "../../numbers/integers.ts";
import { bitsForDigits, Real } from "../../numbers/real.ts";
import type { OneLoop } from "../../states/one-loop/types.ts";
import { Ansatz, type Terms } from "./ansatz.ts";
import { Batch } from "./batch.ts";
import { Circle, type Entry } from "./circle.ts";
import { splitFor, tailBits } from "./conditions.ts";
import type { Truncation } from "./truncation.ts";

/** The coupling that stands for zero. */
export const NEARLY_FREE = Real.fromParts(1n, -56, 1024);

export interface Seed {
  readonly terms: Terms;
  /** On a side where lengths mix, d₀ and the c_k are of order g instead. This is a guess at their slopes. */
  readonly slopes: Terms;
}

function polynomialsOf(ansatz: Ansatz, { lower, upper }: OneLoop, depth: number): Real[][] {
  const duals = FOUR.map((a) => upper[3 - a].map((value) => value.mul(chi(3 - a))));
  return [...lower, ...duals].map((polynomial, f) =>
    tabulate(ansatz.count(f, depth), (n) => polynomial[ansatz.power({ f, n })] ?? Real.from(0, 64)),
  );
}

export function seedOf(kernel: Kernel, symmetric: Ansatz, oneLoop: OneLoop, truncation: Truncation): Seed {
  // Which entries of G remain is known for the dual side only, so both are needed.
  const ansatz = new Ansatz({ ...symmetric.sector, leftRight: false });
  const bits = bitsForDigits(truncation.resolution) + truncation.lostBits + 48;
  const gamma = oneLoop.gamma.mul(NEARLY_FREE.square());
  const g = NEARLY_FREE.withBits(tailBits(ansatz, gamma, truncation, bits));
  const excesses = ansatz.excesses(gamma.withBits(g.bits), splitFor(truncation));
  const terms = ansatz.conform(
    { g, gamma, terms: polynomialsOf(ansatz, oneLoop, truncation.depth) },
    truncation.depth,
    excesses,
  );
  const slopes = terms.map((row) => row.map((term) => term.mul(0)));

  kernel.scope(() => {
    const circle = new Circle(kernel, ansatz, g, truncation, bits);
    const { sides } = circle.glue(new Batch(kernel, terms), excesses, bits);
    const allowed = ([i, j]: Entry): boolean => circle.entries.some((entry) => entry[0] === i && entry[1] === j);

    /** Fits the factors of these shapes, writes the terms that follow, and returns the factors. */
    const complete = (copy: number, shapes: readonly Vector[]): Real[] => {
      const modes = circle.modes[copy];
      const head = (vector: Vector): Vector =>
        vector.slice(
          0,
          modes.findIndex(({ power }) => power > 0),
        );
      const factors = leastSquares(shapes.map(head), head(circle.continued(copy, terms, bits))).toReals();
      const sign = oneLoop.mixing[copy];
      if (sign) {
        const size = largest(
          terms
            .slice(4 * copy, 4 * copy + 4)
            .flat()
            .map((term) => term.toNumber()),
        );
        factors[0] = Real.from((sign * size) / shapes[0].largest(), bits);
      }
      const sums = kernel.sum(shapes.map((shape, k): Term => [1, shape, kernel.vector([factors[k]], bits)])).toReals();
      modes.forEach(({ a, power, imaginary }, k) => {
        const n = (ansatz.degrees[4 * copy + a] + power) / ansatz.step;
        if (imaginary || power < (sign ? 0 : 1) || n <= 0) return;
        (sign ? slopes : terms)[4 * copy + a][n] = sums[k].div(circle.factorOf(power));
      });
      return factors;
    };

    // G′₃₄ and G¹². If the right side is short, G′₂₃ too with G¹⁴ = G¹² G′₂₃/G′₃₄; if only that side, G′₁₃ and G²⁴.
    const [leftShort, rightShort] = [0, 4].map((f) => ansatz.degrees[f] < 0);
    const more: [dual: Entry, own: Entry, sign: 1 | -1][] = [
      [[1, 2], [0, 3], 1],
      [[0, 2], [1, 3], -1],
    ];
    const extra = more.slice(0, rightShort ? (leftShort ? 1 : 2) : 0).filter(([dual]) => allowed(dual));
    const [main, ...others] = complete(1, [[2, 3] as const, ...extra.map(([dual]) => dual)].map(sides[1].column));
    const shape = extra.reduce(
      (sum, [, own, sign], k) => sides[0].column(own).mulAdd(others[k].div(main).mul(sign), sum),
      sides[0].column([0, 1]),
    );
    complete(0, [shape]);
  });
  const count = symmetric.degrees.length;
  return { terms: terms.slice(0, count), slopes: slopes.slice(0, count) };
}
