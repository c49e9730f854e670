// The way from a starting point to the wanted state and coupling, on coarse grids.
import { Coupling } from "../curve/coupling.ts";
import type { GridSolution, Solution } from "../curve/solution.ts";
import type { State } from "../curve/state.ts";
import { cuttingCoupling, gridAt, type GridShape, shapeFor } from "../densities/grid.ts";
import { localise } from "../densities/localise.ts";
import { LIMITS } from "../curve/limits.ts";
import { ConvergenceError } from "../errors.ts";
import { SeriesPath } from "../start/path.ts";
import { Arithmetic } from "./arithmetic.ts";
import type { Context } from "./context.ts";
import { sampleSeries } from "./handover.ts";
import { handoverCoupling, levelOf, startingTwist, walkingResolution } from "./plan.ts";
import { settle } from "./settle.ts";
import { type Place, Stretch } from "./stretch.ts";

/** Each setback buys grids of so many more digits, up to so many times. */
const SHARPENING = 4;
const MOST_SETBACKS = 4;
/** Enough for a solution that is about to be continued. */
const SETTLED_DIGITS = 8;

function couplingNear(g: number): Coupling {
  return Coupling.parse({ g: g.toPrecision(3) });
}

export class Path {
  readonly arithmetic = new Arithmetic();
  private setbacks = 0;
  /** The latest solution, and the stretch that is still open at it. */
  private current?: GridSolution;
  private stretch?: Stretch;
  private series?: SeriesPath;
  private lastGoodCoupling?: string;

  constructor(
    private readonly context: Context,
    private readonly state: State,
    private readonly from?: Solution,
  ) {
    if (from?.kind === "grid") this.current = from;
  }

  private get resolution(): number {
    return walkingResolution(this.state) + SHARPENING * this.setbacks;
  }

  /** The g of the latest solution. */
  get position(): number | undefined {
    return this.current?.coupling.roughG;
  }

  /** A coarse solution at the coupling. */
  async moveTo(coupling: Coupling): Promise<GridSolution> {
    for (;;) {
      const solution = await this.advance(coupling);
      if (solution) return solution;
      const detail = `The state was lost on the way to g = ${coupling.decimalG(8)}, on finer grids and in wider arithmetic too.`;
      const remedy = "Solve at a coupling below the last good one, save it at more digits, and go on from that file.";
      if (!this.sharpen()) {
        throw new ConvergenceError(
          this.lastGoodCoupling ? "continuation-stalled" : "start-failed",
          detail,
          remedy,
          this.lastGoodCoupling,
        );
      }
    }
  }

  /** Goes over to finer grids and, the next time, to wider arithmetic as well. False once that has been tried enough. */
  sharpen(): boolean {
    if (process.env.W) console.log("SHARPEN");
    this.endStretch();
    if (this.setbacks % 2 === 1) this.arithmetic.widen();
    return ++this.setbacks <= MOST_SETBACKS;
  }

  /** Forgets the latest solution, so that the path starts again from weak coupling. */
  retreat(): void {
    this.endStretch();
    this.current = undefined;
  }

  endStretch(): void {
    this.stretch?.close();
    this.stretch = undefined;
  }

  /** One attempt at the whole way, leg by leg. */
  private async advance(coupling: Coupling): Promise<GridSolution | undefined> {
    const cut = couplingNear(cuttingCoupling(this.resolution));
    const isWeak = (at: Coupling): boolean => at.roughG < cut.roughG;
    // Between integer twists there is no whole circle, and a cut one cannot follow g below the cutting coupling.
    const { current } = this;
    const stranded = current && !Number.isInteger(current.state.L) && !current.coupling.equals(coupling);
    if (stranded && (isWeak(current.coupling) || isWeak(coupling))) this.retreat();

    this.current ??= await this.start();
    const origin = this.position ?? 0;
    const fractionAt = (g: number): number =>
      Math.max(0, Math.min(1, Math.log(g / origin) / Math.log(coupling.roughG / origin) || 0));
    while (this.current) {
      const here = this.current;
      const arrived = here.state.L === this.state.L;
      // The twist changes at the wanted coupling, unless an integer twist is wanted where the circle cannot be cut.
      const goal = !arrived && Number.isInteger(this.state.L) && isWeak(coupling) ? cut : coupling;
      const [g, wanted] = [here.coupling.roughG, goal.roughG];
      if (!here.coupling.equals(goal) && (arrived || g < cut.roughG || wanted < cut.roughG || !(wanted > g))) {
        const crossing = (g - cut.roughG) * (wanted - cut.roughG) < 0;
        const whole = crossing ? g < cut.roughG : Math.min(g, wanted) < cut.roughG;
        if (!(await this.walk({ state: here.state, coupling: crossing ? cut : goal }, whole, fractionAt)))
          return undefined;
      } else if (!arrived) {
        if (!(await this.walk({ state: this.state, coupling: here.coupling }, false, () => fractionAt(g))))
          return undefined;
      } else {
        return here;
      }
    }
    return undefined;
  }

  private async start(): Promise<GridSolution | undefined> {
    const { context, resolution, setbacks, from } = this;
    const state = { ...this.state, L: startingTwist(this.state) };
    this.series ??= new SeriesPath(
      context,
      state,
      from?.kind === "series" && from.state.L === state.L ? from : undefined,
    );
    const coupling = couplingNear(handoverCoupling(state) + 0.02 * setbacks);
    const digits = Number(process.env.SD ?? 7) + 3 * setbacks;
    const series = await this.series.moveTo(coupling, digits);
    const shape = shapeFor(state.L, coupling.roughG, series.delta.toNumber(), resolution, true);
    const sampled = sampleSeries(context.kernel, series, gridAt(shape, coupling.g(128)), digits);
    const goal = { phase: "start", fraction: 1, digits: SETTLED_DIGITS, guessDigits: SETTLED_DIGITS } as const;
    const settled = await settle(context, this.arithmetic, sampled, sampled.grid, goal);
    // The grids must confirm the series, or they have found another state.
    const confirmed = settled && Math.abs(settled.delta.sub(series.delta).toNumber()) < 1e-4;
    if (process.env.W) console.log("handover", settled?.delta.sub(series.delta).toNumber(), performance.now());
    return confirmed ? settled : undefined;
  }

  /** A shape that serves from a solution up to the place. */
  private shapeUpTo(from: GridSolution, { state, coupling }: Place, whole: boolean): GridShape {
    const [g, delta] = [from.coupling.roughG, from.delta.toNumber()];
    const shapes = [g, Math.sqrt(g * coupling.roughG), coupling.roughG].map((at) => {
      const squared = (delta + 2 + Math.max(0, state.L - from.state.L)) ** 2 + 16 * Math.PI * levelOf(state) * (at - g);
      return shapeFor(state.L, at, Math.sqrt(Math.max(squared, (state.L + state.S) ** 2)) - 2, this.resolution, whole);
    });
    const lineNodes = Math.max(...shapes.map((shape) => shape.lineNodes));
    return { ...shapes[0], lineNodes, circleNodes: Math.max(...shapes.map((shape) => shape.circleNodes)) };
  }

  /** One leg, in g or in L, on the whole or on the cut circle. */
  private async walk(goal: Place, whole: boolean, fractionAt: (parameter: number) => number): Promise<boolean> {
    const { context, arithmetic } = this;
    const here = this.current!;
    const variable = goal.state.L === here.state.L ? "g" : "L";
    const direction =
      variable === "L" ? Math.sign(goal.state.L - here.state.L) : goal.coupling.g(256).compare(here.coupling.g(256));
    // A cut circle needs hardly more nodes at any higher coupling, so one stretch can serve a whole sweep.
    const endless = variable === "g" && !whole && direction > 0;
    const shape = this.shapeUpTo(here, endless ? { ...goal, coupling: couplingNear(LIMITS.coupling) } : goal, whole);

    const { stretch } = this;
    const fits = whole ? shape.circleNodes <= here.grid.circleNodes && shape.lineNodes <= here.grid.lineNodes : endless;
    if (!(
      stretch?.variable === variable &&
      stretch.direction === direction &&
      here.grid.wholeCircle === whole &&
      fits
    )) {
      this.endStretch();
      const cutting = here.grid.wholeCircle && !whole;
      const gauged = cutting ? localise(context.kernel, here, arithmetic.residualBits(here.grid.resolution)) : here;
      const stage = { phase: "continuation", fraction: fractionAt(here.coupling.roughG) } as const;
      const grid = gridAt(shape, here.coupling.g(128));
      const start = await settle(context, arithmetic, gauged, grid, {
        ...stage,
        digits: SETTLED_DIGITS,
        guessDigits: SETTLED_DIGITS,
      });
      if (!start) {
        // Finer grids deserve one try from here; after that the solution itself is suspect.
        if (this.setbacks % 2 === 1) this.retreat();
        return false;
      }
      this.stretch = new Stretch(context, arithmetic, start, variable, direction);
    }
    try {
      return await this.stretch!.walkTo(goal, fractionAt);
    } finally {
      this.current = this.stretch!.solution;
      this.lastGoodCoupling = this.current.coupling.roughG.toPrecision(6);
    }
  }
}
