// The public form of ρ, η, P and Q: decimal arguments anywhere in the plane, and decimal values.
import type { Solution } from "../../curve/solution.ts";
import { exactTwist } from "../../states/state.ts";
import { InputError, quote } from "../../errors.ts";
import { Complex } from "../../numbers/complex.ts";
import { pi } from "../../numbers/elementary.ts";
import { toFixed, toScientific } from "../../numbers/format.ts";
import { parseNumber } from "../../numbers/parse.ts";
import { bitsForDigits, type Real } from "../../numbers/real.ts";
import type { Sized, Values } from "../../curve/values.ts";

/** A real argument. Strings are read exactly: "0.1", "1e-3", "1/10". */
export type RealInput = string | number;

export type ComplexInput = RealInput | { re: RealInput; im: RealInput };

export interface DecimalComplex {
  re: string;
  im: string;
}

/**
 * The functions behind a solution, with x + 1/x = u/g and |x| ≥ 1.
 *
 * They carry no error bound of their own. They are rounded to the digits of Δ, counted from the peak of the density
 * that they come from, so a far tail reads "0", and the last two or three digits may be off. They also depend on a
 * gauge, which two solves need not share: compare invariants such as −P₁(u)P₄(v) + P₂(u)P₃(v) − P₃(u)P₂(v) + P₄(u)P₁(v).
 */
export interface Functions {
  /** ρ₁ and ρ₂ at x = e^(iθ). */
  rho(theta: RealInput): DecimalComplex[];
  /** η₁₃, which is real, and η₂₄, which is imaginary, at x = e^ψ with |ψ| ≤ 100. */
  eta(psi: RealInput): DecimalComplex[];
  /** P₁ … P₄ on the sheet with one short cut. Powers of x are the principal ones, and real u is taken from above. */
  P(u: ComplexInput): DecimalComplex[];
  /** Q₁ … Q₄, analytic in the half plane of u: Q↓ on and above the real axis, and Q↑ below it. */
  Q(u: ComplexInput): DecimalComplex[];
}

const LARGEST = { theta: 1e6, psi: 100, u: 1e30 };

/** Covers the reduction of the largest θ and the powers of x at the largest u. */
const GUARD_BITS = 64;

function parseReal(value: RealInput, name: keyof typeof LARGEST, bits: number): Real {
  const number = parseNumber(value, name).toReal(bits);
  if (number.abs().compare(LARGEST[name]) > 0) {
    throw new InputError(`${name}: expected a size of at most ${LARGEST[name]}, got ${quote(value)}`);
  }
  // So small a part changes no digit, even under a square root, but its sign still picks a side of the cut.
  return number.isZero() ? number : number.scale(Math.max(0, -2 * bits - number.magnitude));
}

function parseComplex(value: ComplexInput, bits: number): Complex {
  const { re, im } = typeof value === "object" && value !== null ? value : { re: value, im: 0 };
  if (re === undefined || im === undefined) {
    throw new InputError(`u: expected a number or { re, im }, got ${re === im ? "neither" : "only one of re and im"}`);
  }
  return new Complex(parseReal(re, "u", bits), parseReal(im, "u", bits));
}

/** Both parts of a value, rounded to `digits` of its size. */
export function toDecimals({ value, size }: Sized, digits: number): DecimalComplex {
  const places = digits - 1 - Math.floor(size.log10());
  const write = (part: Real): string => {
    const leading = Math.floor(part.log10());
    if (!(places + leading >= 0)) return "0";
    return places >= 0 && leading >= -6 ? toFixed(part, places) : toScientific(part, places + leading + 1);
  };
  return { re: write(value.re), im: write(value.im) };
}

/** F_a = x^power_a f_a, where f_a(x̄) = (−1)^a conj f_a(x) and f_a(−x̄) = mirror · conj f_a(x). */
function unfold(u: Complex, at: (u: Complex) => Sized[], powers: Real[], mirror: 1 | -1): Sized[] {
  return at(new Complex(u.re.abs(), u.im.abs())).map(({ value, size }, index) => {
    if (u.re.sign < 0) {
      const turn = Complex.of(0, pi(u.bits).mul(powers[index]), u.bits).exp();
      value = value.conj().mul(turn).mul(mirror);
    }
    return { value: u.im.sign < 0 ? value.conj().mul(index % 2 ? 1 : -1) : value, size };
  });
}

/** Extends `Values`, which are made on first use, to all arguments by parity and reality. */
export function decimalFunctions(solution: Solution, digits: number, valuesAt: (bits: number) => Values): Functions {
  const bits = bitsForDigits(digits) + GUARD_BITS;
  let made: Values | undefined;
  const values = (): Values => (made ??= valuesAt(bits));
  const write = (list: Sized[]): DecimalComplex[] => list.map((entry) => toDecimals(entry, digits));
  const { state, delta } = solution;

  return {
    rho(theta) {
      // ρ₁(−x) = ρ₁(x) and ρ₂(−x) = −ρ₂(x)
      const angle = parseReal(theta, "theta", bits);
      const turns = angle.div(pi(bits)).round();
      const [first, second] = values().rho(angle.sub(pi(bits).mul(turns)));
      return write([first, turns % 2n ? { ...second, value: second.value.neg() } : second]);
    },
    eta(psi) {
      const point = parseReal(psi, "psi", bits);
      return write(values().eta(point));
    },
    P(u) {
      const f = exactTwist(state, bits).scale(-1).sub(1);
      return write(unfold(parseComplex(u, bits), (v) => values().P(v), [f.neg(), f.neg(), f, f], -1));
    },
    Q(u) {
      const [a, b] = [4 - state.S, state.S].map((shift) => delta.withBits(bits).add(shift).scale(-1));
      return write(unfold(parseComplex(u, bits), (v) => values().Q(v), [a, b, a.neg(), b.neg()], 1));
    },
  };
}
