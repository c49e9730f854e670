// All that the equations know of a state. Which of its solutions is meant, only the start knows.
import type { RealLike } from "../numbers/real.ts";
import type { Multiplet } from "./multiplet.ts";

export interface Sector {
  readonly multiplet: Multiplet;
  /** The symmetries that are imposed. Each halves the unknowns. */
  readonly parity: boolean;
  readonly leftRight: boolean;
  /** What continuation in the twist has added to nf₁, nf₂, the length and Δ₀. It need not be whole. */
  readonly extraTwist: RealLike;
}
