// The bulk of a Jacobian: short weighted sums of matrix rows, formed in fixed point because they cancel.
//
//     A[row + p][column + k] += Re f_k · X₀ + Im f_k · X₁,   X_t = Σ_n Re(weights_t[n, p] · matrix[n, p][k])
//
// With a digit of Re and of Im side by side, one i32x4.dot_i16x8 gives Re(weight · entry) for four columns.
import { finish, multiply } from "./accumulator";
import { DIGIT_BITS, EMPTY_UNIT, beginWithDiagonals, dotStep, planeBytes, unitFor, writeDigits } from "./digits";
import { BASE, magnitudeOf, pair, powerOfTwo, times } from "./element";
import { Matrix } from "./matrix";
import { addProductToPair, sumError } from "./pairs";
import { TEMPORARY_BYTES, sums, temporaries, workspace } from "./scratch";
import { System, addToEntry } from "./wide-entries";

/** Columns are taken sixteen at a time. */
const TILE: i32 = 16;
/** For one term: the digits of up to 5 weights as (Re, −Im), the last digit first. At most 50 digits keep sums in i32. */
const TABLE_BYTES: usize = 1024;

@unmanaged class Block {
  row: i32;
  column: i32;
  /** The conjugate factors: (re, im) in float64, the same twice over for a system of pairs, or elements for a wide one. */
  factors: usize;
  factorStride: usize;
  /** The conjugate weights of the two terms, one after the other. */
  weights: usize;
  weightStride: usize;
}

let shifts: i32 = 0;
let digits: i32 = 0;
/** How many leading digits of each term's weights are zero. */
let idleFirst: i32 = 0;
let idleSecond: i32 = 0;

/** Copies the rows of group p to the workspace, by tile, then digit, then shift. */
function interleave(matrix: Matrix, p: i32, groups: i32): void {
  const plane = planeBytes(matrix.columns);
  for (let d = 0; d < digits; d++) {
    for (let n = 0; n < shifts; n++) {
      const source = matrix.row(n * groups + p) + 16 + d * plane;
      for (let at: usize = 0; at < plane; at += 16) {
        const re = v128.load(source + at), im = v128.load(source + at + matrix.imOffset);
        const target = workspace + 64 * (((at >> 5) * digits + d) * shifts + n) + 2 * (at & 16);
        v128.store(target, v128.shuffle<i16>(re, im, 0, 8, 1, 9, 2, 10, 3, 11));
        v128.store(target, v128.shuffle<i16>(re, im, 4, 12, 5, 13, 6, 14, 7, 15), 16);
      }
    }
  }
}

/** Writes both terms' tables in one unit, with the rows' own units folded in. Returns that unit. */
function tabulateWeights(block: Block, matrix: Matrix, p: i32, groups: i32, limbs: i32): i32 {
  let first = EMPTY_UNIT, second = EMPTY_UNIT;
  const termBytes = matrix.rows * block.weightStride;
  for (let point = p; point < matrix.rows; point += groups) {
    const weight = block.weights + point * block.weightStride;
    first = max(first, unitFor(magnitudeOf(weight) + load<i32>(matrix.row(point))));
    second = max(second, unitFor(magnitudeOf(weight + termBytes) + load<i32>(matrix.row(point))));
  }
  const unit = max(first, second);
  idleFirst = max(0, unit - first - 1) / DIGIT_BITS;
  idleSecond = max(0, unit - second - 1) / DIGIT_BITS;
  for (let term: usize = 0; term < 2; term++) {
    const table = sums + term * TABLE_BYTES;
    memory.fill(table, 0, 4 * digits * shifts);
    for (let n = 0, point = p; n < shifts; n++, point += groups) {
      const weight = block.weights + term * termBytes + point * block.weightStride;
      const own = unit - load<i32>(matrix.row(point));
      writeDigits(table + 4 * ((digits - 1) * shifts + n), -4 * shifts, 2, digits, own, weight, limbs);
    }
  }
  return unit;
}

/** For sixteen columns, writes the sums over digits i + j = d as i32, in lines of 128 bytes for each d. */
@inline function sumTile(target: usize, tile: usize, table: usize, idle: i32): void {
  for (let d = 0; d < digits; d++, target += 128) {
    let a = i32x4.splat(0), b = a, c = a, e = a;
    const end = table + 4 * shifts * max(0, digits - idle);
    for (let weight = table + 4 * shifts * (digits - 1 - d), at = tile; weight < end; weight += 4, at += 64) {
      const w = v128.load32_splat(weight);
      a = dotStep(a, w, v128.load(at));
      b = dotStep(b, w, v128.load(at, 16));
      c = dotStep(c, w, v128.load(at, 32));
      e = dotStep(e, w, v128.load(at, 48));
    }
    v128.store(target, a);
    v128.store(target, b, 16);
    v128.store(target, c, 32);
    v128.store(target, e, 48);
  }
}

/** The diagonal sums of one column, as (X₀, X₁). */
@inline function diagonalPair(at: usize): v128 {
  return f64x2.convert_low_i32x4_s(v128.load32_lane(at + 64, v128.load32_zero(at), 1));
}

/** Horner's rule from the first diagonal on is exact for as long as the sum cancels. Two columns at a time. */
@inline function addFloatTile(entries: usize, count: i32, lines: usize, unit: i32, factors: usize): void {
  const scale = powerOfTwo(unit - DIGIT_BITS * (digits - 1));
  for (let k = 0; k < count; k += 2) {
    let first = f64x2.splat(0), second = first;
    for (let at = lines + 4 * k, end = at + 128 * digits; at < end; at += 128) {
      first = f64x2.add(times(first, 4096), f64x2.convert_low_i32x4_s(v128.load64_zero(at)));
      second = f64x2.add(times(second, 4096), f64x2.convert_low_i32x4_s(v128.load64_zero(at, 64)));
    }
    const f = v128.load(factors + 16 * k), g = v128.load(factors + 16 * k, 16);
    const sum = f64x2.sub(f64x2.mul(first, v128.shuffle<f64>(f, g, 0, 2)), f64x2.mul(second, v128.shuffle<f64>(f, g, 1, 3)));
    const total = f64x2.add(v128.load(entries + 8 * k), times(sum, scale));
    if (k + 1 < count) v128.store(entries + 8 * k, total);
    else v128.store64_lane(entries + 8 * k, total, 0);
  }
}

/** One term of `addFloatTile` in pairs. `factors` points at the real or the imaginary part of the first. */
function addPairTile(entries: usize, lows: usize, count: i32, lines: usize, scale: f64, factors: usize): void {
  for (let k = 0; k < count; k += 2) {
    // An odd first diagonal goes alone. The others join exactly in twos.
    let at = lines + 4 * k, high = f64x2.splat(0), low = high;
    const end = at + 128 * digits;
    if (digits & 1) high = f64x2.convert_low_i32x4_s(v128.load64_zero(at));
    for (at += 128 * (digits & 1); at < end; at += 256) {
      const upper = times(f64x2.convert_low_i32x4_s(v128.load64_zero(at)), 4096);
      const joined = f64x2.add(upper, f64x2.convert_low_i32x4_s(v128.load64_zero(at, 128)));
      const shifted = times(high, BASE);
      high = f64x2.add(shifted, joined);
      low = f64x2.add(times(low, BASE), sumError(shifted, joined, high));
    }
    const f = factors + 32 * k, scales = pair(scale, k + 1 < count ? scale : 0);
    const next = k + 1 < count ? f + 32 : f;
    const fHigh = f64x2.mul(v128.load64_lane(next, v128.load64_zero(f), 1), scales);
    const fLow = f64x2.mul(v128.load64_lane(next + 16, v128.load64_zero(f, 16), 1), scales);
    addProductToPair(entries + 8 * k, lows, high, low, fHigh, fLow);
  }
}

/** Re((X₀ + i X₁) · conj f). The sum keeps the weights' limbs until it has cancelled. */
function addWideEntry(entry: usize, limbs: i32, line: usize, unit: i32, factor: usize, sumLimbs: i32): void {
  const product = temporaries + TEMPORARY_BYTES;
  const diagonals = product + TEMPORARY_BYTES;
  for (let d = 0; d < digits; d++) v128.store(diagonals + 16 * d, diagonalPair(line + 128 * d));
  beginWithDiagonals(diagonals, 16, digits, unit, max(limbs, sumLimbs));
  finish(product);
  multiply(product, product, factor, 1, limbs);
  addToEntry(entry, product, limbs);
}

export function addWeightedRows(
  from: i32, to: i32, system: System, matrix: Matrix, groups: i32, blocks: usize, count: i32, limbs: i32, width: i32,
): void {
  shifts = matrix.rows / groups;
  digits = width;
  const lines = sums + 2 * TABLE_BYTES;
  for (let p = from; p < to; p++) {
    interleave(matrix, p, groups);
    for (let index = 0; index < count; index++) {
      const block = changetype<Block>(blocks + index * offsetof<Block>());
      const unit = tabulateWeights(block, matrix, p, groups, limbs);
      if (unit == EMPTY_UNIT) continue;
      for (let first = 0; first < matrix.columns; first += TILE) {
        const tile = workspace + 4 * first * digits * shifts;
        sumTile(lines, tile, sums, idleFirst);
        sumTile(lines + 64, tile, sums + TABLE_BYTES, idleSecond);
        const columns = min(TILE, matrix.columns - first);
        const factors = block.factors + first * block.factorStride;
        if (system.lows) {
          const entries = system.entry(block.row + p, block.column + first);
          const scale = powerOfTwo(unit - DIGIT_BITS * (digits - 1));
          addPairTile(entries, system.lows, columns, lines, scale, factors);
          addPairTile(entries, system.lows, columns, lines + 64, -scale, factors + 8);
          continue;
        }
        if (!system.limbs) {
          addFloatTile(system.entry(block.row + p, block.column + first), columns, lines, unit, factors);
          continue;
        }
        for (let k = 0; k < columns; k++) {
          const entry = system.entry(block.row + p, block.column + first + k);
          addWideEntry(entry, system.limbs, lines + 4 * k, unit, factors + k * block.factorStride, limbs + 1);
        }
      }
    }
  }
}
