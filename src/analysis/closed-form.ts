// Closed forms in rationals and odd zeta values, by an integer-relation search that keeps digits back as a test.
import { Rational } from "../numbers/rational.ts";
import { Real } from "../numbers/real.ts";
import { evaluate } from "./expression.ts";
import { reduceLattice } from "./lattice.ts";
import type { Bounded } from "./measured.ts";

/** Either `closedForm` and `verifiedDigits`, or `moreDigitsNeeded`. */
export interface Identification {
  /** Such as "1/2 - 3*zeta(3)". */
  closedForm?: string;
  /** How many digits agree with the closed form, beyond those from which a search finds it. At least 6. */
  verifiedDigits?: number;
  /** An estimate of the further digits that a search for integers of a plausible size would take. */
  moreDigitsNeeded?: number;
}

/** A relation found by chance survives this many digits about once in a million times. */
const TEST_DIGITS = 6;
/** Integers longer than this are no closed form to speak of, and the search for them is slow. */
const LONGEST_INTEGER = 12;

/** The constants that each order of a strong-coupling series adds: ζ(2m − 1) comes at order m, and orders add up. */
const CONSTANTS_BY_ORDER = [
  ["1"],
  [],
  ["zeta(3)"],
  ["zeta(5)"],
  ["zeta(7)", "zeta(3)^2"],
  ["zeta(9)", "zeta(3)*zeta(5)"],
  ["zeta(11)", "zeta(3)*zeta(7)", "zeta(5)^2", "zeta(3)^3"],
];

function constantsThrough(order: number): string[] {
  return CONSTANTS_BY_ORDER.slice(0, order + 1).flat();
}

/** In brackets if it is a sum. */
function asFactor(text: string): string {
  let outer = text;
  while (/\([^()]*\)/.test(outer)) outer = outer.replace(/\([^()]*\)/g, "x");
  return /[^^*/][+-]/.test(outer) ? `(${text})` : text;
}

function productText(factor: string, term: string): string {
  if (term === "1") return factor;
  if (/^-?1$/.test(factor)) return factor.slice(0, -1) + asFactor(term);
  return `${asFactor(factor)}*${asFactor(term)}`.replace("*1/", "/");
}

/** Writes Σ factor · term, leaving out zeros and ones. */
export function sumText(terms: readonly [factor: string, term: string][]): string {
  const products = terms.filter(([factor]) => factor !== "0").map(([factor, term]) => productText(factor, term));
  return products.join(" + ").replaceAll("+ -", "- ") || "0";
}

/** The rationals r with value ≈ Σ r_i constants_i that are simplest when `unit` is the least that counts. */
function shortestRelation(value: Real, constants: readonly Real[], unit: Real): Rational[] | undefined {
  const numbers = [value, ...constants];
  const lattice = numbers.map((number, i) => [...numbers.map((_, j) => BigInt(i === j)), number.div(unit).round()]);
  const [denominator, ...rest] = reduceLattice(lattice)[0];
  return denominator === 0n ? undefined : constants.map((_, i) => new Rational(-rest[i], denominator));
}

function fractionText({ numerator, denominator }: Rational): string {
  return denominator === 1n ? `${numerator}` : `${numerator}/${denominator}`;
}

function search({ value, error }: Bounded, names: readonly string[], radicand: number): Identification | undefined {
  const good = -error.log10();
  let enough = Math.min(good - TEST_DIGITS, LONGEST_INTEGER * (names.length + 1));
  if (enough < 1) return undefined;
  const root = Real.from(radicand, value.bits).sqrt();
  const constants = names.map((name) => evaluate(name, {}, value.bits).mul(root));
  const formFrom = (digits: number): string | undefined => {
    const rationals = shortestRelation(value, constants, Real.from(10 ** -digits, value.bits));
    const sum = rationals && sumText(rationals.map((rational, i) => [fractionText(rational), names[i]]));
    return sum && radicand !== 1 ? sumText([[sum, `sqrt(${radicand})`]]) : sum;
  };
  const closedForm = formFrom(enough);
  if (!closedForm || evaluate(closedForm, {}, value.bits).sub(value).abs().compare(error) > 0) return undefined;

  // The fewer digits that find the form, the more are left to confirm it.
  for (let tooFew = 0; enough - tooFew > 1;) {
    const middle = (tooFew + enough) / 2;
    if (formFrom(middle) === closedForm) enough = middle;
    else tooFew = middle;
  }
  return { closedForm, verifiedDigits: Math.floor(good - enough + 1e-9) };
}

/** Finding n integers of d digits takes n · d digits. We expect them 100 times the value, or 10 times what was ruled out. */
function moreDigitsNeeded({ value, error }: Bounded, order: number): number {
  const integers = constantsThrough(order).length + 1;
  const available = -error.log10() - TEST_DIGITS;
  const length = Math.max(2 + Math.max(0, value.log10()), available / integers + 1);
  return Math.ceil(integers * length - available - 1e-9);
}

/**
 * Tries ever longer lists of constants.
 * @param order The order of the series that the number comes from, for the estimate of the digits needed.
 * @param radicand The square root of this may be an overall factor.
 */
export function findClosedForm(number: Bounded, order: number, radicand = 1): Identification {
  for (const [through, added] of CONSTANTS_BY_ORDER.entries()) {
    for (const factor of added.length > 0 ? new Set([radicand, 1]) : []) {
      const found = search(number, constantsThrough(through), factor);
      if (found) return found;
    }
  }
  return { moreDigitsNeeded: moreDigitsNeeded(number, order) };
}
