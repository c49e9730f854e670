// From a few digits to many at one coupling, up a ladder of truncations that share their Jacobians.
import type { Kernel } from "../../kernel/kernel.ts";
import type { Ansatz, Series } from "./ansatz.ts";
import { type Converged, Newton, type Work } from "./newton.ts";
import { Planner, radiusFor } from "./truncation.ts";

/** Lives on the kernel's stack. Digits are those of γ / g² and of P. */
export class Ladder {
  private readonly planner: Planner;
  private newton?: Newton;
  private roughDigits = 0;
  private leastDepth = 0;
  private digits = 4;

  /** `goal` is about the most digits that will be asked for. */
  constructor(
    private readonly kernel: Kernel,
    private readonly ansatz: Ansatz,
    private series: Series,
    private readonly goal: number,
    private readonly care: number,
  ) {
    const g = series.g.toNumber();
    this.planner = new Planner(ansatz, g, radiusFor(g, goal), 48 * care);
  }

  /** The digits that a step should gain. A Jacobian is no better than the solution at which it is taken. */
  private get gain(): number {
    const useful = Math.max(6, this.goal / 5);
    return 4 * (this.care + this.ansatz.stiffness) + (this.digits >= useful ? useful : 6);
  }

  private *rung(digits: number): Work<Converged | undefined> {
    const { kernel, ansatz, planner, gain } = this;
    if (!this.newton || gain > 2 * this.roughDigits) {
      const rough = planner.rough(gain);
      this.newton = new Newton(kernel, ansatz, rough, { jacobians: 5, largestStep: 1 });
      [this.roughDigits, this.leastDepth] = [gain, Math.max(this.leastDepth, rough.depth)];
    }
    const truncation = planner.fine(digits, this.leastDepth);
    this.leastDepth = truncation.depth + 2;
    const found = yield* this.newton.converge(this.series, truncation, 10 ** -(digits + 1 + 3 * ansatz.stiffness));
    if (found) [this.series, this.digits] = [found.series, digits];
    return found;
  }

  /** Solves on a truncation that is finer in every respect than the last. */
  *climbTo(digits: number): Work<Converged | undefined> {
    // A step on a rung of 60% of the digits costs a fifth as much.
    const lower = digits * 0.6;
    if (lower > this.digits + 10 && !(yield* this.climbTo(lower))) return undefined;
    return yield* this.rung(digits);
  }
}
