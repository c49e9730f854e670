// Arithmetic on arrays of elements. A target is packed tightly; a source has a stride, since it may be a view
// that reads fewer limbs than are stored.
import { begin, columnAt, finish, renormalise } from "./accumulator";
import {
  BASE, LIMB_BITS, bitsOf, copyElement, elementBytes, exponentOf, floatOf, floorDivide, limbOf,
  powerOfTwo, setLimb, swapped, times,
} from "./element";
import { reciprocalRun } from "./reciprocal";
import { workspace } from "./scratch";
import { TERM_BYTES, Term } from "./terms";
import { sumRun } from "./unrolled";

/** A walk through an array that starts again at its end. */
@unmanaged class Cursor {
  first: usize;
  stride: usize;
  length: i32;

  @inline at(index: i32): usize {
    return this.first + this.stride * (index % this.length);
  }

  /** A single element stays where it is. */
  @inline get step(): usize {
    return this.length > 1 ? this.stride : 0;
  }

  @inline left(index: i32): i32 {
    return this.length > 1 ? this.length - (index % this.length) : i32.MAX_VALUE;
  }
}

/** How the host describes a term: the sign, then a cursor for each factor. */
const DESCRIPTION_BYTES: usize = 28;

@inline function cursorOf(description: usize, index: usize): Cursor {
  return changetype<Cursor>(description + 4 + index * 12);
}

/** Sums run by run, where a run ends as one of the shorter arrays starts again. */
export function sumTerms(from: i32, to: i32, target: usize, limbs: i32, descriptions: usize, count: i32): void {
  while (from < to) {
    let run = to - from;
    for (let t = 0; t < count; t++) {
      const description = descriptions + t * DESCRIPTION_BYTES;
      const a = cursorOf(description, 0), b = cursorOf(description, 1);
      const term = changetype<Term>(workspace + t * TERM_BYTES);
      term.sign = <f64>load<i32>(description);
      term.a = a.at(from);
      term.b = b.at(from);
      term.aStride = a.step;
      term.bStride = b.step;
      run = min(run, min(a.left(from), b.left(from)));
    }
    sumRun(target + from * elementBytes(limbs), run, workspace, workspace + count * TERM_BYTES, limbs);
    from += run;
  }
}

/** Returns nonzero if an element is zero. */
export function reciprocals(from: i32, to: i32, target: usize, limbs: i32, source: usize, stride: usize): i32 {
  return reciprocalRun(target + from * elementBytes(limbs), to - from, source + from * stride, stride, limbs);
}

/** Multiplies the two lanes by −1, 0 or 1, after swapping them if asked to. */
export function turnElements(
  from: i32, to: i32, target: usize, limbs: i32, source: usize, stride: usize, swap: bool, re: i32, im: i32,
): void {
  const factors = f64x2.replace_lane(f64x2.splat(<f64>re), 1, <f64>im);
  for (let k = from; k < to; k++) {
    const z = source + k * stride;
    const turned = target + k * elementBytes(limbs);
    store<i32>(turned, exponentOf(z));
    for (let j = 0; j < limbs; j++) setLimb(turned, j, f64x2.mul(swap ? swapped(limbOf(z, j)) : limbOf(z, j), factors));
    if (im == 0) renormalise(turned, limbs);
  }
}

export function copyElements(
  from: i32, to: i32, target: usize, targetStride: usize, limbs: i32, source: usize, stride: usize, sourceLimbs: i32,
): void {
  for (let k = from; k < to; k++) copyElement(target + k * targetStride, limbs, source + k * stride, sourceLimbs);
}

export function gatherElements(
  from: i32, to: i32, target: usize, limbs: i32, source: usize, stride: usize, indices: usize,
): void {
  for (let k = from; k < to; k++) {
    copyElement(target + k * elementBytes(limbs), limbs, source + load<i32>(indices + (k << 2)) * stride, limbs);
  }
}

/** Zeroes items of that many bytes, and writes `header` to the start of each. */
export function clearItems(from: i32, to: i32, target: usize, bytes: usize, header: i32): void {
  memory.fill(target + from * bytes, 0, (to - from) * bytes);
  if (header) for (let k = from; k < to; k++) store<i32>(target + k * bytes, header);
}

/** From finite pairs (re, im) of float64, exactly if the limbs suffice. */
export function fromFloats(from: i32, to: i32, target: usize, limbs: i32, floats: usize): void {
  for (let k = from; k < to; k++) {
    let rest = v128.load(floats + (<usize>k << 4));
    const exponent = floorDivide(bitsOf(rest), LIMB_BITS);
    const half = powerOfTwo(-(exponent * LIMB_BITS) >> 1);
    rest = times(times(rest, half), half);
    begin(exponent, limbs);
    for (let j = 0; j <= limbs; j++) {
      const limb = f64x2.nearest(rest);
      v128.store(columnAt(j), limb);
      rest = times(f64x2.sub(rest, limb), BASE);
    }
    finish(target + k * elementBytes(limbs));
  }
}

export function toFloats(from: i32, to: i32, floats: usize, limbs: i32, source: usize, stride: usize): void {
  for (let k = from; k < to; k++) v128.store(floats + (<usize>k << 4), floatOf(source + k * stride, limbs));
}
