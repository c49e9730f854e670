// C −= A·B in float64, for row-major blocks whose sizes are multiples of four.
import { addToPair } from "./pairs";
import { workspace } from "./scratch";

/** So many strips of B stay in the second-level cache while the rows of A pass by. */
export const CACHE_BYTES: i32 = 192 * 1024;

/** Copies B, of `depth` rows, to strips of four columns each. */
export function packStrips(from: i32, to: i32, strips: usize, b: usize, rowBytes: usize, depth: i32): void {
  for (let k = 0; k < depth; k++) {
    for (let strip = from; strip < to; strip++) {
      const source = b + k * rowBytes + 32 * strip;
      const target = strips + 32 * (strip * depth + k);
      v128.store(target, v128.load(source));
      v128.store(target, v128.load(source, 16), 16);
    }
  }
}

@inline function step(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

@inline function subtractRow(c: usize, lows: usize, left: v128, right: v128): void {
  if (lows) {
    addToPair(c, lows, f64x2.neg(left), f64x2.splat(0));
    addToPair(c + 16, lows, f64x2.neg(right), f64x2.splat(0));
    return;
  }
  v128.store(c, f64x2.sub(v128.load(c), left));
  v128.store(c, f64x2.sub(v128.load(c, 16), right), 16);
}

/** One 4×4 tile, held in eight registers. `a` holds its four rows of A interleaved. C is of pairs if `lows` is set. */
@inline export function subtractTile(c: usize, rowBytes: usize, lows: usize, a: usize, strip: usize, depth: i32): void {
  let l0 = f64x2.splat(0), r0 = l0, l1 = l0, r1 = l0, l2 = l0, r2 = l0, l3 = l0, r3 = l0;
  for (const end = strip + 32 * depth; strip < end; strip += 32, a += 32) {
    const left = v128.load(strip), right = v128.load(strip, 16);
    let factor = v128.load64_splat(a);
    l0 = step(l0, factor, left);
    r0 = step(r0, factor, right);
    factor = v128.load64_splat(a, 8);
    l1 = step(l1, factor, left);
    r1 = step(r1, factor, right);
    factor = v128.load64_splat(a, 16);
    l2 = step(l2, factor, left);
    r2 = step(r2, factor, right);
    factor = v128.load64_splat(a, 24);
    l3 = step(l3, factor, left);
    r3 = step(r3, factor, right);
  }
  subtractRow(c, lows, l0, r0);
  subtractRow(c + rowBytes, lows, l1, r1);
  subtractRow(c + 2 * rowBytes, lows, l2, r2);
  subtractRow(c + 3 * rowBytes, lows, l3, r3);
}

/** An item is four rows of C and of A. */
export function subtractProduct(
  from: i32, to: i32, c: usize, a: usize, rowBytes: usize, strips: usize, stripCount: i32, depth: i32,
): void {
  const batch = CACHE_BYTES / (32 * depth);
  const rowsOfA = workspace;
  for (let first = 0; first < stripCount; first += batch) {
    for (let item = from; item < to; item++) {
      const offset = 4 * item * rowBytes;
      for (let i = 0; i < 4; i++) {
        const row = a + offset + i * rowBytes;
        for (let k = 0; k < depth; k++) store<f64>(rowsOfA + 32 * k + 8 * i, load<f64>(row + 8 * k));
      }
      for (let strip = first; strip < min(stripCount, first + batch); strip++) {
        subtractTile(c + offset + 32 * strip, rowBytes, 0, rowsOfA, strips + 32 * strip * depth, depth);
      }
    }
  }
}
