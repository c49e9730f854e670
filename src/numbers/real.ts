import { absolute, bitLength, integerRoot, shiftRounded } from "./integers.ts";

/** JavaScript numbers and bigints enter arithmetic exactly. */
export type RealLike = Real | number | bigint;

export function bitsForDigits(digits: number): number {
  return Math.ceil(digits * Math.log2(10));
}

/**
 * mantissa · 2^exponent, immutable. An operation works to the larger precision of its operands,
 * with a relative error below 2^(2 − bits).
 */
export class Real {
  private constructor(
    readonly mantissa: bigint,
    readonly exponent: number,
    readonly bits: number,
  ) {}

  /** mantissa · 2^exponent, rounded to `bits`. */
  static fromParts(mantissa: bigint, exponent: number, bits: number): Real {
    if (mantissa === 0n) return new Real(0n, 0, bits);
    const excess = bitLength(mantissa) - bits;
    if (excess <= 0) return new Real(mantissa, exponent, bits);
    return new Real(shiftRounded(mantissa, -excess), exponent + excess, bits);
  }

  static from(value: RealLike, bits: number): Real {
    if (typeof value === "object") return value.withBits(bits);
    if (typeof value === "bigint" || Number.isInteger(value)) return Real.fromParts(BigInt(value), 0, bits);
    if (!Number.isFinite(value)) throw new RangeError(`Expected a finite number, got ${value}`);
    const shift = 54 - Math.floor(Math.log2(Math.abs(value)));
    return Real.fromParts(BigInt(scaleFloat(value, shift)), -shift, bits);
  }

  withBits(bits: number): Real {
    return bits === this.bits ? this : Real.fromParts(this.mantissa, this.exponent, bits);
  }

  private lift(value: RealLike): Real {
    return typeof value === "object" ? value : Real.from(value, this.bits);
  }

  get sign(): number {
    return this.mantissa > 0n ? 1 : this.mantissa < 0n ? -1 : 0;
  }

  isZero(): boolean {
    return this.mantissa === 0n;
  }

  /** An integer e with 2^(e − 2) < |this| ≤ 2^e; −∞ for zero. */
  get magnitude(): number {
    return this.mantissa === 0n ? -Infinity : bitLength(this.mantissa) + this.exponent;
  }

  neg(): Real {
    return new Real(-this.mantissa, this.exponent, this.bits);
  }

  abs(): Real {
    return this.mantissa < 0n ? this.neg() : this;
  }

  /** this · 2^power, exactly. */
  scale(power: number): Real {
    return new Real(this.mantissa, this.exponent + power, this.bits);
  }

  add(value: RealLike): Real {
    const other = this.lift(value);
    const bits = Math.max(this.bits, other.bits);
    if (other.mantissa === 0n) return this.withBits(bits);
    if (this.mantissa === 0n) return other.withBits(bits);
    const gap = this.exponent - other.exponent;
    if (Math.abs(gap) > 2 * bits + 4) return (gap > 0 ? this : other).withBits(bits);
    return gap >= 0
      ? Real.fromParts((this.mantissa << BigInt(gap)) + other.mantissa, other.exponent, bits)
      : Real.fromParts(this.mantissa + (other.mantissa << BigInt(-gap)), this.exponent, bits);
  }

  sub(value: RealLike): Real {
    return this.add(this.lift(value).neg());
  }

  mul(value: RealLike): Real {
    const other = this.lift(value);
    const bits = Math.max(this.bits, other.bits);
    return Real.fromParts(this.mantissa * other.mantissa, this.exponent + other.exponent, bits);
  }

  div(value: RealLike): Real {
    const other = this.lift(value);
    const bits = Math.max(this.bits, other.bits);
    const shift = bits + 4 + bitLength(other.mantissa) - bitLength(this.mantissa);
    const quotient = (this.mantissa << BigInt(shift)) / other.mantissa;
    return Real.fromParts(quotient, this.exponent - other.exponent - shift, bits);
  }

  reciprocal(): Real {
    return this.lift(1).div(this);
  }

  square(): Real {
    return this.mul(this);
  }

  sqrt(): Real {
    if (this.mantissa < 0n) throw new RangeError("Square root of a negative number");
    let shift = 2 * this.bits + 6 - bitLength(this.mantissa);
    if ((this.exponent - shift) % 2 !== 0) shift++;
    return Real.fromParts(integerRoot(this.mantissa << BigInt(shift)), (this.exponent - shift) / 2, this.bits);
  }

  /** An integer power, by repeated squaring. */
  pow(power: number): Real {
    if (!Number.isInteger(power)) throw new RangeError(`Expected an integer power, got ${power}`);
    if (power < 0) return this.pow(-power).reciprocal();
    if (power === 0) return this.lift(1);
    const even = this.pow(Math.floor(power / 2)).square();
    return power % 2 ? even.mul(this) : even;
  }

  /** −1, 0 or 1 as this is below, equal to or above the value. */
  compare(value: RealLike): number {
    return this.sub(value).sign;
  }

  /** The nearest integer. */
  round(): bigint {
    return shiftRounded(this.mantissa, this.exponent);
  }

  /** log₂|this| in float64, which holds for exponents beyond its range too. */
  log2(): number {
    const excess = Math.max(0, bitLength(this.mantissa) - 64);
    return Math.log2(Number(absolute(this.mantissa) >> BigInt(excess))) + excess + this.exponent;
  }

  log10(): number {
    return this.log2() * Math.log10(2);
  }

  toNumber(): number {
    if (this.mantissa === 0n) return 0;
    const excess = Math.max(0, bitLength(this.mantissa) - 128);
    return scaleFloat(Number(this.mantissa >> BigInt(excess)), this.exponent + excess);
  }
}

/** value · 2^power, in two steps so that neither factor overflows on its own. */
function scaleFloat(value: number, power: number): number {
  const half = Math.trunc(power / 2);
  return value * 2 ** half * 2 ** (power - half);
}
