// Finds Konishi's coefficient of λ^(−13/4), for which the search of `qsc fit` has too few digits. See docs/results.md.
import { readFileSync } from "node:fs";
import { combinationSearch, confirm, findZetaForm } from "../src/analysis/closed-form.ts";
import { evaluate } from "../src/analysis/expression.ts";
import { fit, readSpectrum } from "../src/analysis/index.ts";
import { seriesRoot } from "../src/analysis/power-series.ts";
import type { Real } from "../src/numbers/real.ts";

const ORDER = 7;
const BITS = 1000;
const TABLE = new URL("../data/strong-coupling/konishi.csv", import.meta.url);

/**
 * A constant of the λ^(−3) term of (Δ + 2)², with the denominator and the size that the earlier orders suggest for its
 * factor. They were guessed before the form was known: fitting them to it would overstate the unused digits.
 */
type Guess = readonly [constant: string, denominator: number, size: number];

const GUESSES: readonly Guess[] = [
  ["1", 8, 30],
  ["ζ3", 8, 300],
  ["ζ5", 8, 2000],
  ["ζ7", 64, 10_000],
  ["ζ3^2", 2, 2000],
  ["ζ9", 64, 50_000],
  ["ζ3 ζ5", 2, 20_000],
  ["ζ11", 128, 40_000],
  ["ζ3 ζ7", 8, 40_000],
  ["ζ5^2", 2, 25_000],
  ["ζ3^3", 1, 5000],
  ["ζ13", 128, 2000],
  ["ζ3^2 ζ5", 1, 15_000],
];
const NEW_PRODUCTS: readonly Guess[] = [
  ["ζ3 ζ9", 8, 9000],
  ["ζ5 ζ7", 8, 10_000],
];
const SINGLE_VALUED: Guess = ["ζ(3,5,3) - ζ3 ζ(3,5)", 2, 1000];

const number = (formula: string): Real => evaluate(formula, {}, BITS);
const { coefficients } = fit(readSpectrum(readFileSync(TABLE)), { quantity: "DeltaBar2", identify: true }).series[0];
const earlier = coefficients.slice(0, ORDER).map(({ closedForm = "" }) => closedForm);
const error = number(coefficients[ORDER].error);

/** The factor a_n with which ζ(n) first comes. */
function firstFactor(n: number): string {
  const factor = new RegExp(`[+-] [\\d/]+(?=\\*zeta\\(${n}\\))`).exec(earlier[(n + 1) / 2]);
  if (!factor) throw new Error(`Expected ζ(${n}) in ${earlier[(n + 1) / 2]}`);
  return `(${factor[0]})`;
}

/** The rule that all four products of two zeta values in the earlier orders obey where they first come. */
const product = (m: number, n: number): string => `(1 - ${m * n})/8 ${firstFactor(m)} ${firstFactor(n)} ζ${m} ζ${n}`;

/** Searches for what the coefficient holds besides `given`, and returns the whole if it is confirmed. */
function search(title: string, given: string, guesses: readonly Guess[]): Real | undefined {
  const value = number(coefficients[ORDER].value).sub(number(given));
  const names = guesses.map(([constant, denominator]) => `(${constant})/${denominator}`);
  const formFrom = combinationSearch(value, names, {
    sizes: guesses.map(([, denominator, size]) => denominator * size),
  });
  const found = confirm({ value, error }, names.length + 1, formFrom);
  const form = found?.closedForm ?? formFrom(-error.log10());
  const whole = form ? number(form).add(number(given)) : undefined;
  console.log(`${title}, ${found ? `on ${found.verifiedDigits} unused digits` : "unconfirmed, from all digits"}:`);
  console.log(`  ${formOf(whole)}`);
  return found && whole;
}

/** Collects the terms of an exact value, by a search with digits in plenty. */
function formOf(value: Real | undefined): string {
  const found = value && findZetaForm({ value, error: value.abs().scale(100 - BITS) }, ORDER);
  return found?.closedForm ?? "none in products of odd zeta values";
}

const products = `${product(3, 9)} + ${product(5, 7)}`;
console.log("The coefficient of λ^(-3) in (Delta + 2)^2");
const squared = search("With the rule for products", products, GUESSES);
search(`With ${SINGLE_VALUED[0]} as well`, products, [...GUESSES, SINGLE_VALUED]);
search("Without the rule", "0", [...GUESSES, ...NEW_PRODUCTS]);
console.log("The coefficient of λ^(-13/4) in Delta + 2:");
console.log(`  ${formOf(squared && seriesRoot([...earlier.map(number), squared])[ORDER])}`);
