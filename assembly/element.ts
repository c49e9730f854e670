// An element is a complex floating-point number Σ_j limb_j · B^(exponent − j) with B = 2^24.
//
// It is stored as a 16-byte header with the exponent, then the limbs. A limb is an f64x2 of two integers, the real and
// the imaginary digit, of either sign and at most 2^23 + 64 in size. So a complex product of limbs is two SIMD
// multiplications, 63 of them add up exactly in float64, and aligning two numbers is only an offset.
// The first limb of a nonzero element is nonzero; n limbs therefore carry at least 24 (n − 1) bits.

export const LIMB_BITS: i32 = 24;
export const BASE: f64 = 16777216.0;
export const ZERO_EXPONENT: i32 = -(1 << 24);

@inline export function elementBytes(limbs: i32): usize {
  return <usize>(limbs + 1) << 4;
}

@inline export function exponentOf(element: usize): i32 {
  return load<i32>(element);
}

@inline export function limbOf(element: usize, index: i32): v128 {
  return v128.load(element + (<usize>index << 4), 16);
}

@inline export function setLimb(element: usize, index: i32, limb: v128): void {
  v128.store(element + (<usize>index << 4), limb, 16);
}

@inline export function pair(re: f64, im: f64): v128 {
  return f64x2.replace_lane(f64x2.splat(re), 1, im);
}

@inline export function times(value: v128, factor: f64): v128 {
  return f64x2.mul(value, f64x2.splat(factor));
}

@inline export function swapped(value: v128): v128 {
  return v128.shuffle<f64>(value, value, 1, 0);
}

@inline export function timesI(value: v128): v128 {
  return f64x2.mul(swapped(value), f64x2(-1, 1));
}

@inline export function isNonzero(value: v128): bool {
  return v128.any_true(f64x2.ne(value, f64x2.splat(0)));
}

/** The multiple of B that is nearest to the value, divided by B. */
@inline export function carryOf(value: v128): v128 {
  return f64x2.nearest(times(value, 1 / BASE));
}

@inline export function withoutCarry(value: v128, carry: v128): v128 {
  return f64x2.sub(value, times(carry, BASE));
}

/** 2^power, saturating at the ends of float64's normal range to zero and infinity. */
@inline export function powerOfTwo(power: i32): f64 {
  return reinterpret<f64>(<i64>max(0, min(2047, power + 1023)) << 52);
}

/** The least m with |value| < 2^m in both lanes. */
@inline export function bitsOf(value: v128): i32 {
  const larger = max(abs(f64x2.extract_lane(value, 0)), abs(f64x2.extract_lane(value, 1)));
  return <i32>(reinterpret<i64>(larger) >> 52) - 1022;
}

/** An m with |Re z|, |Im z| < 2^m, too large by at most two. Hugely negative for zero. */
@inline export function magnitudeOf(element: usize): i32 {
  return exponentOf(element) * LIMB_BITS + bitsOf(limbOf(element, 0));
}

/** ⌊a / b⌋ for b > 0. */
@inline export function floorDivide(a: i32, b: i32): i32 {
  return (a >= 0 ? a : a - b + 1) / b;
}

/** The element divided by B^exponent, in float64. */
@inline export function mantissaOf(element: usize, limbs: i32): v128 {
  let value = f64x2.splat(0);
  for (let j = min(limbs, 4) - 1; j >= 0; j--) value = f64x2.add(times(value, 1 / BASE), limbOf(element, j));
  return value;
}

@inline export function floatOf(element: usize, limbs: i32): v128 {
  const half = powerOfTwo((exponentOf(element) * LIMB_BITS) >> 1);
  return times(times(mantissaOf(element, limbs), half), half);
}

/** Copies an element, dropping limbs or padding with zeros. */
export function copyElement(target: usize, limbs: i32, source: usize, sourceLimbs: i32): void {
  store<i32>(target, exponentOf(source));
  for (let j = 0; j < limbs; j++) setLimb(target, j, j < sourceLimbs ? limbOf(source, j) : f64x2.splat(0));
}
