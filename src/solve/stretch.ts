// Continuation in g or in L on a grid of fixed shape: predict by extrapolation, correct by Newton, adapt the stride.
// A change of shape would be a kink that extrapolation amplifies, so it ends the stretch.
import { Coupling } from "../curve/coupling.ts";
import type { GridSolution } from "../curve/solution.ts";
import { exactTwist, type State } from "../curve/state.ts";
import { equationsOn, gridAt, layoutOf } from "../densities/grid.ts";
import type { Layout } from "../densities/layout.ts";
import type { Vector } from "../kernel/vector.ts";
import { log } from "../numbers/elementary.ts";
import { tabulate } from "../numbers/integers.ts";
import { Real } from "../numbers/real.ts";
import type { Arithmetic } from "./arithmetic.ts";
import type { Context } from "./context.ts";
import { extrapolate, type Sample } from "./predictor.ts";
import { type Convergence, newton } from "./newton.ts";
import { progressAt } from "./settle.ts";
const E = (n: string, d: number): number => Number(process.env[n] ?? d);

/** Where on a path a solution lies. */
export interface Place {
  readonly state: State;
  readonly coupling: Coupling;
}

interface Point extends Place, Sample {}

const HISTORY = E("H", 10);
const HISTORY_BITS = 256;
/** Strides are changes of ln g or ln L. */
const FIRST_STRIDE = E("FS", 1e-3);
const SHORTEST_STRIDE = 1e-14;
const LONGEST_STRIDE = 1;
/** The stride aims at this contraction of Newton's first step, and at guesses no further off than this. */
const WANTED_CONTRACTION = E("WC", 0.02);
const WANTED_ERROR = E("WE", 1e-3);
/** A solution that is further than this from its prediction, or was reached with a worse contraction, may lie on another branch. */
const TRUSTED_ERROR = 0.02;
/** So many failures within a few steps show a grid or an arithmetic that is too coarse. */
const PATIENCE = 6;

export class Stretch {
  /** Ends the stretch and frees its memory. */
  readonly close: () => void;
  private readonly layout: Layout;
  private readonly points: Point[] = [];
  private readonly spare: Vector[];
  private stride = FIRST_STRIDE;
  /** The radius of Newton's basin, as last seen. */
  private basin = 1e-2;
  private gauge?: readonly Real[];
  private omit?: readonly number[];

  constructor(
    private readonly context: Context,
    private readonly arithmetic: Arithmetic,
    private readonly start: GridSolution,
    readonly variable: "g" | "L",
    /** +1 towards larger values, −1 towards smaller ones. */
    readonly direction: number,
  ) {
    const { kernel } = context;
    this.close = kernel.mark();
    this.layout = layoutOf(start.grid, start.state);
    this.spare = tabulate(HISTORY + 1, () => kernel.zeros(this.layout.length, HISTORY_BITS));
    this.accept(this.pointAt(start), this.layout.pack(kernel, start, HISTORY_BITS));
    // The first point is solved again, so that it shares its gauge and its omitted equations with the rest.
    this.settled = false;
  }

  private settled: boolean;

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

  /** Solves at a place and adds it to the history, or replaces the only point by it. */
  private async stepTo(place: Place, fraction: number): Promise<Convergence | undefined> {
    const { kernel, monitor } = this.context;
    const { arithmetic, layout } = this;
    const release = kernel.mark();
    try {
      // Extrapolation magnifies the errors of the history, which must still leave it well inside the basin.
      const digits = E("TD", 7) - Math.log10(this.basin) + E("TS", 2) * Math.max(0, Math.log10(0.05 / this.stride));
      const bits = arithmetic.residualBits(digits + 1);
      const point = this.pointAt(place);
      const grid = gridAt(this.start.grid, place.coupling.g(HISTORY_BITS));
      const equations = equationsOn(kernel, { ...place, grid }, bits);
      const { guess, order } = extrapolate(this.points, point, layout);
      const x = guess.withBits(bits);
      const x0 = x.copy();
      equations.holdGauge((this.gauge ??= equations.gaugeOf(x)));
      const progress = (): Parameters<typeof monitor.report>[0] => {
        const [delta] = x.slice(layout.delta).toReals();
        return { phase: "continuation", event: "point", fraction, ...progressAt({ ...place, grid, delta }) };
      };
      const report = (step: number): Promise<void> => monitor.report({ ...progress(), event: "iteration", step });
      const goal = { digits, guessDigits: digits, mostFactorisations: 3, omit: this.omit, report };
      const outcome = await newton(equations, x, arithmetic, goal);
      if (process.env.W)
        console.log(
          this.variable,
          point.parameter.toNumber().toPrecision(6),
          "stride",
          this.stride.toPrecision(2),
          "N",
          layout.length,
          "cond",
          arithmetic.condition.toFixed(0),
          bits,
          outcome?.firstStep.toExponential(1),
          outcome?.contraction.toExponential(1),
          "order",
          order,
          "true",
          ((z) =>
            Math.max(
              ...x
                .sub(x0)
                .toFloats()
                .map((v, k) => Math.abs(v) / z[k]),
            ))(layout.sizes(x)).toExponential(1),
          performance.now().toFixed(0),
        );
      if (!outcome || outcome.firstStep > TRUSTED_ERROR) return undefined;
      if (!this.settled) this.spare.push(this.points.pop()!.x);
      this.settled = true;
      this.omit = outcome.omitted;
      this.accept(point, x);
      await monitor.report(progress());
      return outcome;
    } finally {
      release();
    }
  }

  /** The place one stride further, at a parameter of few digits. */
  private ahead(stride: number): Place {
    const { state, coupling, parameter } = this.last;
    const moved = parameter.toNumber() * Math.exp(this.direction * stride);
    if (this.variable === "L") return { state: { ...state, L: moved }, coupling };
    return { state, coupling: Coupling.exactly(Real.from(moved, 53)) };
  }

  /** Walks on to the goal, and tells whether it got there. `fractionAt` places a value of g or L on the whole path. */
  async walkTo(goal: Place, fractionAt: (parameter: number) => number): Promise<boolean> {
    const end = this.pointAt(goal).parameter;
    const fraction = (): number => fractionAt(this.last.parameter.toNumber());
    if (!this.settled && !(await this.stepTo(this.last, fraction()))) return false;

    for (let trouble = 0; this.last.parameter.compare(end) !== 0;) {
      const left = Math.abs(log(end.div(this.last.parameter)).toNumber());
      // Two even steps rather than a long and a short one.
      const stride = left < 1.1 * this.stride ? left : Math.min(this.stride, left / 2);
      const order = this.points.length;
      const outcome = await this.stepTo(stride === left ? goal : this.ahead(stride), fraction());
      if (outcome) {
        const { firstStep, contraction } = outcome;
        if (contraction > 0) this.basin = Math.min(1e-2, Math.max(firstStep / contraction, this.basin / 100));
        const room = Math.min(WANTED_CONTRACTION / contraction, WANTED_ERROR / firstStep);
        // While the history fills, each new point raises the order, which allows a longer stride by itself.
        const factor = Math.min(
          order < HISTORY ? E("MG", 8) : 2,
          (order < HISTORY ? E("BO", 1.5) : 1) * room ** (1 / order),
        );
        this.stride = Math.min(LONGEST_STRIDE, Math.max(stride * factor, factor > 1 ? this.stride : 0));
        trouble = Math.max(0, trouble - 0.25);
      } else {
        this.stride = stride / (order > 3 ? 2.5 : 30);
        if (++trouble > PATIENCE || this.stride < SHORTEST_STRIDE) return false;
      }
    }
    return true;
  }
}
