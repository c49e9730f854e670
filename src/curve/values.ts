import type { Complex } from "../numbers/complex.ts";
import type { Real } from "../numbers/real.ts";
import type { Side } from "./charges.ts";

/** A value, and the size to which its error is relative: larger than the value in a tail or where terms cancel. */
export interface Sized {
  readonly value: Complex;
  readonly size: Real;
}

/** The functions of a solution at one point, on patch 0 or on its mirror image. Symmetry gives the other arguments. */
export interface Values {
  /** ρ₁ and ρ₂ of each copy at x = e^(iθ), for |θ| ≤ π/2. */
  rho(theta: Real, patch?: number): Sized[];
  /** η₁₃ and η₂₄ of each copy at x = e^ψ. */
  eta(psi: Real, patch?: number): Sized[];
  /** The real functions of `Charges` as [copy][index], for u in the closed first quadrant. */
  functions(side: Side, u: Complex, patch?: number): Sized[][];
}

export const scaled = ({ value, size }: Sized, factor: Complex): Sized => ({
  value: value.mul(factor),
  size: size.mul(factor.abs()),
});

export const sumOf = (terms: readonly Sized[]): Sized =>
  terms.reduce((sum, { value, size }) => ({ value: sum.value.add(value), size: sum.size.add(size) }));

/** The paper has P₁, P₃, Q₁ and Q₃ imaginary, and the opposite signs of Q₂ and Q₄. */
export function inPaperPhases(side: Side, real: readonly Sized[]): Sized[] {
  return real.map(({ value, size }, a) => ({ value: a % 2 ? value.mul(side === "P" ? 1 : -1) : value.timesI(), size }));
}

/** The paper's densities from the jumps E + iO or E + O of each pair at ℓ: ρ₁ and η₂₄ are i/x times theirs. */
export function paperDensities(side: Side, jumps: readonly Sized[], ell: Complex): Sized[] {
  const factor = ell.neg().exp().timesI();
  return jumps.map((jump, k) => (k % 2 === Number(side === "Q") ? scaled(jump, factor) : jump));
}
