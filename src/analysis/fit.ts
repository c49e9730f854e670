import { parseInteger } from "../states/state.ts";
import { InputError, quote } from "../errors.ts";
import { readOptions } from "../option-names.ts";
import { toScientific } from "../numbers/format.ts";
import { tabulate } from "../numbers/integers.ts";
import { parseNumber, tryParseNumber } from "../numbers/parse.ts";
import { discoverBasis, fitInBasis, type TwistSample } from "./across-twist.ts";
import { findClosedForm, sumText } from "./closed-form.ts";
import { fitSeries, type FittedSeries, type SeriesPlan, type Term } from "./fit-series.ts";
import { FIT_OPTIONS, type FitOptions, type FitReport, type TwistFormula } from "./fit-types.ts";
import { checkForm, type Finding } from "./form-check.ts";
import { toDecimal } from "./measured.ts";
import { FEWEST_SAMPLES } from "./moments.ts";
import { powerOfLambda, type Quantity } from "./power-series.ts";
import { notesOf, type Series } from "../files/state-table.ts";

const MOST_TERMS = 30;
const DEFAULT_TERMS = 8;
const ROWS_BETWEEN_REPORTS = 100;
/** Less than this happens by chance with few points. */
const NOTABLE_SCATTER = 10;

function orderOfPower(power: string, quantity: Quantity): number {
  const powers = tabulate(MOST_TERMS, (k) => powerOfLambda(quantity, k));
  const order = powers.findIndex((known) => tryParseNumber(power)?.compare(parseNumber(known, "power")) === 0);
  if (order >= 0) return order;
  throw new InputError(`hold: expected a power of λ among ${powers.slice(0, 4).join(", ")}, …, got ${quote(power)}`);
}

function planOf({ quantity = "Delta", terms, hold = {}, holdKnown = false, identify = false }: FitOptions): SeriesPlan {
  if (quantity !== "Delta" && quantity !== "DeltaBar2") {
    throw new InputError(`quantity: expected Delta or DeltaBar2, got ${quote(quantity)}`);
  }
  return {
    quantity,
    terms: parseInteger(terms ?? DEFAULT_TERMS, "terms", 1, MOST_TERMS),
    hold: new Map(Object.entries(hold).map(([power, value]) => [orderOfPower(power, quantity), String(value)])),
    holdKnown,
    identify,
  };
}

type Member = FittedSeries & Pick<Series, "L" | "family">;

/** Fits one state, or says why not. */
function fitState(
  series: Series,
  plan: SeriesPlan,
  wantsAll: boolean,
  note: (text: string) => void,
  onRow: (done: number) => void,
): Member[] {
  const refuses = (findings: readonly Finding[]): boolean => {
    for (const { text, fatal } of findings) note(fatal ? `not fitted, since ${text}` : text);
    return findings.some(({ fatal }) => fatal);
  };
  const form = checkForm(series);
  if (form && refuses([form])) return [];
  const fitted = fitSeries(series, plan, onRow);
  if (refuses(fitted.findings)) return [];
  const { coefficients, limitedBy } = fitted.report;
  if (fitted.scatter.compare(NOTABLE_SCATTER) > 0) {
    const finding = `the rows scatter ${toScientific(fitted.scatter, 1)} times more than their errors allow`;
    note(`${finding}, so the errors were widened. A row or a held value is wrong, or rows show digits that they lack.`);
  }
  const anyFitted = coefficients.some(({ held }) => !held);
  const useful = anyFitted && coefficients.length >= Math.min(2, plan.terms);
  if (coefficients.length === plan.terms) {
    if (!anyFitted) note(`all ${plan.terms} terms are held: ask for more`);
  } else if (wantsAll || !useful) {
    note(`too few ${limitedBy} for the coefficient of λ^(${powerOfLambda(plan.quantity, coefficients.length)})`);
  }
  return useful ? [{ ...fitted, L: series.L, family: series.family }] : [];
}

function fitStates(table: readonly Series[], options: FitOptions, notes: string[]): Member[] {
  const plan = planOf(options);
  const minG = parseNumber(options.minG ?? 1, "min-g");
  if (minG.sign <= 0) throw new InputError(`min-g: expected a coupling above 0, got ${quote(options.minG)}`);
  const least = minG.toNumber();
  const rows = table.reduce((sum, { points }) => sum + points.length, 0);
  let [weak, passed] = [0, 0];
  const members = table.flatMap((series) => {
    const note = (text: string): void => void notes.push(`${series.label}: ${text}`);
    const points = series.points.filter(({ coupling: { roughG } }) => roughG > 0 && roughG >= least);
    weak += series.points.length - points.length;
    const before = (passed += series.points.length) - points.length;
    const onRow = (done: number): void => {
      if (done % ROWS_BETWEEN_REPORTS === 0 || done === points.length)
        options.onProgress?.({ label: series.label, done: before + done, rows });
    };
    if (points.length >= FEWEST_SAMPLES) {
      return fitState({ ...series, points }, plan, options.terms !== undefined, note, onRow);
    }
    note(`too few points: expected at least ${FEWEST_SAMPLES} with g ≥ ${minG.toString()}, got ${points.length}`);
    return [];
  });
  if (weak > 0) notes.push(`Left out ${weak} of the rows, with g below ${minG.toString()}.`);
  return members;
}

function twistFormula(members: readonly Member[], { power, order }: Term, options: FitOptions): TwistFormula[] {
  const samples = members.flatMap(({ L, terms }): TwistSample[] => {
    const term = terms.find((term) => term.power === power && !term.held);
    return term && L ? [{ ...term, L: parseNumber(L, "L").toReal(term.value.bits) }] : [];
  });
  const { basis } = options;
  if (samples.length < (basis?.length ?? 3)) return [];
  const fit = basis ? fitInBasis(samples, basis) : discoverBasis(samples);
  if (!fit) return [];
  const verdict = samples.length === fit.basis.length ? "untested" : fit.misfit > 1 ? "fails" : "holds";
  const [{ family, radicand }] = members;
  const terms = fit.factors.map((factor, k) => ({
    basis: fit.basis[k],
    ...toDecimal(factor),
    ...(options.identify && verdict !== "fails" ? findClosedForm(factor, order, radicand) : {}),
  }));
  const products = terms.flatMap(({ closedForm, basis }): [string, string][] =>
    closedForm ? [[closedForm, basis]] : [],
  );
  const closedForm = products.length === terms.length ? sumText(products) : undefined;
  return [{ family, power, twists: samples.map(({ L }) => L.toNumber()), terms, verdict, closedForm }];
}

/** The states that differ only in L, one for each twist and ascending. */
function familiesOf(members: readonly Member[]): Member[][] {
  return [...new Set(members.map(({ family }) => family))].map((family) => {
    const byTwist = new Map(
      members.flatMap((member) => (member.family === family && member.L ? [[member.L, member]] : [])),
    );
    return [...byTwist].sort(([a], [b]) => a - b).map(([, member]) => member);
  });
}

function fitAcrossL(members: readonly Member[], options: FitOptions): TwistFormula[] {
  const families = familiesOf(members);
  const { basis } = options;
  const most = Math.max(...families.map((family) => family.length));
  if (basis?.length === 0) throw new InputError("basis: expected at least one function of L, got none");
  if (basis && basis.length > most) {
    throw new InputError(`basis: too few points: expected at least ${basis.length} values of L, got ${most}`);
  }
  return families.flatMap((family) => {
    const terms = new Map(family.flatMap((member) => member.terms.map((term) => [term.power, term])));
    return [...terms.values()].flatMap((term) => twistFormula(family, term, options));
  });
}

/**
 * Extracts the strong-coupling coefficients of each state in a table, and their dependence on L.
 * @param table From `readSpectrum`.
 * @throws InputError for a bad option, or if no state has enough points and digits of the form that is fitted.
 */
export function fit(table: readonly Series[], given: FitOptions = {}): FitReport {
  const options = readOptions(given, FIT_OPTIONS);
  const notes = notesOf(table);
  const members = fitStates(table, options, notes);
  if (members.length === 0) throw new InputError(notes.join("\n") || "table: expected at least one state, got none");
  const series = members.map(({ report }) => report);
  return { quantity: options.quantity ?? "Delta", series, acrossL: fitAcrossL(members, options), notes };
}
