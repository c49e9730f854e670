// The array-level interface that both kernels implement. Nothing outside kernel/ knows about limbs or pointers.
import type { Complex, ComplexLike } from "../numbers/complex.ts";
import type { Vector } from "./vector.ts";

export type Backend = "wasm" | "ts";

/** The widest precision of a vector. */
export const MAX_BITS = 1320;

/** What a kernel may allocate; wasm32 addresses 4 GiB. */
export const MAX_MEMORY_BYTES = 3.75 * 2 ** 30;

export class OutOfMemory extends Error {
  constructor(bytes: number) {
    super(`The kernel cannot get ${(bytes / 2 ** 30).toFixed(1)} GiB of memory.`);
  }
}

/** Runs the source of a function in a new thread, with `data` as its argument. Returns what ends the thread. */
export type StartThread = (source: string, data: unknown) => () => void;

/** ±a·b, or ±a without b. */
export type Term = readonly [sign: 1 | -1, a: Vector, b?: Vector];

/** Exact maps of each element: z, −z, z̄, iz, Re z and Im z. */
export type Turn = "copy" | "neg" | "conj" | "timesI" | "re" | "im";

/** A complex matrix. Its errors are relative to the largest entry of each row. */
export interface Matrix {
  readonly rows: number;
  readonly columns: number;
  /**
   * The products with the real parts of the vectors, to the lower of the two precisions, and relative to
   * (largest entry of the row) · (largest entry of the vector). Fastest on four or eight vectors at once.
   */
  apply(vectors: readonly Vector[]): Vector[];
}

/**
 * With `groups` = matrix.rows / shifts, stands for the real block
 *
 *     A[row + p][column + k] = Re factors[k] · X₀ + Im factors[k] · X₁
 *     X_t = Σ_n Re(weights[t][n · groups + p] · matrix[n · groups + p][k]), or zero without a second weight
 */
export interface WeightedRows {
  readonly row: number;
  readonly column: number;
  readonly weights: readonly [Vector] | readonly [Vector, Vector];
  readonly factors: Vector;
}

/** A real matrix A with at least as many rows as columns, zero at first. */
export interface LinearSystem {
  /** Adds the real parts of `entries` along a row, a column or a diagonal that begins at (row, column). */
  add(row: number, column: number, direction: "row" | "column" | "diagonal", entries: Vector): void;
  /** Adds the blocks. Their sums over n are formed to the precision of the weights before they are rounded. */
  addWeightedRows(matrix: Matrix, shifts: number, blocks: readonly WeightedRows[]): void;
  /**
   * LU with partial pivoting, which uses the system up. `sizes` are the natural sizes of the unknowns; in those
   * units each row is scaled to a largest entry near 1. Pivoting leaves the redundant rows of a tall system over,
   * and never picks the rows in `omit`. Returns undefined for a singular matrix.
   */
  factorise(sizes: Float64Array, omit?: readonly number[]): Factorisation | undefined;
}

export interface Factorisation {
  /** The rows that were left over. */
  readonly omitted: readonly number[];
  /** The power of two by which each row was multiplied. */
  readonly rowScales: Float64Array;
  /** x with A x = Re b on the other rows, as a vector of b's precision. */
  solve(b: Vector): Vector;
}

/** For five vectors F(0) … F(4) of four components, at each of many points. */
export interface BaxterDeterminants {
  /** s[m][n] = ⟨F(m), F(n)⟩ for m < n, where ⟨a,b⟩ = −a₁b₄ + a₂b₃ − a₃b₂ + a₄b₁. */
  readonly skew: readonly (readonly Vector[])[];
  /** 1 / Pf(1234), where Pf(abcd) = s_ab s_cd − s_ac s_bd + s_ad s_bc. */
  readonly inversePfaffian: Vector;
  /** w = (Pf(0234), −Pf(0134), Pf(0124), −Pf(0123)) / Pf(1234), so that F(0) = Σ w_k F(k). */
  readonly weights: readonly Vector[];
}

/**
 * Vectors, matrices and systems live on a stack: `scope` and `mark` free all that was made after them, and using
 * a freed vector throws. To keep a value, `assign` it to a vector made earlier, or read it out.
 */
export interface Kernel {
  readonly backend: Backend;

  zeros(length: number, bits: number): Vector;
  vector(values: readonly ComplexLike[], bits: number): Vector;
  /** Faster than `vector` for float64 values. */
  floats(re: ArrayLike<number>, im: ArrayLike<number> | undefined, bits: number): Vector;
  /** Σ ±a·b element by element, rounded once; the error is relative to the largest term. Shorter vectors repeat. */
  sum(terms: readonly Term[]): Vector;

  /** The matrix 1 / (points[i] − poles[k]). */
  cauchy(points: Vector, poles: Vector): Matrix;
  /** The matrix with these entries, row after row. */
  matrix(entries: Vector, columns: number): Matrix;
  /** `components[a]` holds F_a(0) at every point, then F_a(1), and so on to F_a(4). */
  baxter(components: readonly Vector[]): BaxterDeterminants;
  /** Entries and factors are float64 for `bits` up to 53. */
  linearSystem(rows: number, columns: number, bits: number): LinearSystem;

  /** Returns what frees everything made from now on. */
  mark(): () => void;
  scope<T>(work: () => T): T;
  /** Ends the kernel's threads. */
  close(): void;
}

/** What a kernel supplies for its vectors; `Vector` builds the rest on it. */
export interface Elements {
  readonly length: number;
  readonly bits: number;
  /** A view that shares these elements, at the same or a lower precision. */
  view(from: number, to: number, bits: number): Elements;
  /** Overwrites the elements with those of `source`, of the same length and any precision. */
  assign(source: Elements): void;
  gather(indices: ArrayLike<number>): Elements;
  turn(turn: Turn): Elements;
  /** Throws a RangeError where an element is zero. */
  reciprocal(): Elements;
  read(): Complex[];
  /** Rounded to float64, as re, im, re, im, … */
  readFloats(): Float64Array;
}
