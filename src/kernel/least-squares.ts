// Least squares by the normal equations, which cost twice the digits that the conditioning takes.
import { Real } from "../numbers/real.ts";
import { Vector } from "./vector.ts";

/**
 * Prepares to minimise |A x − b| for many real b. `columns` holds the real columns of A one after
 * another, scaled to unknowns of like size. Returns undefined if A is singular.
 */
export function pseudoInverse(columns: Vector, count: number): ((b: Vector) => Vector) | undefined {
  const { kernel, bits } = columns;
  const transpose = kernel.matrix(columns, columns.length / count);
  const normal = kernel.linearSystem(count, count, bits);
  kernel.scope(() => transpose.apply(columns.split(count)).forEach((row, j) => normal.add(j, 0, "row", row)));
  const factors = normal.factorise(new Float64Array(count).fill(1));
  return factors && ((b) => factors.solve(transpose.apply([b.withBits(bits)])[0]));
}

/** The real x that minimises |Σ x_j columns[j] − b|, for complex columns of any sizes. */
export function leastSquares(columns: readonly Vector[], b: Vector): Vector {
  const asReal = (v: Vector): Vector => Vector.concat([v.re(), v.im()]);
  // Powers of two, since the sizes may lie beyond float64.
  const scales = columns.map((column) => {
    const { magnitude } = column.mul(column.conj()).total().toReals()[0];
    return Real.from(1, b.bits).scale(Number.isFinite(magnitude) ? -(magnitude >> 1) : 0);
  });
  const scaled = Vector.concat(columns.map((column, j) => asReal(column).mul(scales[j])));
  const solve = pseudoInverse(scaled, columns.length);
  if (!solve) throw new RangeError("The columns are linearly dependent");
  return solve(asReal(b)).mul(b.kernel.vector(scales, b.bits));
}
