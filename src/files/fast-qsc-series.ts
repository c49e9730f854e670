// The series in a weak-coupling file of the Fast QSC Solver (Gromov, Hegedűs, Julius and Sokolova, arXiv:2306.12379),
// from the perturbative solver of Marboe and Volin (arXiv:1812.09238):
//
//     Δ = Δ₀ + Σ_k Δg[k] g^k        P_a = (g x)^power (A_a + Σ_{n,k} cdowng[a, n, k] g^k x^(−n))
//
// and P^a likewise with cupg. A file that uses left-right symmetry lists only the P_a, as cg.
import { Charges } from "../curve/charges.ts";
import type { SeriesSolution } from "../curve/solution.ts";
import { InputError, quote } from "../errors.ts";
import { chi, FOUR } from "../kernel/small-matrices.ts";
import { tabulate } from "../numbers/integers.ts";
import { Real } from "../numbers/real.ts";
import { conjugateOf, describeMultiplet, type Multiplet, sameMultiplet } from "../states/multiplet.ts";
import type { Sector } from "../states/sector.ts";
import { readRules, type Rule } from "./mathematica-rules.ts";

export const BITS = 256;
const MOST_ORDERS = 200;
const HEADS = ["cg", "cdowng", "cupg"];

/** A term of Δ − Δ₀, or of the coefficient of x^−n in the real function f = 4 · copy + index of `Charges`. */
interface Term {
  readonly f: number | "gamma";
  readonly n: number;
  readonly power: number;
  readonly value: Real;
}

export interface FastSeries {
  /** With the symmetries that the file shows. The state may have left-right symmetry besides. */
  readonly sector: Sector;
  /** The coefficient of g² in Δ. */
  readonly oneLoop: number;
  readonly terms: readonly Term[];
}

/** Drops the i that P₁, P₃, P² and P⁴ may or may not be written with. */
function readTerm({ head, indices, value, name }: Rule): Term[] {
  const isDelta = head === "Δg" && indices.length === 1;
  if (!isDelta && !(HEADS.includes(head) && indices.length === 3)) {
    throw new InputError(`expected only Δg[k], and cg, cdowng or cupg[a, n, k], got ${quote(name)}`);
  }
  const [a, n, power] = isDelta ? [0, 0, ...indices] : indices;
  if (isDelta ? power < 1 : a < 1 || a > 4 || n < 1 || n > MOST_ORDERS) {
    const expected = isDelta ? "a positive power of g" : `a from 1 to 4 and n from 1 to ${MOST_ORDERS}`;
    throw new InputError(`${name}: expected ${expected}`);
  }
  const [real, imaginary] = [value.re, value.im].map((part) => part.magnitude > -100);
  if (!real && !imaginary) return [];
  const isUpper = head === "cupg";
  const f = isDelta ? "gamma" : isUpper ? 8 - a : a - 1;
  const hasPhase = f !== "gamma" && f % 2 === 0;
  if (imaginary && (real || !hasPhase)) {
    throw new InputError(`${name}: expected a ${hasPhase ? "real or an imaginary" : "real"} number, got a complex one`);
  }
  return [{ f, n, power, value: (imaginary ? value.im : value.re).mul(isUpper ? chi(a - 1) : 1) }];
}

function distinctRules(text: string): Rule[] {
  const rules = new Map<string, Rule>();
  for (const rule of readRules(text, BITS)) {
    if (rules.get(rule.name)?.value.sub(rule.value).norm().sign) {
      throw new InputError(`${quote(rule.name)}: expected one value, got two`);
    }
    rules.set(rule.name, rule);
  }
  return [...rules.values()];
}

export function readSeries(text: string, multiplet: Multiplet): FastSeries {
  const rules = distinctRules(text);
  const terms = rules.flatMap(readTerm);
  const oneLoop = terms.find(({ f, power }) => f === "gamma" && power === 2)?.value.toNumber();
  if (oneLoop === undefined || !(oneLoop > 1e-3 && oneLoop < 1e3)) {
    throw new InputError(`Δg[2]: expected a one-loop γ from 0.001 to 1000, got ${oneLoop ?? "none"}`);
  }
  if (terms.every(({ f }) => f === "gamma")) throw new InputError("expected the coefficients cg[a, n, k], got none");
  const heads = HEADS.filter((head) => rules.some((rule) => rule.head === head)).join(" and ");
  const leftRight = heads === "cg";
  if (!leftRight && heads !== "cdowng and cupg") {
    throw new InputError(`expected either cg, or both cdowng and cupg, got ${heads}`);
  }
  if (leftRight && !sameMultiplet(multiplet, conjugateOf(multiplet))) {
    throw new InputError(
      `expected cdowng and cupg, as ${describeMultiplet(multiplet)} has no left-right symmetry, got cg`,
    );
  }
  const parity = terms.every(({ n }) => n % 2 === 0);
  return { sector: { multiplet, parity, leftRight, extraTwist: 0 }, oneLoop, terms };
}

/**
 * A_a = (μ₁ − t_a)(t_a − μ₂) / Π_{b>a} i (t_a − t_b), with P_a ∼ u^(−t_a) and Q_i ∼ u^(μ_i − 1). The products A_a A^a
 * give the others: the A^a, or with left-right symmetry A₃ and A₄.
 */
function leadingCoefficients(charges: Charges, delta: Real): Real[] {
  const t = charges.powers("P", 0, delta).map((power) => -power.toNumber());
  const mu = charges.powers("Q", 0, delta).map((power) => power.add(1));
  // What 1/i³, 1/i², 1/i and 1 leave without the i of P₁ and P₃.
  const signs = [1, -1, -1, 1];
  const given = FOUR.slice(0, 2 * charges.copies.length).map((a) =>
    t.slice(a + 1).reduce((so, other) => so.div(t[a] - other), mu[0].sub(t[a]).mul(mu[1].sub(t[a])).mul(-signs[a])),
  );
  const duals = given.map((own, index) => charges.product("P", { copy: 0, index }, delta).div(own));
  return [...given, ...duals.reverse()];
}

export function sumSeries({ sector, terms }: FastSeries, g: Real): Pick<SeriesSolution, "delta" | "coefficients"> {
  const charges = new Charges(sector);
  const step = sector.parity ? 2 : 1;
  const count = 1 + Math.ceil(Math.max(2 * charges.bareDimension, ...terms.map(({ n }) => n)) / step);
  const rows = tabulate(4 * charges.copies.length, () => tabulate(count, () => Real.from(0, BITS)));
  let delta = Real.from(charges.bareDimension, BITS);
  for (const { f, n, power, value } of terms) {
    const term = value.mul(g.pow(power));
    if (f === "gamma") delta = delta.add(term);
    else rows[f][n / step] = rows[f][n / step].add(term);
  }
  const leading = leadingCoefficients(charges, delta);
  return { delta, coefficients: rows.map((row, f) => row.with(0, leading[f])) };
}
