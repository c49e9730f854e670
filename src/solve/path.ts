// The way from a starting point to the wanted state and coupling, on coarse grids.
import type { Coupling } from "../curve/coupling.ts";
import { LIMITS } from "../limits.ts";
import type { GridSolution, Solution } from "../curve/solution.ts";
import type { State } from "../states/state.ts";
import { cuttingCoupling, gridAt, type GridShape, shapeFor } from "../forms/densities/grid.ts";
import { ConvergenceError } from "../errors.ts";
import type { SeriesPath } from "../forms/series/path.ts";
import { Arithmetic } from "./arithmetic.ts";
import type { Context } from "../forms/context.ts";
import { sampleSeries } from "./handover.ts";
import {
  handoverCoupling,
  lateHandoverCoupling,
  resolutionToReach,
  roughDimension,
  startingTwist,
  walkingResolution,
} from "./plan.ts";
import { couplingNear, isStranded, type Leg, nextLeg } from "./route.ts";
import { settle, type Stage } from "./settle.ts";
import { Stretch } from "./stretch.ts";

/** Each setback buys grids of so many more digits, up to so many times. */
const SHARPENING = 3;
const MOST_SETBACKS = 5;
/** Enough for a solution that is about to be continued. */
const SETTLED = { digits: 8, guessDigits: 8 };
/** Strides that shrink below this show a fold that the grid made up, or else a narrow place that later tries will pass. */
const CRAWLING = 0.01;
/** Cut circles begin near this coupling. */
const MIDDLE = 2.5;
/** At the hand-over the grids must confirm Δ this well, or they have found another state. */
const AGREEMENT = 1e-4;

export class Path {
  readonly arithmetic = new Arithmetic();
  private setbacks = 0;
  /** The latest solution, and the stretch that is still open at it. */
  private current?: GridSolution;
  private stretch?: Stretch;
  private lastGoodCoupling?: string;

  /** `series` is the same family at its starting twist. */
  constructor(
    private readonly context: Context,
    private readonly state: State,
    private readonly series: SeriesPath,
    from?: Solution,
  ) {
    if (from?.kind === "grid") this.current = from;
  }

  /** A coarse solution at the coupling. */
  async moveTo(coupling: Coupling): Promise<GridSolution> {
    do {
      const solution = await this.advance(coupling);
      if (solution) return solution;
    } while (this.sharpen());
    throw new ConvergenceError(
      this.lastGoodCoupling ? "continuation-stalled" : "start-failed",
      `The state was lost on the way to g = ${coupling.decimalG(8)}, on finer grids and in wider arithmetic too.`,
      "Solve at a coupling short of the last good one, save it at more digits, and go on from that file.",
      this.lastGoodCoupling,
    );
  }

  /** Goes over to finer grids and, every second time, to wider arithmetic. False once that has been tried enough. */
  sharpen(): boolean {
    this.endStretch();
    if (this.setbacks % 2 === 1) this.arithmetic.widen();
    return ++this.setbacks <= MOST_SETBACKS;
  }

  /** Forgets the latest solution, so that the path starts again from weak coupling. */
  retreat(): void {
    this.endStretch();
    this.current = undefined;
  }

  private endStretch(): void {
    this.stretch?.close();
    this.stretch = undefined;
  }

  private resolutionFor(weakest: number, strongest?: number): number {
    const reaching = strongest === undefined ? 0 : resolutionToReach(this.state, strongest);
    return Math.max(walkingResolution(this.state, weakest), reaching) + SHARPENING * this.setbacks;
  }

  /** One attempt at the whole way, leg by leg. */
  private async advance(coupling: Coupling): Promise<GridSolution | undefined> {
    const goal = { state: this.state, coupling };
    const cut = couplingNear(cuttingCoupling(this.resolutionFor(MIDDLE)));
    if (this.current && isStranded(this.current, goal, cut)) this.retreat();
    this.current ??= await this.start(coupling.roughG < cut.roughG ? coupling : cut);
    if (!this.current) return undefined;

    const origin = this.current.coupling.roughG;
    const stageAt = (g: number): Stage => {
      const share = Math.log(g / origin) / Math.log(coupling.roughG / origin);
      return { phase: "continuation", fraction: Math.max(0, Math.min(1, share || 0)) };
    };
    for (let leg: Leg | undefined; (leg = nextLeg(this.current, goal, cut));) {
      const stretch = await this.stretchFor(this.current, leg, stageAt(this.current.coupling.roughG));
      if (!stretch) {
        // Finer grids deserve one try from here; after that the solution itself is suspect.
        if (this.setbacks % 2 === 1) this.retreat();
        return undefined;
      }
      const arrived = await stretch.walkTo(leg.end, stageAt, CRAWLING / 3 ** this.setbacks);
      this.current = stretch.solution;
      this.lastGoodCoupling = this.current.coupling.roughG.toPrecision(6);
      if (!arrived) return undefined;
    }
    return this.current;
  }

  /** Hands over from the series to a whole circle that serves up to the coupling `until`. */
  private async start(until: Coupling): Promise<GridSolution | undefined> {
    const { context, setbacks } = this;
    const state = { ...this.state, L: startingTwist(this.state) };
    // Either form may have failed, so each setback moves the hand-over away from the ends of its range.
    const g = Math.max(
      handoverCoupling(state) + 0.02 * setbacks,
      Math.min(until.roughG, lateHandoverCoupling(state) - 0.03 * setbacks),
    );
    const coupling = g === until.roughG ? until : couplingNear(g);
    const digits = 7 + 2 * setbacks;
    const series = await this.series.moveTo(coupling, digits);
    const grid = gridAt(this.shapeUpTo(series, state, until.roughG, true), coupling.g(128));
    const sampled = sampleSeries(context.kernel, series, grid, digits);
    const settled = await settle(context, this.arithmetic, sampled, grid, { ...SETTLED, phase: "start", fraction: 1 });
    return settled && Math.abs(settled.delta.sub(series.delta).toNumber()) < AGREEMENT ? settled : undefined;
  }

  /** A shape that serves from a solution up to that state and coupling. */
  private shapeUpTo(from: Solution, state: State, g: number, wholeCircle: boolean): GridShape {
    const own = from.coupling.roughG;
    const resolution = wholeCircle
      ? this.resolutionFor(Math.min(own, g))
      : this.resolutionFor(MIDDLE, Math.max(own, g));
    // A cut circle needs hardly more nodes at any higher coupling, so one stretch can serve a whole sweep.
    const last = !wholeCircle && g > own ? LIMITS.coupling : g;
    const shapes = [own, Math.sqrt(own * last), last].map((at) => {
      const delta = Math.max(roughDimension(state, at), roughDimension(from.state, at));
      return shapeFor(state.L, at, delta, resolution, wholeCircle);
    });
    const most = (nodes: "circleNodes" | "lineNodes"): number => Math.max(...shapes.map((shape) => shape[nodes]));
    return { resolution, wholeCircle, circleNodes: most("circleNodes"), lineNodes: most("lineNodes") };
  }

  /** The open stretch if it serves for the leg, or else a new one. */
  private async stretchFor(here: GridSolution, leg: Leg, stage: Stage): Promise<Stretch | undefined> {
    const { context, arithmetic, stretch } = this;
    const { end, variable, direction, wholeCircle } = leg;
    const shape = this.shapeUpTo(here, end.state, end.coupling.roughG, wholeCircle);
    const { grid } = here;
    const serves =
      grid.wholeCircle === wholeCircle &&
      shape.resolution <= grid.resolution &&
      shape.circleNodes <= grid.circleNodes &&
      shape.lineNodes <= grid.lineNodes;
    if (serves && stretch?.variable === variable && stretch.direction === direction) return stretch;

    this.endStretch();
    let start: GridSolution | undefined = here;
    if (!serves || grid.resolution > shape.resolution) {
      start = await settle(context, arithmetic, here, gridAt(shape, here.coupling.g(128)), { ...SETTLED, ...stage });
    }
    return (this.stretch = start && new Stretch(context, arithmetic, start, variable, direction));
  }
}
