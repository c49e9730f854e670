import { Complex } from "../../numbers/complex.ts";
import { tabulate } from "../../numbers/integers.ts";
import { Real } from "../../numbers/real.ts";
import type { Elements, Turn } from "../kernel.ts";
import type { Frame, Stack } from "../stack.ts";

const TURNS: Record<Turn, (z: Complex) => Complex> = {
  copy: (z) => z,
  neg: (z) => z.neg(),
  conj: (z) => z.conj(),
  timesI: (z) => z.timesI(),
  re: ({ re }) => new Complex(re, Real.from(0, re.bits)),
  im: ({ im }) => new Complex(im, Real.from(0, im.bits)),
};

/** A window on an array of Complex. */
export class ArrayElements implements Elements {
  constructor(
    private readonly stack: Stack,
    private readonly values: Complex[],
    readonly bits: number,
    private readonly offset: number = 0,
    readonly length: number = values.length,
    private readonly frame: Frame = stack.frame,
  ) {}

  view(from: number, to: number, bits: number): Elements {
    return new ArrayElements(this.stack, this.values, bits, this.offset + from, to - from, this.frame);
  }

  assign(source: Elements): void {
    this.frame.check();
    source.read().forEach((z, k) => (this.values[this.offset + k] = z));
  }

  gather(indices: ArrayLike<number>): Elements {
    const values = this.read();
    const gathered = tabulate(indices.length, (k) => values[indices[k]]);
    return new ArrayElements(this.stack, gathered, this.bits);
  }

  turn(turn: Turn): Elements {
    return new ArrayElements(this.stack, this.read().map(TURNS[turn]), this.bits);
  }

  reciprocal(): Elements {
    const reciprocals = this.read().map((z) => z.reciprocal());
    return new ArrayElements(this.stack, reciprocals, this.bits);
  }

  save(): () => Elements {
    const values = this.read();
    return () => new ArrayElements(this.stack, [...values], this.bits);
  }

  read(): Complex[] {
    this.frame.check();
    return tabulate(this.length, (k) => {
      const z = this.values[this.offset + k];
      return z.re.bits === this.bits && z.im.bits === this.bits ? z : Complex.from(z, this.bits);
    });
  }

  readFloats(): Float64Array {
    return Float64Array.from(this.read().flatMap((z) => [z.re.toNumber(), z.im.toNumber()]));
  }
}
