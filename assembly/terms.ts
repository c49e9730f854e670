// The terms of a sum, which walk through their arrays as the sums are formed.
import { ZERO_EXPONENT, exponentOf } from "./element";

/** sign · a · b, or sign · a where b is zero. */
@unmanaged export class Term {
  sign: f64;
  a: usize;
  b: usize;
  aStride: usize;
  bStride: usize;
  /** That of the product, as `topOf` notes it. */
  exponent: i32;

  /** Makes it a term without a second factor. */
  @inline setSingle(sign: f64, a: usize, stride: usize): void {
    this.sign = sign;
    this.a = a;
    this.aStride = stride;
    this.b = this.bStride = 0;
  }

  @inline advance(): void {
    this.a += this.aStride;
    this.b += this.bStride;
  }
}

export const TERM_BYTES: usize = 32;

/** The largest exponent among the terms. */
@inline export function topOf(first: usize, end: usize): i32 {
  let top = ZERO_EXPONENT;
  for (let at = first; at < end; at += TERM_BYTES) {
    const term = changetype<Term>(at);
    const exponent = exponentOf(term.a) + (term.b ? exponentOf(term.b) : 0);
    term.exponent = exponent;
    top = max(top, exponent);
  }
  return top;
}
