// The host's side of assembly/element.ts.
import { Complex } from "../../numbers/complex.ts";
import { shiftRounded, tabulate } from "../../numbers/integers.ts";
import { Real } from "../../numbers/real.ts";
import { type Elements, MAX_BITS, type Turn } from "../kernel.ts";
import type { Frame } from "../stack.ts";
import type { Vector } from "../vector.ts";
import type { Machine } from "./machine.ts";

const LIMB_BITS = 24;
const BASE = 2 ** LIMB_BITS;
const ZERO_EXPONENT = -(2 ** 24);
const WORD_BITS = 120;

/** Whether to swap the real and imaginary lanes, and the factor of each. */
const TURNS: Record<Turn, readonly [swap: number, re: number, im: number]> = {
  copy: [0, 1, 1],
  neg: [0, -1, -1],
  conj: [0, 1, -1],
  timesI: [1, -1, 1],
  re: [0, 1, 0],
  im: [1, 1, 0],
};

/** The first limb may hold as little as one bit. */
export function limbsFor(bits: number): number {
  return Math.ceil((bits - 4) / LIMB_BITS) + 1;
}

export function elementBytes(limbs: number): number {
  return 16 * (limbs + 1);
}

/** Rough nanoseconds of one complex product, to decide what is worth sharing among threads. */
export function productCost(limbs: number): number {
  return 15 + (limbs * limbs) / 2;
}

export function limbsOf(vector: Vector): LimbElements {
  const elements = vector.elements as LimbElements;
  elements.frame.check();
  return elements;
}

/** An array of elements in WASM memory. */
export class LimbElements implements Elements {
  readonly limbs: number;

  constructor(
    private readonly machine: Machine,
    readonly address: number,
    readonly stride: number,
    readonly length: number,
    readonly bits: number,
    readonly frame: Frame,
  ) {
    this.limbs = limbsFor(bits);
  }

  /** Room for elements that are yet to be written. */
  static allocate(machine: Machine, length: number, bits: number): LimbElements {
    if (!(bits > 4 && bits <= MAX_BITS))
      throw new RangeError(`Expected a precision of up to ${MAX_BITS} bits, got ${bits}`);
    const stride = elementBytes(limbsFor(bits));
    return new LimbElements(machine, machine.allocate(length * stride), stride, length, bits, machine.stack.frame);
  }

  static zeros(machine: Machine, length: number, bits: number): LimbElements {
    const zeros = LimbElements.allocate(machine, length, bits);
    machine.run("clearItems", length, zeros.limbs, zeros.address, zeros.stride, ZERO_EXPONENT);
    return zeros;
  }

  /** Sets element k, which must be zero so far. */
  write(k: number, { re, im }: Complex): void {
    const magnitude = Math.max(re.magnitude, im.magnitude);
    if (magnitude === -Infinity) return;
    const { floats, integers } = this.machine;
    const first = (this.address + k * this.stride) / 8 + 2;
    // One limb more than is kept, since the first may turn out to be zero.
    const top = Math.floor((magnitude + 1) / LIMB_BITS);
    const [real, imaginary] = [re, im].map((part) => balancedLimbs(part, top, this.limbs + 1));
    const skipped = real[0] === 0 && imaginary[0] === 0 ? 1 : 0;
    integers[2 * first - 4] = top - skipped;
    for (let j = 0; j < this.limbs; j++) {
      floats[first + 2 * j] = real[j + skipped];
      floats[first + 2 * j + 1] = imaginary[j + skipped];
    }
  }

  private blank(length: number = this.length): LimbElements {
    this.frame.check();
    return LimbElements.allocate(this.machine, length, this.bits);
  }

  view(from: number, to: number, bits: number): LimbElements {
    return new LimbElements(this.machine, this.address + from * this.stride, this.stride, to - from, bits, this.frame);
  }

  assign(source: LimbElements): void {
    this.frame.check();
    source.frame.check();
    const stored = this.stride / 16 - 1;
    const { address, stride, limbs } = source;
    this.machine.run("copyElements", this.length, stored, this.address, this.stride, stored, address, stride, limbs);
  }

  gather(indices: ArrayLike<number>): LimbElements {
    for (let k = 0; k < indices.length; k++) {
      if (!(indices[k] >= 0 && indices[k] < this.length))
        throw new RangeError(`No element ${indices[k]} in ${this.length}`);
    }
    const { machine, limbs } = this;
    const result = this.blank(indices.length);
    machine.run(
      "gatherElements",
      result.length,
      limbs,
      result.address,
      limbs,
      this.address,
      this.stride,
      machine.store(indices),
    );
    return result;
  }

  turn(turn: Turn): LimbElements {
    const { machine, limbs } = this;
    const result = this.blank();
    machine.run(
      "turnElements",
      this.length,
      2 * limbs,
      result.address,
      limbs,
      this.address,
      this.stride,
      ...TURNS[turn],
    );
    return result;
  }

  reciprocal(): LimbElements {
    const { machine, limbs } = this;
    const result = this.blank();
    if (
      machine.run("reciprocals", this.length, 3 * productCost(limbs), result.address, limbs, this.address, this.stride)
    )
      return result;
    throw new RangeError("Division by zero");
  }

  save(): () => LimbElements {
    this.frame.check();
    const { machine, address, stride, length, bits } = this;
    const words = machine.integers.slice(address / 4, (address + length * stride) / 4);
    return () => new LimbElements(machine, machine.store(words), stride, length, bits, machine.stack.frame);
  }

  read(): Complex[] {
    this.frame.check();
    const { machine, limbs, bits } = this;
    const count = Math.ceil((limbs * LIMB_BITS) / WORD_BITS);
    return machine.stack.scope(() => {
      const buffer = machine.allocate(32 * count);
      const mantissa = (part: number): bigint => {
        let sum = 0n;
        for (let at = buffer / 8 + 2 * part, left = count; left > 0; left--, at += 4) {
          sum = (((sum << 56n) + machine.words[at + 1]) << 64n) + BigInt.asUintN(64, machine.words[at]);
        }
        return sum;
      };
      return tabulate(this.length, (k) => {
        const element = this.address + k * this.stride;
        machine.routines.toWords(buffer, element, limbs);
        const exponent = LIMB_BITS * (machine.integers[element / 4] + 1) - WORD_BITS * count;
        return new Complex(Real.fromParts(mantissa(0), exponent, bits), Real.fromParts(mantissa(1), exponent, bits));
      });
    });
  }

  /** Puts the elements on the stack as pairs of float64, and returns their address. */
  storeFloats(): number {
    this.frame.check();
    const pairs = this.machine.allocate(16 * this.length);
    this.machine.run("toFloats", this.length, 8, pairs, this.limbs, this.address, this.stride);
    return pairs;
  }

  /** Puts the elements on the stack as (re, im) in float64, each followed by its low parts. Returns their address. */
  storePairs(): number {
    this.frame.check();
    const pairs = this.machine.allocate(32 * this.length);
    this.machine.run("toPairs", this.length, 40, pairs, this.limbs, this.address, this.stride);
    return pairs;
  }

  readFloats(): Float64Array {
    return this.machine.stack.scope(() => {
      const first = this.storeFloats() / 8;
      return this.machine.floats.slice(first, first + 2 * this.length);
    });
  }
}

/** x ≈ Σ_j limb_j · B^(top − j), with limbs in [−B/2, B/2]. */
function balancedLimbs(x: Real, top: number, count: number): number[] {
  const limbs = new Array<number>(count).fill(0);
  if (x.isZero()) return limbs;
  let rest = shiftRounded(x.mantissa, x.exponent - LIMB_BITS * (top - count + 1));
  for (let j = count - 1; j > 0; j--) {
    limbs[j] = Number(BigInt.asIntN(LIMB_BITS, rest));
    rest = (rest + BigInt(BASE / 2)) >> 24n;
  }
  limbs[0] = Number(rest);
  return limbs;
}
