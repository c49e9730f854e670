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

export class LeastSquares {
  points = 0;
  private readonly zero: Real;
  /** The lower triangle of the Gram matrix of the basis, with the data as its last row. */
  private readonly gram: Real[][];

  constructor(
    private readonly size: number,
    private readonly bits: number,
  ) {
    this.zero = Real.from(0, bits);
    this.gram = tabulate(size + 1, (row) => tabulate(row + 1, () => this.zero));
  }

  /** Adds a datum, and the values of the basis functions at its place. */
  add(basis: readonly Real[], { value, error }: Bounded): void {
    const weight = error.withBits(this.bits).reciprocal();
    const weighted = [...basis, value].map((entry) => entry.mul(weight));
    this.gram.forEach((row, i) => row.forEach((sum, j) => (row[j] = sum.add(weighted[i].mul(weighted[j])))));
    this.points++;
  }

  /** If every datum is within its error, the vector of their errors is no longer than this. */
  get noise(): number {
    return Math.sqrt(this.points);
  }

  /**
   * The fits by 0, 1, 2, … basis functions, by Gram–Schmidt. They end at a function that depends on the earlier ones,
   * in that orthogonalising it cancels half of the working digits.
   */
  *nestedFits(): Generator<LinearFit> {
    const { gram, zero, size } = this;
    const orthonormal: Real[][] = [];
    let [values, variances, squares] = [[] as Real[], [] as Real[], gram[size][size]];
    for (let k = 0; ; k++) {
      const sensitivities = variances.map((variance) => variance.sqrt());
      yield { values, sensitivities, residual: squares.abs().withBits(ERROR_BITS).sqrt() };
      if (k === Math.min(size, this.points)) return;
      const overlaps = orthonormal.map((vector) => dot(vector, gram[k], zero));
      const pivot = gram[k][k].sub(dot(overlaps, overlaps, zero));
      if (pivot.sign <= 0 || pivot.magnitude < gram[k][k].magnitude - this.bits / 2) return;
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
}
