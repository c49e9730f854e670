// What the solvers of this folder know of a system of equations.
import type { Factorisation } from "../kernel/kernel.ts";
import type { Vector } from "../kernel/vector.ts";

/** Long work as a generator that yields news after each step. Its caller may report them, or simply run it to the end. */
export type Work<T, News> = Generator<News, T, void>;

/** Real equations in real unknowns. There may be more equations, if they agree up to a discretisation error. */
export interface Problem {
  /** The natural size of each unknown. Steps and errors are relative to it. */
  sizes(x: Vector): Float64Array;
  /** Works to the precision of x. */
  evaluate(x: Vector): Evaluation;
  /** About how many residuals a Jacobian costs, when it is factorised to that many bits. */
  jacobianCost(factorBits: number): number;
}

export interface Evaluation {
  readonly residual: Vector;
  /** The Jacobian at this point. Undefined if it is singular. */
  factorise(request: Linearisation): Factorisation | undefined;
}

export interface Linearisation {
  readonly sizes: Float64Array;
  /** The entries must be good to this many bits of the largest in their row, and are then rounded to `factorBits`. */
  readonly entryBits: number;
  readonly factorBits: number;
  /** The surplus equations; chosen by pivoting if not given. */
  readonly omit?: readonly number[];
  /** See `Pivoting`. */
  readonly damping?: number;
}

/** The change in units of the sizes, in float64. */
export function relative(change: Vector, sizes: Float64Array): Float64Array {
  return change.toFloats().map((value, k) => value / sizes[k]);
}
