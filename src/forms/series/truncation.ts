// How far to carry each expansion for a wanted accuracy. The rules are fitted to measured errors. They only steer the
// work: every error that is reported comes from comparing two truncations.
import { MAX_BITS } from "../../kernel/kernel.ts";
import { bitsForDigits } from "../../numbers/real.ts";
import type { Ansatz } from "./ansatz.ts";
import type { FrameTruncation } from "./frames.ts";

export interface Truncation extends FrameTruncation {
  /** The deepest coefficients of P. */
  readonly depth: number;
  /** The points on the right half of the circle. */
  readonly points: number;
  /** |g x| on the circle: below 1, where the next branch points lie. */
  readonly radius: number;
  readonly bits: number;
}

/** How a Jacobian is taken. */
export interface Differencing {
  /** The deepest coefficients that get a column. */
  readonly variedDepth: number;
  /** Finite differences take steps of 2^−stepBits. */
  readonly stepBits: number;
}

/** The digits by which the terms of P fall from one depth to the next on the unit circle: log₁₀ |x(i)|. */
export function digitsPerDepth(g: number): number {
  return Math.asinh(1 / (2 * g)) * Math.LOG10E;
}

/** The digits lost where a decaying frame mixes into Q₁ or Q₂, which gives it a pole of this order inside the circle. */
function poleLoss({ length }: Ansatz, radius: number): number {
  return -length * Math.log10(radius);
}

/** The digits by which the residual magnifies an error at that height, where the frames differ in size by height^(ν₂ − ν₃). */
function descentLoss(ansatz: Ansatz, height: number, radius: number): number {
  return (ansatz.length + 2 * ansatz.S - 1) * Math.log10(height) + poleLoss(ansatz, radius) + 5 * ansatz.crowding - 1;
}

/** The precision that leaves no digit at all in the residual. */
export function lostBits(ansatz: Ansatz, height: number, radius: number): number {
  return bitsForDigits(descentLoss(ansatz, height, radius)) + ansatz.S + 14;
}

/** Off the axis, a coefficient at depth k weighs g^2k. */
function depthInFrames(ansatz: Ansatz, g: number, digits: number, radius: number): number {
  const loss = poleLoss(ansatz, radius) + 0.4 * ansatz.S + 2 * ansatz.crowding + 2;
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
  return { height: best.height, orders: best.orders, frameDepth: depthInFrames(ansatz, g, digits + 2, radius) };
}

/** A smaller circle needs fewer points and terms, and magnifies the errors of the frames. */
export function radiusFor(g: number, digits: number): number {
  return Math.max(2 * g, 0.05, Math.min(Math.max(0.3, Math.sqrt(g)), 8 / digits));
}

/** Chooses the truncations for one state, coupling and circle. */
export class Planner {
  /** The digits by which the residual magnifies an error in P, through a resonance of order 1/g² and the poles. */
  readonly amplification: number;

  constructor(
    private readonly ansatz: Ansatz,
    private readonly g: number,
    private readonly radius: number,
    private readonly spareBits: number = 0,
    /** The expansions are carried far enough for this coupling. */
    private readonly largestG: number = g,
  ) {
    this.amplification = -2 * Math.log10(g) + poleLoss(ansatz, radius) + 2 * ansatz.crowding;
  }

  private truncation(asked: number, keptBits: number, leastDepth: number): Truncation {
    // An error δ acts like δ²/g² and spoils the Jacobian by δ/g², which matters only at a tiny g.
    const digits = Math.max(asked, -2 * Math.log10(this.g) - 8);
    const { ansatz, largestG: g, radius } = this;
    const { length, S } = ansatz;
    const againstAliasing = (digits + 2 + 0.3 * (length + S)) / (2 * Math.log10((1 + g * g) / radius));
    const wanted = Math.max(leastDepth, length + S, (digits + 0.4 * S) / digitsPerDepth(g));
    const points = Math.ceil(Math.max(againstAliasing, (wanted - ansatz.leastDepth + 1) / 2));
    const depth = 2 * points + ansatz.leastDepth - 1;
    const frames = framesFor(ansatz, g, digits, radius, points);
    const bits = Math.min(MAX_BITS, lostBits(ansatz, frames.height, radius) + keptBits + this.spareBits);
    return { ...frames, frameDepth: Math.min(depth, frames.frameDepth), depth, points, radius, bits };
  }

  /** For that many digits of γ / g² and of P. */
  fine(digits: number, leastDepth: number): Truncation {
    const keptBits = bitsForDigits(digits + this.amplification) + 10;
    return this.truncation(digits, keptBits, leastDepth);
  }

  /** For a Jacobian whose steps gain about that many digits. */
  rough(digits: number): Truncation & Differencing {
    const variedDepth = depthInFrames(this.ansatz, this.largestG, digits + 2, this.radius);
    // The amplification bounds the curvature, and magnifies the rounding as well.
    const stepBits = bitsForDigits(this.amplification + digits + 1);
    // Away from a solution, the terms of Q that grow inwards alias onto the deep coefficients.
    const againstAliasing = (digits + 2 * this.ansatz.crowding - 1) / Math.log10(this.radius / this.largestG);
    const leastDepth = Math.max(variedDepth, againstAliasing - 3);
    const truncation = this.truncation(digits, 2 * stepBits - 16, leastDepth);
    return { ...truncation, variedDepth, stepBits };
  }
}
