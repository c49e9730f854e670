// The leaves of a recursive LU in float64; the host drives the recursion, and matrix products do the rest.
import { floatOf, powerOfTwo, times } from "./element";
import { System } from "./wide-entries";

export const STRIP: i32 = 4;

export function addFloatEntries(
  from: i32, to: i32, system: System, row: i32, column: i32, down: i32, across: i32, source: usize, stride: usize,
  limbs: i32,
): void {
  for (let k = from; k < to; k++) {
    const entry = system.entry(row + k * down, column + k * across);
    store<f64>(entry, load<f64>(entry) + f64x2.extract_lane(floatOf(source + k * stride, limbs), 0));
  }
}

/**
 * Notes the power of two, of at most 2^most, that brings a row's max |entry · size| into [1, 2), or 0 if none does.
 * Multiplies the row by it, and by what stood in its place before.
 */
export function scaleFloatRows(from: i32, to: i32, system: System, sizes: usize, scales: usize, most: i32): void {
  const bytes = <usize>system.columns << 3;
  for (let i = from; i < to; i++) {
    const row = system.entry(i, 0);
    let largest = f64x2.splat(0);
    for (let at: usize = 0; at < bytes; at += 16) {
      largest = f64x2.pmax(largest, f64x2.abs(f64x2.mul(v128.load(row + at), v128.load(sizes + at))));
    }
    const exponent = reinterpret<i64>(max(f64x2.extract_lane(largest, 0), f64x2.extract_lane(largest, 1))) >> 52;
    const power = exponent > 0 && exponent < 2046 ? powerOfTwo(min(most, 1023 - <i32>exponent)) : 0;
    const scale = load<f64>(scales + 8 * i) * power;
    store<f64>(scales + 8 * i, power);
    for (let at: usize = 0; at < system.lows + bytes; at += 16) v128.store(row + at, times(v128.load(row + at), scale));
  }
}

/** Brings the largest entry of column k, from row k down, to row k. False if there is none. */
export function bringPivot(system: System, rows: i32, k: i32, order: usize): bool {
  let best = k;
  let height: f64 = 0;
  for (let i = k, at = system.entry(k, k), rowBytes = system.rowBytes; i < rows; i++, at += rowBytes) {
    if (abs(load<f64>(at)) <= height) continue;
    height = abs(load<f64>(at));
    best = i;
  }
  if (best != k) swapRows(system, order, k, best);
  return height > 0 && height < Infinity;
}

function swapRows(system: System, order: usize, i: i32, j: i32): void {
  const first = system.entry(i, 0), second = system.entry(j, 0);
  for (let at: usize = 0, bytes = system.lows + (<usize>system.columns << 3); at < bytes; at += 16) {
    const kept = v128.load(first + at);
    v128.store(first + at, v128.load(second + at));
    v128.store(second + at, kept);
  }
  const index = load<i32>(order + 4 * i);
  store<i32>(order + 4 * i, load<i32>(order + 4 * j));
  store<i32>(order + 4 * j, index);
}

/** Eliminates within the four columns from `first` on, with partial pivoting. Returns nonzero without a pivot. */
export function eliminateStrip(system: System, rows: i32, first: i32, order: usize): i32 {
  const rowBytes = system.rowBytes;
  for (let k = first; k < first + STRIP; k++) {
    if (!bringPivot(system, rows, k, order)) return 1;
    const pivot = system.entry(k, k);
    const inverse = 1 / load<f64>(pivot);
    const rest = <usize>(first + STRIP - k) << 3;
    for (let i = k + 1, at = pivot + rowBytes; i < rows; i++, at += rowBytes) {
      const factor = load<f64>(at) * inverse;
      store<f64>(at, factor);
      for (let j: usize = 8; j < rest; j += 8) store<f64>(at + j, load<f64>(at + j) - factor * load<f64>(pivot + j));
    }
  }
  return 0;
}

/** Applies the inverse of the unit lower triangle at (first, first) to its four rows, in the given columns. */
export function solveStrip(system: System, first: i32, column: i32, columns: i32): void {
  for (let i = first + 1; i < first + STRIP; i++) {
    for (let k = first; k < i; k++) {
      const factor = load<f64>(system.entry(i, k));
      const target = system.entry(i, column), source = system.entry(k, column);
      for (let at: usize = 0, bytes = <usize>columns << 3; at < bytes; at += 16) {
        v128.store(target + at, f64x2.sub(v128.load(target + at), times(v128.load(source + at), factor)));
      }
    }
  }
}

/** Σ row[k] x[k] over from ≤ k < to */
function dot(row: usize, x: usize, from: i32, to: i32): f64 {
  let left = f64x2.splat(0), right = left;
  let k = from;
  for (; k + 4 <= to; k += 4) {
    left = f64x2.add(left, f64x2.mul(v128.load(row + 8 * k), v128.load(x + 8 * k)));
    right = f64x2.add(right, f64x2.mul(v128.load(row + 8 * k, 16), v128.load(x + 8 * k, 16)));
  }
  const both = f64x2.add(left, right);
  let sum = f64x2.extract_lane(both, 0) + f64x2.extract_lane(both, 1);
  for (; k < to; k++) sum += load<f64>(row + 8 * k) * load<f64>(x + 8 * k);
  return sum;
}

/** Overwrites the scaled and reordered right-hand side with the solution. */
export function solveFloat(system: System, x: usize): void {
  const n = system.columns;
  for (let i = 0; i < n; i++) store<f64>(x + 8 * i, load<f64>(x + 8 * i) - dot(system.entry(i, 0), x, 0, i));
  for (let i = n - 1; i >= 0; i--) {
    const rest = load<f64>(x + 8 * i) - dot(system.entry(i, 0), x, i + 1, n);
    store<f64>(x + 8 * i, rest / load<f64>(system.entry(i, i)));
  }
}
