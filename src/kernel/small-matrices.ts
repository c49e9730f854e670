// Vectors of four components and 4×4 matrices, whose entries are whole arrays.
import { tabulate } from "../numbers/integers.ts";
import type { Term } from "./kernel.ts";
import type { Vector } from "./vector.ts";

export type Sign = 1 | -1;

export const FOUR = [0, 1, 2, 3] as const;

export const signOf = (negative: boolean | number): Sign => (negative ? -1 : 1);

/** χ = (−1, 1, −1, 1) */
export const chi = (a: number): Sign => signOf(a % 2 === 0);

export function dot(a: readonly Vector[], b: readonly Vector[]): Vector {
  return a[0].kernel.sum(a.map((entry, k): Term => [1, entry, b[k]]));
}

/** ⟨a,b⟩ = −a₁b₄ + a₂b₃ − a₃b₂ + a₄b₁ */
export function skew(a: readonly Vector[], b: readonly Vector[]): Vector {
  return a[0].kernel.sum(FOUR.map((k): Term => [chi(k), a[k], b[3 - k]]));
}

/** The transposed inverse: its row k times row n of the matrix is 1 for n = k, and 0 otherwise. */
export function inverse(rows: readonly (readonly Vector[])[]): Vector[][] {
  const { kernel } = rows[0][0];
  const minorsOf = (x: readonly Vector[], y: readonly Vector[]): Vector[][] =>
    FOUR.map((b) =>
      tabulate(b, (a) =>
        kernel.sum([
          [1, x[a], y[b]],
          [-1, x[b], y[a]],
        ]),
      ),
    );
  const minors = [minorsOf(rows[2], rows[3]), minorsOf(rows[0], rows[1])];
  const cofactors = FOUR.map((k) =>
    FOUR.map((a) => {
      const [b, c, d] = FOUR.filter((other) => other !== a);
      const [y, m, odd] = [rows[k ^ 1], minors[k >> 1], (a + k) % 2];
      return kernel.sum([
        [signOf(odd), y[b], m[d][c]],
        [signOf(!odd), y[c], m[d][b]],
        [signOf(odd), y[d], m[c][b]],
      ]);
    }),
  );
  const factor = dot(rows[0], cofactors[0]).reciprocal();
  return cofactors.map((row) => row.map((entry) => entry.mul(factor)));
}
