// The public form of ρ, η, P and Q: decimal arguments anywhere in the plane, and decimal values.
import type { Solution } from "./solution.ts";
import { InputError, quote } from "../errors.ts";
import { chi, FOUR } from "../kernel/small-matrices.ts";
import { Complex } from "../numbers/complex.ts";
import { pi } from "../numbers/elementary.ts";
import { toFixed, toScientific } from "../numbers/format.ts";
import { parseNumber } from "../numbers/parse.ts";
import { bitsForDigits, type Real } from "../numbers/real.ts";
import { Charges, type Side } from "./charges.ts";
import { inPaperPhases, type Sized, type Values } from "./values.ts";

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
  /** ρ₁ and ρ₂ at x = e^(iθ). Without left-right symmetry, the two of the upper functions follow. */
  rho(theta: RealInput): DecimalComplex[];
  /**
   * η₁₃, which is real, and η₂₄, which is imaginary, at x = e^ψ with |ψ| ≤ 100. Without left-right symmetry two more
   * follow, and without parity then all of these again for the mirror image u → −u.
   */
  eta(psi: RealInput): DecimalComplex[];
  /** P₁ … P₄ on the sheet with one short cut. Powers of x are the principal ones, and real u is taken from above. */
  P(u: ComplexInput): DecimalComplex[];
  /** Q₁ … Q₄, analytic in the half plane of u: Q↓ on and above the real axis, and Q↑ below it. */
  Q(u: ComplexInput): DecimalComplex[];
  /** P¹ … P⁴. With left-right symmetry they are −P₄, P₃, −P₂ and P₁. */
  upperP(u: ComplexInput): DecimalComplex[];
  /** Q¹ … Q⁴, likewise. */
  upperQ(u: ComplexInput): DecimalComplex[];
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

const negated = ({ value, size }: Sized): Sized => ({ value: value.neg(), size });

/** Extends `Values`, which are made on first use, to all arguments by reality and the mirror image. */
export function decimalFunctions(solution: Solution, digits: number, valuesAt: (bits: number) => Values): Functions {
  const bits = bitsForDigits(digits) + GUARD_BITS;
  let made: Values | undefined;
  const values = (): Values => (made ??= valuesAt(bits));
  const write = (list: Sized[]): DecimalComplex[] => list.map((entry) => toDecimals(entry, digits));
  const charges = new Charges(solution.sector);
  const mirror = charges.patches.length - 1;

  /** The real functions have F(ū) = conj F(u), and F(−ū) = e^(iπ power) conj F̂(u) with the mirror image F̂. */
  const unfolded = (side: Side, copy: number, input: ComplexInput): Sized[] => {
    const u = parseComplex(input, bits);
    const [left, below] = [u.re.sign < 0, u.im.sign < 0];
    const powers = charges.powers(side, copy, solution.delta.withBits(bits));
    const first = values().functions(side, new Complex(u.re.abs(), u.im.abs()), left ? mirror : 0)[copy];
    const real = first.map(({ value, size }, index) => {
      const above = left ? value.conj().mul(Complex.of(0, pi(bits).mul(powers[index]), bits).exp()) : value;
      return { value: below ? above.conj() : above, size };
    });
    return inPaperPhases(side, real);
  };
  const upper = (side: Side, u: ComplexInput): Sized[] => {
    const dual = unfolded(side, charges.dual(0), u);
    return FOUR.map((a) => (chi(a) < 0 ? negated(dual[3 - a]) : dual[3 - a]));
  };

  return {
    rho(theta) {
      // ρ₁(−x) = ρ̂₁(x) and ρ₂(−x) = −ρ̂₂(x)
      const angle = parseReal(theta, "theta", bits);
      const turns = angle.div(pi(bits)).round();
      const isFar = turns % 2n !== 0n;
      const densities = values().rho(angle.sub(pi(bits).mul(turns)), isFar ? mirror : 0);
      return write(densities.map((density, k) => (isFar && k % 2 ? negated(density) : density)));
    },
    eta(psi) {
      const point = parseReal(psi, "psi", bits);
      return write(charges.patches.flatMap((patch) => values().eta(point, patch)));
    },
    P: (u) => write(unfolded("P", 0, u)),
    Q: (u) => write(unfolded("Q", 0, u)),
    upperP: (u) => write(upper("P", u)),
    upperQ: (u) => write(upper("Q", u)),
  };
}
