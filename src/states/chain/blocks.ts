// The su(2) of two neighbouring sites. It changes one row of a pattern, so it acts on the few rows between two others.
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { tabulate } from "../../numbers/integers.ts";
import { total } from "../multiplet.ts";
import type { Row } from "./patterns.ts";

/** matrix[i][j] takes the row from[j] to the row to[i]. */
export interface Block {
  readonly from: readonly Row[];
  readonly to: readonly Row[];
  readonly matrix: Matrix;
}

/** The rows of one sum between two rows. They have one weight m of su(2), and several spins j. */
export interface Slice {
  readonly above: Row;
  readonly below: Row;
  readonly sum: number;
}

function rowsOf({ above, below, sum }: Slice): Row[] {
  return above
    .under(sum)
    .filter(({ entries }) => below.entries.every((entry, i) => entries[i] >= entry && entry >= entries[i + 1]));
}

/** The amplitude for raising entry i of the row by one, by the formula of Gelfand and Tsetlin. */
function amplitude({ above, below }: Slice, { entries }: Row, i: number): number {
  const l = entries[i] - i;
  let square = -1;
  above.entries.forEach((entry, j) => (square *= entry - j - l));
  below.entries.forEach((entry, j) => (square *= entry - j - l - 1));
  entries.forEach((entry, j) => (square /= j === i ? 1 : (entry - j - l) * (entry - j - l - 1)));
  return Math.sqrt(square);
}

/** E, from m to m + 1. */
export function raising(slice: Slice): Block {
  const [from, to] = [rowsOf(slice), rowsOf({ ...slice, sum: slice.sum + 1 })];
  const matrix = new Matrix(to.length, from.length);
  to.forEach((raised, i) =>
    from.forEach((row, j) => {
      if (row.entries.some((entry, k) => entry > raised.entries[k])) return;
      const changed = row.entries.findIndex((entry, k) => entry < raised.entries[k]);
      matrix.set(i, j, amplitude(slice, row, changed));
    }),
  );
  return { from, to, matrix };
}

function weightOf({ above, below, sum }: Slice): number {
  return sum - (above.sum + below.sum) / 2;
}

/** f(j) on the slice of weight m, where EᵀE = j(j + 1) − m(m + 1). */
function ofSpin({ from, matrix }: Block, m: number, f: (j: number) => number): Block {
  const value = (square: number): number => f(Math.round(2 * Math.sqrt(square + (m + 0.5) ** 2) - 1) / 2);
  if (from.length === 1) return { from, to: from, matrix: new Matrix([[value(matrix.norm() ** 2)]]) };
  const spins = new EigenvalueDecomposition(matrix.transpose().mmul(matrix), { assumeSymmetric: true });
  const vectors = spins.eigenvectorMatrix;
  return {
    from,
    to: from,
    matrix: vectors.clone().mulRowVector(spins.realEigenvalues.map(value)).mmul(vectors.transpose()),
  };
}

/** s = exp(π/2 (E − Eᵀ)), which exchanges the two sites, for m ≤ 0: |j, m⟩ → (−1)^(j + m) |j, −m⟩. */
export function exchange(slice: Slice): Block {
  const m = weightOf(slice);
  const steps = tabulate(Math.max(1, -2 * m), (k) => raising({ ...slice, sum: slice.sum + k }));
  const ladder = steps.slice(0, -2 * m);
  const factor = (j: number): number =>
    ladder.reduce((product, _, k) => product / Math.sqrt((j - m - k) * (j + m + k + 1)), (-1) ** (j + m));
  return ladder.reduce(
    ({ from, matrix }, step) => ({ from, to: step.to, matrix: step.matrix.mmul(matrix) }),
    ofSpin(steps[0], m, factor),
  );
}

/** The energy of two sites at m = 0: the harmonic number 1 + ½ + … + 1/j. */
export function energy(slice: Slice): Block {
  return ofSpin(raising(slice), 0, (j) => total(tabulate(j, (k) => 1 / (k + 1))));
}
