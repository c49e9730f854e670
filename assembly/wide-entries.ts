// The entries of a wide linear system: real elements stored compactly, as an exponent and limbs in i32.
// Zeroed memory reads as zeros.
import { addElement, begin, finish } from "./accumulator";
import { EMPTY_UNIT } from "./digits";
import { LIMB_BITS, ZERO_EXPONENT, exponentOf, limbOf, setLimb } from "./element";
import { temporaries } from "./scratch";

/** A system of any kind: wide entries if `limbs` is set, pairs of float64 if `lows` is, and float64 otherwise. */
@unmanaged export class System {
  entries: usize;
  rowBytes: usize;
  limbs: i32;
  columns: i32;
  /** The bytes from the high part of a pair to its low part. */
  lows: usize;

  @inline entry(row: i32, column: i32): usize {
    return this.entries + row * this.rowBytes + column * (this.limbs ? 4 * (this.limbs + 1) : 8);
  }
}

export function loadEntry(element: usize, entry: usize, limbs: i32): void {
  store<i32>(element, load<i32>(entry, 4) ? load<i32>(entry) : ZERO_EXPONENT);
  for (let j = 0; j < limbs; j++) setLimb(element, j, f64x2.convert_low_i32x4_s(v128.load32_zero(entry + 4 * j, 4)));
}

/** Stores the real part. */
export function storeEntry(entry: usize, element: usize, limbs: i32): void {
  let zeros = 0;
  while (zeros < limbs && f64x2.extract_lane(limbOf(element, zeros), 0) == 0) zeros++;
  store<i32>(entry, exponentOf(element) - zeros);
  for (let j = 0; j < limbs; j++) {
    const limb = j + zeros < limbs ? f64x2.extract_lane(limbOf(element, j + zeros), 0) : 0;
    store<i32>(entry + 4 * j, <i32>reinterpret<i64>(limb + 6755399441055744.0), 4);
  }
}

/** entry += Re element. Uses the first temporary. */
export function addToEntry(entry: usize, element: usize, limbs: i32): void {
  if (load<i32>(entry, 4)) {
    const sum = temporaries;
    loadEntry(sum, entry, limbs);
    begin(max(exponentOf(sum), exponentOf(element)), limbs);
    addElement(sum, 1);
    addElement(element, 1);
    finish(sum);
    element = sum;
  }
  storeEntry(entry, element, limbs);
}

export function addWideEntries(
  from: i32, to: i32, system: System, row: i32, column: i32, down: i32, across: i32, source: usize, stride: usize,
): void {
  for (let k = from; k < to; k++) {
    addToEntry(system.entry(row + k * down, column + k * across), source + k * stride, system.limbs);
  }
}

/**
 * For each line (a row, or a column if `ofColumns`), the least m with |entry| · 2^shifts[k] < 2^m along it.
 * Hugely negative for a line of zeros.
 */
export function wideMagnitudes(
  from: i32, to: i32, magnitudes: usize, system: System, ofColumns: bool, length: i32, shifts: usize,
): void {
  for (let line = from; line < to; line++) {
    let magnitude = EMPTY_UNIT;
    for (let k = 0; k < length; k++) {
      const entry = ofColumns ? system.entry(k, line) : system.entry(line, k);
      const first = load<i32>(entry, 4);
      if (first) magnitude = max(magnitude, load<i32>(entry) * LIMB_BITS + 32 - clz(abs(first)) + load<i32>(shifts + 4 * k));
    }
    store<i32>(magnitudes + 4 * line, magnitude);
  }
}
