import { Real } from "../../numbers/real.ts";
import { bareDimension, oneLoopGamma } from "../../states/bethe.ts";
import { bareDimensionOf } from "../../states/multiplet.ts";
import { solOf } from "../../states/names.ts";
import { oneLoopGammaOf } from "../../states/one-loop/general-start.ts";
import { type AnyState, isSl2 } from "../../states/state.ts";
import { evaluate } from "../expression.ts";

const KONISHI = [
  "2",
  "12",
  "-48",
  "336",
  "-2496 + 576 ζ3 - 1440 ζ5",
  "15168 + 6912 ζ3 - 5184 ζ3^2 - 8640 ζ5 + 30240 ζ7",
  "-7680 - 262656 ζ3 - 20736 ζ3^2 + 112320 ζ5 + 155520 ζ3 ζ5 + 75600 ζ7 - 489888 ζ9",
];

/** The known coefficients of g⁰, g², g⁴, … in Δ: six loops for Konishi, and one for the other states. */
export function weakCoefficients(state: AnyState, bits: number): Real[] {
  if ("multiplet" in state) {
    const { multiplet, sol } = state;
    return [Real.from(bareDimensionOf(multiplet), bits), oneLoopGammaOf(multiplet, sol, bits)];
  }
  if (!isSl2(state)) {
    const name = solOf(state);
    return name ? weakCoefficients(name, bits) : [];
  }
  if (state.L === 2 && state.S === 2) return KONISHI.map((formula) => evaluate(formula, {}, bits));
  return Number.isInteger(state.L) ? [Real.from(bareDimension(state), bits), oneLoopGamma(state, bits)] : [];
}
