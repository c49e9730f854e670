// Continuation in g or in L on a grid of fixed shape: predict by extrapolation, correct by Newton, adapt the stride.
// A change of shape would be a kink that extrapolation amplifies, so it ends the stretch.
import { Coupling } from "../curve/coupling.ts";
import type { GridSolution } from "../curve/solution.ts";
import { exactTwist } from "../states/state.ts";
import { equationsOn, gridAt, layoutOf } from "../forms/densities/grid.ts";
import type { Layout } from "../forms/densities/layout.ts";
import type { Vector } from "../kernel/vector.ts";
import { log } from "../numbers/elementary.ts";
import { tabulate } from "../numbers/integers.ts";
import type { Real } from "../numbers/real.ts";
import type { Arithmetic } from "./arithmetic.ts";
import type { Context } from "../forms/context.ts";
import { type Convergence, newton } from "./newton.ts";
import { extrapolate, type Sample } from "./predictor.ts";
import type { Place } from "./route.ts";
import { progressAt, type Stage } from "./settle.ts";

interface Point extends Place, Sample {}

const HISTORY = 10;
const HISTORY_BITS = 320;
/** Strides are changes of ln g or ln L. A twist is a float64. */
const SHORTEST_STRIDE = { g: 1e-22, L: 1e-15 };
const LONGEST_STRIDE = 1;
/** The stride aims at this contraction of Newton's steps, and at guesses no further off than this. */
const WANTED_CONTRACTION = 0.1;
const WANTED_ERROR = 3e-3;
/** A solution that is further than this from its prediction may lie on another branch. */
const TRUSTED_ERROR = 0.02;
/** So many failures within a few steps show a grid or an arithmetic that is too coarse. */
const PATIENCE = 6;

export class Stretch {
  /** Ends the stretch and frees its memory. */
  readonly close: () => void;
  private readonly layout: Layout;
  private readonly points: Point[] = [];
  private readonly spare: Vector[];
  private stride: number;
  private longestStride = 0;
  private shortenings = 0;
  /** The last point that was reached at a good pace, to fall back on. */
  private sound: Point;
  /** The radius of Newton's basin, as last seen. */
  private basin = 1e-2;
  /** All points share one gauge and leave out the same equations. The first solve fixes both. */
  private gauge?: readonly Real[];
  private omit?: readonly number[];

  constructor(
    private readonly context: Context,
    private readonly arithmetic: Arithmetic,
    private readonly start: GridSolution,
    readonly variable: "g" | "L",
    readonly direction: number,
  ) {
    const { kernel } = context;
    this.close = kernel.mark();
    this.layout = layoutOf(start.grid, start.state);
    this.spare = tabulate(HISTORY + 1, () => kernel.zeros(this.layout.length, HISTORY_BITS));
    this.accept(this.pointAt(start), this.layout.pack(kernel, start, HISTORY_BITS));
    this.sound = { ...this.last, x: this.last.x.copy() };
    // One point predicts nothing, and Newton's basin shrinks a little faster than 1/√condition.
    this.stride = Math.max(100 * SHORTEST_STRIDE[variable], 2 ** (-0.6 * arithmetic.condition));
  }

  private get last(): Point {
    return this.points[this.points.length - 1];
  }

  get solution(): GridSolution {
    const { state, coupling, x } = this.last;
    const grid = gridAt(this.start.grid, coupling.g(HISTORY_BITS));
    return { kind: "grid", state, coupling, grid, ...this.layout.unpack(x) };
  }

  /** At strong coupling the unknowns are series in 1/√g, up to a power. */
  private pointAt({ state, coupling }: Place): Omit<Point, "x"> {
    const parameter = this.variable === "g" ? coupling.g(HISTORY_BITS) : exactTwist(state, HISTORY_BITS);
    const strong = this.variable === "g" && !this.start.grid.wholeCircle;
    return { state, coupling, parameter, abscissa: strong ? parameter.sqrt().reciprocal() : log(parameter) };
  }

  private accept(point: Omit<Point, "x">, x: Vector): void {
    this.points.push({ ...point, x: this.spare.pop()!.assign(x) });
    if (this.points.length > HISTORY) this.spare.push(this.points.shift()!.x);
  }

  /** Solves at a place and adds it to the history, or puts it in the place of the last point. */
  private async stepTo(
    place: Place,
    stageAt: (g: number) => Stage,
    replace: boolean,
  ): Promise<Convergence | undefined> {
    const { kernel, monitor } = this.context;
    const { arithmetic, layout } = this;
    const release = kernel.mark();
    try {
      // Extrapolation magnifies the errors of the history, the more where it is crowded. They must stay in the basin.
      const digits = 6 - Math.log10(this.basin) + 2 * Math.max(0, Math.log10(0.05 / this.stride));
      const bits = arithmetic.residualBits(digits + 1);
      const point = this.pointAt(place);
      const grid = gridAt(this.start.grid, place.coupling.g(HISTORY_BITS));
      const equations = equationsOn(kernel, { ...place, grid }, bits);
      const x = extrapolate(this.points, point, layout).withBits(bits);
      equations.holdGauge((this.gauge ??= equations.gaugeOf(x)));
      const report = (step?: number): Promise<void> => {
        const [delta] = x.slice(layout.delta).toReals();
        const progress = { ...stageAt(place.coupling.roughG), ...progressAt({ ...place, grid, delta }) };
        return monitor.report(
          step === undefined ? { ...progress, event: "point" } : { ...progress, event: "iteration", step },
        );
      };
      const goal = { digits, guessDigits: digits, mostFactorisations: 3, omit: this.omit, report };
      const outcome = await newton(equations, x, arithmetic, goal);
      if (!outcome || outcome.correction > TRUSTED_ERROR) return undefined;
      if (replace) this.spare.push(this.points.pop()!.x);
      this.omit = outcome.omitted;
      this.accept(point, x);
      await report();
      return outcome;
    } finally {
      release();
    }
  }

  private ahead(stride: number): Place {
    const { state, coupling, parameter } = this.last;
    const moved = parameter.add(parameter.mul(Math.expm1(this.direction * stride)));
    if (this.variable === "L") return { state: { ...state, L: moved.toNumber() }, coupling };
    return { state, coupling: Coupling.exactly(moved.withBits(96)) };
  }

  /** The error of a prediction from `order` points goes like stride^order. */
  private adapt(stride: number, order: number, { correction, contraction }: Convergence): void {
    if (contraction > 0) this.basin = Math.min(1e-2, Math.max(correction / contraction, this.basin / 100));
    const room = Math.min(WANTED_CONTRACTION / contraction, WANTED_ERROR / correction) ** (1 / order);
    // While the history fills, each new point raises the order, which allows a longer stride by itself.
    const factor = order < HISTORY ? Math.min(50, 1.5 * room) : Math.min(2, room);
    // Slow convergence that shorter strides do not cure comes from the rounding of the Jacobian.
    this.shortenings = factor < 0.95 ? this.shortenings + 1 : 0;
    if (this.shortenings > 2) this.arithmetic.distrustFloat64();
    this.stride = Math.min(LONGEST_STRIDE, Math.max(stride * factor, factor > 1 ? this.stride : 0));
  }

  /** Whether the strides have collapsed. Where they have not, the place is noted as sound. */
  private crawls(below: number): boolean {
    this.longestStride = Math.max(this.longestStride, this.stride);
    if (this.stride > this.longestStride / 3) this.sound = { ...this.last, x: this.sound.x.assign(this.last.x) };
    return this.points.length === HISTORY && this.stride < Math.min(below, this.longestStride / 10);
  }

  /** Walks on to the goal, and tells whether it got there. If not, it falls back and must be closed. */
  async walkTo(goal: Place, stageAt: (g: number) => Stage, crawling: number): Promise<boolean> {
    const end = this.pointAt(goal).parameter;
    if (!this.omit && !(await this.stepTo(this.last, stageAt, true))) return false;

    for (
      let trouble = 0;
      trouble <= PATIENCE && this.stride > SHORTEST_STRIDE[this.variable] && !this.crawls(crawling);
    ) {
      const left = Math.abs(log(end.div(this.last.parameter)).toNumber());
      // Two even steps rather than a long and a short one.
      const stride = left < 1.1 * this.stride ? left : Math.min(this.stride, left / 2);
      const arriving = stride === left;
      // A point next to the last one would spoil the extrapolation.
      const crowded = stride < 1e-3 * this.stride;
      const order = this.points.length;
      const outcome = await this.stepTo(arriving ? goal : this.ahead(stride), stageAt, crowded);
      if (outcome) {
        if (!crowded) this.adapt(stride, order, outcome);
        if (arriving) return true;
        trouble = Math.max(0, trouble - 0.25);
      } else {
        this.stride = stride / (order > 3 ? 2.5 : 30);
        trouble++;
      }
    }
    this.points.push(this.sound);
    return false;
  }
}
