// How far to carry each expansion for a resolution, in digits of the gluing conditions. These rules only steer the
// work: every error that is reported comes from comparing two truncations.
import { bitsForDigits } from "../../numbers/real.ts";
import type { Ansatz } from "./ansatz.ts";
import type { FrameTruncation } from "./frames.ts";

export interface Truncation extends FrameTruncation {
  readonly resolution: number;
  /** The largest coupling that it serves. */
  readonly reach: number;
  /** The deepest terms of P. */
  readonly depth: number;
  /** The points on the circle; with parity, on its right half. */
  readonly points: number;
  /** |g x| on the circle: below 1, where the next branch points lie. */
  readonly radius: number;
  /** What the descent and the poles take of the precision. */
  readonly lostBits: number;
}

/** The gluing constants are fitted to the modes up to this one, which every truncation has. */
export const LEAST_DEPTH = 4;

/** The digits by which the terms of P fall from one depth to the next on the unit circle: log₁₀ |x(i)|. */
function digitsPerDepth(g: number): number {
  return Math.asinh(1 / (2 * g)) * Math.LOG10E;
}

/**
 * The digits by which the modes magnify an error at that height. There Q₂ exceeds Q₃ by a power of the height, and
 * what mixes into it has a pole of order L inside the circle.
 */
function descentLoss({ tops, length }: Ansatz, height: number, radius: number): number {
  return (tops[1] - tops[2] - 2) * Math.log10(height) - length * Math.log10(radius);
}

/** With the cheapest height and orders for which the tail's last term, n! / (2πH)^n, is small enough. */
export function framesFor(
  ansatz: Ansatz,
  g: number,
  digits: number,
  radius: number,
  points: number,
): FrameTruncation & Pick<Truncation, "lostBits"> {
  const { step, tops } = ansatz;
  let best = { height: 0, orders: 0, cost: Infinity };
  for (let height = 4; 50 * points * height < best.cost; height++) {
    let [excess, n] = [digits + descentLoss(ansatz, height, radius), 0];
    while (excess > 0 && n++ < 2 * Math.PI * height) excess += Math.log10(n / (2 * Math.PI * height));
    // The terms must reach the powers of Q₃, whose multiples are shed.
    const orders = Math.ceil(Math.max(n, tops[1] - tops[2] + 1) / step) + 1;
    const cost = 50 * points * height + 30 * orders ** 2;
    if (excess <= 0 && cost < best.cost) best = { height, orders, cost };
  }
  const { height, orders } = best;
  // Off the axis, a term at depth k weighs g^2k, against g² in p₁ of a short multiplet. The poles magnify what is left out.
  const frameDepth = 1 + Math.ceil((digits - ansatz.length * Math.log10(radius)) / (2 * digitsPerDepth(g)));
  return { height, orders, frameDepth, lostBits: bitsForDigits(descentLoss(ansatz, height, radius)) };
}

/** A smaller circle needs fewer points, and magnifies the errors of the frames. It may not lie inside |x| = 1. */
function radiusFor(g: number, digits: number): number {
  return Math.max(1.5 * g, Math.min(0.2, Math.max(0.05, 8 / digits)));
}

/** The first k at which ratio^k, times the growth that a pole of order L gives, is that many digits below one. */
function termsFor({ length }: Ansatz, digitsPerTerm: number, digits: number): number {
  let k = 0;
  for (let excess = digits; excess > 0; excess += Math.log10(1 + (length - 1) / ++k) - digitsPerTerm);
  return k;
}

export interface Demand {
  readonly resolution: number;
  readonly reach: number;
  /** Δ feels a term at depth k like g^2k, and P on the unit circle like g^k. This asks for the second. */
  readonly onUnitCircle?: boolean;
}

function truncation(ansatz: Ansatz, demand: Demand, radius: number, depth: number, leastPoints: number): Truncation {
  const { resolution, reach } = demand;
  // Mode k + n aliases onto k. Away from a solution the deep terms also bring modes −k − L, of size (g / radius)^2k.
  const fromAbove = termsFor(ansatz, Math.log10((1 + reach * reach) / radius), resolution);
  const fromBelow = depth + ansatz.length + 2 + Math.min(depth, 2 / Math.log10(radius / reach));
  const points = (2 / ansatz.step) * Math.ceil(Math.max(fromAbove, fromBelow, leastPoints) / 2);
  const frames = framesFor(ansatz, reach, resolution, radius, points);
  return { ...frames, frameDepth: Math.min(depth, frames.frameDepth), resolution, reach, depth, points, radius };
}

export function truncationFor(ansatz: Ansatz, demand: Demand): Truncation {
  const { resolution, reach, onUnitCircle } = demand;
  const depth = termsFor(ansatz, (onUnitCircle ? 1 : 2) * digitsPerDepth(reach), resolution);
  return truncation(ansatz, demand, radiusFor(reach, resolution), Math.max(LEAST_DEPTH, depth), 0);
}

/** A cheaper truncation whose Jacobian is that of the given one to so many digits, in the terms that it has. */
export function coarsened(ansatz: Ansatz, fine: Truncation, digits: number): Truncation {
  const { reach, radius } = fine;
  const decay = 2 * digitsPerDepth(reach) + Math.log10(radius);
  const depth = Math.max(LEAST_DEPTH, termsFor(ansatz, 2 * digitsPerDepth(reach), 1.5 * digits));
  // The frames have modes −k − L of size (g²/radius)^k / radius^L, which a solution cancels and a variation does not.
  const points = depth + ansatz.length + termsFor(ansatz, decay, digits - ansatz.length * Math.log10(radius));
  const coarse = truncation(
    ansatz,
    { resolution: Math.min(fine.resolution, 1.5 * digits), reach },
    radius,
    Math.min(depth, fine.depth),
    points,
  );
  return coarse.depth * coarse.points < fine.depth * fine.points ? coarse : fine;
}
