import type { Coupling } from "../../curve/coupling.ts";
import type { Estimate } from "../../curve/solution.ts";
import { roughLevel } from "../../states/identity.ts";
import { solvingName } from "../../states/naming.ts";
import { type AnyState, parseInteger } from "../../states/state.ts";
import { type DecimalComplex, toDecimals } from "../../curve/functions.ts";
import { InputError, quote } from "../../errors.ts";
import { pi } from "../../numbers/elementary.ts";
import { tabulate } from "../../numbers/integers.ts";
import { parseNumber } from "../../numbers/parse.ts";
import { bitsForDigits, type Real } from "../../numbers/real.ts";
import { densitiesOf } from "./gauge.ts";
import type { DensityChoice } from "./sets.ts";

/** The densities are measured to hold all but this many of the digits of Δ, counted from their peaks. */
export const LOST_DIGITS = 5;

export interface SampleOptions {
  /** Samples of each density, from 3 to 2001; 101 by default. */
  points?: number | string;
  /** Sample in t = √(2πg) θ and s = √(2πg) ψ, and not in θ and ψ. The values are not rescaled. */
  scaled?: boolean;
  /** The largest |θ| and |ψ|, or |t| and |s|. By default it covers the peaks. θ ends at π/2 in any case. */
  range?: number | string;
}

/** One set of densities, at evenly spaced points that are symmetric about 0. */
export interface DensitySamples {
  /** ρ₁ and ρ₂ at θ or t. */
  circle: { at: string; rho1: DecimalComplex; rho2: DecimalComplex }[];
  /** η₁₃ and −iη₂₄, which are real, at ψ or s. */
  line: { at: string; eta1: string; eta2: string }[];
}

export function parseSampling({ points = 101, scaled, range }: SampleOptions): { points: number; range?: number } {
  const count = parseInteger(points, "points", 3, 2001);
  if (range === undefined) return { points: count };
  const size = parseNumber(range, "range").toNumber();
  const most = scaled ? 100 : 20;
  if (!(size >= 1e-3 && size <= most)) throw new InputError(`range: expected 0.001 to ${most}, got ${quote(range)}`);
  return { points: count, range: size };
}

export function checkPositive(coupling: Coupling): void {
  if (coupling.value.sign === 0) throw new InputError("g: expected a positive coupling for densities, got 0");
}

/** Short exact decimals from −range to range, or just inside. */
function abscissae(range: number, points: number): string[] {
  const step = (2 * range) / (points - 1);
  const places = 2 - Math.floor(Math.log10(step));
  const units = Math.floor(step * 10 ** places * (1 + 1e-12));
  return tabulate(points, (k) => String(Number(`${5 * units * (2 * k + 1 - points)}e${-places - 1}`)));
}

/** η peaks at s = −Δ̄ / √(8πg), which tends to −√(2N) for the string level N, the sum of the mode numbers. */
function defaultRangeOfS(state: AnyState): number {
  return 4 + Math.ceil(Math.sqrt(2 * roughLevel(state)));
}

export function densityDigits({ solution, error }: Estimate): number {
  const held = Math.min(solution.delta.log10() - error.log10(), solution.delta.bits * Math.log10(2));
  return Math.max(1, Math.floor(held) - LOST_DIGITS + 1);
}

/** Samples any set of densities of the solution. */
export function sampler(
  estimate: Estimate,
  options: SampleOptions,
  digits = densityDigits(estimate),
): (choice?: DensityChoice) => DensitySamples {
  const { points, range } = parseSampling(options);
  const { solution } = estimate;
  checkPositive(solution.coupling);
  const bits = bitsForDigits(digits) + 96;
  const stretch = pi(bits).mul(solution.coupling.g(bits)).scale(1).sqrt();
  const unit = options.scaled ? stretch.toNumber() : 1;
  const reach = (scaledRange: number, most: number): number =>
    Math.min(range ?? (options.scaled ? scaledRange : scaledRange / stretch.toNumber()), most * unit);
  const angle = (at: string): Real =>
    parseNumber(at, "at")
      .toReal(bits)
      .div(options.scaled ? stretch : 1);
  const densities = densitiesOf(solution, bits);
  return (choice = {}) => ({
    circle: abscissae(reach(5, Math.PI / 2), points).map((at) => {
      const [rho1, rho2] = densities(choice)
        .rho(angle(at))
        .map((value) => toDecimals(value, digits));
      return { at, rho1, rho2 };
    }),
    line: abscissae(reach(defaultRangeOfS(solvingName(solution.state)), 20), points).map((at) => {
      const [eta1, eta2] = densities(choice)
        .eta(angle(at))
        .map((value) => toDecimals(value, digits));
      return { at, eta1: eta1.re, eta2: eta2.im };
    }),
  });
}
