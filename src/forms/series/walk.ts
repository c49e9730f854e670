// Follows one state in g, on equations just fine enough not to lose it.
import type { State } from "../../states/state.ts";
import type { Kernel } from "../../kernel/kernel.ts";
import { Real } from "../../numbers/real.ts";
import type { Ansatz, Series } from "./ansatz.ts";
import { distance, logRatio, predict, remoteness, rescale } from "./extrapolate.ts";
import { type Converged, type Effort, Newton, type Work } from "./newton.ts";
import { isNearOneLoop, oneLoopSeries } from "./one-loop.ts";
import { Planner, type Truncation } from "./truncation.ts";

/** The size of the first Newton step at which a stride aims. */
const FIRST_STEP = 0.03;
const SHORTEST_STRIDE = 1e-3;
/** The relative distance of the first two nodes, and about the least of any two. */
const OFFSET = 1e-3;
const MOST_REJECTIONS = 6;
const OPENING: Effort = { jacobians: 8, largestStep: 1e4 };
const STRIDING: Effort = { jacobians: 5, largestStep: 10 };
/** A solution farther than this from its prediction may be another state. */
const LARGEST_CORRECTION = 0.02;
/** One loop is a safe guess where it meets the gluing conditions to this much. */
const LARGEST_MISFIT = 0.1;

interface Setup {
  readonly newton: Newton;
  readonly truncation: Truncation;
  readonly tolerance: number;
}

export class Walk {
  /** The last solutions, in the order in which they were reached. */
  private nodes: Series[] = [];
  /** The log of the first Newton step of a stride, less the `remoteness` of its prediction. */
  private sensitivity = 0;

  /** Each level of `care` takes finer equations, wider arithmetic and shorter strides. */
  constructor(
    private readonly kernel: Kernel,
    private readonly ansatz: Ansatz,
    private readonly care: number,
    /** The largest coupling. One truncation serves up to it, since extrapolation would magnify any change. */
    private reach: number,
  ) {}

  get last(): Series {
    return this.nodes[this.nodes.length - 1];
  }

  /** About the largest coupling from which one loop is a safe guess. */
  get safeCoupling(): number {
    const { length, crowding, stiffness } = this.ansatz;
    const digits = Math.max(0.3 * length + 3 * crowding - 1, stiffness > 0 ? 3 + 2.5 * stiffness : 0);
    return Math.min(0.05, 10 ** -digits) / 100 ** this.care;
  }

  /** Prepares for a goal. One that lies farther out takes some room to spare, as more are likely to follow. */
  extendTo(goal: number): void {
    if (goal > this.reach) this.reach = Math.max(goal, Math.min(0.25, 2 * goal));
  }

  private setUp(g: number, effort: Effort): Setup {
    const { kernel, ansatz, care } = this;
    const planner = new Planner(ansatz, g, Math.max(0.36, Math.sqrt(this.reach)), 48 * care, this.reach);
    const truncation = planner.rough(4 + 6 * ansatz.stiffness + 3 * care);
    const tolerance = 10 ** (-1 - care - 4 * ansatz.stiffness - planner.amplification);
    return { newton: new Newton(kernel, ansatz, truncation, effort), truncation, tolerance };
  }

  private learn({ series, firstStep }: Converged, predictors: readonly Series[]): void {
    this.sensitivity = Math.log(Math.max(firstStep, 1e-100)) - remoteness(predictors, series.g.toNumber());
  }

  /** Solves at the first coupling and just below it with the same Jacobian, which gives the predictor its slope. */
  private *open(guess: Series, { newton, truncation, tolerance }: Setup): Work<boolean> {
    const first = yield* newton.converge(guess, truncation, tolerance * OFFSET);
    if (!first) return false;
    const beside = rescale(this.ansatz, first.series, first.series.g.mul(1 - OFFSET));
    const second = yield* newton.converge(beside, truncation, tolerance * OFFSET);
    if (!second) return false;
    this.learn(second, [first.series]);
    this.nodes = [second.series, first.series];
    yield { series: first.series, unknowns: first.unknowns };
    return true;
  }

  /** Starts an sl(2) state at or below the coupling, and checks that it is that state which was found. */
  *fromOneLoop(state: State, highest: number): Work<boolean> {
    const { ansatz } = this;
    for (let coupling = highest, tries = 0; tries < 8; tries++) {
      const setup = this.setUp(coupling, OPENING);
      const oneLoop = oneLoopSeries(ansatz, state, Real.from(coupling, setup.truncation.bits));
      const { guess, misfit } = setup.newton.completeOneLoop(oneLoop);
      // The misfit is that of two loops, so it falls like g² once it is below one.
      if (misfit > LARGEST_MISFIT) coupling /= misfit > 0.5 ? 30 : 5;
      else return (yield* this.open(guess, setup)) && isNearOneLoop(ansatz, this.last, oneLoop);
    }
    return false;
  }

  /** Starts from a series that is nearly a solution, in any gauge. */
  *fromSeries(given: Series): Work<boolean> {
    const setup = this.setUp(given.g.toNumber(), OPENING);
    const series = { ...given, coefficients: this.ansatz.fixGauge(given.coefficients) };
    const guess = setup.newton.fitGlue({ ...series, g: given.g.withBits(setup.truncation.bits) });
    return (yield* this.open(guess, setup)) && distance(this.ansatz, this.last, guess) < LARGEST_CORRECTION;
  }

  private *attempt(g: Real): Work<Converged | undefined> {
    const { newton, truncation, tolerance } = this.setUp(g.toNumber(), STRIDING);
    const guess = predict(this.ansatz, this.nodes, g.withBits(truncation.bits));
    const release = this.kernel.mark();
    const found = yield* newton.converge(guess, truncation, tolerance);
    release();
    return found && distance(this.ansatz, found.series, guess) < LARGEST_CORRECTION ? found : undefined;
  }

  /** The longest change of ln g in that direction, up to `most`, for which the first Newton step should be small. */
  private stride(direction: number, most: number): number {
    const from = this.last.g.toNumber();
    const allowed = Math.log(FIRST_STEP) - this.sensitivity - 2 * this.care;
    let stride = most;
    while (stride > SHORTEST_STRIDE && remoteness(this.nodes, from * Math.exp(direction * stride)) > allowed)
      stride *= 0.9;
    return stride;
  }

  /** Takes one stride towards the goal. False if none is possible. */
  *advance(goal: Real): Work<boolean> {
    const { last, nodes } = this;
    const [direction, remaining] = [goal.compare(last.g), logRatio(goal, last.g)];
    let longest = Math.min(remaining, direction > 0 ? 5 : 2);
    for (let rejections = 0; rejections < MOST_REJECTIONS; rejections++) {
      const stride = this.stride(direction, longest);
      const arrives = stride > (rejections ? 0.999 : 0.85) * remaining;
      const g = arrives ? goal : last.g.mul(Math.exp(direction * stride));
      const found = yield* this.attempt(g);
      if (found) {
        this.learn(found, nodes);
        const apart = nodes.filter((node) => logRatio(node.g, g) > OFFSET / 2);
        this.nodes = [...apart, found.series].slice(-Math.ceil(8 + 8 * this.ansatz.stiffness));
        yield { series: found.series, unknowns: found.unknowns };
        return true;
      }
      longest = stride / 2;
    }
    return false;
  }
}
