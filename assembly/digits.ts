// Fixed point for long dot products: a number is Σ_d digit_d · 2^(unit − 12 d), with 16-bit digits of at most 2049.
// A row of numbers shares its unit, and keeps the d-th digits of all its entries side by side in a plane.
// One i32x4.dot_i16x8 then multiplies eight pairs of digits.
import { addShifted, begin, columnOf, lastColumn } from "./accumulator";
import {
  LIMB_BITS, carryOf, exponentOf, floorDivide, limbOf, magnitudeOf, powerOfTwo, times, withoutCarry,
} from "./element";

export const DIGIT_BITS: i32 = 12;
const DIGIT_BASE: f64 = 4096.0;
/** The unit of a row of zeros. */
export const EMPTY_UNIT: i32 = -(1 << 28);
/** 496 products of digits add up within an i32. */
const CHUNK_BYTES: usize = 992;

/** The bytes of a plane of that many entries, padded to whole vectors. */
@inline export function planeBytes(entries: i32): usize {
  return <usize>((entries + 7) >> 3) << 4;
}

/** The finest unit for numbers below 2^magnitude. */
@inline export function unitFor(magnitude: i32): i32 {
  return max(EMPTY_UNIT, magnitude - DIGIT_BITS + 1);
}

export function unitForAll(source: usize, stride: usize, count: i32): i32 {
  let magnitude = EMPTY_UNIT;
  for (let k = 0; k < count; k++) magnitude = max(magnitude, magnitudeOf(source + k * stride));
  return unitFor(magnitude);
}

@inline function storeDigit(target: usize, imOffset: usize, digit: v128): void {
  // Adding 1.5 · 2^52 leaves a small integer in the low bits, in two's complement.
  const bits = f64x2.add(digit, f64x2.splat(6755399441055744.0));
  if (imOffset) v128.store16_lane(target + imOffset, bits, 4);
  v128.store16_lane(target, bits, 0);
}

/**
 * Writes the digits of an element below 2^(unit + 11) to zeroed memory: digit d of the real part to
 * target + d · step, and that of the imaginary part `imOffset` further, unless that is zero.
 */
export function writeDigits(
  target: usize, step: isize, imOffset: usize, digits: i32, unit: i32, element: usize, limbs: i32,
): void {
  const gap = exponentOf(element) * LIMB_BITS - unit;
  const whole = floorDivide(gap, DIGIT_BITS);
  const scale = powerOfTwo(gap - whole * DIGIT_BITS);
  let low = f64x2.splat(0);
  // Limb j, shifted to a digit boundary, fills the digits d − 1 and d and carries into the limb before it.
  for (let j = -1, d = -whole - 2; j < limbs && d <= digits; j++, d += 2) {
    const following = j + 1 < limbs ? times(limbOf(element, j + 1), scale) : f64x2.splat(0);
    const carry = carryOf(following);
    const limb = f64x2.add(low, carry);
    low = withoutCarry(following, carry);
    const upper = f64x2.nearest(times(limb, 1 / DIGIT_BASE));
    if (d > 0) storeDigit(target + (d - 1) * step, imOffset, upper);
    if (<u32>d < <u32>digits) storeDigit(target + d * step, imOffset, f64x2.sub(limb, times(upper, DIGIT_BASE)));
  }
}

/** The exponent at which an accumulator must begin to take diagonals whose first has this unit. */
@inline export function exponentForDiagonals(unit: i32): i32 {
  return floorDivide(unit, LIMB_BITS) + 1;
}

/** Adds Σ_d diagonal_d · 2^(unit − 12 d) to the accumulator, for f64x2 diagonals `step` bytes apart. */
export function addDiagonals(diagonals: usize, step: usize, digits: i32, unit: i32): void {
  // Two diagonals, each below 2^41, join exactly to a number in the unit of the second.
  const exponent = floorDivide(unit - DIGIT_BITS, LIMB_BITS);
  const scale = powerOfTwo(unit - DIGIT_BITS - exponent * LIMB_BITS);
  for (let d = 0, index = columnOf(exponent); d < digits && index <= lastColumn(); d += 2, index++) {
    const upper = times(v128.load(diagonals + d * step), DIGIT_BASE);
    addShifted(index, d + 1 < digits ? f64x2.add(upper, v128.load(diagonals + (d + 1) * step)) : upper, scale);
  }
}

@inline export function beginWithDiagonals(diagonals: usize, step: usize, digits: i32, unit: i32, limbs: i32): void {
  begin(exponentForDiagonals(unit), limbs);
  addDiagonals(diagonals, step, digits, unit);
}

/** (Σa, Σb, Σc, Σd) */
@inline function totals(a: v128, b: v128, c: v128, d: v128): v128 {
  const ab = i32x4.add(v128.shuffle<i32>(a, b, 0, 4, 1, 5), v128.shuffle<i32>(a, b, 2, 6, 3, 7));
  const cd = i32x4.add(v128.shuffle<i32>(c, d, 0, 4, 1, 5), v128.shuffle<i32>(c, d, 2, 6, 3, 7));
  return i32x4.add(v128.shuffle<i64>(ab, cd, 0, 2), v128.shuffle<i64>(ab, cd, 1, 3));
}

/** Adds four i32 to four consecutive float64. */
@inline function addWidened(target: usize, integers: v128): void {
  const upper = v128.shuffle<i64>(integers, integers, 1, 1);
  v128.store(target, f64x2.add(v128.load(target), f64x2.convert_low_i32x4_s(integers)));
  v128.store(target, f64x2.add(v128.load(target, 16), f64x2.convert_low_i32x4_s(upper)), 16);
}

@inline export function dotStep(sum: v128, a: v128, b: v128): v128 {
  return i32x4.add(sum, i32x4.dot_i16x8_s(a, b));
}

/** Adds x·a, x·b, x·c and x·d to four float64, exactly. */
@inline export function addFourDots(target: usize, x: usize, a: usize, b: usize, c: usize, d: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; ) {
    let xa = i32x4.splat(0), xb = xa, xc = xa, xd = xa;
    for (const end = min(bytes, at + CHUNK_BYTES); at < end; at += 16) {
      const digits = v128.load(x + at);
      xa = dotStep(xa, digits, v128.load(a + at));
      xb = dotStep(xb, digits, v128.load(b + at));
      xc = dotStep(xc, digits, v128.load(c + at));
      xd = dotStep(xd, digits, v128.load(d + at));
    }
    addWidened(target, totals(xa, xb, xc, xd));
  }
}

/** Adds (x·v, y·v) to an f64x2 for each of four rows v, which are interleaved in pieces of 16 bytes. Exact. */
@inline export function addEightDots(target: usize, x: usize, y: usize, rows: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; ) {
    let xa = i32x4.splat(0), xb = xa, xc = xa, xd = xa, ya = xa, yb = xa, yc = xa, yd = xa;
    for (const end = min(bytes, at + CHUNK_BYTES); at < end; at += 16, rows += 64) {
      const p = v128.load(x + at), q = v128.load(y + at);
      const a = v128.load(rows), b = v128.load(rows, 16);
      xa = dotStep(xa, p, a);
      ya = dotStep(ya, q, a);
      xb = dotStep(xb, p, b);
      yb = dotStep(yb, q, b);
      const c = v128.load(rows, 32), d = v128.load(rows, 48);
      xc = dotStep(xc, p, c);
      yc = dotStep(yc, q, c);
      xd = dotStep(xd, p, d);
      yd = dotStep(yd, q, d);
    }
    addWidened(target, totals(xa, ya, xb, yb));
    addWidened(target + 32, totals(xc, yc, xd, yd));
  }
}
