// The Baxter equation at many points: its 4×4 determinants, and the slopes of what it predicts. The formulas stand in
// src/kernel/kernel.ts. Indices count from zero, and the shifts k = 1 … 4 are in the places 0 … 3.
import { ZERO_EXPONENT, elementBytes, exponentOf } from "./element";
import { reciprocalRun } from "./reciprocal";
import { sums, workspace } from "./scratch";
import { TERM_BYTES, Term } from "./terms";
import { sumRun } from "./unrolled";

/** The arrays of a solved equation: c_k, w_k, s_jk, the minors of U(1)U(2) and of U(3)U(4), and 1/det. */
const WEIGHTS: i32 = 4, SKEW: i32 = 8, FIRST_MINORS: i32 = 14, LAST_MINORS: i32 = 20, INVERSE: i32 = 26;

let limbs: i32 = 0;
let termsEnd: usize = 0;

/** Adds sign · a · b to the sum in the making, or sign · a without b. */
@inline function term(sign: i32, a: usize, b: usize = 0): void {
  const next = changetype<Term>(termsEnd);
  next.sign = <f64>sign;
  next.a = a;
  next.b = b;
  termsEnd += TERM_BYTES;
}

function close(target: usize): usize {
  sumRun(target, 1, sums, termsEnd, limbs);
  termsEnd = sums;
  return target;
}

@inline function temporary(index: i32): usize {
  return workspace + index * elementBytes(limbs);
}

/** The place of i < j among the six pairs of 0 … 3. */
@inline function pairIndex(i: i32, j: i32): i32 {
  return ((i * (5 - i)) >> 1) + j - 1;
}

/** χ_a, the sign of a_a b_(3−a) in ⟨a,b⟩. */
@inline function chi(a: i32): i32 {
  return a & 1 ? 1 : -1;
}

/** Four arrays, each with its shifts one after another: the address and the stride of each. */
@inline function at(arrays: usize, a: i32, index: i32): usize {
  return load<usize>(arrays + 8 * a) + index * load<usize>(arrays + 8 * a, 4);
}

/** The six minors of two vectors, `gap` bytes apart. */
function minors(target: usize, gap: usize, U: usize, first: i32, second: i32): void {
  for (let a = 0; a < 3; a++) {
    for (let b = a + 1; b < 4; b++) {
      term(1, at(U, a, first), at(U, b, second));
      term(-1, at(U, b, first), at(U, a, second));
      close(target + pairIndex(a, b) * gap);
    }
  }
}

/** The four C_a with det(x, y, z, t) = Σ x_a C_a, from the vector y and the minors of z and t. */
function cofactors(target: usize, U: usize, y: i32, minors: usize, gap: usize): void {
  for (let a = 0; a < 4; a++) {
    const b = <i32>(a <= 0), c = 1 + <i32>(a <= 1), d = 2 + <i32>(a <= 2), sign = -chi(a);
    term(sign, at(U, b, y), minors + pairIndex(c, d) * gap);
    term(-sign, at(U, c, y), minors + pairIndex(b, d) * gap);
    term(sign, at(U, d, y), minors + pairIndex(b, c) * gap);
    close(target + a * elementBytes(limbs));
  }
}

/** Returns nonzero if U(1) … U(4) are linearly dependent at a point. */
export function baxterCoefficients(from: i32, to: i32, output: usize, width: i32, U: usize, V: usize, points: i32): i32 {
  limbs = width;
  termsEnd = sums;
  const size = elementBytes(limbs), gap = size * points;
  for (let p = from; p < to; p++) {
    const out = output + p * size, first = out + FIRST_MINORS * gap, last = out + LAST_MINORS * gap;
    minors(first, gap, U, points + p, 2 * points + p);
    minors(last, gap, U, 3 * points + p, 4 * points + p);
    for (let m = 0; m < 6; m++) term(m == 1 || m == 4 ? -1 : 1, first + m * gap, last + (5 - m) * gap);
    if (exponentOf(close(temporary(4))) == ZERO_EXPONENT) return 1;
    reciprocalRun(out + INVERSE * gap, 1, temporary(4), 0, limbs);

    // Cramer's rule: w₁ = −det(2,0,3,4) / det and w₂ = det(1,0,3,4) / det, and likewise with the halves exchanged.
    for (let k = 0; k < 4; k++) {
      if (!(k & 1)) cofactors(temporary(0), U, p, k ? first : last, gap);
      for (let a = 0; a < 4; a++) term(chi(k), at(U, a, ((k ^ 1) + 1) * points + p), temporary(a));
      term(1, close(temporary(4)), out + INVERSE * gap);
      close(out + (WEIGHTS + k) * gap);
    }
    for (let j = 0; j < 4; j++) {
      for (let k = j + 1; k < 4; k++) {
        for (let a = 0; a < 4; a++) term(chi(a), at(V, a, (j + 1) * points + p), at(U, 3 - a, (k + 1) * points + p));
        close(out + (SKEW + pairIndex(j, k)) * gap);
      }
      term(1, out + (WEIGHTS + j) * gap);
      for (let k = j + 1; k < 4; k++) term(1, out + (WEIGHTS + k) * gap, out + (SKEW + pairIndex(j, k)) * gap);
      close(out + j * gap);
    }
  }
  return 0;
}

/** The temporaries of the slopes: the adjugate by shift and component, Z likewise, then H, Y and a running sum. */
const LATER: i32 = 16, HEIGHTS: i32 = 28, RESPONSE: i32 = 32, RUNNING: i32 = 33;

/**
 * For each G_i and component b, the output has ten arrays: the slopes by U_b(0) … U_b(4), then by V_b(0) … V_b(4).
 * The first and the last of V's are left as they are, which must be zero.
 */
export function baxterSlopes(
  from: i32, to: i32, output: usize, width: i32, solved: usize, stride: usize, U: usize, V: usize, G: usize, points: i32,
): void {
  limbs = width;
  termsEnd = sums;
  const size = elementBytes(limbs), gap = size * points, solvedGap = stride * points;
  for (let p = from; p < to; p++) {
    const known = solved + p * stride, w = known + WEIGHTS * solvedGap;
    for (let k = 0; k < 4; k++) {
      cofactors(temporary(4 * k), U, ((k ^ 1) + 1) * points + p, known + (k < 2 ? LAST_MINORS : FIRST_MINORS) * solvedGap, solvedGap);
      for (let b = 0; b < 4 && k < 3; b++) {
        for (let n = k + 1; n < 4; n++) term(chi(b), w + n * solvedGap, at(U, 3 - b, (n + 1) * points + p));
        close(temporary(LATER + 4 * k + b));
      }
    }
    for (let i = 0; i < 4; i++) {
      // H(k) / det, with the sign that the adjugate lacks.
      for (let k = 0; k < 4; k++) {
        term(1, at(G, i, k * points + p));
        for (let j = 0; j < k; j++) term(1, known + (SKEW + pairIndex(j, k)) * solvedGap, at(G, i, j * points + p));
        term(-chi(k), close(temporary(RESPONSE)), known + INVERSE * solvedGap);
        close(temporary(HEIGHTS + k));
      }
      for (let b = 0; b < 4; b++) {
        const out = output + 10 * (4 * i + b) * gap + p * size;
        for (let k = 0; k < 4; k++) term(1, temporary(4 * k + b), temporary(HEIGHTS + k));
        let running = close(out);
        for (let k = 0; k < 4; k++) {
          term(-1, w + k * solvedGap, running);
          close(out + (k + 1) * gap);
          if (k == 3) break;
          const g = at(G, i, k * points + p);
          term(1, temporary(LATER + 4 * k + b), g);
          close(out + (k + 6) * gap);
          term(1, running);
          term(chi(b), at(V, 3 - b, (k + 1) * points + p), g);
          running = close(temporary(RUNNING));
        }
      }
    }
  }
}
