// What a solved state consists of, as plain data.
import type { Real } from "../numbers/real.ts";
import type { Coupling } from "./coupling.ts";
import type { State } from "../states/state.ts";

interface SolutionBase {
  readonly state: State;
  readonly coupling: Coupling;
  readonly delta: Real;
}

/**
 * The weak-coupling form: P_a = (g x)^powP_a Σ_n coefficients[a][n] x^(−2n), times i for P₁ and P₃,
 * with powP = (−L/2 − 1, −L/2, L/2 − 1, L/2).
 */
export interface SeriesSolution extends SolutionBase {
  readonly kind: "series";
  readonly coefficients: readonly (readonly Real[])[];
}

/**
 * Nodes on x = e^(iθ) and on x = e^ψ, for k = 0, 1, …:
 *
 *     tan θ_k = circleScale · tan((k + ½) circleStep)        ψ_k = lineScale · sinh((k + ½) lineStep / lineScale)
 */
export interface Grid {
  /** The digits of Δ that the grid is laid out for, before the losses of a particular state. */
  readonly resolution: number;
  /** Whether the nodes fill 0 < θ < π/2, so that circleStep = π / (2 circleNodes). If not, ρ vanishes beyond them. */
  readonly wholeCircle: boolean;
  readonly circleNodes: number;
  readonly lineNodes: number;
  readonly circleStep: Real;
  readonly lineStep: Real;
  readonly circleScale: Real;
  readonly lineScale: Real;
}

/**
 * The densities at the positive nodes, as eight real parts E₁, O₁, … E₄, O₄, even and odd in θ or ψ:
 *
 *     −i x ρ₁ = E₁ + i O₁      ρ₂ = E₂ + i O₂          on x = e^(iθ)
 *         η₁₃ = E₃ + O₃        −i x η₂₄ = E₄ + O₄      on x = e^ψ
 */
export interface GridSolution extends SolutionBase {
  readonly kind: "grid";
  readonly grid: Grid;
  readonly parts: readonly (readonly Real[])[];
  /** A, which P₂ and P₄ hold besides their integrals, then the S/2 constants r_j of Q₂ and Q₄. */
  readonly constants: readonly Real[];
}

export type Solution = SeriesSolution | GridSolution;

/** A solution with a bound on the absolute error of its Δ. */
export interface Estimate<S extends Solution = Solution> {
  readonly solution: S;
  readonly error: Real;
}

/** Solutions kept between solves, as starting points only. It never throws: a failure is a miss. */
export interface SolutionStore {
  /** The stored solution of the state whose coupling is nearest to g on a logarithmic scale. */
  nearest(state: State, g: number): Promise<Solution | undefined>;
  keep(solution: Solution): Promise<void>;
}
