// Numbers as unevaluated sums high + low of two float64, two at a time (Dekker, Numer. Math. 18 (1971) 224).
import { BASE, LIMB_BITS, exponentOf, limbOf, powerOfTwo, times } from "./element";

/** a + b − sum, exactly, where sum is their rounded sum. */
@inline export function sumError(a: v128, b: v128, sum: v128): v128 {
  const share = f64x2.sub(sum, a);
  return f64x2.add(f64x2.sub(a, f64x2.sub(sum, share)), f64x2.sub(b, share));
}

/** The first 26 bits. */
@inline function upperHalf(a: v128): v128 {
  const spread = times(a, 134217729.0);
  return f64x2.sub(spread, f64x2.sub(spread, a));
}

/** What the rounded product of the high parts lacks of (a + aLow)(b + bLow). */
@inline export function productError(a: v128, aLow: v128, b: v128, bLow: v128, product: v128): v128 {
  const a1 = upperHalf(a), a2 = f64x2.sub(a, a1), b1 = upperHalf(b), b2 = f64x2.sub(b, b1);
  const most = f64x2.add(f64x2.add(f64x2.sub(f64x2.mul(a1, b1), product), f64x2.mul(a1, b2)), f64x2.mul(a2, b1));
  return f64x2.add(f64x2.add(most, f64x2.mul(a2, b2)), f64x2.add(f64x2.mul(a, bLow), f64x2.mul(aLow, b)));
}

/** Adds to the two pairs whose high parts are at `at`, and whose low parts lie `lows` further. */
@inline export function addToPair(at: usize, lows: usize, high: v128, low: v128): void {
  const old = v128.load(at), sum = f64x2.add(old, high);
  const rest = f64x2.add(f64x2.add(v128.load(at + lows), low), sumError(old, high, sum));
  const total = f64x2.add(sum, rest);
  v128.store(at, total);
  v128.store(at + lows, sumError(sum, rest, total));
}

@inline export function addProductToPair(at: usize, lows: usize, a: v128, aLow: v128, b: v128, bLow: v128): void {
  const product = f64x2.mul(a, b);
  addToPair(at, lows, product, productError(a, aLow, b, bLow, product));
}

/** Writes an element as (re, im), and then the low parts of both. */
export function writePair(target: usize, element: usize, limbs: i32): void {
  v128.store(target, f64x2.splat(0));
  v128.store(target, f64x2.splat(0), 16);
  const half = powerOfTwo((exponentOf(element) * LIMB_BITS) >> 1);
  for (let j = 0, weight = half; j < min(limbs, 6); j++, weight /= BASE) {
    addToPair(target, 16, times(times(limbOf(element, j), weight), half), f64x2.splat(0));
  }
}

export function toPairs(from: i32, to: i32, pairs: usize, limbs: i32, source: usize, stride: usize): void {
  for (let k = from; k < to; k++) writePair(pairs + 32 * k, source + k * stride, limbs);
}
