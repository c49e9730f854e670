// The frames M_{a|i} at large u. They obey M(u + i/2) − M(u − i/2) = i P_a Q_i, and Q_i = −P^a mean_{a|i} for the mean of
// the two. By Euler and Maclaurin, mean = (∂⁻¹ − Σ_k t_k ∂^(2k−1)) P_a Q_i, which closes order by order in 1/u.
// Here P_a = X^(−L) p_a and P^a = χ_a p̌_(5−a).
import type { Kernel, Term } from "../../kernel/kernel.ts";
import { chi, FOUR } from "../../kernel/small-matrices.ts";
import { Vector } from "../../kernel/vector.ts";
import { tabulate } from "../../numbers/integers.ts";
import { Real } from "../../numbers/real.ts";
import type { Ansatz } from "./ansatz.ts";
import { type Basis, basesOf, type Batch, powersOf, table } from "./batch.ts";

let knownWeights: Real[] = [];

/** t_k = |B_2k| / (2k)! at index k − 1, from (2k + 1) t_k = Σ_j t_j t_(k−j). */
function bernoulliWeights(count: number, bits: number): Real[] {
  const t = knownWeights[0]?.bits >= bits ? knownWeights : [Real.from(12, bits + 256).reciprocal()];
  while (t.length < count) {
    const products = t.map((value, j) => value.mul(t[t.length - 1 - j]));
    t.push(products.reduce((sum, product) => sum.add(product)).div(2 * t.length + 3));
  }
  return (knownWeights = t).slice(0, count);
}

/** The coefficients of (g/u)^2s in (X/u)^−r: r (r + s + 1) … (r + 2s − 1) / s! */
function zhukovskyCoefficient(r: number, s: number): bigint {
  let [above, below] = [1n, 1n];
  for (let k = 0; k < s; k++) [above, below] = [above * BigInt(k ? r + s + k : r), below * BigInt(k + 1)];
  return above / below;
}

export class Tail {
  /** They give the terms of P_a and of p̌_a in powers of 1/u, from the leading one on. */
  private readonly bases: Basis[][];
  private readonly weights: Vector[];

  /** `orders` counts the terms, of which parity leaves out every second. It works to the precision of g. */
  constructor(
    private readonly kernel: Kernel,
    private readonly ansatz: Ansatz,
    g: Real,
    private readonly orders: number,
    depth: number,
  ) {
    const { bits } = g;
    const { step, degrees, length } = ansatz;
    const count = Math.ceil((orders * step) / 2);
    const squares = Vector.concat(powersOf(kernel.vector([g.square()], bits), count + depth));
    const known = new Map<string, Vector>();
    /** X^(power − shift) in powers of 1/u², with the g^(2|power|) of a deep term, and then a zero. */
    const expansion = (power: number, shift: number): Vector => {
      const [key, deep] = [`${power} ${shift}`, Math.max(0, -power)];
      if (!known.has(key)) {
        const coefficients = kernel.vector(
          tabulate(count, (s) => zhukovskyCoefficient(shift - power, s)),
          bits,
        );
        known.set(key, Vector.concat([coefficients.mul(squares.slice(deep, deep + count)), kernel.zeros(1, bits)]));
      }
      return known.get(key)!;
    };
    this.bases = [length, 0].map((shift) =>
      basesOf(ansatz, depth, (power, f) => {
        const halves = tabulate(orders, (order) => (order * step - degrees[f] + power) / 2);
        return expansion(power, shift).gather(halves.map((s) => (s < 0 || s % 1 ? count : s)));
      }),
    );
    this.weights = kernel.vector(bernoulliWeights(count, bits), bits).split(count);
  }

  /**
   * The m_n in mean = u^e Σ_n m_n u^(−n · step), with m_0 = 1 for a = 4. Each is a table [a][i][member]. Where two
   * powers of Q nearly differ by a whole number, m_n has a large part that is a multiple of the lower solution.
   */
  means(batch: Batch, excesses: readonly Real[]): Vector[] {
    const { kernel, ansatz, orders, weights } = this;
    const { size } = batch;
    const { bits } = excesses[0];
    const { step, degrees, tops, length } = ansatz;
    const other = 4 * ansatz.charges.dual(0);
    const spread = table([4 * orders, 4, size], (na, _, m) => ((na % 4) * orders + (na >> 2)) * size + m);
    const series = (side: number, f: number): Vector => batch.evaluate(f, this.bases[side][f], bits, orders);
    const [lower, upper] = [
      FOUR.map((a) => series(0, a)),
      FOUR.map((a) => (chi(a) < 0 ? series(1, other + 3 - a).neg() : series(1, other + 3 - a))),
    ].map((functions) => Vector.concat(functions).gather(spread).split(orders));

    // With F_n = e (e − 1) … (e − n + 1), the derivatives turn into a convolution of z_n = [P Q]_n / F_(n+1) with the
    // weights: m_n = F_n (z_n − Σ_k t_k z_(n−2k)). The leading terms and e are the same for all members.
    const powers = FOUR.flatMap((a) => FOUR.map((i) => excesses[i].add(tops[i] + degrees[a] - length)));
    const one = kernel.floats([1], undefined, bits);
    const everyMember = table([1, 16, size], (_, ai) => ai);
    const toAll = (values: Vector): Vector =>
      size > 1 ? values.gather(everyMember.subarray(0, values.length * size)) : values;
    const [A, B] = [lower[0], upper[0]].map((leading) => leading.gather(table([1, 16, 1], (_, ai) => ai * size)));
    const products = A.mul(B);
    let [power, falling] = [kernel.vector(powers, bits), one.gather(new Int32Array(16))];
    const [q, z, means]: Vector[][] = [[toAll(power.slice(12).div(A.slice(12)))], [], []];
    for (let n = 0; n < orders; n++) {
      const next = falling.mul(power);
      const inverse = next.reciprocal();
      const [F, divisor, slope] = [falling, inverse, A.mul(inverse)].map(toAll);
      if (n === 0) {
        z.push(slope.mul(q[0]));
        means.push(z[0]);
      } else {
        // First all that does not hold q_n, then q_n from Q = −P^a mean_a.
        const known = kernel.sum(tabulate(n, (k): Term => [1, lower[n - k], q[k]])).mul(divisor);
        const history = tabulate(Math.floor((n * step) / 2), (k): Term => [-1, z[n - (2 * k + 2) / step], weights[k]]);
        const partial = kernel.sum([[1, known], ...history]).mul(F);
        const rest = kernel.sum([...means, partial].map((mean, k): Term => [-1, mean, upper[n - k]])).fold(4);
        q.push(rest.mul(toAll(products.mul(falling).mul(inverse).fold(4).add(one).reciprocal())));
        const change = slope.mul(q[n]);
        z.push(known.add(change));
        means.push(change.mulAdd(F, partial));
      }
      [power, falling] = [power.sub(one), next];
      if (step === 2) [power, falling] = [power.sub(one), next.mul(power)];
    }
    return means;
  }
}
