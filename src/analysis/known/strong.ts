// Strong-coupling expansions, from section 5 of Ekhammar, Gromov and Ryan, arXiv:2406.02698.
import { exactTwist, isStar, type State } from "../../states/state.ts";
import { tabulate } from "../../numbers/integers.ts";
import { Real } from "../../numbers/real.ts";
import { evaluate, type Variables } from "../expression.ts";
import { type Quantity, seriesRoot, squareTerm } from "../power-series.ts";

/** The mode number that all pairs of roots share, if they do. */
export function commonMode({ modes }: State): number | undefined {
  return modes.every((mode) => mode === modes[0]) ? modes.at(0) : undefined;
}

/** A loop, because webpack's minifier inlines a callback here with a parameter that shadows L. */
function valuesAt(formulas: readonly string[], variables: Variables): Real[] {
  const values: Real[] = [];
  for (const formula of formulas) values.push(evaluate(formula, variables, variables.L.bits));
  return values;
}

/**
 * A₁, A₂, … are the expansion of 2y with y = x I_L′(x) / I_L(x) and x = √λ, which is the slope function.
 * They follow from Bessel's equation in the form x y′ + y² = x² + L².
 */
function slopeCoefficients(L: Real, count: number): Real[] {
  const y = [Real.from(1, L.bits)];
  for (let k = 1; k < count; k++) {
    const source = y[k - 1].mul(k - 2).add(k === 2 ? L.square() : 0);
    y.push(source.sub(squareTerm(y, k)).scale(-1));
  }
  return y.map((term) => term.scale(1));
}

const HIGHER_SPIN_TERMS = [
  [
    "3/2",
    "3/8 - 3 ζ3",
    "5/16 - 9/2 ζ3 - L^2/2",
    "-3/16 (62 ζ3 + 40 ζ5 + 1) + 3/16 (16 ζ3 + 20 ζ5 - 9) L^2",
    "-1/64 (2362 ζ3 + 1580 ζ5 + 203) + 1/8 (116 ζ3 + 100 ζ5 - 39) L^2 + L^4/2",
  ],
  ["-3/8", "3/16 (20 ζ3 + 20 ζ5 - 3)", "-9 ζ3^2 + 21 ζ3 - 15/4 ζ5 + 131/128 + 13/16 L^2"],
  ["31/64", "1/512 (-4720 ζ3 - 4160 ζ5 - 2520 ζ7 + 337)"],
  ["-411/512"],
];

/** The lists A, B, C, D and E for n = 1, in Δ̄² = L² + S √λ (A₁ + A₂/√λ + …) + S² (B₁ + B₂/√λ + …) + … */
export function spinCoefficients(L: Real): Real[][] {
  const variables = { L };
  return [slopeCoefficients(L, 7), ...HIGHER_SPIN_TERMS.map((list) => valuesAt(list, variables))];
}

/** The coefficient of λ^(1/2 − k/2) in Δ̄² for n = 1 and k ≤ 4, from the lists A to E. */
export function squaredCoefficient(lists: readonly Real[][], L: Real, S: number, k: number): Real {
  const terms = lists.slice(0, k + 1).map((list, row) => list[k - row].mul(S ** (row + 1)));
  return terms.reduce((sum, term) => sum.add(term)).add(k === 1 ? L.square() : 0);
}

const INTERCEPT = [
  "-1/2",
  "-1/4",
  "(8 L^2 - 24) / 128",
  "((44 + 96 ζ3) L^2 - 48) / 256",
  "(-4 L^4 + (228 + 576 ζ3) L^2 - 126) / 512",
  "(-12 (3 + 12 ζ3 + 20 ζ5) L^4 + (1274 + 3072 ζ3 + 960 ζ5) L^2 - 432) / 1024",
  "(L^6 - (227 + 1504 ζ3 + 2304 ζ3^2 + 4160 ζ5) L^4 + (7953 + 17896 ζ3 + 9200 ζ5) L^2 - 1899) / 2048",
];

/** The spin at which Δ̄ vanishes on the trajectory n = 1 is L² x times this series. Here and below x = 1/√λ. */
export function interceptCoefficients(L: Real): Real[] {
  return valuesAt(INTERCEPT, { L });
}

const MIXING_ROOT = "sqrt(L^4 - 4 L^2 + 36)";
// R is that root for n = 2, and its negative for Δ*.
const MODE_TWO_SQUARED = [
  "8",
  "L^2 + 4",
  "5/2 L^2 - 3/2 R - 48 ζ3 - 8",
  "6 L^2 - 3 (2 L^4 - 5 L^2 + 18) / R + 240 ζ5 + 24 ζ3 - 1",
];
const MODE_TWO_SPIN_FOUR = ["4", "L^2/8 + 4", "-(L^4/2 + 16 L^2 + 144 R + 6144 ζ3 + 608) / 256"];

/** The symmetric matrix whose eigenvalues are Δ̄² for n = 2 and for Δ*, through 1/λ. The paper misprints ζ₅ as ζ₃. */
export function mixingMatrix(L: Real, x: Real): { M11: Real; M12: Real; M22: Real } {
  const at = (formula: string): Real => evaluate(formula, { L, x }, L.bits);
  const mean = at("8/x + 4 + L^2 + (5/2 L^2 - 48 ζ3 - 8) x + (6 L^2 + 240 ζ5 + 24 ζ3 - 1) x^2");
  const split = at("(L^2/2 - 9) x + (2 L^2 - 9) x^2");
  return { M11: mean.sub(split), M12: at("sqrt(2) L^2 (x + 4 x^2)"), M22: mean.add(split) };
}

export function isMixed(state: State): boolean {
  return isStar(state) || (state.S === 2 && commonMode(state) === 2);
}

function deltaCoefficients(state: State, bits: number): Real[] {
  const L = exactTwist(state, bits);
  if (commonMode(state) === 1) {
    const lists = spinCoefficients(L);
    return seriesRoot(tabulate(5, (k) => squaredCoefficient(lists, L, state.S, k)));
  }
  const R = evaluate(MIXING_ROOT, { L }, bits).mul(isStar(state) ? -1 : 1);
  if (isMixed(state)) return seriesRoot(valuesAt(MODE_TWO_SQUARED, { L, R }));
  if (state.S === 4 && commonMode(state) === 2) return valuesAt(MODE_TWO_SPIN_FOUR, { L, R });
  // Any other sl(2) state has the mass of a flat-space string, whose level is the sum of its mode numbers.
  const level = state.modes.reduce((sum, mode) => sum + mode, 0);
  return level ? [Real.from(4 * level, bits).sqrt()] : [];
}

/** The published coefficients c₀, c₁, … of that quantity. */
export function strongCoefficients(state: State, quantity: Quantity, bits: number): Real[] {
  const root = deltaCoefficients(state, bits);
  return quantity === "Delta" ? root : root.map((_, k) => squareTerm(root, k));
}
