// One state at weak coupling: where it starts, how it gets to a coupling, and what it tries when that fails.
import type { SeriesSolution } from "../../curve/solution.ts";
import { describeState, STAR, type State } from "../../states/state.ts";
import { ConvergenceError, InputError } from "../../errors.ts";
import type { Kernel } from "../../kernel/kernel.ts";
import type { Real } from "../../numbers/real.ts";
import { Ansatz, type Series } from "./ansatz.ts";
import { logRatio, rescale } from "./extrapolate.ts";
import type { Work } from "./newton.ts";
import { Ladder } from "./refine.ts";
import { STAR_SEED } from "./star.ts";
import { Walk } from "./walk.ts";

const MOST_CARE = 2;
const MOST_STRIDES = 200;
/** Below this, one loop is as good a start as any. */
const SMALL_COUPLING = 0.02;
/** Below this, a stored series may have been rescaled from another coupling. */
const LEAST_SEED = 1e-4;

export class Route {
  readonly ansatz: Ansatz;
  private walk?: Walk;
  private care = 0;
  private lastGoodCoupling?: string;

  constructor(
    private readonly kernel: Kernel,
    private readonly state: State,
    private readonly from?: SeriesSolution,
  ) {
    this.ansatz = new Ansatz(state);
  }

  /** The series to start from, or none for one loop. A given one is used if it is near, or if there is no other way. */
  private seed(goal: Real): SeriesSolution | undefined {
    const { state, care, from } = this;
    const isNear = from && from.coupling.roughG > SMALL_COUPLING && logRatio(from.coupling.g(64), goal) < 0.5;
    if (isNear && care === 0) return from;
    if (state.family === undefined) return undefined;
    if (state.family === STAR) return STAR_SEED;
    if (from && from.coupling.roughG >= LEAST_SEED) return from;
    throw new InputError(
      `from: an imported state has no start of its own, so expected a weak-coupling series at g ≥ ${LEAST_SEED}, ` +
        `as qsc import saves it, got ${from ? "one at a smaller g" : "a solution on grids"}`,
    );
  }

  private *begin(goal: Real): Work<Walk | undefined> {
    const { kernel, ansatz, state } = this;
    const seed = this.seed(goal);
    const walk = new Walk(kernel, ansatz, this.care, Math.max(goal.toNumber(), seed?.coupling.roughG ?? 0));
    const release = kernel.mark();
    const first = Math.min(goal.toNumber(), walk.safeCoupling);
    const opening = seed ? walk.fromSeries(ansatz.seriesOf(seed)) : walk.fromOneLoop(state, first);
    const begun = yield* opening;
    release();
    return begun ? walk : undefined;
  }

  private *reach(goal: Real): Work<Series | undefined> {
    // One loop is nearer to a small coupling than a long way down is.
    const far = this.walk && goal.compare(this.walk.last.g) < 0 && logRatio(goal, this.walk.last.g) > 1.5;
    if (far && this.state.family === undefined) this.walk = undefined;
    const walk = (this.walk ??= yield* this.begin(goal));
    walk?.extendTo(goal.toNumber());
    for (let strides = 0; walk && strides < MOST_STRIDES; strides++) {
      this.lastGoodCoupling = walk.last.g.toNumber().toPrecision(6);
      if (logRatio(walk.last.g, goal) < 1e-12)
        return { ...rescale(this.ansatz, walk.last, goal.withBits(walk.last.gamma.bits)), g: goal };
      if (!(yield* walk.advance(goal))) break;
    }
    return undefined;
  }

  /**
   * Goes to the coupling, and lets `climb` refine the solution there to about that many digits. If either fails,
   * it starts again with more care.
   */
  *solve<T>(g: Real, digits: number, climb: (ladder: Ladder) => Work<T | undefined>): Work<T> {
    for (; this.care <= MOST_CARE; this.care++, this.walk = undefined) {
      const series = yield* this.reach(g);
      const release = this.kernel.mark();
      const found = series && (yield* climb(new Ladder(this.kernel, this.ansatz, series, digits, this.care)));
      release();
      if (found) return found;
    }
    this.care = 0;
    throw new ConvergenceError(
      "start-failed",
      `The weak-coupling series of ${describeState(this.state)} did not converge, on finer equations neither.`,
      "Ask for fewer digits, or solve at a smaller coupling and go on from that solution.",
      this.lastGoodCoupling,
    );
  }
}
