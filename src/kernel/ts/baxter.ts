// The Baxter equation by the formulas in kernel.ts, with the inverse of U(1) … U(4) from Laplace's expansion.
import { tabulate } from "../../numbers/integers.ts";
import type { Baxter, Term } from "../kernel.ts";
import { chi, dot, inverse, skew } from "../small-matrices.ts";
import { Vector } from "../vector.ts";

const SHIFTS = [1, 2, 3, 4];

export function plainBaxter(ofU: readonly Vector[], ofV: readonly Vector[]): Baxter {
  const { kernel } = ofU[0];
  const [U, V] = [ofU, ofV].map((F) => tabulate(5, (k) => F.map((component) => component.split(5)[k])));
  // dual[k − 1] · U(n) is 1 for n = k, and 0 for the other shifts.
  const dual = inverse(U.slice(1));
  const w = (k: number): Vector => weights[k - 1];
  const weights = dual.map((row) => dot(row, U[0]));
  const s = tabulate(4, (j) => tabulate(5, (k) => (0 < j && j < k ? skew(V[j], U[k]) : weights[0])));
  const earlier = (k: number): number[] => SHIFTS.slice(0, k - 1);
  const later = (k: number): number[] => SHIFTS.slice(k);

  const slopesOf = (shifted: Vector): Vector[][] => {
    const G = [shifted, ...shifted.split(4)];
    const none = kernel.zeros(G[1].length, shifted.bits);
    const H = SHIFTS.map((k) => kernel.sum([[1, G[k]], ...earlier(k).map((j): Term => [1, s[j][k], G[j]])]));
    const byU = tabulate(4, (b) => {
      const Y = dot(
        dual.map((row) => row[b]),
        H,
      );
      const passed = (k: number): Term[] => earlier(k).map((j) => [chi(3 - b), V[j][3 - b], G[j]]);
      return Vector.concat([Y, ...SHIFTS.map((k) => kernel.sum([[-1, Y], ...passed(k)]).mul(w(k)))]);
    });
    const byV = tabulate(4, (b) => {
      const Z = (k: number): Vector => kernel.sum(later(k).map((n): Term => [chi(b), w(n), U[n][3 - b]]));
      return Vector.concat([none, ...earlier(4).map((k) => Z(k).mul(G[k])), none]);
    });
    return [byU, byV];
  };

  return {
    coefficients: SHIFTS.map((k) => kernel.sum([[1, w(k)], ...later(k).map((n): Term => [1, w(n), s[k][n]])])),
    slopes(G) {
      const slopes = G.map(slopesOf);
      return { byU: slopes.map(([byU]) => byU), byV: slopes.map(([, byV]) => byV) };
    },
  };
}
