// The 4×4 determinants of the Baxter equation, as Pfaffians of the skew products s_mn = ⟨F(m), F(n)⟩.
import { addProduct, begin, finish, multiply } from "./accumulator";
import { ZERO_EXPONENT, elementBytes, exponentOf } from "./element";
import { reciprocal } from "./reciprocal";
import { temporaries } from "./scratch";

/** The output has 15 arrays: s_01, s_02, … s_34, then 1 / Pf(1234), then w_1 … w_4. */
const INVERSE: i32 = 10;

@inline function skewIndex(m: i32, n: i32): i32 {
  return ((m * (7 - m)) >> 1) + n - 1;
}

@inline function exponentOfProduct(a: usize, b: usize): i32 {
  return exponentOf(a) + exponentOf(b);
}

/** −a₁b₄ + a₂b₃ − a₃b₂ + a₄b₁, for vectors whose components lie `gap` bytes apart. */
function skew(target: usize, a: usize, b: usize, gap: usize, limbs: i32): void {
  let top = ZERO_EXPONENT;
  for (let c: usize = 0; c < 4; c++) top = max(top, exponentOfProduct(a + c * gap, b + (3 - c) * gap));
  begin(top, limbs);
  for (let c: usize = 0; c < 4; c++) addProduct(a + c * gap, b + (3 - c) * gap, c & 1 ? 1 : -1);
  finish(target);
}

/** s_ab s_cd − s_ac s_bd + s_ad s_bc, where a < b < c < d are the shifts other than `omitted`. */
function pfaffian(target: usize, s: usize, gap: usize, omitted: i32, limbs: i32): void {
  const a = <i32>(omitted <= 0), b = 1 + <i32>(omitted <= 1), c = 2 + <i32>(omitted <= 2), d = 3 + <i32>(omitted <= 3);
  const ab = s + skewIndex(a, b) * gap, cd = s + skewIndex(c, d) * gap;
  const ac = s + skewIndex(a, c) * gap, bd = s + skewIndex(b, d) * gap;
  const ad = s + skewIndex(a, d) * gap, bc = s + skewIndex(b, c) * gap;
  begin(max(exponentOfProduct(ab, cd), max(exponentOfProduct(ac, bd), exponentOfProduct(ad, bc))), limbs);
  addProduct(ab, cd, 1);
  addProduct(ac, bd, -1);
  addProduct(ad, bc, 1);
  finish(target);
}

/** F_a(n) at point p is element (5a + n) · points + p of `functions`. Returns nonzero if Pf(1234) vanishes. */
export function baxterDeterminants(from: i32, to: i32, output: usize, limbs: i32, functions: usize, points: i32): i32 {
  const gap = elementBytes(limbs) * points;
  const minor = temporaries;
  for (let p = from; p < to; p++) {
    const F = functions + p * elementBytes(limbs);
    const s = output + p * elementBytes(limbs);
    for (let m = 0; m < 4; m++) {
      for (let n = m + 1; n < 5; n++) skew(s + skewIndex(m, n) * gap, F + m * gap, F + n * gap, 5 * gap, limbs);
    }
    pfaffian(minor, s, gap, 0, limbs);
    if (exponentOf(minor) == ZERO_EXPONENT) return 1;
    reciprocal(s + INVERSE * gap, minor, limbs);
    for (let k = 1; k < 5; k++) {
      pfaffian(minor, s, gap, k, limbs);
      multiply(s + (INVERSE + k) * gap, minor, s + INVERSE * gap, k & 1 ? 1 : -1, limbs);
    }
  }
  return 0;
}
