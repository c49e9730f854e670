import type { Complex } from "../numbers/complex.ts";
import type { Real } from "../numbers/real.ts";

/** A value, and the size to which its error is relative: larger than the value in a tail or where terms cancel. */
export interface Sized {
  readonly value: Complex;
  readonly size: Real;
}

/** The functions of a solution at one point. P and Q take u in the closed first quadrant; symmetry gives the rest. */
export interface Values {
  /** ρ₁ and ρ₂ at x = e^(iθ), for |θ| ≤ π/2. */
  rho(theta: Real): Sized[];
  /** η₁₃ and η₂₄ at x = e^ψ. */
  eta(psi: Real): Sized[];
  P(u: Complex): Sized[];
  Q(u: Complex): Sized[];
}
