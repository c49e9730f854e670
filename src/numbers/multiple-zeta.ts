// Multiple zeta values, good to a few units in the last place.
import { tabulate } from "./integers.ts";
import { Real } from "./real.ts";

const GUARD_BITS = 32;

/** A form to integrate against: dt/(1 − t) if true, and dt/t if false. */
type Letter = boolean;

/**
 * The iterated integrals from 0 to 1/2 of the first 0, 1, 2, … letters, times 2^places. No Taylor coefficient exceeds 1,
 * so `places` terms leave less than a unit, and each letter adds a unit of rounding.
 * @param word Starts with dt/(1 − t).
 */
function integralsToHalf(word: readonly Letter[], places: number): bigint[] {
  const taylor = tabulate(places + 1, (n) => (n === 0 ? 1n << BigInt(places) : 0n));
  const values = [taylor[0]];
  for (const hasPoleAtOne of word) {
    let earlier = 0n;
    taylor.forEach((coefficient, n) => {
      taylor[n] = n === 0 ? 0n : (hasPoleAtOne ? earlier : coefficient) / BigInt(n);
      earlier += coefficient;
    });
    values.push(taylor.reduceRight((sum, coefficient) => (sum >> 1n) + coefficient));
  }
  return values;
}

/**
 * ζ(s₁, …, s_r) = Σ k₁^(−s₁) ⋯ k_r^(−s_r) over 0 < k₁ < … < k_r, for whole s ≥ 1 and s_r ≥ 2.
 * It is an iterated integral from 0 to 1. The path is cut at 1/2, and t → 1 − t maps its second half onto the first.
 */
export function multipleZeta(exponents: readonly number[], bits: number): Real {
  // The sum is no smaller than its first term.
  const leadingZeros = exponents.reduce((sum, s, k) => sum + s * Math.log2(k + 1), 0);
  const places = bits + GUARD_BITS + Math.ceil(leadingZeros);
  const word = exponents.flatMap((s) => tabulate(s, (k) => k === 0));
  const mirrored = word.map((letter) => !letter).reverse();
  const [lower, upper] = [word, mirrored].map((letters) => integralsToHalf(letters, places));
  const sum = lower.reduce((so, value, cut) => so + value * upper[word.length - cut], 0n);
  return Real.fromParts(sum, -2 * places, bits);
}
