// A state with both symmetries has one set of densities ρ₁, ρ₂, η₁₃ and η₂₄. Each missing symmetry doubles that.
import type { Sector } from "../../states/sector.ts";

export interface DensityChoice {
  /** The densities of the upper functions P^a and Q^i. With left-right symmetry they are the same. */
  upper?: boolean;
  /** Those of the mirror image u → −u, which lie around x = −1. With parity they are the same. */
  mirrored?: boolean;
}

/** The sets that differ, each with its name in a table. */
export function densitySets({ parity, leftRight }: Sector): (DensityChoice & { label: string })[] {
  const choices = (isSymmetric: boolean): boolean[] => (isSymmetric ? [false] : [false, true]);
  return choices(leftRight).flatMap((upper) =>
    choices(parity).map((mirrored) => ({
      upper,
      mirrored,
      label: `${upper ? "upper" : "lower"}${mirrored ? " mirrored" : ""}`,
    })),
  );
}
