// P and Q of a weak-coupling series at any point, in the standard gauge, with Q glued as the densities are.
import type { SideValues, Side } from "../../curve/charges.ts";
import { freedomOf, Regauging } from "../../curve/gauge.ts";
import { exp } from "../../kernel/elementary.ts";
import { type Kernel, MAX_BITS } from "../../kernel/kernel.ts";
import { chi, FOUR, skew } from "../../kernel/small-matrices.ts";
import { Vector } from "../../kernel/vector.ts";
import { power } from "../../numbers/elementary.ts";
import { bitsForDigits, type Real } from "../../numbers/real.ts";
import type { Ansatz, Expansion } from "./ansatz.ts";
import { basesAt, Batch } from "./batch.ts";
import { splitFor, tailBits } from "./conditions.ts";
import { dualFrames, Frames, type FrameTruncation } from "./frames.ts";
import { inStandardGauge } from "./gauge.ts";
import { framesFor } from "./truncation.ts";

/** The leading coefficients in x of Q and Q̌, where each frame has M₄ = u^power (1 + …). */
function leadingOfQ({ charges }: Ansatz, series: Expansion, bits: number): Real[][] {
  const g = series.g.withBits(bits);
  const delta = series.gamma.withBits(bits).add(charges.bareDimension);
  const highest = charges.barePower("P", { copy: 0, index: 3 });
  const lower = charges.powers("Q", 0, delta).map((own) =>
    own
      .add(highest + 1)
      .mul(power(g, own))
      .div(series.terms[3][0]),
  );
  return [lower, FOUR.map((index) => charges.product("Q", { copy: 1, index }, delta).div(lower[3 - index].mul(g)))];
}

/** Takes points ℓ = ln x with |x| ≥ 1 and 0 ≤ arg x ≤ π/2. Lives on the kernel's stack. */
export class SeriesFunctions {
  readonly bits: number;
  private readonly g: Real;
  private readonly excesses: Real[];
  private readonly depth: number;
  private readonly truncation: FrameTruncation;
  /** The series, and its mirror image. */
  private readonly batches: Batch[];
  private readonly gluing: Real[];
  private readonly leading: Real[][];

  /** Works to about that many digits, and is fastest for that many points at once. */
  constructor(
    private readonly kernel: Kernel,
    private readonly ansatz: Ansatz,
    given: Expansion,
    digits: number,
    points: number,
  ) {
    const series = inStandardGauge(kernel, ansatz, given);
    const coupling = series.g.toNumber();
    const { lostBits } = (this.truncation = framesFor(ansatz, coupling, digits, coupling, points));
    this.bits = Math.min(MAX_BITS, bitsForDigits(digits) + lostBits + 32 + 2 * Math.max(0, -series.gamma.magnitude));
    this.g = series.g.withBits(tailBits(ansatz, series.gamma, { resolution: digits }, this.bits));
    this.excesses = ansatz.excesses(series.gamma.withBits(this.g.bits), splitFor({ resolution: digits }));
    this.depth = ansatz.depthOf(series.terms);
    this.batches = ansatz.charges.patches.map(
      (patch) => new Batch(kernel, ansatz.conform(patch ? ansatz.mirrored(series) : series, this.depth, this.excesses)),
    );
    // At the branch point x = 1, Q₁ and Q₂ must be the conjugates of Q̌₃ and Q̌₄, which fixes one scale for each copy.
    const [Q] = this.unscaledQ(kernel.zeros(1, this.bits), 1);
    this.gluing = ansatz.charges.copies.map((copy) => {
      const [outer, inner] = [Vector.concat(Q[copy].slice(0, 2)), Vector.concat(Q[1 - copy].slice(2))];
      return outer.mul(inner).total().div(outer.mul(outer.conj()).total()).toReals()[0];
    });
    this.leading = leadingOfQ(ansatz, series, this.bits);
  }

  /** X, X^(−L/2), and the p of each patch. */
  private polynomials(logs: Vector): { X: Vector; factor: Vector; p: Vector[][] } {
    const { ansatz, g, bits } = this;
    const root = exp(logs.withBits(g.bits).mul(0.5)).mul(g.sqrt());
    const X = root.mul(root);
    const bases = basesAt(ansatz, g, X.withBits(bits), this.depth);
    const p = this.batches.map((batch) => bases.map((basis, f) => batch.evaluate(f, basis, bits)));
    return { X, factor: root.withBits(bits).pow(-ansatz.length), p };
  }

  /** Q_i = −P^a M_{a|i} and Q^i = −P_a M^{a|i}, as both copies whatever the symmetry. */
  private unscaledQ(logs: Vector, patches: number): SideValues {
    const { ansatz, g, bits } = this;
    const { X, factor, p } = this.polynomials(logs);
    const frames = new Frames(ansatz, g, X.reciprocal().mulAdd(g.square(), X), this.truncation, bits, "pure");
    return this.batches.slice(0, patches).map((batch, patch) => {
      const { M } = frames.at(batch, this.excesses, bits);
      const lower = skew(M, p[patch].slice(-4)).mul(factor).neg().split(4);
      const upper = skew(p[patch].slice(0, 4), dualFrames(M)).mul(factor).neg().split(4);
      return [lower, FOUR.map((i) => (chi(3 - i) < 0 ? upper[3 - i].neg() : upper[3 - i]))];
    });
  }

  at(side: Side, logs: Vector): SideValues {
    const { charges } = this.ansatz;
    const { copies } = charges;
    if (side === "P") {
      const { factor, p } = this.polynomials(logs);
      return p.map((values) => copies.map((copy) => FOUR.map((a) => values[4 * copy + a].mul(factor))));
    }
    // With left-right symmetry the inner functions that the outer ones are glued to stand for both copies.
    const Q = this.unscaledQ(logs, this.batches.length).map((both) =>
      copies.map((copy) => {
        const inner = both[copies.length > 1 ? copy : 1];
        return [both[copy][0], both[copy][1], inner[2], inner[3]];
      }),
    );
    const gauge = new Regauging(charges, Q);
    freedomOf(charges, "Q", "12").scales.forEach((pair, copy) => {
      const [first, second] = this.leading[copy];
      gauge.scale(pair[0], this.gluing[copy]);
      gauge.balance(pair, [first.mul(this.gluing[copy]), second], 1);
    });
    return Q;
  }
}
