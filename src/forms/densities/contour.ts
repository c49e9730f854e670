// What the equations ask of a discretisation. Each of the two contours carries densities, and each density is an
// even and an odd real part (see GridSolution). The unknowns are the values of the parts at the positive probes.
import type { LinearSystem } from "../../kernel/kernel.ts";
import type { Vector } from "../../kernel/vector.ts";

/** Points x off the contour, with |x| ≥ 1 and 0 ≤ arg x ≤ π/2. */
export interface Points {
  readonly x: Vector;
  readonly inverse: Vector;
  /** ℓ = ln x */
  readonly log: Vector;
}

/**
 * One block of a Jacobian. The points come in `shifts` runs of equal length, and
 *
 *     A[row + p][column + k] = Σ_n Re(weights[n, p] · ∂ transform[n, p] / ∂ part[k])
 */
export interface Slope {
  readonly row: number;
  readonly column: number;
  /** 0 for an even part, 1 for an odd one. */
  readonly parity: number;
  readonly weights: Vector;
}

/**
 * The Cauchy integrals of the parts, at fixed points:
 *
 *     circle:  ∫ dθ/2π (E + iO)(θ) / sinh(ℓ − iθ)  over |θ| < π/2
 *     line:    ∫ dψ/2π (E + O)(ψ) / sinh(ℓ − ψ)
 */
export interface Transform {
  /** The integrals of E₁, O₁, E₂, O₂, …, each on its own, to the precision of the parts. */
  apply(parts: readonly Vector[]): Vector[];
  addSlopes(system: LinearSystem, shifts: number, slopes: readonly Slope[]): void;
}

export interface Contour {
  /** ℓ at the positive probes: iθ or ψ. Their precision is that of the equations. */
  readonly probes: Vector;
  /** The weights on E, then on O, that give ∫ dθ/π (E + iO) e^(i·power·θ) or ∫ dψ/π (E + O) e^(power·ψ). */
  moment(power: number): Vector;
  transformAt(points: Points): Transform;
}

export const CONTOURS = ["circle", "line"] as const;

export type ContourName = (typeof CONTOURS)[number];

export type Contours = Readonly<Record<ContourName, Contour>>;
