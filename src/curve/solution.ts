// What a solved state consists of, as plain data.
import type { Real } from "../numbers/real.ts";
import type { Coupling } from "./coupling.ts";
import type { Sector } from "../states/sector.ts";
import type { AnyState } from "../states/state.ts";

interface SolutionBase {
  readonly state: AnyState;
  readonly sector: Sector;
  readonly coupling: Coupling;
  readonly delta: Real;
}

/**
 * The weak-coupling form: P_a = (g x)^power_a Σ_n coefficients[a][n] x^(−n), with the powers of `Charges`. With parity
 * only the even n are listed. Without left-right symmetry four rows for the dual functions follow.
 */
export interface SeriesSolution extends SolutionBase {
  readonly kind: "series";
  readonly coefficients: readonly (readonly Real[])[];
}

/** Which P are glued on the circle: P₁ with P² and P₃ with P⁴, or P₁ with P³ and P₂ with P⁴. */
export type Pairing = "12" | "13";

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
  readonly pairing: Pairing;
  readonly circleNodes: number;
  readonly lineNodes: number;
  readonly circleStep: Real;
  readonly lineStep: Real;
  readonly circleScale: Real;
  readonly lineScale: Real;
}

/**
 * The densities at the positive nodes, each as two real parts E and O, even and odd in θ or ψ. A state with both
 * symmetries has eight parts, and each missing symmetry doubles them. In the paper's notation the eight are
 *
 *     −i x ρ₁ = E₁ + i O₁      ρ₂ = E₂ + i O₂          on x = e^(iθ)
 *         η₁₃ = E₃ + O₃        −i x η₂₄ = E₄ + O₄      on x = e^ψ
 */
export interface Unknowns {
  readonly parts: readonly (readonly Real[])[];
  /** What the functions hold besides their integrals. For tr(D^S Z^L): A in P₂ and P₄, then S/2 r_j in Q₂ and Q₄. */
  readonly constants: readonly Real[];
  readonly delta: Real;
}

export interface GridSolution extends SolutionBase, Unknowns {
  readonly kind: "grid";
  readonly grid: Grid;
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
  nearest(state: AnyState, g: number): Promise<Solution | undefined>;
  keep(solution: Solution): Promise<void>;
}
