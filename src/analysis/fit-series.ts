// The strong-coupling expansion of one state.
import { InputError } from "../errors.ts";
import { toScientific } from "../numbers/format.ts";
import { parseNumber } from "../numbers/parse.ts";
import { Real } from "../numbers/real.ts";
import { findClosedForm, type Identification } from "./closed-form.ts";
import { evaluate } from "./expression.ts";
import { Expansion, firstHalfOf } from "./expansion.ts";
import type { Extrapolation } from "./extrapolate.ts";
import type { Coefficient, SeriesFit } from "./fit-types.ts";
import { commonMode, spinCoefficients, squaredCoefficient, strongCoefficients } from "./known/strong.ts";
import { goodDigits, type Bounded, measuredText, toDecimal } from "./measured.ts";
import { contradicts, type Finding } from "./form-check.ts";
import { fitMassFormula } from "./mass-formula.ts";
import { powerOfLambda, type Quantity, squareTerm } from "./power-series.ts";
import { samplesOf } from "./samples.ts";
import type { Series } from "../files/state-table.ts";

export interface SeriesPlan {
  readonly quantity: Quantity;
  readonly terms: number;
  /** Formulas by k. */
  readonly hold: ReadonlyMap<number, string>;
  readonly holdKnown: boolean;
  readonly identify: boolean;
}

/** A coefficient at full precision. */
export interface Term extends Bounded {
  /** The power of λ, or "C3". */
  readonly power: string;
  readonly order: number;
  /** Whether it was given, and not fitted. */
  readonly held: boolean;
  readonly identification: Identification;
  /** The given value, or that of the closed form. */
  readonly exact?: Real;
}

export interface FittedSeries {
  readonly report: SeriesFit;
  readonly terms: readonly Term[];
  /** Its square root is a factor of every term. */
  readonly radicand: number;
  /** As in {@link Extrapolation}. */
  readonly scatter: Real;
  readonly findings: readonly Finding[];
}

const ORDER_OF_C3 = 4;
/** A held value that is off by less may be the right one, rounded. */
const ROUNDED_HOLD = 1e-4;

function heldValues({ state, multiplet, L, label }: Series, plan: SeriesPlan, bits: number): Map<number, Real> {
  if (plan.holdKnown && !state && !multiplet) {
    throw new InputError(`hold: the known coefficients need a table with the columns L and modes, got only ${label}`);
  }
  const held = new Map((plan.holdKnown && state ? strongCoefficients(state, plan.quantity, bits) : []).entries());
  const variables: Record<string, Real> = L === undefined ? {} : { L: parseNumber(L, "L").toReal(bits) };
  for (const [k, formula] of plan.hold) held.set(k, evaluate(formula, variables, bits, "hold"));
  return held;
}

/** Δ + 2 starts with 2 √level λ^(1/4), and the root's irrational part recurs at every order. */
function radicandOf(leading: Real): number {
  let level = Math.max(1, Math.min(1000, Math.round(leading.toNumber() ** 2 / 4)));
  for (let factor = 2; factor * factor <= level; factor++) while (level % factor ** 2 === 0) level /= factor ** 2;
  return level;
}

/** What remains of the λ^(−3/2) coefficient of (Δ + 2)² without the published A₅, B₄, D₂ and E₁, over S³. */
function thirdC({ state }: Series, terms: readonly Term[], quantity: Quantity): Bounded | undefined {
  if (!state || commonMode(state) !== 1 || terms.length <= ORDER_OF_C3 || terms[ORDER_OF_C3].held) return undefined;
  let { value, error } = terms[ORDER_OF_C3];
  if (quantity === "Delta") {
    const sharpest = terms.map((term) =>
      term.exact && term.order < ORDER_OF_C3 ? { value: term.exact, error: term.error.mul(0) } : term,
    );
    const squared = (entry: (term: Bounded) => Real): Real => squareTerm(sharpest.map(entry), ORDER_OF_C3);
    value = squared((term) => term.value);
    error = squared((term) => term.value.abs().add(term.error)).sub(squared((term) => term.value.abs()));
  }
  const L = parseNumber(state.L, "L").toReal(value.bits);
  const lists = spinCoefficients(L);
  lists[2][2] = Real.from(0, L.bits);
  const cube = state.S ** 3;
  return { value: value.sub(squaredCoefficient(lists, L, state.S, ORDER_OF_C3)).div(cube), error: error.div(cube) };
}

/** The coefficients up to the last significant one. Each closed form is held for those after it. */
function determineTerms(
  expansion: Expansion,
  given: ReadonlyMap<number, Real>,
  plan: SeriesPlan,
  leastError: Real,
): { terms: Term[]; radicand: number; first: Extrapolation } {
  const first = expansion.fit(given, plan.terms);
  const leading = given.get(0) ?? first.coefficients.get(0)?.value;
  const radicand = plan.quantity === "Delta" && leading ? radicandOf(leading) : 1;
  const fixed = new Map(given);
  const terms: Term[] = [];
  for (let order = 0, { coefficients } = first; order < plan.terms; order++) {
    const place = { order, power: powerOfLambda(plan.quantity, order) };
    const value = given.get(order);
    if (value) {
      // The error only sets how many digits are shown.
      terms.push({ ...place, value, error: leastError, held: true, identification: {}, exact: value });
      continue;
    }
    const measured = coefficients.get(order);
    if (!measured) break;
    const identification = plan.identify ? findClosedForm(measured, order, radicand) : {};
    const { closedForm } = identification;
    const exact = closedForm ? evaluate(closedForm, {}, measured.value.bits) : undefined;
    terms.push({ ...place, value: measured.value, error: measured.error, held: false, identification, exact });
    if (exact) ({ coefficients } = expansion.fit(fixed.set(order, exact), plan.terms));
  }
  const last = terms.findLastIndex((term) => term.exact !== undefined || goodDigits(term) >= 1);
  return { terms: terms.slice(0, last + 1), radicand, first };
}

/** Where a fit that holds nothing contradicts a held or a published coefficient. Later ones follow suit. */
function contradictions(
  { coefficients }: Extrapolation,
  held: ReadonlyMap<number, Real>,
  published: readonly Real[],
  quantity: Quantity,
): Finding[] {
  const findings = [...coefficients].flatMap(([k, measured]): Finding[] => {
    const expected = held.get(k) ?? published[k];
    if (!expected || !contradicts(measured, expected, 1)) return [];
    const found = `the rows give ${measuredText(measured)} for the coefficient of λ^(${powerOfLambda(quantity, k)})`;
    const text = `${found}, against the ${held.has(k) ? "held" : "published"} ${Number(expected.toNumber().toPrecision(15))}.`;
    const far = measured.value.sub(expected).abs().compare(expected.abs().mul(ROUNDED_HOLD)) > 0;
    return [{ text, fatal: held.has(k) && far && contradicts(measured, expected) }];
  });
  return findings.filter(({ fatal }, index) => fatal || index === 0);
}

function halfPowers(firstHalf: number | undefined, quantity: Quantity): Finding[] {
  if (!firstHalf) return [];
  const power = powerOfLambda(quantity, firstHalf);
  const text = `from λ^(${power}) on, the series has terms halfway between the listed powers. The fit allows for them.`;
  return [{ text, fatal: false }];
}

/**
 * @param series With at least FEWEST_SAMPLES points, all at strong coupling.
 * @param onRow Hears how many rows are taken in, which is the part whose time grows with them.
 */
export function fitSeries(series: Series, plan: SeriesPlan, onRow?: (done: number) => void): FittedSeries {
  const points = series.points.toReversed();
  const samples = samplesOf(points, plan.quantity);
  const { bits } = samples[0].x;
  const held = heldValues(series, plan, bits);
  const count = Math.max(plan.terms, ...[...held.keys()].map((k) => k + 1));
  const firstHalf = firstHalfOf(series.points);
  const expansion = new Expansion(samples, firstHalf, count, onRow);
  const { terms, radicand, first } = determineTerms(expansion, held, plan, samples[0].error);
  const unheld = held.size > 0 ? expansion.fit(new Map(), count) : first;
  const published = series.state ? strongCoefficients(series.state, plan.quantity, bits) : [];

  const C3 = thirdC(series, terms, plan.quantity);
  const identification = C3 && plan.identify ? findClosedForm(C3, ORDER_OF_C3) : {};
  const report: SeriesFit = {
    label: series.label,
    state: series.state,
    multiplet: series.multiplet,
    sol: series.sol,
    points: points.length,
    coefficients: terms.map((term): Coefficient => {
      return { power: term.power, ...toDecimal(term), ...(term.held ? { held: true } : term.identification) };
    }),
    C3: C3 && { ...toDecimal(C3), ...identification },
    massFormula: fitMassFormula(series.points, firstHalf),
    limitedBy: first.reachesNoise ? "digits" : "points",
    residuals: samples
      .slice(0, first.points)
      .map(({ x, value }, i) => ({
        g: points[i].coupling.decimalG(15),
        residual: toScientific(value.sub(expansion.valueAt(first, x)).div(samples[i].slope), 3),
        error: toScientific(samples[i].error.div(samples[i].slope), 2),
      }))
      .reverse(),
  };
  if (C3) terms.push({ ...C3, power: "C3", order: ORDER_OF_C3, held: false, identification });
  return {
    report,
    terms,
    radicand,
    scatter: first.scatter,
    findings: [...contradictions(unheld, held, published, plan.quantity), ...halfPowers(firstHalf, plan.quantity)],
  };
}
