// Linear least squares by the normal equations. They square the condition number, which spare digits absorb.
import { tabulate } from "../numbers/integers.ts";
import { Real } from "../numbers/real.ts";
import type { Bounded } from "./measured.ts";

/** The best fit by the first few basis functions. Data and residuals are in units of the data's errors. */
export interface LinearFit {
  readonly values: readonly Real[];
  /** How far each value can move when the data move by a vector of length 1. */
  readonly sensitivities: readonly Real[];
  /** The length of the vector of residuals. */
  readonly residual: Real;
}

const ERROR_BITS = 64;

function dot(a: readonly Real[], b: readonly Real[], zero: Real): Real {
  return a.reduce((sum, entry, k) => sum.add(entry.mul(b[k])), zero);
}

/** If every datum is within its error, the vector of their errors is no longer than this. */
export const noiseOf = (points: number): number => Math.sqrt(points);

/** The Gram matrix for {@link nestedFits}, from the data and the values of the basis functions at their places. */
export function gramMatrix(data: readonly Bounded[], basis: readonly (readonly Real[])[]): Real[][] {
  const { bits } = data[0].value;
  const rows = data.map(({ value, error }, k) => [...basis[k], value].map((entry) => entry.div(error.withBits(bits))));
  const columns = rows[0].map((_, j) => rows.map((row) => row[j]));
  return columns.map((column, i) => columns.slice(0, i + 1).map((other) => dot(column, other, Real.from(0, bits))));
}

/**
 * The fits by 0, 1, 2, … basis functions, by Gram–Schmidt. They end at a function that depends on the earlier ones,
 * in that orthogonalising it cancels half of the working digits.
 * @param gram The lower triangle of the Gram matrix of the basis, with the data as its last row.
 */
export function* nestedFits(gram: readonly (readonly Real[])[], points: number): Generator<LinearFit> {
  const size = gram.length - 1;
  const { bits } = gram[size][size];
  const zero = Real.from(0, bits);
  const orthonormal: Real[][] = [];
  let [values, variances, squares] = [[] as Real[], [] as Real[], gram[size][size]];
  for (let k = 0; ; k++) {
    const sensitivities = variances.map((variance) => variance.sqrt());
    yield { values, sensitivities, residual: squares.abs().withBits(ERROR_BITS).sqrt() };
    if (k === Math.min(size, points)) return;
    const overlaps = orthonormal.map((vector) => dot(vector, gram[k], zero));
    const pivot = gram[k][k].sub(dot(overlaps, overlaps, zero));
    if (pivot.sign <= 0 || pivot.magnitude < gram[k][k].magnitude - bits / 2) return;
    const norm = pivot.sqrt().reciprocal();
    const earlier = tabulate(k, (j) =>
      dot(
        overlaps.slice(j),
        orthonormal.slice(j).map((vector) => vector[j]),
        zero,
      ),
    );
    const vector = [...earlier.map((entry) => entry.mul(norm).neg()), norm];
    const projection = dot(vector, gram[size], zero);
    orthonormal.push(vector);
    values = vector.map((entry, j) => entry.mul(projection).add(values[j] ?? 0));
    variances = vector.map((entry, j) =>
      entry
        .withBits(ERROR_BITS)
        .square()
        .add(variances[j] ?? 0),
    );
    squares = squares.sub(projection.square());
  }
}
