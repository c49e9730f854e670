// How far to carry each expansion for a wanted accuracy. The rules are fitted to measured errors. They only steer the
// work: every error that is reported comes from comparing two truncations.
import { MAX_BITS } from "../kernel/kernel.ts";
import { bitsForDigits } from "../numbers/real.ts";
import type { Ansatz } from "./ansatz.ts";
import type { FrameTruncation } from "./frames.ts";

export interface Truncation extends FrameTruncation {
  /** The deepest coefficients of P. */
  readonly depth: number;
  /** The deepest coefficients whose effect on the frames enters the Jacobian. */
  readonly variedDepth: number;
  /** The points on the right half of the circle. */
  readonly points: number;
  /** |g x| on the circle: below 1, where the next branch points lie. */
  readonly radius: number;
  readonly bits: number;
  /** Finite differences take steps of 2^−stepBits. */
  readonly stepBits: number;
}

/** The equations that are solved, and cheaper ones with the same unknowns and rows, whose Jacobian serves for them. */
export interface Plan {
  readonly fine: Truncation;
  readonly rough: Truncation;
}

export interface Demand {
  /** Of γ / g², and of the residual on the circle. */
  readonly digits: number;
  /** Of the Jacobian, and so about what a step gains. */
  readonly roughDigits: number;
  readonly radius: number;
  readonly spareBits?: number;
}

/** The digits by which the terms of P fall from one depth to the next on the unit circle: log₁₀ |x(i)|. */
export function digitsPerDepth(g: number): number {
  return Math.asinh(1 / (2 * g)) * Math.LOG10E;
}

/** The digits lost where a decaying frame mixes into Q₁ or Q₂, which gives it a pole of this order inside the circle. */
function poleLoss({ length }: Ansatz, radius: number): number {
  return -length * Math.log10(radius);
}

/** The digits by which the residual magnifies an error in P, through a resonance of order 1/g² and the poles. */
export function amplification(ansatz: Ansatz, g: number, radius: number): number {
  return -2 * Math.log10(g) + poleLoss(ansatz, radius) + 0.3 * ansatz.S;
}

/** The digits by which it magnifies an error at that height, where the frames differ in size by height^(ν₂ − ν₃). */
function descentLoss(ansatz: Ansatz, height: number, radius: number): number {
  return (ansatz.length + 2 * ansatz.S - 1) * Math.log10(height) + poleLoss(ansatz, radius) + 1;
}

/** The precision that leaves no digit at all in the residual. */
export function lostBits(ansatz: Ansatz, height: number, radius: number): number {
  return bitsForDigits(descentLoss(ansatz, height, radius)) + ansatz.S + 14;
}

/** Off the axis, a coefficient at depth k weighs g^2k. */
function depthInFrames(ansatz: Ansatz, g: number, digits: number, radius: number): number {
  const loss = poleLoss(ansatz, radius) + 0.8 * ansatz.S + 2.4;
  return Math.max(2, Math.ceil((digits + loss) / (2 * digitsPerDepth(g))) - 1);
}

/** With the cheapest height and orders for which the tail's last term, (2n)! / (2πH)^2n, is small enough. */
export function framesFor(ansatz: Ansatz, g: number, digits: number, radius: number, points: number): FrameTruncation {
  let best = { height: 0, orders: 0, cost: Infinity };
  for (let height = 4; 32 * points * height < best.cost; height++) {
    let excess = digits + descentLoss(ansatz, height, radius);
    let orders = 0;
    while (excess > 0 && orders++ < Math.PI * height) {
      excess += Math.log10((2 * orders * (2 * orders - 1)) / (2 * Math.PI * height) ** 2);
    }
    const cost = 32 * points * height + 24 * orders ** 2;
    if (excess <= 0 && cost < best.cost) best = { height, orders, cost };
  }
  return { height: best.height, orders: best.orders, frameDepth: depthInFrames(ansatz, g, digits + 4, radius) };
}

/** A smaller circle needs fewer points and terms, and magnifies the errors of the frames. */
export function radiusFor(g: number, digits: number): number {
  return Math.max(1.5 * g, 0.05, Math.min(0.3, 6 / digits));
}

export function planFor(ansatz: Ansatz, g: number, { digits, roughDigits, radius, spareBits = 0 }: Demand): Plan {
  const { length, S } = ansatz;
  const perPoint = 2 * Math.log10((1 + g * g) / radius);
  const depth = Math.max(length + S + 0, Math.ceil((digits + 0.4 * S) / Math.min(perPoint, digitsPerDepth(g))));
  const points = Math.ceil(Math.max((digits + 2 + 0.3 * (length + S)) / perPoint, (depth + length) / 2 + 1));
  // The curvature goes like the square of the amplification.
  const stepBits = bitsForDigits(2 * amplification(ansatz, g, radius) + roughDigits);

  const truncation = (digits: number, keptBits: number): Truncation => {
    const frames = framesFor(ansatz, g, digits, radius, points);
    const frameDepth = Math.min(depth, frames.frameDepth);
    const variedDepth = Math.min(frameDepth, depthInFrames(ansatz, g, roughDigits + -3, radius));
    const bits = Math.min(MAX_BITS, lostBits(ansatz, frames.height, radius) + keptBits + spareBits);
    return { ...frames, frameDepth, variedDepth, depth, points, radius, bits, stepBits };
  };
  const roughBits = stepBits + bitsForDigits(roughDigits) + 0;
  const fine = truncation(digits, Math.max(roughBits, bitsForDigits(digits + amplification(ansatz, g, radius)) + 10));
  return { fine, rough: roughDigits < digits ? truncation(roughDigits, roughBits) : fine };
}
