// The weak-coupling series of one state, at any small g and to any accuracy, with its error and reports of progress.
import type { Coupling } from "../../curve/coupling.ts";
import type { Estimate, SeriesSolution } from "../../curve/solution.ts";
import type { State } from "../../states/state.ts";
import { MAX_BITS } from "../../kernel/kernel.ts";
import { bitsForDigits, type Real } from "../../numbers/real.ts";
import type { Context } from "../context.ts";
import type { Series } from "./ansatz.ts";
import { compareAt, MARGIN, reducedError } from "./comparison.ts";
import { rescale } from "./extrapolate.ts";
import type { Work } from "./newton.ts";
import { Route } from "./route.ts";

/** The digits of γ / g² that are worked out, however few it takes. */
const FEWEST_DIGITS = 5;

export class SeriesPath {
  private readonly route: Route;

  constructor(
    private readonly context: Context,
    private readonly state: State,
    from?: SeriesSolution,
  ) {
    this.route = new Route(context.kernel, state, from);
  }

  /** The series at a positive coupling, with about that many digits of γ and of P. */
  async moveTo(coupling: Coupling, digits: number): Promise<SeriesSolution> {
    const g = coupling.g(MAX_BITS);
    const work = this.route.solve(g, digits, (ladder) => ladder.climbTo(digits));
    return this.solutionOf((await this.run(work, g)).series, coupling, digits);
  }

  /** Δ to that many significant digits, with an error from two truncations. */
  async estimate(coupling: Coupling, digits: number): Promise<Estimate<SeriesSolution>> {
    const { ansatz } = this.route;
    const g = coupling.g(MAX_BITS);
    if (g.isZero()) {
      const free = ansatz.conform({ g, gamma: g, glue: g, coefficients: [[], [], [], []] }, 1, 64);
      const coefficients = free.coefficients.map(([leading]) => [leading]);
      return { solution: this.solutionOf({ ...free, coefficients }, coupling, digits), error: g.withBits(64) };
    }
    const needed = Math.max(FEWEST_DIGITS, digits + 2 * g.log10() + 1);
    const comparison = await this.run(compareAt(this.route, g, needed), g, needed + MARGIN);
    const series = rescale(ansatz, comparison.best.series, g.withBits(comparison.best.series.g.bits));
    const solution = this.solutionOf(series, coupling, digits);
    // The floor guards against a chance agreement, and the last term covers the rounding of Δ.
    const error = reducedError(comparison).add(10 ** -(needed + 1)).mul(g.square()).add(solution.delta.scale(4 - solution.delta.bits)); // prettier-ignore
    return { solution, error: error.withBits(64) };
  }

  private solutionOf({ gamma, coefficients }: Series, coupling: Coupling, digits: number): SeriesSolution {
    const bits = Math.max(gamma.bits, bitsForDigits(digits) + 32);
    const delta = gamma.withBits(bits).add(this.route.ansatz.bareDimension);
    return { kind: "series", state: this.state, coupling, coefficients, delta };
  }

  /** Does the work and reports on it. Given `digits`, the steps at the goal count as the phase of refinement. */
  private async run<T>(work: Work<T>, goal: Real, digits?: number): Promise<T> {
    const { kernel, monitor } = this.context;
    const release = kernel.mark();
    try {
      let [phase, fraction]: ["start" | "refinement", number] = ["start", 0];
      for (let next = work.next(); ; next = work.next()) {
        if (next.done) return next.value;
        const { series, unknowns, step } = next.value;
        const nearness = 2 ** -Math.abs(series.g.log2() - goal.log2());
        if (phase === "start" && fraction === 1 && digits) [phase, fraction] = ["refinement", 0];
        const done = phase === "start" ? (step === undefined ? nearness : 0) : -Math.log10(step ?? 1) / digits!;
        fraction = Math.max(fraction, done > 1 - 1e-9 ? 1 : done);
        const [g, delta] = [series.g.toNumber(), series.gamma.toNumber() + this.route.ansatz.bareDimension];
        const event = step === undefined ? "point" : "iteration";
        await monitor.report({
          phase,
          event,
          fraction,
          L: this.state.L,
          g,
          delta,
          unknowns,
          ...(step !== undefined && { step }),
        });
      }
    } finally {
      release();
    }
  }
}
