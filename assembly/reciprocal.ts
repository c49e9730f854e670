import { begin, columnAt, finish } from "./accumulator";
import { BASE, exponentOf, limbOf, mantissaOf, swapped, times, timesI } from "./element";
import { temporaries } from "./scratch";

/** The remainder takes the last two temporaries. */
const REMAINDER: usize = 10240;

@inline function complexProduct(a: v128, b: v128, iTimesB: v128): v128 {
  return f64x2.add(f64x2.mul(v128.shuffle<f64>(a, a, 0, 0), b), f64x2.mul(v128.shuffle<f64>(a, a, 1, 1), iTimesB));
}

/**
 * 1/z for a nonzero z, by complex long division with an uncarried remainder (D. M. Smith, Math. Comp. 65 (1996) 157).
 * Each quotient limb is estimated in float64 from the remainder's first four columns; what it misses, the next corrects.
 * The error is a few units of the last limb.
 */
export function reciprocal(target: usize, z: usize, limbs: i32): void {
  const head = mantissaOf(z, limbs);
  const squares = f64x2.mul(head, head);
  const inverse = f64x2.div(f64x2.mul(head, f64x2(1, -1)), f64x2.add(squares, swapped(squares)));
  const iTimesInverse = timesI(inverse);

  // Dividing B by the mantissa gives a first limb of at most 2^25. The sum of its size and the others' bounds a column.
  const remainder = temporaries + REMAINDER;
  for (let c = 0; c < limbs + 6; c++) v128.store(remainder + (<usize>c << 4), f64x2.splat(0));
  begin(-exponentOf(z) - 1, limbs);
  let leading = f64x2(BASE, 0);
  for (let j = 0; j <= limbs; j++) {
    const at = remainder + (<usize>j << 4);
    const tail = f64x2.add(times(v128.load(at, 32), 1 / (BASE * BASE)), times(v128.load(at, 48), 1 / (BASE * BASE * BASE)));
    const estimate = f64x2.add(f64x2.add(leading, times(v128.load(at, 16), 1 / BASE)), tail);
    const digit = f64x2.nearest(complexProduct(estimate, inverse, iTimesInverse));
    v128.store(columnAt(j), digit);

    const iTimesDigit = timesI(digit);
    for (let i = 1, count = min(limbs, limbs + 2 - j); i < count; i++) {
      const column = at + (<usize>i << 4);
      const limb = z + (<usize>i << 4);
      const byRe = f64x2.mul(v128.load64_splat(limb, 16), digit);
      const byIm = f64x2.mul(v128.load64_splat(limb, 24), iTimesDigit);
      v128.store(column, f64x2.sub(v128.load(column), f64x2.add(byRe, byIm)));
    }
    const left = f64x2.sub(leading, complexProduct(limbOf(z, 0), digit, iTimesDigit));
    leading = f64x2.add(times(left, BASE), v128.load(at, 16));
  }
  finish(target);
}
