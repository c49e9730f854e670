// The array-level interface that both kernels implement. Nothing outside kernel/ knows about limbs or pointers.
import type { Complex, ComplexLike } from "../numbers/complex.ts";
import type { Vector } from "./vector.ts";

export type Backend = "wasm" | "ts";

/** The widest precision of a vector. */
export const MAX_BITS = 1320;

/** The precisions of a factorisation in float64, and in pairs of float64 with two and with three slices. */
export const FACTOR_BITS = [53, 75, 97] as const;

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
  /** LU with partial pivoting, which uses the system up. Returns undefined for a singular matrix. */
  factorise(sizes: Float64Array, pivoting?: Pivoting): Factorisation | undefined;
}

/**
 * In units of the natural `sizes` of the unknowns, each row is scaled to a largest entry near 1. Pivoting then leaves
 * the redundant rows of a tall system over.
 */
export interface Pivoting {
  /** Rows that are never picked. */
  readonly omit?: readonly number[];
  /** A power of two beyond which no row is scaled up, for rows that are weak because they say little. */
  readonly largestScale?: number;
  /** Subtracted from the diagonal of the scaled rows that are not omitted, which must be all the surplus ones. In float64 only. */
  readonly damping?: number;
}

export interface Factorisation {
  /** The rows that were left over. */
  readonly omitted: readonly number[];
  /** The power of two by which each row was scaled; zero for a row of zeros. */
  readonly rowScales: Float64Array;
  /** x with A x = Re b on the other rows, as a vector of b's precision. */
  solve(b: Vector): Vector;
}

/**
 * The Baxter equation at many points, for vectors U(k) and V(k) of four components at the shifts k = 0 … 4. With
 * ⟨a,b⟩ = −a₁b₄ + a₂b₃ − a₃b₂ + a₄b₁, s_jk = ⟨V(j), U(k)⟩, and w from U(0) = Σ w_k U(k), it predicts
 *
 *     G(0) = Σ_{k=1..4} w_k H(k),   where H(k) = G(k) + Σ_{0<j<k} s_jk G(j)
 */
export interface Baxter {
  /** c₁ … c₄ in G(0) = Σ c_k G(k). */
  readonly coefficients: readonly Vector[];
  /**
   * ∂G_i(0) / ∂U_b(k) and ∂G_i(0) / ∂V_b(k) as [i][b], for k = 0 … 4 in turn, to the precision of G. `G[i]` holds the
   * shifts 1 … 4. With Y from U(k)·Y = H(k), they are Y_b at k = 0, and otherwise
   *
   *     by U:  w_k (∂H(k)/∂U_b(k) − Y_b)          by V:  G(k) Σ_{n>k} w_n ∂s_kn/∂V_b(k)
   */
  slopes(G: readonly Vector[]): { byU: Vector[][]; byV: Vector[][] };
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
  /** `U[a]` holds U_a(0) at every point, then U_a(1), and so on to U_a(4); `V` likewise. */
  baxter(U: readonly Vector[], V: readonly Vector[]): Baxter;
  /** Entries and factors are float64 for `bits` up to 53. The cost rises in steps, at each of `FACTOR_BITS`. */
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
  /** Copies the elements to the host, and returns what puts them on the stack again. */
  save(): () => Elements;
  read(): Complex[];
  /** Rounded to float64, as re, im, re, im, … */
  readFloats(): Float64Array;
}
