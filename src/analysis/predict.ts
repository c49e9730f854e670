import { Coupling, type CouplingOptions } from "../curve/coupling.ts";
import type { MultipletState } from "../states/multiplet.ts";
import { ANY_STATE_OPTIONS, type AnyStateOptions, parseAnyState, solvingName } from "../states/naming.ts";
import { type AnyState, exactTwist, isSl2, isStar, parseInteger, parseState, type State } from "../states/state.ts";
import { readOptions } from "../option-names.ts";
import { COUPLING_OPTIONS } from "../solve/options.ts";
import { pi } from "../numbers/elementary.ts";
import { toScientific, toSignificant } from "../numbers/format.ts";
import { bitsForDigits, type Real } from "../numbers/real.ts";
import { besselRatio } from "../numbers/special.ts";
import { foldedStringEnergy, foldedStringSeries } from "./known/folded-string.ts";
import {
  commonMode,
  interceptCoefficients,
  isMixed,
  mixingMatrix,
  spinCoefficients,
  strongCoefficients,
} from "./known/strong.ts";
import { classicalSeriesReach, seriesReach, strongReach, WEAK_REACH } from "./known/reach.ts";
import { weakCoefficients } from "./known/weak.ts";
import { powerOfLambda, seriesAt } from "./power-series.ts";

export interface AnyPredictOptions extends AnyStateOptions, CouplingOptions {
  /** Significant digits to which each formula is evaluated, up to 1000; 15 by default. */
  digits?: number | string;
}

export interface PredictOptions extends AnyPredictOptions {
  multiplet?: undefined;
  sol?: undefined;
}

/** The value of one published formula. Its digits are those of the formula, which only approximates the quantity. */
export interface Prediction {
  /** "one-loop", "six-loop", "strong", "partner", "classical", "classical-series", "slope", "intercept", "coefficients" or "mixing-matrix". */
  formula: string;
  /** "Delta" for the state's own Δ; otherwise such as "DeltaStar", "slope", "B2" or "M12". */
  quantity: string;
  value: string;
  /** What the formula includes, such as "through λ^(-7/4)". */
  order: string;
  /** Where the formula approximates the quantity: "g ≤ 0.25", "g ≥ 0.55" or "all g". */
  range: string;
  /** Whether the coupling is in that range. If not, the value says nothing about the quantity. */
  inRange: boolean;
  source: string;
}

/** What `qsc predict --json` prints. */
export interface Predictions<Name extends AnyState = State> {
  state: Name;
  g: string;
  predictions: Prediction[];
}

/** A prediction before it is rounded. */
type Evaluated = Omit<Prediction, "value" | "range" | "inRange"> & { value: Real; leastG?: number; mostG?: number };

const MOST_DIGITS = 1000;
const GUARD_DIGITS = 20;
const PAPER = "Ekhammar, Gromov and Ryan, arXiv:2406.02698";

function weakCoupling(state: AnyState, g: Real): Evaluated[] {
  const coefficients = weakCoefficients(state, g.bits);
  if (coefficients.length === 0) return [];
  const through = (loops: number): Pick<Evaluated, "quantity" | "value" | "order" | "mostG"> => ({
    quantity: "Delta",
    value: seriesAt(coefficients.slice(0, loops + 1), g.square()),
    order: `through g^${2 * loops}`,
    mostG: WEAK_REACH,
  });
  const source = isSl2(state) ? "the sl(2) Bethe ansatz" : "the one-loop spin chain";
  const oneLoop = { formula: "one-loop", ...through(1), source };
  if (coefficients.length === 2) return [oneLoop];
  return [oneLoop, { formula: "six-loop", ...through(6), source: "published perturbation theory for Konishi" }];
}

function strongDelta(state: State, rootLambda: Real): Omit<Evaluated, "formula" | "quantity"> {
  const coefficients = strongCoefficients(state, "Delta", rootLambda.bits);
  const section = commonMode(state) === 1 ? "5.3" : isMixed(state) ? "5.4" : "5.5";
  return {
    value: seriesAt(coefficients, rootLambda.reciprocal()).mul(rootLambda.sqrt()).sub(2),
    order: `through λ^(${powerOfLambda("Delta", coefficients.length - 1)})`,
    source: coefficients.length > 1 ? `${PAPER}, section ${section}` : "the string in flat space",
    leastG: strongReach(state),
  };
}

function modeOne(L: Real, x: Real): Evaluated[] {
  const source = `${PAPER}, section 5.3`;
  const coefficients = spinCoefficients(L).flatMap((list, row) =>
    list.map((value, k) => ({
      formula: "coefficients",
      quantity: `${"ABCDE"[row]}${k + 1}`,
      value,
      order: `S^${row + 1} λ^(${powerOfLambda("DeltaBar2", row + k)}) in (Δ+2)²`,
      source,
    })),
  );
  const order = "through λ^(-7/2)";
  const series = interceptCoefficients(L);
  const value = seriesAt(series, x).mul(x).mul(L.square());
  return [{ formula: "intercept", quantity: "S0", value, order, source, leastG: seriesReach(series) }, ...coefficients];
}

function mixing(state: State, L: Real, rootLambda: Real): Evaluated[] {
  const star = isStar(state);
  const partner = parseState(star ? { L: state.L, n: 2 } : { L: state.L, star: true });
  const delta = strongDelta(partner, rootLambda);
  const entries = Object.entries(mixingMatrix(L, rootLambda.reciprocal())).map(([quantity, value]) => ({
    formula: "mixing-matrix",
    quantity,
    value,
    order: "through λ^(-1)",
    source: delta.source,
    leastG: Math.max(strongReach(state), strongReach(partner)),
  }));
  return [{ formula: "partner", quantity: star ? "DeltaMode2" : "DeltaStar", ...delta }, ...entries];
}

function foldedString(state: State, L: Real, n: number, rootLambda: Real): Evaluated[] {
  const tension = rootLambda.mul(n);
  const [S, J] = [tension.reciprocal().mul(state.S), L.div(tension)];
  const source = `${PAPER}, last appendix`;
  const classical = (formula: string, energy: Real, order: string, leastG: number): Evaluated => {
    return { formula, quantity: "Delta", value: energy.mul(tension).sub(2), order, source, leastG };
  };
  const square = foldedStringSeries(S, J);
  const slope = besselRatio(L, tension).mul(tension).div(L);
  return [
    classical("classical", foldedStringEnergy(S, J), "leading at fixed S/√λ, L/√λ", WEAK_REACH),
    ...(square.sign > 0
      ? [classical("classical-series", square.sqrt(), "the same through (S/√λ)^6", classicalSeriesReach(state.S, n))]
      : []),
    { formula: "slope", quantity: "slope", value: slope, order: "dγ/dS at S = 0, all g", source: `Basso; ${source}` },
  ];
}

function strongCoupling(state: State, g: Real): Evaluated[] {
  const L = exactTwist(state, g.bits);
  const rootLambda = g.mul(pi(g.bits)).scale(2);
  const n = commonMode(state);
  return [
    { formula: "strong", quantity: "Delta", ...strongDelta(state, rootLambda) },
    ...(n ? foldedString(state, L, n, rootLambda) : []),
    ...(n === 1 ? modeOne(L, rootLambda.reciprocal()) : []),
    ...(isMixed(state) ? mixing(state, L, rootLambda) : []),
  ];
}

/** Positional, unless that would pad the number with zeros. */
function decimal(value: Real, digits: number): string {
  const size = value.log10();
  return size < -7 || size >= digits ? toScientific(value, digits) : toSignificant(value, digits);
}

/**
 * Evaluates every published formula that applies to a state, at any coupling, and marks those that are out of
 * their range. Nothing is solved. A state that has no name but its multiplet gets one loop alone.
 * @throws InputError for a state or coupling that `solve` would refuse too.
 */
export function predict(given: PredictOptions): Predictions;
export function predict(given: AnyPredictOptions & { multiplet: object | string }): Predictions<MultipletState>;
export function predict(given: AnyPredictOptions): Predictions<AnyState>;
// The first form again, because `ReturnType` and `list.map(predict)` see only the last.
export function predict(given: PredictOptions): Predictions;
export function predict(given: AnyPredictOptions): Predictions<AnyState> {
  const options = readOptions(given, { ...ANY_STATE_OPTIONS, ...COUPLING_OPTIONS, digits: "numbers" });
  const state = parseAnyState(options);
  const coupling = Coupling.parse(options);
  const digits = parseInteger(options.digits ?? 15, "digits", 1, MOST_DIGITS);
  const g = coupling.g(bitsForDigits(digits + GUARD_DIGITS));
  const { roughG } = coupling;
  const known = solvingName(state);
  const evaluated = [
    ...weakCoupling(known, g),
    ...(g.isZero() || "multiplet" in known ? [] : strongCoupling(known, g)),
  ];
  return {
    state,
    g: coupling.decimalG(digits),
    predictions: evaluated.map(({ formula, quantity, value, order, source, leastG, mostG }) => {
      const range = leastG ? `g ≥ ${leastG}` : mostG ? `g ≤ ${mostG}` : "all g";
      const inRange = roughG >= (leastG ?? 0) && roughG <= (mostG ?? Infinity);
      return { formula, quantity, value: decimal(value, digits), order, source, range, inRange };
    }),
  };
}
