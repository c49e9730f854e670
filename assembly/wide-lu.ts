// Crout's LU at any precision. Every entry of L and U is one long dot product in fixed point, rounded once.
// Rows and columns are scaled to entries below 1, so one unit serves all of them.
import { addElement, begin, finish, multiply } from "./accumulator";
import {
  DIGIT_BITS, EMPTY_UNIT, addDiagonals, addFourDots, exponentForDiagonals, planeBytes, unitFor, writeDigits,
} from "./digits";
import {
  LIMB_BITS, ZERO_EXPONENT, elementBytes, exponentOf, floatOf, floorDivide, magnitudeOf, pair, powerOfTwo,
} from "./element";
import { TEMPORARY_BYTES, sums, temporaries } from "./scratch";
import { System, loadEntry } from "./wide-entries";

/** The factors may grow to 2^11. */
const UNIT: i32 = 0;

@unmanaged class Factors {
  system: System;
  digits: i32;
  /** The limbs of the working elements: more than those of an entry, since the dot products cancel. */
  limbs: i32;
  /** For each row of the system: its digits of L, a zero for the pivot, and its digits of U. */
  rows: usize;
  /** U once more, by columns. */
  columns: usize;
  /** i32 arrays: the row of the system that stands in each place, and log₂ of each row's and column's scale. */
  order: usize;
  rowShifts: usize;
  columnShifts: usize;
  /** For each place, the element that the current column has there, and its absolute value in float64. */
  candidates: usize;
  heights: usize;
  /** The elements 1 / U_kk. */
  inverses: usize;

  @inline get plane(): usize {
    return planeBytes(this.system.columns);
  }

  @inline rowIndex(place: i32): i32 {
    return load<i32>(this.order + 4 * place);
  }

  @inline row(place: i32): usize {
    return this.rows + this.rowIndex(place) * this.plane * this.digits;
  }

  @inline column(index: i32): usize {
    return this.columns + index * this.plane * this.digits;
  }
}

/** The diagonal sums of x·a, x·b, x·c and x·d over `bytes` of each plane, in lines of four float64. */
function fourDots(f: Factors, x: usize, a: usize, b: usize, c: usize, d: usize, bytes: usize): void {
  const plane = f.plane;
  const digits = f.digits;
  memory.fill(sums, 0, 32 * digits);
  for (let j = 0, at: usize = 0; j < digits; j++, at += plane) {
    for (let i = 0; i + j < digits; i++) {
      addFourDots(sums + 32 * (i + j), x + i * plane, a + at, b + at, c + at, d + at, bytes);
    }
  }
}

/** target = element · 2^shift − (the dot product in that lane, of the given unit). */
function reduce(f: Factors, target: usize, element: usize, shift: i32, lane: i32, unit: i32): void {
  const diagonals = temporaries + 2 * TEMPORARY_BYTES;
  for (let d = 0; d < f.digits; d++) v128.store(diagonals + 16 * d, pair(-load<f64>(sums + 32 * d + 8 * lane), 0));
  const whole = floorDivide(shift, LIMB_BITS);
  if (exponentOf(element) != ZERO_EXPONENT) store<i32>(element, exponentOf(element) + whole);
  begin(max(exponentOf(element), exponentForDiagonals(unit)), f.limbs);
  addElement(element, powerOfTwo(shift - whole * LIMB_BITS));
  addDiagonals(diagonals, 16, f.digits, unit);
  finish(target);
}

/** target = (the scaled entry at that place and column) − (the dot product in that lane). */
function reduceEntry(f: Factors, target: usize, place: i32, column: i32, lane: i32): void {
  const entry = temporaries;
  const row = f.rowIndex(place);
  for (let j = f.system.limbs; j < f.limbs; j++) v128.store(entry + 16 * j, f64x2.splat(0), 16);
  loadEntry(entry, f.system.entry(row, column), f.system.limbs);
  reduce(f, target, entry, load<i32>(f.rowShifts + 4 * row) + load<i32>(f.columnShifts + 4 * column), lane, 2 * UNIT);
}

/** The candidates for pivot k: a_ik − Σ_{j<k} l_ij u_jk. An item is four places from k on. */
export function croutColumn(from: i32, to: i32, f: Factors, k: i32, places: i32): void {
  for (let i = k + 4 * from; i < k + 4 * to; i += 4) {
    const last = places - 1;
    fourDots(f, f.column(k), f.row(i), f.row(min(last, i + 1)), f.row(min(last, i + 2)), f.row(min(last, i + 3)), planeBytes(k));
    for (let place = i; place < min(places, i + 4); place++) {
      const candidate = f.candidates + place * elementBytes(f.limbs);
      reduceEntry(f, candidate, place, k, place - i);
      store<f64>(f.heights + 8 * place, abs(f64x2.extract_lane(floatOf(candidate, f.limbs), 0)));
    }
  }
}

/**
 * With pivot k in place: l_jk = candidate / pivot, and u_kj = a_kj − Σ_{i<k} l_ki u_ij. An item is four j beyond k.
 * Digits written to row k meet zeros in the columns, so threads do not disturb each other.
 * Returns nonzero if U outgrows the fixed point.
 */
export function croutRow(from: i32, to: i32, f: Factors, k: i32, places: i32): i32 {
  const value = temporaries + TEMPORARY_BYTES;
  const size = elementBytes(f.limbs);
  const last = f.system.columns - 1;
  for (let first = k + 1 + 4 * from; first < k + 1 + 4 * to; first += 4) {
    for (let j = first; j < min(places, first + 4); j++) {
      multiply(value, f.candidates + j * size, f.inverses + k * size, 1, f.limbs);
      writeDigits(f.row(j) + 2 * k, f.plane, 0, f.digits, UNIT, value, f.limbs);
    }
    if (first > last) continue;
    const b = min(last, first + 1), c = min(last, first + 2), d = min(last, first + 3);
    fourDots(f, f.row(k), f.column(first), f.column(b), f.column(c), f.column(d), planeBytes(k));
    for (let j = first; j <= d; j++) {
      reduceEntry(f, value, k, j, j - first);
      if (unitFor(magnitudeOf(value)) > UNIT) return 1;
      writeDigits(f.row(k) + 2 * j, f.plane, 0, f.digits, UNIT, value, f.limbs);
      writeDigits(f.column(j) + 2 * k, f.plane, 0, f.digits, UNIT, value, f.limbs);
    }
  }
  return 0;
}

/** Enters an element into a fixed-point vector, whose unit it raises if need be. Returns the unit. */
function enter(f: Factors, vector: usize, unit: i32, index: i32, element: usize): i32 {
  const needed = unitFor(magnitudeOf(element));
  if (needed > unit) {
    const dropped = min(f.digits, (needed - unit + DIGIT_BITS - 1) / DIGIT_BITS);
    memory.copy(vector + dropped * f.plane, vector, (f.digits - dropped) * f.plane);
    memory.fill(vector, 0, dropped * f.plane);
    unit = max(needed, unit + dropped * DIGIT_BITS);
  }
  writeDigits(vector + 2 * index, f.plane, 0, f.digits, unit, element, f.limbs);
  return unit;
}

/**
 * Overwrites the reordered right-hand side with the solution in the columns' scales.
 * `vector` is room for one row of digits.
 */
export function solveWide(f: Factors, x: usize, vector: usize): void {
  const n = f.system.columns;
  const size = elementBytes(f.limbs);
  for (let sweep = 0; sweep < 2; sweep++) {
    const forward = sweep == 0;
    let unit = EMPTY_UNIT;
    memory.fill(vector, 0, f.plane * f.digits);
    for (let step = 0; step < n; step++) {
      const i = forward ? step : n - 1 - step;
      const skipped: usize = forward ? 0 : <usize>(i >> 3) << 4;
      const row = f.row(i) + skipped;
      fourDots(f, vector + skipped, row, row, row, row, forward ? planeBytes(i) : f.plane - skipped);
      const element = x + i * size;
      reduce(f, element, element, forward ? load<i32>(f.rowShifts + 4 * f.rowIndex(i)) : 0, 0, unit + UNIT);
      if (!forward) multiply(element, element, f.inverses + i * size, 1, f.limbs);
      unit = enter(f, vector, unit, i, element);
    }
  }
}
