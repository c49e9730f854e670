// K(u, v) of a state from its eigenvalues of the transfer matrices, in float64.
import { Matrix, QrDecomposition } from "ml-matrix";
import { tabulate } from "../../numbers/integers.ts";
import type { Bilinear } from "../one-loop/types.ts";
import { spectralParameter } from "./transfer.ts";

/** The real and the imaginary part. */
export type Eigenvalue = readonly [number, number];

/** e[a, b] = −Σ_(m=a…b) τ[a, m] e[m + 1, b] / (b − a + 1) with e[b + 1, b] = 1. Both are stored at [a][b − a]. */
function antisymmetrised(tau: readonly (readonly Eigenvalue[])[]): Eigenvalue[][] {
  const e: Eigenvalue[][] = [];
  for (let a = tau.length - 1; a >= 0; a--) {
    e[a] = tau[a].map((_, span) => {
      let [re, im] = [0, 0];
      for (let m = 0; m <= span; m++) {
        const [x, y] = tau[a][m];
        const [p, q] = m === span ? [1, 0] : e[a + m + 1][span - m - 1];
        re -= x * p - y * q;
        im -= x * q + y * p;
      }
      return [re / (span + 1), im / (span + 1)];
    });
  }
  return e;
}

/**
 * At u = −i(y_a − 1) and v = −i y_b, e[a, b] = (b − a + 1) v^(−L) K(u, v) / (v − u). The quotient is real, so there
 * are twice as many real equations as unknowns, and least squares loses far fewer digits than the square system.
 */
export function bilinearFit(L: number): (tau: readonly (readonly Eigenvalue[])[]) => Bilinear<number> {
  const triangle = tabulate(L - 1, (j) => tabulate(L - 1 - j, (k) => [j, k])).flat();
  const equation = (a: number, span: number, turn: number): number[] => {
    const [u, v] = [spectralParameter(a) - 1, spectralParameter(a + span)];
    return triangle.map(([j, k]) => (span + 1) * u ** j * v ** (k - L) * [1, 0, -1, 0][(L - j - k + turn) % 4]);
  };
  const system = new QrDecomposition(triangle.flatMap(([a, span]) => [equation(a, span, 0), equation(a, span, 3)]));
  return (tau) => {
    const quotient = system.solve(Matrix.columnVector(antisymmetrised(tau).flat(2)));
    const K = tabulate(L, () => tabulate(L, () => 0));
    triangle.forEach(([j, k], n) => {
      K[j][k + 1] += quotient.get(n, 0);
      K[j + 1][k] -= quotient.get(n, 0);
    });
    return K;
  };
}
