import { absolute, greatestCommonDivisor } from "./integers.ts";
import { Real } from "./real.ts";

/** An exact fraction in lowest terms, with a positive denominator. */
export class Rational {
  readonly numerator: bigint;
  readonly denominator: bigint;

  constructor(numerator: bigint, denominator: bigint = 1n) {
    if (denominator === 0n) throw new RangeError("Division by zero");
    const common = greatestCommonDivisor(numerator, denominator) * (denominator < 0n ? -1n : 1n);
    this.numerator = numerator / common;
    this.denominator = denominator / common;
  }

  add(other: Rational): Rational {
    const numerator = this.numerator * other.denominator + other.numerator * this.denominator;
    return new Rational(numerator, this.denominator * other.denominator);
  }

  sub(other: Rational): Rational {
    return this.add(new Rational(-other.numerator, other.denominator));
  }

  mul(other: Rational): Rational {
    return new Rational(this.numerator * other.numerator, this.denominator * other.denominator);
  }

  div(other: Rational): Rational {
    return new Rational(this.numerator * other.denominator, this.denominator * other.numerator);
  }

  get sign(): number {
    return this.numerator > 0n ? 1 : this.numerator < 0n ? -1 : 0;
  }

  compare(other: Rational): number {
    return this.sub(other).sign;
  }

  toReal(bits: number): Real {
    return Real.from(this.numerator, bits + 8)
      .div(this.denominator)
      .withBits(bits);
  }

  toNumber(): number {
    return this.toReal(128).toNumber();
  }

  /** The exact decimal, or undefined if it does not end. */
  toDecimal(): string | undefined {
    const places = this.denominator.toString(2).length;
    const scaled = absolute(this.numerator) * 10n ** BigInt(places);
    if (scaled % this.denominator !== 0n) return undefined;
    const digits = (scaled / this.denominator).toString().padStart(places + 1, "0");
    const text = `${digits.slice(0, -places)}.${digits.slice(-places)}`.replace(/\.?0*$/, "");
    return this.sign < 0 ? `-${text}` : text;
  }

  /** Exact text: a decimal if there is one, and "p/q" otherwise. */
  toString(): string {
    return this.toDecimal() ?? `${this.numerator}/${this.denominator}`;
  }
}
