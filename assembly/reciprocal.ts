import { begin, columnAt, finish } from "./accumulator";
import { BASE, ZERO_EXPONENT, elementBytes, exponentOf, limbOf, mantissaOf, swapped, times, timesI } from "./element";
import { TEMPORARY_BYTES, sums } from "./scratch";

/** Each limb of a quotient waits for the one before, so this many divisions take turns. */
const BATCH: i32 = 8;
/** A division keeps 1/z in float64, the remainder's leading column, and then its other columns. */
const LEADING: usize = 16;
const COLUMNS: usize = 32;
const DIVISION_BYTES: usize = TEMPORARY_BYTES + 192;

@inline function complexProduct(a: v128, b: v128, iTimesB: v128): v128 {
  return f64x2.add(f64x2.mul(v128.shuffle<f64>(a, a, 0, 0), b), f64x2.mul(v128.shuffle<f64>(a, a, 1, 1), iTimesB));
}

/** Dividing B by the mantissa gives a first limb of at most 2^25. The sum of its size and the others' bounds a column. */
@inline function beginDivision(division: usize, z: usize, limbs: i32): void {
  const head = mantissaOf(z, limbs);
  const squares = f64x2.mul(head, head);
  v128.store(division, f64x2.div(f64x2.mul(head, f64x2(1, -1)), f64x2.add(squares, swapped(squares))));
  v128.store(division, f64x2(BASE, 0), LEADING);
  for (let c = 0; c < limbs + 6; c++) v128.store(division + (<usize>c << 4), f64x2.splat(0), COLUMNS);
}

/** Limb j of the quotient, which takes the place of column j. */
@inline function divideOnce(division: usize, z: usize, j: i32, limbs: i32): void {
  const inverse = v128.load(division), leading = v128.load(division, LEADING);
  const at = division + COLUMNS + (<usize>j << 4);
  const tail = f64x2.add(times(v128.load(at, 32), 1 / (BASE * BASE)), times(v128.load(at, 48), 1 / (BASE * BASE * BASE)));
  const estimate = f64x2.add(f64x2.add(leading, times(v128.load(at, 16), 1 / BASE)), tail);
  const digit = f64x2.nearest(complexProduct(estimate, inverse, timesI(inverse)));
  v128.store(at, digit);

  const iTimesDigit = timesI(digit);
  for (let column = at + 16, limb = z + 16, end = at + (<usize>min(limbs, limbs + 2 - j) << 4); column < end; column += 16, limb += 16) {
    const byRe = f64x2.mul(v128.load64_splat(limb, 16), digit);
    const byIm = f64x2.mul(v128.load64_splat(limb, 24), iTimesDigit);
    v128.store(column, f64x2.sub(v128.load(column), f64x2.add(byRe, byIm)));
  }
  const left = f64x2.sub(leading, complexProduct(limbOf(z, 0), digit, iTimesDigit));
  v128.store(division, f64x2.add(times(left, BASE), v128.load(at, 16)), LEADING);
}

/**
 * 1/z for `count` elements, by complex long division with an uncarried remainder (D. M. Smith, Math. Comp. 65 (1996) 157).
 * Each quotient limb is estimated in float64 from the remainder's first four columns; what it misses, the next corrects.
 * The error is a few units of the last limb. The target may be the source. Returns nonzero if an element is zero.
 */
export function reciprocalRun(target: usize, count: i32, source: usize, stride: usize, limbs: i32): i32 {
  for (; count > 0; count -= BATCH) {
    const first = sums, end = first + min(count, BATCH) * DIVISION_BYTES;
    for (let division = first, z = source; division < end; division += DIVISION_BYTES, z += stride) {
      if (exponentOf(z) == ZERO_EXPONENT) return 1;
      beginDivision(division, z, limbs);
    }
    for (let j = 0; j <= limbs; j++) {
      for (let division = first, z = source; division < end; division += DIVISION_BYTES, z += stride) {
        divideOnce(division, z, j, limbs);
      }
    }
    for (let division = first; division < end; division += DIVISION_BYTES, source += stride) {
      begin(-exponentOf(source) - 1, limbs);
      for (let j = 0; j <= limbs; j++) v128.store(columnAt(j), v128.load(division + (<usize>j << 4), COLUMNS));
      finish(target);
      target += elementBytes(limbs);
    }
  }
  return 0;
}
