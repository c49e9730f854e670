// Weak-coupling files of the Fast QSC Solver (Gromov, Hegedűs, Julius and Sokolova, arXiv:2306.12379). They hold
// Δ = Δ₀ + Σ Δg[k] g^k and c_{a,n} = Σ cg[a, 2n, k] g^k, and their name holds the state's oscillator numbers.
import { Charges } from "../curve/charges.ts";
import { Coupling } from "../curve/coupling.ts";
import type { SeriesSolution } from "../curve/solution.ts";
import { parseSpin, parseState, STAR, type State, statesOf } from "../states/state.ts";
import { InputError, quote } from "../errors.ts";
import { tabulate } from "../numbers/integers.ts";
import { Real } from "../numbers/real.ts";
import { sectorOf } from "../states/identity.ts";
import { oneLoopGamma } from "../states/bethe.ts";
import { STAR_ORIGIN, writeLabel } from "../states/family.ts";
import { readRules, type Rule } from "./mathematica-rules.ts";
import { decodeText } from "./text.ts";

export const LARGEST_FAST_QSC_BYTES = 8 * 2 ** 20;

const BITS = 192;
const LARGEST_BARE_DIMENSION = 26;
const MOST_TERMS = 100;
/** Where the file's series is summed. */
const SUMMED_AT = Coupling.parse({ g: "0.01" });

const NAME = /Delta0([^_]+)_b1(\d+)_b2(\d+)_f1(\d+)_f2(\d+)_f3(\d+)_f4(\d+)_a1(\d+)_a2(\d+)/i;
const EXAMPLE_NAME = "perturbative_data_Delta02_b10_b20_f11_f21_f31_f41_a10_a20_sol1.mx";

interface Labels {
  readonly L: number;
  readonly S: number;
  readonly bareDimension: number;
}

function outside(reason: string): InputError {
  return new InputError(`the state is outside the sector that this solver covers: ${reason}`);
}

function readCharges(name: string): Labels {
  const match = NAME.exec(name);
  if (!match) {
    throw new InputError(
      `expected a name like ${EXAMPLE_NAME}, which alone holds the quantum numbers, got ${quote(name)}. ` +
        "Give the original name with --name",
    );
  }
  const [bareDimension, b1, b2, f1, f2, f3, f4, a1, a2] = match.slice(1).map(Number);
  if (b1 !== a2 || b2 !== a1 || f1 - f2 !== f3 - f4) {
    throw outside("expected left-right symmetry (b1 = a2, b2 = a1 and f1 - f2 = f3 - f4), got a state without it");
  }
  if (f1 !== f2) throw outside(`expected the R-charges [0, L - 2, 0] of Z^L, with f1 = f2, got f1 = ${f1}, f2 = ${f2}`);
  if (b1 !== 0) throw outside(`expected b1 = a2 = 0 as in tr(D^S Z^L), got ${b1}`);
  if (b2 % 2) throw outside(`expected an even spin S = b2 + 2, got S = ${b2 + 2}`);
  if (f3 < 1 || f1 < f3) throw outside(`expected f1 >= f3 >= 1, got f1 = ${f1}, f3 = ${f3}`);
  if (bareDimension !== f1 + f3 + b2) {
    throw new InputError(`expected Delta0 = f1 + f3 + b2 = ${f1 + f3 + b2} in the name, got ${quote(match[1])}`);
  }
  const charges = { L: parseState({ L: f1 - f3 + 2 }).L, S: parseSpin(b2 + 2), bareDimension };
  if (bareDimension > LARGEST_BARE_DIMENSION) {
    throw new InputError(`expected Delta0 of at most ${LARGEST_BARE_DIMENSION}, got ${bareDimension}`);
  }
  return charges;
}

/** The terms of Δ − Δ₀ (a = n = 0) or of c_{a,n}, without the i that a = 1, 3 may or may not be written with. */
interface Term {
  readonly a: number;
  readonly n: number;
  readonly power: number;
  readonly value: Real;
}

function readTerm({ head, indices, value, name }: Rule): Term[] {
  const isDelta = head === "Δg" && indices.length === 1;
  if (!isDelta && !(head === "cg" && indices.length === 3)) {
    throw new InputError(
      `expected only Δg[k] and cg[a, n, k], as for a left-right symmetric state, got ${quote(name)}`,
    );
  }
  const [a, order, power] = isDelta ? [0, 0, ...indices] : indices;
  const inRange = isDelta ? power > 0 : a >= 1 && a <= 4 && order >= 1 && order <= 2 * MOST_TERMS;
  if (!inRange) {
    const expected = isDelta ? "a positive power of g" : `a from 1 to 4 and n from 1 to ${2 * MOST_TERMS}`;
    throw new InputError(`${name}: expected ${expected}`);
  }
  const [real, imaginary] = [value.re, value.im].map((part) => part.magnitude > -100);
  if (!real && !imaginary) return [];
  if (order % 2) throw outside(`expected parity symmetry, with cg[a, n, k] = 0 for odd n, got a nonzero ${name}`);
  if (power % 2) throw outside(`expected even powers of g only, got a nonzero ${name}`);
  if (imaginary && (real || a % 2 === 0)) {
    throw new InputError(`${name}: expected a ${a % 2 ? "real or an imaginary" : "real"} number, got a complex one`);
  }
  return [{ a, n: order / 2, power, value: imaginary ? value.im : value.re }];
}

function readTerms(text: string): Term[] {
  const rules = new Map<string, Rule>();
  for (const rule of readRules(text, BITS)) {
    if (rules.get(rule.name)?.value.sub(rule.value).norm().sign) {
      throw new InputError(`${quote(rule.name)}: expected one value, got two`);
    }
    rules.set(rule.name, rule);
  }
  return [...rules.values()].flatMap(readTerm);
}

/** The state with these charges and this one-loop γ. */
function identify({ L, S, bareDimension }: Labels, gamma: number): State {
  const deviation = (other: number): number => Math.abs(other / gamma - 1);
  if (bareDimension > L + S - 2) {
    const isStar = S === 2 && L === STAR_ORIGIN.L && bareDimension === L + 2 && deviation(STAR_ORIGIN.gamma) < 1e-6;
    return { L, S, modes: [], family: isStar ? STAR : writeLabel({ L, bareDimension, gamma }) };
  }
  const [nearest] = statesOf(L, S)
    .map((state) => ({ state, deviation: deviation(oneLoopGamma(state, 53).toNumber()) }))
    .sort((a, b) => a.deviation - b.deviation);
  if (nearest.deviation < 1e-6) return nearest.state;
  throw outside(`expected the one-loop γ of a parity-symmetric state (qsc states --L ${L} --S ${S}), got ${gamma}`);
}

/** The file's own leading coefficients: A_a = (μ₁ − t_a)(t_a − μ₂) / Π_{b>a} i (t_a − t_b) for a = 1, 2. */
function leadingCoefficients(charges: Charges, delta: Real): Real[] {
  const t = charges.powers("P", 0, delta).map((power) => -power.toNumber());
  const mu = charges.powers("Q", 0, delta).map((power) => power.add(1));
  // Division by i³ leaves the i of P₁, and division by i² a sign.
  const [first, second] = [0, 1].map((a) =>
    t.slice(a + 1).reduce(
      (so, other) => so.div(t[a] - other),
      mu[0]
        .sub(t[a])
        .mul(mu[1].sub(t[a]))
        .mul(a ? 1 : -1),
    ),
  );
  const [outer, inner] = [0, 1].map((index) => charges.product("P", { copy: 0, index }, delta));
  return [first, second, inner.div(second), outer.div(first)];
}

/** What the file says about its state at a small coupling: a starting point, not yet a solution. */
export function readFastQsc(content: string | Uint8Array, name: string): SeriesSolution {
  const charges = readCharges(name);
  const terms = readTerms(typeof content === "string" ? content : decodeText(content));
  const oneLoop = terms.find(({ a, power }) => a === 0 && power === 2)?.value.toNumber();
  if (oneLoop === undefined || !(oneLoop > 1e-3 && oneLoop < 1e3)) {
    throw new InputError(`Δg[2]: expected a one-loop γ from 0.001 to 1000, got ${oneLoop ?? "none"}`);
  }
  if (terms.every(({ a }) => a === 0)) throw new InputError("expected the coefficients cg[a, n, k], got none");
  const state = identify(charges, oneLoop);

  const g = SUMMED_AT.g(BITS);
  const count = 1 + Math.max(charges.bareDimension, ...terms.map(({ n }) => n));
  const sums = tabulate(5, () => tabulate(count, () => Real.from(0, BITS)));
  for (const { a, n, power, value } of terms) sums[a][n] = sums[a][n].add(value.mul(g.pow(power)));
  const [[gamma], ...rows] = sums;
  const correction = gamma.div(g.square()).toNumber() / oneLoop - 1;
  if (!(Math.abs(correction) < 0.1)) {
    throw new InputError("Δg: expected a series that converges at g = 0.01, got one whose higher terms dominate");
  }
  const [sector, delta] = [sectorOf(state), gamma.add(charges.bareDimension)];
  const leading = leadingCoefficients(new Charges(sector), delta);
  const coefficients = rows.map((row, a) => [leading[a], ...row.slice(1)]);
  return { kind: "series", state, sector, coupling: SUMMED_AT, delta, coefficients };
}
