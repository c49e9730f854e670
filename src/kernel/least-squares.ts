import { Vector } from "./vector.ts";

/** The real x that minimises |Σ x_j columns[j] − b|, by the normal equations. For a few columns in ample precision. */
export function leastSquares(columns: readonly Vector[], b: Vector): Vector {
  const { kernel, bits } = b;
  const overlaps = (v: Vector): Vector => Vector.concat(columns.map((column) => column.conj().mul(v).total()));
  const system = kernel.linearSystem(columns.length, columns.length, bits);
  columns.forEach((column, j) => system.add(0, j, "column", overlaps(column)));
  const factors = system.factorise(Float64Array.from(columns, (column) => 1 / column.largest()));
  if (!factors) throw new RangeError("The columns are linearly dependent");
  return factors.solve(overlaps(b));
}
