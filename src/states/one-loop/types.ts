import type { Real } from "../../numbers/real.ts";
import type { Multiplet } from "../multiplet.ts";

/**
 * A state at one loop, with P_a = u^(−L) p_a and P^a = p^a. With `leftRight` the gauge is p^a = χ_a p_(5−a), where
 * χ = (−1, +1, −1, +1). With `parity` the coefficients of the wrong parity are exact zeros.
 */
export interface OneLoop {
  /** Where lengths mix, the longest of them, which the series uses. */
  multiplet: Multiplet;
  /** Left and right: ±1 selects one of two superpositions of lengths, and 0 says that this side does not mix. */
  mixing: readonly [number, number];
  /** The symmetries that a solver may impose. Both are false where lengths mix. */
  parity: boolean;
  leftRight: boolean;
  /** γ/g² */
  gamma: Real;
  /** p_a in ascending powers: D_a + 1 coefficients, so none at degree −1. */
  lower: readonly (readonly Real[])[];
  /** p^a likewise, with D^a + 1 coefficients. */
  upper: readonly (readonly Real[])[];
}

/**
 * K(u, v) = Σ_a p^a(u) p_a(v) = Σ K[j][k] u^j v^k, as an L × L array that vanishes for j + k ≥ L. It has no gauge
 * freedom, and differs between any two states of a multiplet.
 */
export type Bilinear<Entry = Real> = readonly (readonly Entry[])[];
