// Whether a state's rows have the form that the fit assumes, and if not, why. A polynomial follows any smooth curve
// closely, so its residuals cannot tell. Three things can: Δ + 2 has no constant term, it starts with 2 √level λ^(1/4)
// for a whole level, and a named state has published coefficients.
import { bareDimensionIn, type Series } from "../files/state-table.ts";
import { LIMITS } from "../limits.ts";
import { pi } from "../numbers/elementary.ts";
import { tabulate } from "../numbers/integers.ts";
import { Real } from "../numbers/real.ts";
import { describeState, parseState, sameState, type State } from "../states/state.ts";
import { extrapolateSamples, extrapolationBits } from "./extrapolate.ts";
import { strongCoefficients } from "./known/strong.ts";
import { type Bounded, measuredText } from "./measured.ts";
import { powerOfLambda } from "./power-series.ts";
import { relativeError, sampleAt, spreadRows } from "./samples.ts";

/** So few rows, to so few digits, show a wrong form at once, and are not misled by digits that the rows lack. */
const PROBE = { rows: 20, error: 1e-11, terms: 3 };
const BITS = extrapolationBits(40, PROBE.rows);
/** An error is an estimate, so only a miss of so many errors counts. */
const MARGIN = 1.5;
/** Another reading of the table must fit this many times more sharply than the plain one misses. */
const SHARPER = 30;
/** An error of the leading coefficient beyond which a whole level may be chance. */
const CONFIRMING = 0.003;
const HIGHEST_LEVEL = 100;

interface Datum {
  readonly g: Real;
  readonly delta: Real;
  readonly error: number;
}

/** A guess at what the columns really hold. */
interface Reading {
  readonly cause: string;
  readonly corrected: (datum: Datum) => Partial<Datum>;
}

export interface Finding {
  readonly text: string;
  /** Whether coefficients would mislead. */
  readonly fatal: boolean;
}

export function contradicts({ value, error }: Bounded, expected: Real | number, margin = MARGIN): boolean {
  return value.sub(expected).abs().compare(error.mul(margin)) > 0;
}

function samplesOf(data: readonly Datum[]): ReturnType<typeof sampleAt>[] {
  return data.map(({ g, delta, error }) => sampleAt(g, delta, error, "Delta")).sort((a, b) => a.x.compare(b.x));
}

function leadingTerms(data: readonly Datum[]): Bounded[] {
  if (data.some(({ g }) => g.sign <= 0)) return [];
  const powers = tabulate(data.length, (k) => k);
  return extrapolateSamples(samplesOf(data), powers, PROBE.terms);
}

/** The constant term of Δ + 2, from a fit in √x that has the first of the odd powers too. */
function constantTerm(data: readonly Datum[]): Bounded | undefined {
  const samples = samplesOf(data).map((sample) => ({ ...sample, x: sample.x.sqrt() }));
  const powers = tabulate(data.length, (k) => (k < 2 ? k : 2 * k - 2));
  return extrapolateSamples(samples, powers, 2).at(1);
}

function shiftReadings(series: Series, constant: Bounded | undefined): Reading[] {
  // Bare dimensions are whole or halves.
  const seen = Math.round(2 * (constant?.value.toNumber() ?? 0)) / 2;
  const bare = bareDimensionIn(series) ?? -seen;
  return [...new Set([2, -bare, -2, seen])].filter(Boolean).map((shift): Reading => {
    const size = Math.abs(shift);
    const remedies = [
      shift === 2 && "Head their column DeltaBar",
      shift === -bare &&
        bare >= 2 &&
        `That is γ: head their column gamma, beside ${series.multiplet ? "multiplet and sol" : "L and modes"}`,
      shift === -2 && "If their column is headed DeltaBar, head it Delta",
    ];
    const cause = `the values are shifted by ${size}: they are Δ ${shift < 0 ? "−" : "+"} ${size}, not Δ`;
    return {
      cause: [cause, ...remedies.filter(Boolean)].join(". "),
      corrected: ({ delta }) => ({ delta: delta.sub(shift) }),
    };
  });
}

function couplingReadings(variable: "g" | "lambda"): Reading[] {
  const turn = pi(BITS).scale(2);
  const written = (g: Real): Real => (variable === "g" ? g : g.mul(turn).square());
  const holding = (what: string, gOf: (value: Real) => Real, remedy = "Convert it to g = √λ/4π"): Reading => ({
    cause: `the column ${variable} holds ${what}. ${remedy}`,
    corrected: ({ g }) => ({ g: gOf(written(g)) }),
  });
  return [
    variable === "g"
      ? holding("λ", (lambda) => lambda.sqrt().div(turn), "Head it lambda")
      : holding("g", (g) => g, "Head it g"),
    holding("√λ", (root) => root.div(turn)),
    holding("g²", (square) => square.sqrt()),
    holding("√λ/2π, which is 2g", (twice) => twice.scale(-1)),
    holding("√(λ/8π²), which is √2 g", (value) => value.square().scale(-1).sqrt()),
    {
      cause: "the columns of the coupling and of Δ are swapped. Name them in a header",
      corrected: ({ g, delta }) => ({ g: delta, delta: written(g) }),
    },
    {
      cause: "the values are (Δ + 2)², not Δ. Give their roots under the heading DeltaBar",
      corrected: ({ delta }) => ({ delta: delta.abs().sqrt().sub(2) }),
    },
  ];
}

const levelOf = ([leading]: readonly Bounded[]): number =>
  Math.min(HIGHEST_LEVEL, Math.max(1, Math.round(leading.value.toNumber() ** 2 / 4)));

/** What the coefficients should be: a state's published ones, or else those of the nearest whole level. */
function expectedTerms(terms: readonly Bounded[], state: State | undefined): Real[] {
  const published = state ? strongCoefficients(state, "Delta", BITS).slice(0, terms.length) : [];
  return published.length > 0 ? published : [Real.from(4 * levelOf(terms), BITS).sqrt()];
}

/** The order of the first coefficient that is not as expected, or −1. */
function firstMiss(terms: readonly Bounded[], state: State | undefined): number {
  return expectedTerms(terms, state).findIndex((expected, k) => contradicts(terms[k], expected));
}

/** The states with published corrections whose level is that of the rows, and which all their coefficients fit. */
function statesFitting(terms: readonly Bounded[]): State[] {
  const level = levelOf(terms);
  if (terms.length < 2 || 2 * level > LIMITS.spin || firstMiss(terms, undefined) === 0) return [];
  const kinds = [{ S: 2 * level }, ...(level === 2 ? [{ n: 2 }, { star: true }] : level === 4 ? [{ S: 4, n: 2 }] : [])];
  const twists = tabulate(LIMITS.twist - 1, (k) => k + 2);
  const states = kinds.flatMap((kind, k) =>
    twists.filter((L) => k === 0 || L >= 4).map((L) => parseState({ ...kind, L })),
  );
  return states.filter((state) => firstMiss(terms, state) < 0);
}

/** The first reading under which the rows are as expected, far more sharply than they are as they stand. */
function betterReading(
  data: readonly Datum[],
  readings: readonly Reading[],
  state: State | undefined,
  doubt: number,
): Reading | undefined {
  return readings.find(({ corrected }) => {
    const terms = leadingTerms(data.map((datum) => ({ ...datum, ...corrected(datum) })));
    const error = terms.at(0)?.error.toNumber() ?? Infinity;
    return error < CONFIRMING && SHARPER * error < doubt && firstMiss(terms, state) < 0;
  });
}

/** The power of g in Δ + 2 over the stronger rows, if no state has it. A large twist keeps it low up to g ≈ 20. */
function wrongGrowth(data: readonly Datum[]): number | undefined {
  const [from, to] = [data[Math.floor(data.length / 2) - 1], data[data.length - 1]];
  const span = to.g.div(from.g).log2();
  const power = (to.delta.add(2).log2() - from.delta.add(2).log2()) / span;
  const least = from.g.compare(20) > 0 ? 0.3 : 0;
  const isSharp = from.error + to.error < span / 100;
  return isSharp && from.g.compare(1) >= 0 && (power < least || power > 0.7) ? power : undefined;
}

const OTHER_CAUSES = "Check the headings, that all rows are right and of one state, and that --min-g is high enough";

/** @param series With at least FEWEST_SAMPLES points, all at strong coupling. */
export function checkForm(series: Series): Finding | undefined {
  const { points, state } = series;
  const data = spreadRows(points, PROBE.rows).map((point): Datum => {
    const error = Math.max(PROBE.error, relativeError(point));
    return { g: point.coupling.g(BITS), delta: point.delta.toReal(BITS), error };
  });
  const [terms, constant] = [leadingTerms(data), constantTerm(data)];
  if (terms.length === 0) return undefined;
  const [miss, expected] = [firstMiss(terms, state), expectedTerms(terms, state)];
  const offset = constant && contradicts(constant, 0);
  const doubt = terms[0].value.sub(expected[0]).abs().add(terms[0].error).toNumber();
  if (miss < 0 && !offset && doubt < CONFIRMING / SHARPER) return undefined;

  const fatal = (text: string): Finding => ({ text: `${text}.`, fatal: true });
  const readings = [...shiftReadings(series, constant), ...couplingReadings(points[0].coupling.variable)];
  const reading = betterReading(data, readings, state, doubt);
  if (reading) return fatal(reading.cause);
  const power = wrongGrowth(data);
  if (power !== undefined) {
    return fatal(`Δ + 2 goes as g^${power.toFixed(2)}, where it should tend to g^0.5. ${OTHER_CAUSES}`);
  }
  if (offset) {
    const found = `it has the constant term ${measuredText(constant)}`;
    return fatal(`Δ + 2 is not of the form λ^(1/4) (c₀ + c₁/√λ + …): ${found}. ${OTHER_CAUSES}`);
  }
  if (miss < 0) return undefined;
  const shown = Number(expected[miss].toNumber().toPrecision(8));
  const found = `the coefficient of λ^(${powerOfLambda("Delta", miss)}) is ${measuredText(terms[miss])}`;
  if (!state) {
    return { text: `${found}, which is 2√N for no whole string level N. ${OTHER_CAUSES}.`, fatal: false };
  }
  const others = statesFitting(terms).filter((other) => !sameState(other, state));
  // A higher coefficient that fits no other state may be the publication's mistake. The fit itself notes that.
  if (miss > 1 && others.length === 0) return undefined;
  const naming = series.multiplet ? "multiplet and sol" : "L, S and modes";
  const hint = others.length === 1 ? `They fit ${describeState(others[0])}` : `Check the columns ${naming}`;
  return fatal(`the rows are not of this state: ${found}, where it has ${shown}. ${hint}`);
}
