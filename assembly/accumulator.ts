// Sums of products with delayed carries: begin, add terms, finish.
//
// For a result of n limbs the accumulator has the columns 0 … n, and column c counts units of B^(top − c).
// Column n is the guard: what a product leaves out beyond it is below n · B^(top − n + 1) / 2.
import {
  LIMB_BITS, ZERO_EXPONENT, carryOf, exponentOf, floorDivide, isNonzero, limbOf, powerOfTwo, setLimb, times,
  timesI, withoutCarry,
} from "./element";
import { columnsEnd } from "./scratch";

/** A column stays exact while it holds at most this many products of limbs, each below 2^47.001. */
const CAPACITY: i32 = 62;
const UNROLLED_COLUMNS: i32 = 12;

let top: i32 = 0;
let width: i32 = 0;
let columns: usize = 0;
let filled: i32 = 0;

/** `exponent` is the largest among the terms, that of a product being the sum of its factors'. */
@inline export function begin(exponent: i32, limbs: i32): void {
  top = exponent;
  width = limbs;
  filled = 0;
  const end = columnsEnd;
  columns = end - (<usize>(limbs + 1) << 4);
  // Two more columns in front receive the carries.
  for (let at = columns - 32; at < end; at += 16) v128.store(at, f64x2.splat(0));
}

@inline export function columnAt(index: i32): usize {
  return columns + (<usize>index << 4);
}

@inline function addTo(column: usize, value: v128): void {
  v128.store(column, f64x2.add(v128.load(column), value));
}

/** Two rounds of carries, neither of which waits for its neighbour: 2^53 → 2^29 → 2^23 + 64. */
@inline function carry(): void {
  let firstCarry = f64x2.splat(0);
  let secondCarry = f64x2.splat(0);
  const first = columns - 32;
  for (let at = columnsEnd - 16; at >= first; at -= 16) {
    const column = v128.load(at);
    const high = carryOf(column);
    const once = f64x2.add(withoutCarry(column, high), firstCarry);
    const higher = carryOf(once);
    v128.store(at, f64x2.add(withoutCarry(once, higher), secondCarry));
    firstCarry = high;
    secondCarry = higher;
  }
}

function makeRoom(): void {
  carry();
  filled = 1;
}

/** Adds factor · a, for a factor of at most 2^23 that is a whole number. */
@inline export function addElement(a: usize, factor: f64): void {
  const offset = top - exponentOf(a);
  const count = min(width, width + 1 - offset);
  const first = columnAt(offset);
  for (let j = 0; j < count; j++) addTo(first + (<usize>j << 4), times(limbOf(a, j), factor));
}

/** Adds value · 2^power, where the value is a whole number below 2^53 and 2^power is below B^(top + 1). */
@inline export function addScaled(value: v128, power: i32): void {
  const exponent = floorDivide(power, LIMB_BITS);
  const index = top - exponent;
  if (index > width + 1) return;
  const shifted = times(value, powerOfTwo(power - exponent * LIMB_BITS));
  const high = carryOf(shifted);
  addTo(columnAt(index - 1), high);
  if (index <= width) addTo(columnAt(index), withoutCarry(shifted, high));
}

@inline function partOf(a: usize, i: i32, part: usize): v128 {
  return v128.load64_splat(a + (<usize>i << 4) + part, 16);
}

/** Σ_i (part of a_i) · b_(c − i) for a constant c, which the compiler reduces to straight-line code. */
@inline function convolve(a: usize, b: usize, c: i32, part: usize): v128 {
  let sum = f64x2.mul(partOf(a, 0, part), limbOf(b, c));
  if (c >= 1) sum = f64x2.add(sum, f64x2.mul(partOf(a, 1, part), limbOf(b, c - 1)));
  if (c >= 2) sum = f64x2.add(sum, f64x2.mul(partOf(a, 2, part), limbOf(b, c - 2)));
  if (c >= 3) sum = f64x2.add(sum, f64x2.mul(partOf(a, 3, part), limbOf(b, c - 3)));
  if (c >= 4) sum = f64x2.add(sum, f64x2.mul(partOf(a, 4, part), limbOf(b, c - 4)));
  if (c >= 5) sum = f64x2.add(sum, f64x2.mul(partOf(a, 5, part), limbOf(b, c - 5)));
  if (c >= 6) sum = f64x2.add(sum, f64x2.mul(partOf(a, 6, part), limbOf(b, c - 6)));
  if (c >= 7) sum = f64x2.add(sum, f64x2.mul(partOf(a, 7, part), limbOf(b, c - 7)));
  if (c >= 8) sum = f64x2.add(sum, f64x2.mul(partOf(a, 8, part), limbOf(b, c - 8)));
  if (c >= 9) sum = f64x2.add(sum, f64x2.mul(partOf(a, 9, part), limbOf(b, c - 9)));
  if (c >= 10) sum = f64x2.add(sum, f64x2.mul(partOf(a, 10, part), limbOf(b, c - 10)));
  if (c >= 11) sum = f64x2.add(sum, f64x2.mul(partOf(a, 11, part), limbOf(b, c - 11)));
  return sum;
}

@inline function addColumn(first: usize, c: i32, byRe: v128, byIm: v128, sign: v128): void {
  addTo(first + (<usize>c << 4), f64x2.mul(f64x2.add(byRe, timesI(byIm)), sign));
}

@inline function addUnrolled(first: usize, a: usize, b: usize, sign: v128, c: i32): void {
  addColumn(first, c, convolve(a, b, c, 0), convolve(a, b, c, 8), sign);
}

/** Adds ±a·b, column by column. */
export function addProduct(a: usize, b: usize, plusOrMinusOne: f64): void {
  const limbs = width;
  const offset = top - exponentOf(a) - exponentOf(b);
  if (offset > limbs) return;
  if (filled + limbs > CAPACITY) makeRoom();
  filled += limbs;
  const sign = f64x2.splat(plusOrMinusOne);
  const first = columnAt(offset);
  const last = limbs - offset;
  const unrolled = min(UNROLLED_COLUMNS, min(limbs, last + 1));
  addUnrolled(first, a, b, sign, 0);
  if (unrolled > 1) addUnrolled(first, a, b, sign, 1);
  if (unrolled > 2) addUnrolled(first, a, b, sign, 2);
  if (unrolled > 3) addUnrolled(first, a, b, sign, 3);
  if (unrolled > 4) addUnrolled(first, a, b, sign, 4);
  if (unrolled > 5) addUnrolled(first, a, b, sign, 5);
  if (unrolled > 6) addUnrolled(first, a, b, sign, 6);
  if (unrolled > 7) addUnrolled(first, a, b, sign, 7);
  if (unrolled > 8) addUnrolled(first, a, b, sign, 8);
  if (unrolled > 9) addUnrolled(first, a, b, sign, 9);
  if (unrolled > 10) addUnrolled(first, a, b, sign, 10);
  if (unrolled > 11) addUnrolled(first, a, b, sign, 11);
  for (let c = unrolled; c <= last; c++) {
    const skipped = <i32>(c == limbs);
    let byRe = f64x2.splat(0);
    let byIm = f64x2.splat(0);
    let left = a + (<usize>skipped << 4);
    for (let right = b + (<usize>(c - skipped) << 4), end = b + (<usize>skipped << 4); right >= end; right -= 16) {
      const limb = v128.load(right, 16);
      byRe = f64x2.add(byRe, f64x2.mul(v128.load64_splat(left, 16), limb));
      byIm = f64x2.add(byIm, f64x2.mul(v128.load64_splat(left, 24), limb));
      left += 16;
    }
    addColumn(first, c, byRe, byIm, sign);
  }
}

/** Carries, drops leading zeros and stores the sum. */
export function finish(target: usize): void {
  carry();
  const end = columnsEnd;
  // Whether the two carry columns are empty is a toss-up, so it is counted without a branch.
  const first = <i32>!isNonzero(v128.load(columns - 32));
  const skipped = first + (first & <i32>!isNonzero(v128.load(columns - 16)));
  let at = columns - 32 + (<usize>skipped << 4);
  let exponent = top + 2 - skipped;
  while (at < end && !isNonzero(v128.load(at))) {
    at += 16;
    exponent--;
  }
  store<i32>(target, at < end ? exponent : ZERO_EXPONENT);
  for (let j = 0, limbs = width; j < limbs; j++) setLimb(target, j, v128.load(at + (<usize>j << 4)));
}

export function multiply(target: usize, a: usize, b: usize, sign: f64, limbs: i32): void {
  begin(exponentOf(a) + exponentOf(b), limbs);
  addProduct(a, b, sign);
  finish(target);
}

export function subtract(target: usize, a: usize, b: usize, limbs: i32): void {
  begin(max(exponentOf(a), exponentOf(b)), limbs);
  addElement(a, 1);
  addElement(b, -1);
  finish(target);
}

/** Restores a nonzero first limb after one lane has been cleared. */
export function renormalise(element: usize, limbs: i32): void {
  if (isNonzero(limbOf(element, 0))) return;
  begin(exponentOf(element), limbs);
  addElement(element, 1);
  finish(element);
}
