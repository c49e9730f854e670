// Between K(u, v) = Σ p^a(u) p_a(v) and its eight polynomials.
import { tabulate } from "../../numbers/integers.ts";
import { Real } from "../../numbers/real.ts";
import { degreesOf, lengthOf, type Multiplet } from "../multiplet.ts";
import { monomial, plus, type Polynomial, summed, times } from "./polynomial.ts";
import type { Bilinear, OneLoop } from "./types.ts";

export type Polynomials = Pick<OneLoop, "lower" | "upper">;

/** χ_a in p^a = χ_a p_(5−a). */
const CHI = [-1, 1, -1, 1];

/** K − p(u) q(v) */
function without(K: Bilinear, p: Polynomial, q: Polynomial): Bilinear {
  return K.map((row, j) => (j < p.length ? plus(row, q, p[j].neg()) : row));
}

/** u^L + sign · Σ_a p_a 𝒞[q_a]: the function that K does not hold on a short side, where its partner is of order g². */
function completion(L: number, sign: number, p: Polynomial[], q: Polynomial[], bits: number): Polynomial {
  return p.reduce((sum, own, a) => plus(sum, times(own, summed(q[a])), sign), monomial(L, bits));
}

/**
 * Gaussian elimination of K on the pivots (D^a, D_a). For a left-right symmetric state K is antisymmetric, and each
 * step takes a and 5 − a at once. Exact zeros of K that parity makes stay exact.
 */
export function factorise(multiplet: Multiplet, K: Bilinear, leftRight: boolean): Polynomials {
  const L = lengthOf(multiplet);
  const degrees = degreesOf(multiplet);
  const { bits } = K[0][0];
  const lower = tabulate<Polynomial>(4, () => []);
  const upper = tabulate<Polynomial>(4, () => []);
  degrees.slice(0, leftRight ? 2 : 4).forEach((degree, a) => {
    if (degree === -1 || degree === L) return;
    const row = K[L - 1 - degree];
    lower[a] = row.slice(0, degree + 1);
    upper[a] = tabulate(L - degree, (j) => K[j][degree].div(row[degree]));
    K = without(K, upper[a], lower[a]);
    if (!leftRight) return;
    lower[3 - a] = plus([], upper[a], CHI[a]);
    upper[3 - a] = plus([], lower[a], CHI[3 - a]);
    K = without(K, upper[3 - a], lower[3 - a]);
  });
  if (degrees[3] === L) lower[3] = completion(L, -1, lower, upper, bits);
  if (degrees[0] === -1) upper[0] = leftRight ? plus([], lower[3], CHI[0]) : completion(L, 1, upper, lower, bits);
  return { lower, upper };
}

/** K of polynomials in any gauge. */
export function bilinearOf(L: number, { lower, upper }: Polynomials): Bilinear {
  const zero = Real.from(0, Math.max(...lower.flat().map((c) => c.bits)));
  const entry = (j: number, k: number): Real =>
    lower.reduce((sum, p, a) => (k < p.length && j < upper[a].length ? sum.add(upper[a][j].mul(p[k])) : sum), zero);
  return tabulate(L, (j) => tabulate(L, (k) => entry(j, k)));
}

export function rounded({ lower, upper }: Polynomials, bits: number): Polynomials {
  const round = (p: Polynomial): Polynomial => p.map((c) => c.withBits(bits));
  return { lower: lower.map(round), upper: upper.map(round) };
}
