// The states that have the same Δ at every coupling, because a reflection takes one to the other.
import { conjugateOf, lorentzSpinsOf, type Multiplet, type MultipletState, sameMultiplet } from "./multiplet.ts";
import { resized, SIDES, type Solution } from "./one-loop/mixing.ts";
import { oneLoopFailure } from "./one-loop/polish.ts";
import { settledState, Spectrum } from "./one-loop/spectrum.ts";
import { conjugated, mirrored, toNumbers } from "./one-loop/symmetry.ts";
import { exceededLimit } from "./reach.ts";

export interface Partner extends MultipletState {
  /** The first of these reflections that leads there. */
  readonly by: "parity" | "left-right" | "both";
}

/** A state by its solution of the greatest length. Where lengths mix, the signs are those of G¹² and G′₃₄. */
interface Superposition extends Solution<number> {
  readonly signs: readonly number[];
}

/** u → −u multiplies Q₁ and Q₂ by phases whose ratio is (−1)^(nb₂ − nb₁ + 1), so G¹² takes (−1)^ℓ₁, and G′₃₄ takes (−1)^ℓ₂. */
function mirrorImage({ multiplet, K, signs }: Superposition): Superposition {
  return { multiplet, K: mirrored(K), signs: lorentzSpinsOf(multiplet).map((l, side) => (-1) ** l * signs[side]) };
}

/** G¹² and −G′₃₄ change places, up to positive factors. */
function conjugate({ multiplet, K, signs }: Superposition): Superposition {
  return { multiplet: conjugateOf(multiplet), K: conjugated(K), signs: [-signs[1], -signs[0]] };
}

/** The sign −1 goes by the name of the shorter length. A state beyond the limits has no name. */
function nameOf(state: Superposition): MultipletState | undefined {
  const shorter = SIDES.filter((side) => state.signs[side] < 0);
  const { multiplet, K } = shorter.reduce<Solution<number>>((longer, side) => resized(longer, side, -1, 0), state);
  if (exceededLimit(multiplet)) return undefined;
  const sol = Spectrum.of(multiplet).solOf(K);
  if (sol === undefined) throw oneLoopFailure(multiplet, "the reflection of a state is missing");
  return { multiplet: [...multiplet], sol };
}

/** Up to three other states. Other states may share γ at one loop, and part at two. */
export function partnersOf(multiplet: Multiplet, sol: number): Partner[] {
  const { longest, signs, threefold } = settledState(multiplet, sol).mixing;
  if (threefold) return [];
  const own = { multiplet: longest.multiplet, K: toNumbers(longest.K), signs };
  const images = [
    ["parity", mirrorImage(own)],
    ["left-right", conjugate(own)],
    ["both", conjugate(mirrorImage(own))],
  ] as const;
  const partners: Partner[] = [];
  for (const [by, image] of images) {
    const name = nameOf(image);
    const known = [{ multiplet, sol }, ...partners];
    if (name && !known.some((other) => other.sol === name.sol && sameMultiplet(other.multiplet, name.multiplet))) {
      partners.push({ ...name, by });
    }
  }
  return partners;
}
