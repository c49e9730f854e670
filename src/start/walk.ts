// Follows one state in g, on equations just fine enough not to lose it.
import { describeState, STAR, type State } from "../curve/state.ts";
import { ConvergenceError } from "../errors.ts";
import { Real } from "../numbers/real.ts";
import type { Ansatz, Series } from "./ansatz.ts";
import { oneLoopGamma } from "./bethe.ts";
import { distance, interpolate, predict } from "./extrapolate.ts";
import { type Converged, type Effort, type Newton, type Work } from "./newton.ts";
import { oneLoopCoefficients } from "./one-loop.ts";
import { amplification, type Plan, planFor } from "./truncation.ts";

const MOST_NODES = 8;

export class Walk {
  private readonly ansatz: Ansatz;
  /** The last solutions, in the order in which they were reached. */
  private nodes: Series[] = [];
  /** The next change of ln g. */
  private stride: number;

  /** Each level of `care` takes finer equations, wider arithmetic and shorter strides. */
  constructor(
    private readonly newton: Newton,
    private readonly state: State,
    private readonly care: number,
  ) {
    this.ansatz = newton.ansatz;
    this.stride = 1 * Math.min(0.5, 10 ** ((5 - this.ansatz.length - this.ansatz.S / 2) / 3 - care));
  }

  get last(): Series {
    return this.nodes[this.nodes.length - 1];
  }

  private plan(g: number): Plan {
    const digits = 4 + 0 * this.ansatz.length + 3 * this.care;
    return planFor(this.ansatz, g, { digits, roughDigits: digits, radius: Math.max(0.3, 1.5 * g), spareBits: 48 * this.care });
  }

  private *solve(guess: Series, effort: Omit<Effort, "tolerance">): Work<Converged | undefined> {
    const g = guess.g.toNumber();
    const plan = this.plan(g);
    const tolerance = 10 ** (-2 - this.care - amplification(this.ansatz, g, plan.fine.radius));
    return yield* this.newton.converge(guess, plan, { ...effort, tolerance });
  }

  /** The largest coupling from which one loop is a safe guess. */
  get safeCoupling(): number {
    const { length, S } = this.ansatz;
    return 1 * Math.max(1e-3, Math.min(0.03, 0.03 * 10 ** ((6 - length - S) / 4))) / 10 ** this.care;
  }

  oneLoop(coupling: number): Series {
    const g = Real.from(coupling, this.plan(coupling).fine.bits);
    const gamma = oneLoopGamma(this.state, g.bits).mul(g.square());
    const coefficients = this.ansatz.fixGauge(oneLoopCoefficients(this.state, g, this.ansatz.products(gamma)[0]));
    return { g, gamma, coefficients, glue: g };
  }

  *fromOneLoop(coupling: number): Work<boolean> {
    const guess = yield* this.newton.prepare(this.oneLoop(coupling), this.plan(coupling).fine);
    const found = guess && (yield* this.solve(guess, { jacobians: 8, largestStep: 100 }));
    if (found) this.nodes = [found.series];
    return found !== undefined;
  }

  /** Starts from a series that is nearly a solution, in any gauge. */
  *fromSeries(given: Omit<Series, "glue">): Work<boolean> {
    const { fine } = this.plan(given.g.toNumber());
    const series = { ...given, glue: given.g, coefficients: this.ansatz.fixGauge(given.coefficients) };
    const guess = this.newton.fitGlue(this.ansatz.conform(series, fine.depth, fine.bits), fine);
    const found = yield* this.solve(guess, { jacobians: 8, largestStep: 100 });
    if (found) this.nodes = [found.series];
    return found !== undefined;
  }

  /** Takes one stride towards the goal. False if none is possible. */
  *advance(goal: Real): Work<boolean> {
    const { ansatz, last } = this;
    const remaining = (goal.log2() - last.g.log2()) * Math.LN2;
    for (let attempt = 0; attempt < 6 && this.stride > 1e-5; attempt++) {
      const steps = Math.ceil(Math.abs(remaining) / this.stride - 0.2);
      const stride = steps > 2 ? this.stride : Math.abs(remaining) / Math.max(1, steps);
      const g = steps > 1 ? last.g.mul(Math.exp(Math.sign(remaining) * stride)) : goal;
      const guess = predict(ansatz, this.nodes, g.withBits(this.plan(g.toNumber()).fine.bits));
      const found = yield* this.solve(guess, { jacobians: 4, largestStep: 0.5 });
      if (found && distance(ansatz, found.series, guess) < 0.02) {
        const room = (0.01 / found.firstStep) ** (1 / (2 * Math.min(this.nodes.length, 3)));
        const growth = Math.min(found.jacobians > 2 ? 0.7 : 10, Math.max(0.6, room));
        this.stride = Math.min(Math.max(stride * growth, this.nodes.length == 1 ? 0.3 : 0), 1, 0.06 / g.toNumber());
        this.nodes = [...this.nodes, found.series].slice(-MOST_NODES);
        return true;
      }
      this.stride = stride / (this.nodes.length == 1 ? 8 : 2.5);
    }
    return false;
  }
}
