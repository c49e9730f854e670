// The Baxter equation, at many probes at once. F is one of P and Q, G is the other, and F(n) = F(u + i n):
//
//     G(0) = Σ_{k=1..4} c_k G(k),   c_k = w_k + σ Σ_{n>k} w_n s_kn,   σ = +1 for G = Q and −1 for G = P
import type { BaxterDeterminants, Term } from "../../kernel/kernel.ts";
import { Vector } from "../../kernel/vector.ts";
import { tabulate } from "../../numbers/integers.ts";

export type Sign = 1 | -1;

const SHIFTS = [1, 2, 3, 4];

/** c₁ … c₄ */
export function baxterCoefficients({ skew, weights }: BaxterDeterminants, sigma: Sign): Vector[] {
  return SHIFTS.map((k) =>
    weights[0].kernel.sum([
      [1, weights[k - 1]],
      ...SHIFTS.slice(k).map((n): Term => [sigma, weights[n - 1], skew[k][n]]),
    ]),
  );
}

/** The entries of Pf(1234) · s⁻¹ above the diagonal: the sign, and the indices of the complementary s. */
function adjugate(n: number, k: number): [sign: Sign, m: number, l: number] {
  const [m, l] = SHIFTS.filter((shift) => shift !== n && shift !== k);
  return [(n + k) % 2 === Number(n < k) ? -1 : 1, m, l];
}

/**
 * slopes[a][b] = ∂G_a(0) / ∂F_b(m), for m = 0 … 4 in turn. `F[b]` holds shifts 0 … 4, and `G[a]` holds 1 … 4.
 *
 * Write G(0) = Σ w_n H(n) with H(n) = G(n) + σ Σ_{k<n} s_kn G(k). Since F(0) = Σ w_n F(n), a change of F moves w by
 * s⁻¹ ⟨F, δF(0) − Σ w_m δF(m)⟩. Hence δG_a(0) = Σ_m ⟨V(m), δF(m)⟩, with V(0) = Z = Σ H_a(n) (s⁻¹)_nk F(k) and
 *
 *     V(m) = w_m (σ Σ_{k<m} G_a(k) F(k) − Z) − σ G_a(m) Σ_{n>m} w_n F(n)
 */
export function baxterSlopes(
  determinants: BaxterDeterminants,
  F: readonly Vector[],
  G: readonly Vector[],
  sigma: Sign,
): Vector[][] {
  const { kernel, bits } = F[0];
  const { skew } = determinants;
  const opposite = -sigma as Sign;
  const w = (n: number): Vector => determinants.weights[n - 1];
  const shiftsOfF = F.map((component) => component.split(5));
  const later = shiftsOfF.map((f) =>
    tabulate(3, (m) => kernel.sum(SHIFTS.slice(m + 1).map((n): Term => [1, w(n), f[n]]))),
  );

  return G.map((component) => {
    const pieces = component.withBits(bits).split(4);
    const g = (n: number): Vector => pieces[n - 1];
    const H = SHIFTS.map((n) =>
      kernel.sum([[1, g(n)], ...SHIFTS.slice(0, n - 1).map((k): Term => [sigma, skew[k][n], g(k)])]),
    );
    const Y = SHIFTS.map((k) => {
      const terms = SHIFTS.filter((n) => n !== k).map((n): Term => {
        const [sign, m, l] = adjugate(n, k);
        return [sign, H[n - 1], skew[m][l]];
      });
      return kernel.sum(terms).mul(determinants.inversePfaffian);
    });
    // ⟨V, δF⟩ = Σ_b (−1)^b V_(3−b) δF_b, counting b from zero.
    return tabulate(4, (b) => {
      const f = shiftsOfF[3 - b];
      const Z = kernel.sum(SHIFTS.map((k): Term => [1, Y[k - 1], f[k]]));
      const V = [Z];
      let earlier = Z.neg();
      for (const m of SHIFTS) {
        V.push(m < 4 ? kernel.sum([[1, w(m), earlier], [opposite, g(m), later[3 - b][m - 1]]]) : earlier.mul(w(m))); // prettier-ignore
        if (m < 4) earlier = kernel.sum([[1, earlier], [sigma, g(m), f[m]]]); // prettier-ignore
      }
      return b % 2 ? Vector.concat(V).neg() : Vector.concat(V);
    });
  });
}
