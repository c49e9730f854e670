// The one-loop dilatation operator on the cyclic states, diagonalised in float64.
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { tabulate } from "../../numbers/integers.ts";
import type { Chain } from "./chain.ts";
import { Multiplier } from "./operator.ts";
import { addCombination, dot, overlaps, paired, seededRandom, unpaired } from "./vectors.ts";

/** Closer values of γ/g² share a level, because float64 would not tell their eigenvectors well apart. */
const LEVEL_WIDTH = 1e-4;

export interface Eigenstate {
  /** γ/g² */
  readonly gamma: number;
  /** In the basis of cyclic states. */
  readonly vector: Float64Array;
}

export interface Levels {
  /** The cyclic states, orthonormal. */
  readonly basis: readonly Float64Array[];
  /** By ascending γ. */
  readonly levels: readonly (readonly Eigenstate[])[];
}

/** Random vectors, summed over the powers of the shift s_(L−2) … s_0 and made orthonormal. */
function cyclicBasis(chain: Chain, count: number): Float64Array[] {
  const size = chain.sizeOf(chain.zero);
  const shift = tabulate(chain.length - 1, (c) => chain.exchange(c, chain.zero));
  const multiplier = new Multiplier(size);
  const random = seededRandom();
  const basis: Float64Array[] = [];
  const unfinished: Float64Array[] = [];
  const next = (): Float64Array => unfinished.pop() ?? new Float64Array(size).map(random);
  while (basis.length < count) {
    const start = paired(next(), next());
    let sum = start;
    for (let power = 1; power < chain.length; power++) {
      const shifted = sum;
      multiplier.add(shift, shifted, (sum = start.slice()));
    }
    for (const x of unpaired(sum).slice(0, count - basis.length)) {
      const before = Math.sqrt(dot(x, x));
      addCombination(
        x,
        basis,
        overlaps(basis, x).map((overlap) => -overlap),
      );
      const after = Math.sqrt(dot(x, x));
      for (let k = 0; k < size; k++) x[k] /= after;
      // What is left after a large cancellation is less exactly cyclic, so it goes round again.
      (after > before / 2 ? basis : unfinished).push(x);
    }
  }
  return basis;
}

/** On the `count` cyclic states γ/g² is 4L times the energy of any two neighbours. */
export function levelsOf(chain: Chain, count: number): Levels {
  const basis = cyclicBasis(chain, count);
  const energy = chain.energy();
  const matrix = new Matrix(count, count);
  basis.forEach((x, j) => {
    const images = new Float64Array(2 * x.length);
    energy.addProduct(paired(x), images, 4 * chain.length);
    const [image] = unpaired(images);
    overlaps(basis.slice(0, j + 1), image).forEach((entry, i) => matrix.set(i, j, entry).set(j, i, entry));
  });
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(matrix, { assumeSymmetric: true });
  const levels: Eigenstate[][] = [];
  realEigenvalues.forEach((gamma, n) => {
    if (n === 0 || gamma - realEigenvalues[n - 1] > LEVEL_WIDTH) levels.push([]);
    levels[levels.length - 1].push({ gamma, vector: new Float64Array(eigenvectorMatrix.getColumn(n)) });
  });
  return { basis, levels };
}
