import { STAR, type State } from "../../states/state.ts";
import { Real } from "../../numbers/real.ts";
import { bareDimension, oneLoopGamma } from "../../states/bethe.ts";
import { evaluate } from "../expression.ts";
import { seriesAt } from "../power-series.ts";

const KONISHI = [
  "2",
  "12",
  "-48",
  "336",
  "-2496 + 576 ζ3 - 1440 ζ5",
  "15168 + 6912 ζ3 - 5184 ζ3^2 - 8640 ζ5 + 30240 ζ7",
  "-7680 - 262656 ζ3 - 20736 ζ3^2 + 112320 ζ5 + 155520 ζ3 ζ5 + 75600 ζ7 - 489888 ζ9",
];

// The one-loop coefficient of Δ* at L = 4 is the root near 4.5246 of this polynomial, constant term first. We found it
// by an integer-relation search on the value of Gromov, Hegedűs, Julius and Sokolova (arXiv:2306.12379).
const STAR_POLYNOMIAL = [3345408, -1976832, 446976, -49904, 2924, -86, 1];

function starOneLoop(bits: number): Real {
  const polynomial = STAR_POLYNOMIAL.map((coefficient) => Real.from(coefficient, bits + 16));
  const derivative = polynomial.slice(1).map((coefficient, k) => coefficient.mul(k + 1));
  let root = Real.from(4.524563121, bits + 16);
  for (let good = 25; good < bits; good *= 2)
    root = root.sub(seriesAt(polynomial, root).div(seriesAt(derivative, root)));
  return root.withBits(bits);
}

/** The known coefficients of g⁰, g², g⁴, … in Δ: six loops for Konishi, and one for the other states. */
export function weakCoefficients(state: State, bits: number): Real[] {
  const { L, S, family } = state;
  if (L === 2 && S === 2 && !family) return KONISHI.map((formula) => evaluate(formula, {}, bits));
  if (family ? family !== STAR || L !== 4 : !Number.isInteger(L)) return [];
  const gamma = family ? starOneLoop(bits) : oneLoopGamma(state, bits);
  return [Real.from(bareDimension(state), bits), gamma];
}
