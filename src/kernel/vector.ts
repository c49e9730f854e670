import type { Complex, ComplexLike } from "../numbers/complex.ts";
import { largest } from "../numbers/floats.ts";
import type { Real } from "../numbers/real.ts";
import type { Elements, Kernel, Term, Turn } from "./kernel.ts";

/** A scalar takes the precision of the vector that it meets. It is converted on each use, so hoist it out of loops. */
export type Operand = Vector | ComplexLike;

/** A vector that outlives any scope. Each call puts a copy on the stack. */
export type Saved = () => Vector;

/**
 * Complex floating-point numbers held by a kernel, with arithmetic element by element. The shorter operand repeats,
 * the result has the lower precision, and errors are below 2^(8 − bits) of the modulus of the largest term.
 */
export class Vector {
  constructor(
    readonly kernel: Kernel,
    readonly elements: Elements,
  ) {}

  /** The vectors one after another, at the lowest of their precisions. */
  static concat(pieces: readonly Vector[]): Vector {
    const length = pieces.reduce((total, piece) => total + piece.length, 0);
    const joined = pieces[0].kernel.zeros(length, Math.min(...pieces.map((piece) => piece.bits)));
    let offset = 0;
    for (const piece of pieces) joined.slice(offset, (offset += piece.length)).assign(piece);
    return joined;
  }

  get length(): number {
    return this.elements.length;
  }

  get bits(): number {
    return this.elements.bits;
  }

  /** A view that shares its elements with this vector. */
  slice(from: number, to: number = this.length): Vector {
    if (from < 0 || to < from || to > this.length) throw new RangeError(`No slice ${from}..${to} in ${this.length}`);
    return new Vector(this.kernel, this.elements.view(from, to, this.bits));
  }

  /** Views of `count` equal pieces. */
  split(count: number): Vector[] {
    const size = this.length / count;
    const pieces: Vector[] = [];
    for (let k = 0; k < count; k++) pieces.push(this.slice(k * size, (k + 1) * size));
    return pieces;
  }

  /** A free view at a lower precision, or a copy at a higher one. */
  withBits(bits: number): Vector {
    if (bits <= this.bits) return new Vector(this.kernel, this.elements.view(0, this.length, bits));
    return this.kernel.zeros(this.length, bits).assign(this);
  }

  /** Overwrites this vector, and returns it. */
  assign(source: Vector): this {
    if (source.length !== this.length) throw new RangeError(`Expected ${this.length} elements, got ${source.length}`);
    this.elements.assign(source.elements);
    return this;
  }

  save(): Saved {
    const restore = this.elements.save();
    return () => new Vector(this.kernel, restore());
  }

  /** A copy of the elements at these indices. */
  gather(indices: ArrayLike<number>): Vector {
    return new Vector(this.kernel, this.elements.gather(indices));
  }

  private lift(operand: Operand): Vector {
    if (operand instanceof Vector) return operand;
    if (typeof operand === "number") return this.kernel.floats([operand], undefined, this.bits);
    return this.kernel.vector([operand], this.bits);
  }

  private turn(turn: Turn): Vector {
    return new Vector(this.kernel, this.elements.turn(turn));
  }

  add(operand: Operand): Vector {
    return this.kernel.sum([
      [1, this],
      [1, this.lift(operand)],
    ]);
  }

  sub(operand: Operand): Vector {
    return this.kernel.sum([
      [1, this],
      [-1, this.lift(operand)],
    ]);
  }

  mul(operand: Operand): Vector {
    return this.kernel.sum([[1, this, this.lift(operand)]]);
  }

  /** this · factor + addend, rounded once. */
  mulAdd(factor: Operand, addend: Operand): Vector {
    return this.kernel.sum([
      [1, this, this.lift(factor)],
      [1, this.lift(addend)],
    ]);
  }

  div(operand: Operand): Vector {
    return this.mul(this.lift(operand).reciprocal());
  }

  reciprocal(): Vector {
    return new Vector(this.kernel, this.elements.reciprocal());
  }

  /** An integer power, by repeated squaring. */
  pow(power: number): Vector {
    if (power < 0) return this.pow(-power).reciprocal();
    if (power === 0) return this.kernel.zeros(this.length, this.bits).add(1);
    if (power === 1) return this;
    const half = this.pow(power >> 1);
    return power % 2 ? half.mul(half).mul(this) : half.mul(half);
  }

  copy(): Vector {
    return this.turn("copy");
  }

  neg(): Vector {
    return this.turn("neg");
  }

  conj(): Vector {
    return this.turn("conj");
  }

  timesI(): Vector {
    return this.turn("timesI");
  }

  re(): Vector {
    return this.turn("re");
  }

  im(): Vector {
    return this.turn("im");
  }

  /** The sum of `count` equal pieces, element by element. */
  fold(count: number): Vector {
    return this.kernel.sum(this.split(count).map((piece): Term => [1, piece]));
  }

  /** The sum of all elements, as a vector of one. */
  total(): Vector {
    if (this.length <= 12) return this.fold(this.length);
    const even = this.length - (this.length % 6);
    const folded = this.slice(0, even).fold(6);
    return (even < this.length ? Vector.concat([folded, this.slice(even)]) : folded).total();
  }

  toComplexes(): Complex[] {
    return this.elements.read();
  }

  /** The real parts. */
  toReals(): Real[] {
    return this.elements.read().map((z) => z.re);
  }

  /** The real parts in float64. */
  toFloats(): Float64Array {
    const pairs = this.elements.readFloats();
    const re = new Float64Array(this.length);
    for (let k = 0; k < re.length; k++) re[k] = pairs[2 * k];
    return re;
  }

  /** The largest |Re z| or |Im z|, in float64. */
  largest(): number {
    return largest(this.elements.readFloats());
  }
}
