// The leaves of float-lu.ts for pairs of float64. The diagonal of U holds the inverse pivots.
import { STRIP, bringPivot } from "./float-lu";
import { addProductToPair, addToPair, productError, sumError, writePair } from "./pairs";
import { temporaries } from "./scratch";
import { System } from "./wide-entries";

/** One number in the first lane, so that adding it leaves the neighbour alone. */
@inline function single(at: usize): v128 {
  return v128.load64_zero(at);
}

@inline function storeSingle(at: usize, lows: usize, high: v128, low: v128): void {
  const sum = f64x2.add(high, low);
  v128.store64_lane(at, sum, 0);
  v128.store64_lane(at + lows, sumError(high, low, sum), 0);
}

/** Multiplies a number by another. */
@inline function scaleSingle(at: usize, lows: usize, factor: usize): void {
  const product = f64x2.mul(single(at), single(factor));
  storeSingle(at, lows, product, productError(single(at), single(at + lows), single(factor), single(factor + lows), product));
}

/** target −= factor · source, over that many bytes. */
@inline function subtractMultiple(target: usize, lows: usize, factor: usize, source: usize, bytes: usize): void {
  const high = f64x2.neg(v128.load64_splat(factor)), low = f64x2.neg(v128.load64_splat(factor + lows));
  let at: usize = 0;
  for (; at + 16 <= bytes; at += 16) {
    addProductToPair(target + at, lows, high, low, v128.load(source + at), v128.load(source + at + lows));
  }
  if (at < bytes) addProductToPair(target + at, lows, high, low, single(source + at), single(source + at + lows));
}

export function addPairEntries(
  from: i32, to: i32, system: System, row: i32, column: i32, down: i32, across: i32, source: usize, stride: usize,
  limbs: i32,
): void {
  for (let k = from; k < to; k++) {
    writePair(temporaries, source + k * stride, limbs);
    addToPair(system.entry(row + k * down, column + k * across), system.lows, single(temporaries), single(temporaries + 16));
  }
}

/** y + y (1 − xy) with y = 1/x in float64. */
function invert(at: usize, lows: usize): void {
  const one = f64x2.splat(1), y = f64x2.div(one, v128.load64_splat(at)), product = f64x2.mul(single(at), y);
  const defect = f64x2.sub(f64x2.sub(one, product), productError(single(at), single(at + lows), y, f64x2.splat(0), product));
  storeSingle(at, lows, y, f64x2.mul(y, defect));
}

export function eliminatePairStrip(system: System, rows: i32, first: i32, order: usize): i32 {
  const rowBytes = system.rowBytes, lows = system.lows;
  for (let k = first; k < first + STRIP; k++) {
    if (!bringPivot(system, rows, k, order)) return 1;
    const pivot = system.entry(k, k);
    invert(pivot, lows);
    for (let i = k + 1, at = pivot + rowBytes; i < rows; i++, at += rowBytes) {
      scaleSingle(at, lows, pivot);
      subtractMultiple(at + 8, lows, at, pivot + 8, <usize>(first + STRIP - k - 1) << 3);
    }
  }
  return 0;
}

export function solvePairStrip(system: System, first: i32, column: i32, columns: i32): void {
  for (let i = first + 1; i < first + STRIP; i++) {
    for (let k = first; k < i; k++) {
      subtractMultiple(system.entry(i, column), system.lows, system.entry(i, k), system.entry(k, column), <usize>columns << 3);
    }
  }
}

/** x[i] −= Σ row[k] x[k] over from ≤ k < to */
function subtractDot(row: usize, x: usize, lows: usize, i: i32, from: i32, to: i32): void {
  let high = f64x2.splat(0), low = high;
  for (let k = from; k < to; k += 2) {
    const kept = k + 1 < to ? i64x2.splat(-1) : i64x2(-1, 0);
    const a = v128.and(v128.load(row + 8 * k), kept), aLow = v128.and(v128.load(row + 8 * k + lows), kept);
    const b = v128.load(x + 8 * k), product = f64x2.mul(a, b), sum = f64x2.sub(high, product);
    const error = productError(a, aLow, b, v128.load(x + 8 * k + lows), product);
    low = f64x2.add(low, f64x2.sub(sumError(high, f64x2.neg(product), sum), error));
    high = sum;
  }
  const none = f64x2.splat(0);
  addToPair(x + 8 * i, lows, v128.shuffle<f64>(high, none, 0, 2), v128.shuffle<f64>(low, none, 0, 2));
  addToPair(x + 8 * i, lows, v128.shuffle<f64>(high, none, 1, 2), v128.shuffle<f64>(low, none, 1, 2));
}

/** Overwrites the scaled and reordered right-hand side, which is laid out like a row, with the solution. */
export function solvePairs(system: System, x: usize): void {
  const n = system.columns, lows = system.lows;
  for (let i = 0; i < n; i++) subtractDot(system.entry(i, 0), x, lows, i, 0, i);
  for (let i = n - 1; i >= 0; i--) {
    subtractDot(system.entry(i, 0), x, lows, i, i + 1, n);
    scaleSingle(x + 8 * i, lows, system.entry(i, i));
  }
}
