// Closed forms in rationals, odd zeta values and square roots, by searches that keep digits back as a test.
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
const LARGEST_DENOMINATOR = 1000;

/** The constants that each order of a strong-coupling series adds: ζ(2m − 1) comes at order m, and orders add up. */
const CONSTANTS_BY_ORDER = [
  ["1"],
  [],
  ["zeta(3)"],
  ["zeta(5)"],
  ["zeta(7)", "zeta(3)^2"],
  ["zeta(9)", "zeta(3)*zeta(5)"],
  ["zeta(11)", "zeta(3)*zeta(7)", "zeta(5)^2", "zeta(3)^3"],
  ["zeta(13)", "zeta(3)*zeta(9)", "zeta(5)*zeta(7)", "zeta(3)^2*zeta(5)"],
];
/** Longer lists are slow, so they are tried only on a coefficient of their order or beyond. */
const ORDER_ALWAYS_TRIED = 6;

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

/**
 * The rationals r with value ≈ Σ r_i constants_i that are simplest when `unit` is the least that counts.
 * @param sizes Whole numbers, in units of which the numerators count.
 */
function shortestRelation(
  value: Real,
  constants: readonly Real[],
  unit: Real,
  sizes: readonly number[] = constants.map(() => 1),
): Rational[] | undefined {
  const scale = sizes.reduce((product, size) => product * BigInt(size), 1n);
  const weights = [scale, ...sizes.map((size) => scale / BigInt(size))];
  const lattice = [value, ...constants].map((number, i) => [
    ...weights.map((weight, j) => (i === j ? weight : 0n)),
    number.div(unit).mul(scale).round(),
  ]);
  const shortest = reduceLattice(lattice)[0];
  const [denominator, ...rest] = weights.map((weight, i) => shortest[i] / weight);
  return denominator === 0n ? undefined : rest.map((numerator) => new Rational(-numerator, denominator));
}

function fractionText({ numerator, denominator }: Rational): string {
  return denominator === 1n ? `${numerator}` : `${numerator}/${denominator}`;
}

/**
 * The form that all but the last digits suggest, if those confirm it.
 * @param integers How many a form has.
 * @param formFrom The simplest form that so many decimal places allow.
 */
export function confirm(
  { value, error }: Bounded,
  integers: number,
  formFrom: (digits: number) => string | undefined,
): Identification | undefined {
  const good = -error.log10();
  let enough = Math.min(good - TEST_DIGITS, LONGEST_INTEGER * integers);
  if (enough < 1) return undefined;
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

interface SearchOptions {
  /** Its square root is an overall factor. */
  readonly radicand?: number;
  /** The expected sizes of the factors, as whole numbers. A search takes fewer digits if they are about right. */
  readonly sizes?: readonly number[];
}

/** The simplest rational combination of these formulas that so many decimal places of the value allow. */
export function combinationSearch(
  value: Real,
  names: readonly string[],
  { radicand = 1, sizes }: SearchOptions,
): (digits: number) => string | undefined {
  const root = Real.from(radicand, value.bits).sqrt();
  let constants: Real[] | undefined;
  return (digits) => {
    constants ??= names.map((name) => evaluate(name, {}, value.bits).mul(root));
    const rationals = shortestRelation(value, constants, Real.from(10 ** -digits, value.bits), sizes);
    const sum = rationals && sumText(rationals.map((rational, i) => [fractionText(rational), names[i]]));
    return sum && radicand !== 1 ? sumText([[sum, `sqrt(${radicand})`]]) : sum;
  };
}

/** A rational combination of the constants up to that order, times √radicand. */
export function findZetaForm(number: Bounded, order: number, radicand = 1): Identification | undefined {
  const names = constantsThrough(order);
  return confirm(number, names.length + 1, combinationSearch(number.value, names, { radicand }));
}

/** Some fraction with a denominator up to q lies within the error by a chance below 2 q² · error, whatever the size. */
export function findFraction({ value, error }: Bounded): Identification | undefined {
  for (let q = 1; q <= LARGEST_DENOMINATOR; q++) {
    const verifiedDigits = Math.floor(-error.mul(2 * q * q).log10());
    if (verifiedDigits < TEST_DIGITS) break;
    const fraction = new Rational(value.mul(q).round(), BigInt(q));
    const miss = fraction.toReal(value.bits).sub(value).abs();
    if (miss.compare(error) <= 0) return { closedForm: fractionText(fraction), verifiedDigits };
  }
  return undefined;
}

/** The square root of a positive fraction, with the squares of small numbers taken out of it. */
function rootTerm({ numerator, denominator }: Rational, sign: number): [factor: string, term: string] {
  let [outside, inside] = [BigInt(sign), numerator * denominator];
  for (let p = 2n; p <= LARGEST_DENOMINATOR && p * p <= inside; p++) {
    while (inside % (p * p) === 0n) [outside, inside] = [outside * p, inside / (p * p)];
  }
  return [fractionText(new Rational(outside, denominator)), `sqrt(${inside})`];
}

/** a + b√c, from f² = r + s f for the distance f to the nearest whole number. */
export function findQuadratic(number: Bounded): Identification | undefined {
  const { bits } = number.value;
  const whole = new Rational(number.value.round());
  const f = number.value.sub(whole.toReal(bits));
  return confirm(number, 3, (digits) => {
    const [r, s] = shortestRelation(f.square(), [Real.from(1, bits), f], Real.from(10 ** -digits, bits)) ?? [];
    if (!r) return undefined;
    const middle = s.div(new Rational(2n));
    const square = middle.mul(middle).add(r);
    if (square.sign <= 0) return undefined;
    const root = rootTerm(square, f.compare(middle.toReal(bits)) < 0 ? -1 : 1);
    return root[1] === "sqrt(1)" ? undefined : sumText([[fractionText(middle.add(whole)), "1"], root]);
  });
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
 * @param order The order of the series that the number comes from, for the longest list and the digits needed.
 * @param radicand The square root of this may be an overall factor.
 */
export function findClosedForm(number: Bounded, order: number, radicand = 1): Identification {
  for (const [through, added] of CONSTANTS_BY_ORDER.slice(0, Math.max(order, ORDER_ALWAYS_TRIED) + 1).entries()) {
    for (const factor of added.length > 0 ? new Set([radicand, 1]) : []) {
      const found = findZetaForm(number, through, factor);
      if (found) return found;
    }
  }
  return { moreDigitsNeeded: moreDigitsNeeded(number, order) };
}
