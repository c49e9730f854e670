import { InputError, quote } from "../errors.ts";
import { pi } from "../numbers/elementary.ts";
import { toSignificant } from "../numbers/format.ts";
import { parseNumber } from "../numbers/parse.ts";
import { Rational } from "../numbers/rational.ts";
import { bitsForDigits, type Real } from "../numbers/real.ts";
import { LIMITS } from "../limits.ts";

/** Give one of the two. Strings are read exactly: "0.1", "1e-3", "1/10". */
export interface CouplingOptions {
  /** The coupling g = √λ / 4π. */
  g?: string | number;
  /** The 't Hooft coupling λ. */
  lambda?: string | number;
}

/** A coupling, held exactly in the variable in which it was given. */
export class Coupling {
  constructor(
    readonly variable: "g" | "lambda",
    readonly value: Rational,
  ) {}

  static parse({ g, lambda }: CouplingOptions): Coupling {
    const given = g ?? lambda;
    if (given === undefined || (g !== undefined && lambda !== undefined)) {
      throw new InputError(`coupling: expected either g or lambda, got ${given === undefined ? "neither" : "both"}`);
    }
    const variable = given === g ? "g" : "lambda";
    const coupling = new Coupling(variable, parseNumber(given, variable));
    if (coupling.value.sign < 0 || coupling.g(256).compare(LIMITS.coupling) > 0) {
      const largest = variable === "g" ? LIMITS.coupling : Math.floor((4 * Math.PI * LIMITS.coupling) ** 2);
      throw new InputError(`${variable}: expected a coupling from 0 to ${largest}, got ${quote(given)}`);
    }
    return coupling;
  }

  /** The coupling whose g is exactly this binary number. */
  static exactly({ mantissa, exponent }: Real): Coupling {
    const value = new Rational(mantissa << BigInt(Math.max(0, exponent)), 1n << BigInt(Math.max(0, -exponent)));
    return new Coupling("g", value);
  }

  g(bits: number): Real {
    const value = this.value.toReal(bits);
    return this.variable === "g" ? value : value.sqrt().div(pi(bits).scale(2));
  }

  /** g in float64, for decisions and never for results. */
  get roughG(): number {
    return this.g(128).toNumber();
  }

  equals(other: Coupling): boolean {
    return this.variable === other.variable && this.value.compare(other.value) === 0;
  }

  /** g as a decimal: exact if it ends, and rounded to that many digits otherwise. */
  decimalG(digits: number): string {
    const exact = this.variable === "g" || this.value.sign === 0 ? this.value.toDecimal() : undefined;
    return exact ?? toSignificant(this.g(bitsForDigits(digits + 10)), digits);
  }
}
