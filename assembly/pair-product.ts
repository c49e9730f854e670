// C −= A·B for pairs of float64, by a few products in float64 (Ozaki, Ogita, Oishi and Rump, Numer. Algorithms 59
// (2012) 95). Rows of A and columns of B are cut into slices of 22 bits and a remainder, so that the leading products
// add up exactly. With s slices, level ℓ < s − 1 is Σ a_i b_(ℓ−i), and the last level is Σ a_i (b less its first
// s − 1 − i slices). That gives 53 + 22 (s − 1) bits for s (s + 1) / 2 products.
import { powerOfTwo, times } from "./element";
import { CACHE_BYTES, subtractTile } from "./float-product";
import { workspace } from "./scratch";

const SLICE_BITS: i32 = 22;

/** Adding and subtracting this rounds a number of at most `largest` to its first slice. */
@inline function rounder(largest: v128): v128 {
  return times(v128.and(largest, i64x2.splat(0x7ff0000000000000)), 1.5 * powerOfTwo(53 - SLICE_BITS));
}

@inline function sliceOf(value: v128, rounding: v128): v128 {
  return f64x2.sub(f64x2.add(value, rounding), rounding);
}

/** How many runs of `depth` rows lie before a level in a strip. */
@inline function before(level: i32): i32 {
  return (level * (level + 1)) >> 1;
}

/** Copies B to strips of four columns, with the factors of each level in the order of A's slices. */
export function packPairStrips(
  from: i32, to: i32, strips: usize, b: usize, rowBytes: usize, depth: i32, lows: usize, slices: i32,
): void {
  const run: usize = 32 * depth, last = slices - 1;
  for (let half = 2 * from; half < 2 * to; half++) {
    const source = b + 16 * half, strip = strips + (half >> 1) * before(slices) * run + 16 * (half & 1);
    let largest = f64x2.splat(0);
    for (let k = 0; k < depth; k++) largest = f64x2.pmax(largest, f64x2.abs(v128.load(source + k * rowBytes)));
    for (let k = 0; k < depth; k++) {
      const low = v128.load(source + k * rowBytes + lows), target = strip + 32 * k;
      let rest = v128.load(source + k * rowBytes), rounding = rounder(largest);
      for (let j = 0; j < slices; j++, rounding = times(rounding, powerOfTwo(-SLICE_BITS))) {
        v128.store(target + (before(last) + last - j) * run, f64x2.add(rest, low));
        const slice = sliceOf(rest, rounding);
        for (let level = j; level < last; level++) v128.store(target + (before(level) + level - j) * run, slice);
        rest = f64x2.sub(rest, slice);
      }
    }
  }
}

/** Entries of two neighbouring rows. */
@inline function across(at: usize, rowBytes: usize): v128 {
  return v128.load64_lane(at + rowBytes, v128.load64_zero(at), 1);
}

/** Copies the slices of two rows of A to the workspace, one after another. */
function sliceRows(target: usize, a: usize, rowBytes: usize, depth: i32, lows: usize, slices: i32): void {
  let largest = f64x2.splat(0);
  for (let k = 0; k < depth; k++) largest = f64x2.pmax(largest, f64x2.abs(across(a + 8 * k, rowBytes)));
  const first = rounder(largest), run: usize = 32 * depth;
  for (let k = 0; k < depth; k++) {
    let rest = across(a + 8 * k, rowBytes), at = target + 32 * k;
    for (let j = 1, rounding = first; j < slices; j++, at += run, rounding = times(rounding, powerOfTwo(-SLICE_BITS))) {
      const slice = sliceOf(rest, rounding);
      v128.store(at, slice);
      rest = f64x2.sub(rest, slice);
    }
    v128.store(at, f64x2.add(rest, across(a + 8 * k + lows, rowBytes)));
  }
}

/** An item is four rows of C and of A. */
export function subtractPairProduct(
  from: i32, to: i32, c: usize, a: usize, rowBytes: usize, strips: usize, stripCount: i32, depth: i32, lows: usize,
  slices: i32,
): void {
  const run: usize = 32 * depth;
  const batch = (2 * CACHE_BYTES) / (before(slices) * <i32>run);
  const rowsOfA = workspace;
  for (let first = 0; first < stripCount; first += batch) {
    for (let item = from; item < to; item++) {
      const offset = 4 * item * rowBytes;
      for (let i = 0; i < 4; i += 2) sliceRows(rowsOfA + 8 * i, a + offset + i * rowBytes, rowBytes, depth, lows, slices);
      for (let strip = first; strip < min(stripCount, first + batch); strip++) {
        for (let level = 0; level < slices; level++) {
          const factors = strips + (strip * before(slices) + before(level)) * run;
          subtractTile(c + offset + 32 * strip, rowBytes, lows, rowsOfA, factors, (level + 1) * depth);
        }
      }
    }
  }
}
