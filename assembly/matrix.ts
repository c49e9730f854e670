// Complex matrices in fixed point, and their products with real vectors.
// A row is a 16-byte header with its unit, the planes of its real parts, and the planes of its imaginary parts.
import { finish } from "./accumulator";
import { EMPTY_UNIT, addEightDots, beginWithDiagonals, planeBytes, unitForAll, writeDigits } from "./digits";
import { elementBytes } from "./element";
import { reciprocalRun } from "./reciprocal";
import { sums, temporaries, workspace } from "./scratch";
import { TERM_BYTES, Term } from "./terms";
import { sumRun } from "./unrolled";

@unmanaged export class Matrix {
  rows: i32;
  columns: i32;
  digits: i32;

  /** From a real digit to its imaginary partner. */
  @inline get imOffset(): usize {
    return planeBytes(this.columns) * this.digits;
  }

  @inline row(index: i32): usize {
    return changetype<usize>(this) + 16 + index * (16 + 2 * this.imOffset);
  }
}

function packRow(matrix: Matrix, index: i32, source: usize, stride: usize, limbs: i32): void {
  const row = matrix.row(index);
  const unit = unitForAll(source, stride, matrix.columns);
  store<i32>(row, unit);
  memory.fill(row + 16, 0, 2 * matrix.imOffset);
  for (let k = 0; k < matrix.columns; k++) {
    writeDigits(row + 16 + 2 * k, planeBytes(matrix.columns), matrix.imOffset, matrix.digits, unit, source + k * stride, limbs);
  }
}

export function packRows(from: i32, to: i32, matrix: Matrix, limbs: i32, entries: usize, stride: usize): void {
  for (let i = from; i < to; i++) packRow(matrix, i, entries + i * stride * matrix.columns, stride, limbs);
}

/** Fills in 1 / (points[i] − poles[k]). Returns nonzero if a point lies on a pole. */
export function cauchyRows(
  from: i32, to: i32, matrix: Matrix, limbs: i32, points: usize, pointStride: usize, poles: usize, poleStride: usize,
): i32 {
  const terms = temporaries;
  for (let i = from; i < to; i++) {
    changetype<Term>(terms).setSingle(1, points + i * pointStride, 0);
    changetype<Term>(terms + TERM_BYTES).setSingle(-1, poles, poleStride);
    sumRun(workspace, matrix.columns, terms, terms + 2 * TERM_BYTES, limbs);
    if (reciprocalRun(workspace, matrix.columns, workspace, elementBytes(limbs), limbs)) return 1;
    packRow(matrix, i, workspace, elementBytes(limbs), limbs);
  }
  return 0;
}

// A panel holds four real vectors: their units, then their planes from the last digit to the first, interleaved in
// pieces of 16 bytes. In that order the products of digits i + j = d form one unbroken dot product with a matrix row.

@inline function panelAt(panels: usize, index: i32, columns: i32, digits: i32): usize {
  return panels + index * (16 + 4 * planeBytes(columns) * digits);
}

/** Writes the real parts of a vector to its slot among zeroed panels. */
export function packVector(
  panels: usize, slot: i32, columns: i32, digits: i32, source: usize, stride: usize, limbs: i32,
): void {
  const panel = panelAt(panels, slot >> 2, columns, digits);
  const unit = unitForAll(source, stride, columns);
  store<i32>(panel + 4 * (slot & 3), unit);
  const plane = 4 * planeBytes(columns);
  const firstDigits = panel + 16 + (digits - 1) * plane + 16 * (slot & 3);
  for (let k = 0; k < columns; k++) {
    writeDigits(firstDigits + 64 * (k >> 3) + 2 * (k & 7), -<isize>plane, 0, digits, unit, source + k * stride, limbs);
  }
}

/**
 * Element v · rows + i of the target is row i times vector v. Products of digits i + j ≥ `digits` are left out, which
 * costs about √(columns · digits) · 2^(−12 digits) of (largest entry of the row) · (largest entry of the vector).
 */
export function multiplyRows(
  from: i32, to: i32, target: usize, limbs: i32, matrix: Matrix, panels: usize, vectors: i32, digits: i32,
): void {
  const plane = planeBytes(matrix.columns);
  const diagonals = sums;
  for (let i = from; i < to; i++) {
    const row = matrix.row(i);
    for (let first = 0; first < vectors; first += 4) {
      const panel = panelAt(panels, first >> 2, matrix.columns, digits);
      memory.fill(diagonals, 0, 64 * digits);
      for (let d = 0; d < digits; d++) {
        const rows = panel + 16 + 4 * plane * (digits - 1 - d);
        addEightDots(diagonals + 64 * d, row + 16, row + 16 + matrix.imOffset, rows, plane * (d + 1));
      }
      for (let v = 0; v < min(4, vectors - first); v++) {
        const unit = max(EMPTY_UNIT, load<i32>(row) + load<i32>(panel + 4 * v));
        beginWithDiagonals(diagonals + 16 * v, 64, digits, unit, limbs);
        finish(target + ((first + v) * matrix.rows + i) * elementBytes(limbs));
      }
    }
  }
}
