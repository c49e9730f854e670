// The frames M_{a|i} at large u. They obey M(u + i/2) − M(u − i/2) = P_a Q_i, and Q_i = −⟨mean_i, P⟩ for the mean of
// the two. By Euler and Maclaurin, mean = (∂⁻¹ − Σ_k t_k ∂^(2k−1)) P_a Q_i / i, which closes order by order in 1/u².
import type { Kernel, Term } from "../../kernel/kernel.ts";
import { Vector } from "../../kernel/vector.ts";
import { tabulate } from "../../numbers/integers.ts";
import { Real } from "../../numbers/real.ts";
import { type Ansatz, FOUR } from "./ansatz.ts";
import { type Basis, type Batch, layout } from "./batch.ts";

/** t_k = |B_2k| / (2k)! at index k − 1, from (2k + 1) t_k = Σ_j t_j t_(k−j). */
function bernoulliWeights(count: number, bits: number): Real[] {
  const t = [Real.from(12, bits).reciprocal()];
  while (t.length < count) {
    const products = t.map((value, j) => value.mul(t[t.length - 1 - j]));
    t.push(products.reduce((sum, product) => sum.add(product)).div(2 * t.length + 3));
  }
  return t;
}

/** The coefficient of (g/u)^2s in (g x / u)^−r, for a whole or half r: r (r + s + 1) … (r + 2s − 1) / s! */
function zhukovskyCoefficient(r: number, s: number, bits: number): Real {
  let [above, below] = [1n, 1n];
  for (let k = 0; k < s; k++) {
    above *= BigInt(2 * (k === 0 ? r : r + s + k));
    below *= BigInt(2 * (k + 1));
  }
  return Real.from(above, bits).div(below);
}

export class Tail {
  /** Gives p_n in P_a = u^powP_a Σ_n p_n u^−2n, without the factor i of P₁ and P₃. */
  private readonly bases: Basis[];
  private readonly weights: Vector[];

  constructor(
    private readonly kernel: Kernel,
    private readonly ansatz: Ansatz,
    g: Real,
    private readonly orders: number,
    depth: number,
  ) {
    const { bits } = g;
    const factor = kernel.vector(tabulate(orders, (n) => g.pow(2 * n)), bits); // prettier-ignore
    this.bases = ansatz.powP.map((power, a) => {
      const term = (n: number): Vector =>
        kernel.vector(tabulate(orders, (j) => (j < n ? 0 : zhukovskyCoefficient(2 * n - power, j - n, bits))), bits); // prettier-ignore
      return { factor, terms: tabulate(Math.min(orders, ansatz.count(a, depth)), term) };
    });
    this.weights = kernel.vector(bernoulliWeights(orders, bits), bits).split(orders);
  }

  /**
   * The real m_n in mean = u^(powP_a + powQ_i + 1) Σ_n m_n u^−2n, divided by i for a = 1, 3, for Q_i = u^powQ_i (1 + …).
   * Each is a table [a][i][member].
   */
  means(batch: Batch, gamma: Real): Vector[] {
    const { kernel, orders, weights } = this;
    const { size, bits } = batch;
    const p = FOUR.map((a) => batch.evaluate(a, this.bases[a], orders));
    const spread = layout([4 * orders, 4, size], (na, _, m) => ((na % 4) * orders + (na >> 2)) * size + m);
    const direct = Vector.concat(p).gather(spread).split(orders);
    // Σ_a m_a dual_a = ⟨m, p⟩
    const dual = Vector.concat([p[3].neg(), p[2], p[1].neg(), p[0]]).gather(spread).split(orders);
    const overA = (table: Vector): Vector => kernel.sum(table.split(4).map((part): Term => [1, part]));

    // With e the leading power and F_n = e (e − 1) … (e − 2n + 1), the derivatives turn into a convolution of
    // z_n = [P Q]_n / F_n (e − 2n) with the weights: m_n = F_n (z_n − Σ_k t_k z_(n−k)).
    const powQ = this.ansatz.powQ(gamma);
    const powers = this.ansatz.powP.flatMap((power) => powQ.map((other) => other.add(power + 1)));
    const two = kernel.floats([2], undefined, bits);
    const one = kernel.floats([1], undefined, bits);
    const everyMember = layout([1, 16, size], (_, ai) => ai);
    const leading = [direct[0], dual[0]].map((table) => table.gather(layout([1, 16, 1], (_, ai) => ai * size)));
    let [power, falling] = [kernel.vector(powers, bits), one.gather(new Int32Array(16))];
    const [q, z, means]: Vector[][] = [[one], [], []];
    for (let n = 0; n < orders; n++) {
      const next = falling.mul(power);
      const inverse = next.reciprocal();
      const [F, divisor] = [falling.gather(everyMember), inverse.gather(everyMember)];
      const slope = direct[0].mul(divisor);
      if (n === 0) {
        z.push(slope);
        means.push(slope);
      } else {
        // First all that does not hold q_n, then q_n from Q = −⟨mean, P⟩.
        const known = kernel.sum(tabulate(n, (k): Term => [1, direct[n - k], q[k]])).mul(divisor);
        const history = tabulate(n, (k): Term => [-1, z[k], weights[n - k - 1]]);
        const partial = kernel.sum([[1, known], ...history]).mul(F);
        const rest = overA(kernel.sum([...means, partial].map((mean, k): Term => [-1, mean, dual[n - k]])));
        const pivot = overA(leading[0].mul(leading[1]).mul(falling).mul(inverse)).add(one);
        q.push(rest.mul(pivot.reciprocal().gather(everyMember.subarray(0, 4 * size))));
        const change = slope.mul(q[n]);
        z.push(known.add(change));
        means.push(change.mulAdd(F, partial));
      }
      [power, falling] = [power.sub(two), next.mul(power.sub(one))];
    }
    return means;
  }
}
