import { atan2, cosAndSin, exp, log } from "./elementary.ts";
import { Real, type RealLike } from "./real.ts";

export type ComplexLike = Complex | RealLike;

/** An immutable complex number. Errors are relative to its modulus; roots and logarithms are the principal ones. */
export class Complex {
  constructor(
    readonly re: Real,
    readonly im: Real,
  ) {}

  static from(value: ComplexLike, bits: number): Complex {
    return value instanceof Complex ? Complex.of(value.re, value.im, bits) : Complex.of(value, 0, bits);
  }

  static of(re: RealLike, im: RealLike, bits: number): Complex {
    return new Complex(Real.from(re, bits), Real.from(im, bits));
  }

  get bits(): number {
    return Math.max(this.re.bits, this.im.bits);
  }

  add(z: ComplexLike): Complex {
    return z instanceof Complex
      ? new Complex(this.re.add(z.re), this.im.add(z.im))
      : new Complex(this.re.add(z), this.im);
  }

  sub(z: ComplexLike): Complex {
    return z instanceof Complex
      ? new Complex(this.re.sub(z.re), this.im.sub(z.im))
      : new Complex(this.re.sub(z), this.im);
  }

  mul(z: ComplexLike): Complex {
    const { re, im } = this;
    if (!(z instanceof Complex)) return new Complex(re.mul(z), im.mul(z));
    return new Complex(re.mul(z.re).sub(im.mul(z.im)), re.mul(z.im).add(im.mul(z.re)));
  }

  div(z: ComplexLike): Complex {
    return z instanceof Complex ? this.mul(z.reciprocal()) : new Complex(this.re.div(z), this.im.div(z));
  }

  reciprocal(): Complex {
    return this.conj().div(this.norm());
  }

  neg(): Complex {
    return new Complex(this.re.neg(), this.im.neg());
  }

  conj(): Complex {
    return new Complex(this.re, this.im.neg());
  }

  timesI(): Complex {
    return new Complex(this.im.neg(), this.re);
  }

  /** |z|² */
  norm(): Real {
    return this.re.square().add(this.im.square());
  }

  abs(): Real {
    return this.norm().sqrt();
  }

  sqrt(): Complex {
    const large = this.abs().add(this.re.abs()).scale(-1).sqrt();
    if (large.isZero()) return this;
    const small = this.im.abs().div(large).scale(-1);
    const root = this.re.sign >= 0 ? new Complex(large, small) : new Complex(small, large);
    return this.im.sign < 0 ? root.conj() : root;
  }

  exp(): Complex {
    return new Complex(...cosAndSin(this.im)).mul(exp(this.re));
  }

  log(): Complex {
    return new Complex(log(this.norm()).scale(-1), atan2(this.im, this.re));
  }
}
