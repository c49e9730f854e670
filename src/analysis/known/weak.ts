import { STAR, type State } from "../../curve/state.ts";
import { Real } from "../../numbers/real.ts";
import { bareDimension, oneLoopGamma } from "../../start/bethe.ts";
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

/** The one-loop coefficient of Δ* at L = 4, to the places that arXiv:2406.02698 gives. */
export const STAR_ONE_LOOP = { value: "4.524563121", places: 9 } as const;

/** The known coefficients of g⁰, g², g⁴, … in Δ: six loops for Konishi, and one for the other states. */
export function weakCoefficients(state: State, bits: number): Real[] {
  const { L, S, family } = state;
  if (L === 2 && S === 2 && !family) return KONISHI.map((formula) => evaluate(formula, {}, bits));
  if (family ? family !== STAR || L !== 4 : !Number.isInteger(L)) return [];
  const gamma = family ? evaluate(STAR_ONE_LOOP.value, {}, bits) : oneLoopGamma(state, bits);
  return [Real.from(bareDimension(state), bits), gamma];
}
