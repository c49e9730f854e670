// Wide integers for the way out to BigInt. as-bignum's u128 allocates, so only the host's thread may come here.
import { u128 } from "as-bignum/assembly";
import { LIMB_BITS } from "./element";

const LIMBS_PER_WORD: i32 = 5;

/** Joins the limbs of an element, five at a time, into signed 128-bit words: for each word re, then im. */
export function toWords(words: usize, element: usize, limbs: i32): void {
  for (let first = 0; first < limbs; first += LIMBS_PER_WORD) {
    for (let part: usize = 0; part < 16; part += 8, words += 16) {
      let word = u128.Zero;
      for (let j = first; j < first + LIMBS_PER_WORD; j++) {
        const limb = j < limbs ? <i64>load<f64>(element + (<usize>j << 4) + part, 16) : 0;
        word = (word << LIMB_BITS) + u128.fromI64(limb);
      }
      store<u64>(words, word.lo);
      store<u64>(words, word.hi, 8);
      heap.reset();
    }
  }
}

/** A chain of u128 multiply-adds, which the benchmarks set beside the limbs. */
export function wordProducts(count: i32, seed: i32): i32 {
  let low = <u64>seed;
  let high = <u64>seed;
  for (let k = 0; k < count; k++) {
    const word = new u128(low, high);
    const next = word * word + word;
    low = next.lo | 1;
    high = next.hi;
    heap.reset();
  }
  return <i32>(low ^ high);
}
