// Sums of products with delayed carries: begin, add terms, finish.
//
// For a result of n limbs the accumulator has the columns 0 … n, and column c counts units of B^(top − c).
// Column n is the guard: what a product leaves out beyond it is below n · B^(top − n + 1) / 2.
import {
  ZERO_EXPONENT, carryOf, elementBytes, exponentOf, isNonzero, limbOf, setLimb, times, timesI, withoutCarry,
} from "./element";
import { columnsEnd } from "./scratch";
import { TERM_BYTES, Term, topOf } from "./terms";

/** A column stays exact while it holds at most this many products of limbs, each below 2^47.001. */
export const CAPACITY: i32 = 62;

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

/** Adds value · 2^shift to a column, where the value is a whole number below 2^53 and `scale` = 2^shift is below B. */
@inline export function addShifted(index: i32, value: v128, scale: f64): void {
  const shifted = times(value, scale);
  const high = carryOf(shifted);
  addTo(columnAt(index - 1), high);
  if (index <= width) addTo(columnAt(index), withoutCarry(shifted, high));
}

/** The column that counts units of B^exponent, and the last one whose carry is kept. */
@inline export function columnOf(exponent: i32): i32 {
  return top - exponent;
}

@inline export function lastColumn(): i32 {
  return width + 1;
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
  for (let c = 0; c <= last; c++) {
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
    addTo(first + (<usize>c << 4), f64x2.mul(f64x2.add(byRe, timesI(byIm)), sign));
  }
}

/** Finds the first nonzero one of carried columns, which begin with the two of the carries, and stores its exponent. */
@inline export function leadingColumn(target: usize, carried: usize, top: i32): usize {
  const end = columnsEnd;
  // Whether the two carry columns are empty is a toss-up, so it is counted without a branch.
  const first = <i32>!isNonzero(v128.load(carried));
  const skipped = first + (first & <i32>!isNonzero(v128.load(carried, 16)));
  let at = carried + (<usize>skipped << 4);
  let exponent = top + 2 - skipped;
  while (at < end && !isNonzero(v128.load(at))) {
    at += 16;
    exponent--;
  }
  store<i32>(target, at < end ? exponent : ZERO_EXPONENT);
  return at;
}

/** Carries, drops leading zeros and stores the sum. */
export function finish(target: usize): void {
  carry();
  const lead = leadingColumn(target, columns - 32, top);
  for (let j = 0, limbs = width; j < limbs; j++) setLimb(target, j, v128.load(lead + (<usize>j << 4)));
}

/** `sumRun` for any number of limbs. */
export function sumAnyWidth(target: usize, count: i32, first: usize, end: usize, limbs: i32): void {
  for (; count > 0; count--, target += elementBytes(limbs)) {
    begin(topOf(first, end), limbs);
    for (let at = first; at < end; at += TERM_BYTES) {
      const term = changetype<Term>(at);
      if (term.b) addProduct(term.a, term.b, term.sign);
      else addElement(term.a, term.sign);
      term.advance();
    }
    finish(target);
  }
}

export function multiply(target: usize, a: usize, b: usize, sign: f64, limbs: i32): void {
  begin(exponentOf(a) + exponentOf(b), limbs);
  addProduct(a, b, sign);
  finish(target);
}

/** Restores a nonzero first limb after one lane has been cleared. */
export function renormalise(element: usize, limbs: i32): void {
  if (isNonzero(limbOf(element, 0))) return;
  begin(exponentOf(element), limbs);
  addElement(element, 1);
  finish(element);
}
