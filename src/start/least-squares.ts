import type { Vector } from "../kernel/vector.ts";

/**
 * Prepares to minimise |A x − b|² + |damping · x|² by the normal equations, which cost twice the digits that the
 * conditioning takes. `columns` holds the real columns of A one after another. Returns undefined if A is singular.
 */
export function leastSquares(columns: Vector, count: number, damping: number = 0): ((b: Vector) => Vector) | undefined {
  const { kernel, bits } = columns;
  const transpose = kernel.matrix(columns, columns.length / count);
  const normal = kernel.linearSystem(count, count, bits);
  kernel.scope(() => {
    transpose.apply(columns.split(count)).forEach((row, j) => normal.add(j, 0, "row", row));
    normal.add(0, 0, "diagonal", kernel.floats(new Float64Array(count).fill(damping ** 2), undefined, bits));
  });
  const factors = normal.factorise(new Float64Array(count).fill(1));
  return factors && ((b) => factors.solve(transpose.apply([b.withBits(bits)])[0]));
}
