// Every cyclic state of a chain in float64. No search and no Bethe roots, so none is missed and none is singular.
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { tabulate } from "../../numbers/integers.ts";
import { cyclicCount, type Weight } from "../count.ts";
import type { Bilinear } from "../one-loop/types.ts";
import { bilinearFit, type Eigenvalue } from "./bilinear.ts";
import { Chain } from "./chain.ts";
import { type Levels, levelsOf } from "./levels.ts";
import { transferMatrices } from "./transfer.ts";
import { addCombination, addMultiple, dot, overlaps, paired, seededRandom, unpaired } from "./vectors.ts";

export interface RoughState {
  /** γ/g² */
  readonly gamma: number;
  readonly K: Bilinear<number>;
}

/**
 * The common eigenvectors x + iy of real normal matrices that commute: those of the Hermitian A + Aᵀ + i(A − Aᵀ), for a
 * random sum A of them. As a real matrix of twice the size, that has each eigenvalue twice.
 */
function commonEigenvectors(matrices: readonly Matrix[]): [number[], number[]][] {
  const size = matrices[0].rows;
  if (size === 1) return [[[1], [0]]];
  const random = seededRandom();
  const A = Matrix.zeros(size, size);
  for (const matrix of matrices) A.add(Matrix.mul(matrix, random() / Math.max(1, matrix.norm())));
  const [even, odd] = [Matrix.add(A, A.transpose()), Matrix.sub(A, A.transpose())];
  const doubled = Matrix.zeros(2 * size, 2 * size);
  doubled.setSubMatrix(even, 0, 0).setSubMatrix(even, size, size);
  doubled.setSubMatrix(odd, size, 0).setSubMatrix(odd.transpose(), 0, size);
  const { eigenvectorMatrix } = new EigenvalueDecomposition(doubled, { assumeSymmetric: true });
  return tabulate(size, (n) => eigenvectorMatrix.getColumn(2 * n)).map((z) => [z.slice(0, size), z.slice(size)]);
}

/** z† M z for z = x + iy. */
function expectation(M: Matrix, [x, y]: [number[], number[]]): Eigenvalue {
  let [re, im] = [0, 0];
  for (let i = 0; i < x.length; i++) {
    for (let j = 0; j < x.length; j++) {
      re += M.get(i, j) * (x[i] * x[j] + y[i] * y[j]);
      im += M.get(i, j) * (x[i] * y[j] - y[i] * x[j]);
    }
  }
  return [re, im];
}

/** The levels by ascending γ, each with its states in no order. */
export interface RoughLevels {
  readonly sizes: readonly number[];
  statesOf(level: number): RoughState[];
}

export class Diagonalisation implements RoughLevels {
  readonly sizes: readonly number[];
  private readonly found: Levels;
  private readonly bilinearOf: ReturnType<typeof bilinearFit>;
  /** τ[a, b] on the sum of the n-th states of all levels, at [n][a][b − a], in the basis of cyclic states. */
  private readonly columns: Float64Array[][][] = [];

  constructor(private readonly w: Weight) {
    const chain = new Chain(w);
    this.found = levelsOf(chain, cyclicCount(w));
    this.sizes = this.found.levels.map((level) => level.length);
    this.bilinearOf = bilinearFit(w.length);
    this.addColumns(chain);
  }

  statesOf(index: number): RoughState[] {
    const level = this.found.levels[index];
    // Few levels have more than two states. The chain is large, so it is built again for them and not kept.
    if (level.length > this.columns.length) {
      const chain = new Chain(this.w);
      while (level.length > this.columns.length) this.addColumns(chain);
    }
    const within = (a: number, span: number): Matrix =>
      new Matrix(level.map(({ vector }) => level.map((_, n) => dot(vector, this.columns[n][a][span]))));
    const tau = this.columns[0].map((row, a) => row.map((_, span) => within(a, span)));
    const energy = Matrix.diag(level.map(({ gamma }) => gamma));
    return commonEigenvectors(tau.flat()).map((z) => ({
      gamma: expectation(energy, z)[0],
      K: this.bilinearOf(tau.map((row) => row.map((matrix) => expectation(matrix, z)))),
    }));
  }

  /** Two more columns of every τ. No τ leaves a level, so one vector gives a column in all levels at once. */
  private addColumns(chain: Chain): void {
    const { basis, levels } = this.found;
    const [first, second] = [this.columns.length, this.columns.length + 1].map((n) => {
      const weights = new Float64Array(basis.length);
      for (const level of levels) if (n < level.length) addMultiple(weights, level[n].vector, 1);
      const probe = new Float64Array(basis[0].length);
      addCombination(probe, basis, weights);
      return probe;
    });
    const images = transferMatrices(chain, paired(first, second)).map((row) => row.map(unpaired));
    for (const n of [0, 1]) this.columns.push(images.map((row) => row.map((pair) => overlaps(basis, pair[n]))));
  }
}
