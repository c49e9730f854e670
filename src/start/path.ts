// One state at weak coupling: from one loop or a given series to any small g, and to any accuracy there.
import type { Coupling } from "../curve/coupling.ts";
import type { Estimate, SeriesSolution } from "../curve/solution.ts";
import { describeState, STAR, type State } from "../curve/state.ts";
import { ConvergenceError } from "../errors.ts";
import { MAX_BITS } from "../kernel/kernel.ts";
import { Real } from "../numbers/real.ts";
import type { Context } from "../solve/context.ts";
import { Ansatz, type Series } from "./ansatz.ts";
import { oneLoopGamma } from "./bethe.ts";
import { Newton, type Work } from "./newton.ts";
import { STAR_SEED } from "./star.ts";
import { amplification, planFor, radiusFor } from "./truncation.ts";
import { Walk } from "./walk.ts";

const MOST_CARE = 2;

export class SeriesPath {
  private readonly newton: Newton;
  private walk?: Walk;
  private care = 0;

  constructor(
    private readonly context: Context,
    private readonly state: State,
    private readonly from?: SeriesSolution,
  ) {
    this.newton = new Newton(context.kernel, new Ansatz(state));
  }

  /** The series at the coupling, with about that many digits of γ and of P. */
  async moveTo(coupling: Coupling, digits: number): Promise<SeriesSolution> {
    const g = coupling.g(MAX_BITS);
    return this.solutionOf(await this.polish(await this.reach(g), g, digits), coupling);
  }

  /** Δ to that many significant digits, with an error from two truncations. */
  async estimate(coupling: Coupling, digits: number): Promise<Estimate<SeriesSolution>> {
    const g = coupling.g(MAX_BITS);
    const needed = Math.max(4, digits + 2 * g.log10() + 2);
    const coarse = await this.polish(await this.reach(g), g, needed);
    const fine = await this.polish(coarse, g, needed + 3);
    const error = fine.gamma
      .sub(coarse.gamma)
      .abs()
      .add(g.square().mul(10 ** -(needed + 2)));
    return { solution: this.solutionOf(fine, coupling), error };
  }

  private solutionOf({ gamma, coefficients }: Series, coupling: Coupling): SeriesSolution {
    return {
      kind: "series",
      state: this.state,
      coupling,
      coefficients,
      delta: gamma.add(this.newton.ansatz.bareDimension),
    };
  }

  private async run<T>(work: Work<T>): Promise<T> {
    try {
      for (;;) {
        const next = work.next();
        if (next.done) return next.value;
        const { series, unknowns, step } = next.value;
        const delta = series.gamma.toNumber() + this.newton.ansatz.bareDimension;
        const progress = { L: this.state.L, g: series.g.toNumber(), delta, unknowns, step };
        await this.context.monitor.report({ phase: "start", event: "iteration", fraction: 0, ...progress });
      }
    } finally {
      work.return(undefined as T);
    }
  }

  private async begin(goal: Real): Promise<Walk | undefined> {
    const { state, newton } = this;
    const walk = new Walk(newton, state, this.care);
    const from = this.from ?? (state.family === STAR ? STAR_SEED : undefined);
    if (from) {
      const gamma = from.delta.sub(newton.ansatz.bareDimension);
      return (await this.run(walk.fromSeries({ g: from.coupling.g(256), gamma, coefficients: from.coefficients })))
        ? walk
        : undefined;
    }
    if (!(await this.run(walk.fromOneLoop(Math.min(goal.toNumber(), walk.safeCoupling))))) return undefined;
    const { g, gamma } = walk.last;
    const ratio = gamma.div(g.square()).div(oneLoopGamma(state, 64)).toNumber();
    return Math.abs(ratio - 1) < 8 * g.toNumber() ** 2 + 1e-4 ? walk : undefined;
  }

  private async reach(goal: Real): Promise<Series> {
    for (; this.care <= MOST_CARE; this.care++, this.walk = undefined) {
      const walk = (this.walk ??= await this.begin(goal));
      while (walk) {
        if (Math.abs(walk.last.g.div(goal).sub(1).toNumber()) < 1e-14) return walk.last;
        if (!(await this.run(walk.advance(goal)))) break;
      }
    }
    throw this.failure();
  }

  private async polish(series: Series, g: Real, digits: number): Promise<Series> {
    const { ansatz } = this.newton;
    const coupling = g.toNumber();
    const radius = radiusFor(coupling, digits);
    const plan = planFor(ansatz, coupling, { digits, roughDigits: Math.min(digits, 10), radius });
    const tolerance = 10 ** -(digits - 1 + amplification(ansatz, coupling, radius) / 2);
    const found = await this.run(
      this.newton.converge({ ...series, g }, plan, { tolerance, jacobians: 6, largestStep: 1 }),
    );
    if (!found) throw this.failure();
    return found.series;
  }

  private failure(): ConvergenceError {
    const detail = `The weak-coupling series of ${describeState(this.state)} did not converge.`;
    return new ConvergenceError(
      "start-failed",
      detail,
      "Start from a saved solution.",
      this.walk?.last.g.toNumber().toPrecision(6),
    );
  }
}
