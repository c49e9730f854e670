// Arithmetic on arrays of elements. A target is packed tightly; a source has a stride, since it may be a view
// that reads fewer limbs than are stored.
import { addElement, addProduct, begin, columnAt, finish, renormalise } from "./accumulator";
import {
  BASE, LIMB_BITS, ZERO_EXPONENT, bitsOf, copyElement, elementBytes, exponentOf, floatOf, floorDivide, limbOf,
  powerOfTwo, setLimb, swapped, times,
} from "./element";
import { reciprocal } from "./reciprocal";
import { workspace } from "./scratch";

/** A walk through an array that starts again at its end. */
@unmanaged class Cursor {
  first: usize;
  stride: usize;
  length: i32;
}

/** sign · a · b, or sign · a where b's address is zero: the sign, then two cursors. */
const TERM_BYTES: usize = 28;

/** Where a term's two cursors stand. */
@unmanaged class Position {
  sign: f64;
  a: usize;
  b: usize;
}

@inline function cursorOf(term: usize, index: usize): Cursor {
  return changetype<Cursor>(term + 4 + index * 12);
}

@inline function positionOf(index: i32): Position {
  return changetype<Position>(workspace + (<usize>index << 4));
}

@inline function next(at: usize, cursor: Cursor): usize {
  const moved = at + cursor.stride;
  return moved == cursor.first + cursor.stride * cursor.length ? cursor.first : moved;
}

export function sumTerms(from: i32, to: i32, target: usize, limbs: i32, terms: usize, count: i32): void {
  for (let t = 0; t < count; t++) {
    const term = terms + t * TERM_BYTES;
    const a = cursorOf(term, 0);
    const b = cursorOf(term, 1);
    positionOf(t).sign = <f64>load<i32>(term);
    positionOf(t).a = a.first + a.stride * (from % a.length);
    positionOf(t).b = b.first + b.stride * (from % b.length);
  }
  for (let k = from; k < to; k++) {
    let top = ZERO_EXPONENT;
    for (let t = 0; t < count; t++) {
      const at = positionOf(t);
      top = max(top, exponentOf(at.a) + (at.b ? exponentOf(at.b) : 0));
    }
    begin(top, limbs);
    for (let t = 0; t < count; t++) {
      const at = positionOf(t);
      if (at.b) addProduct(at.a, at.b, at.sign);
      else addElement(at.a, at.sign);
      at.a = next(at.a, cursorOf(terms + t * TERM_BYTES, 0));
      at.b = next(at.b, cursorOf(terms + t * TERM_BYTES, 1));
    }
    finish(target + k * elementBytes(limbs));
  }
}

/** Returns nonzero if an element is zero. */
export function reciprocals(from: i32, to: i32, target: usize, limbs: i32, source: usize, stride: usize): i32 {
  for (let k = from; k < to; k++) {
    if (exponentOf(source + k * stride) == ZERO_EXPONENT) return 1;
    reciprocal(target + k * elementBytes(limbs), source + k * stride, limbs);
  }
  return 0;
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
