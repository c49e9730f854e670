// The way from a starting point to the wanted state and coupling, on coarse grids.
import type { Coupling } from "../curve/coupling.ts";
import type { News, Solving } from "../curve/progress.ts";
import type { GridSolution, Pairing } from "../curve/solution.ts";
import { ConvergenceError } from "../errors.ts";
import { openGrid } from "../forms/densities/grid-form.ts";
import { cuttingCoupling, type GridShape, shapeFor } from "../forms/densities/grid.ts";
import { pairingFor } from "../forms/densities/layout.ts";
import type { Kernel } from "../kernel/kernel.ts";
import { LIMITS } from "../limits.ts";
import { Continuation, type History } from "../nonlinear/continuation.ts";
import { Precision } from "../nonlinear/precision.ts";
import { clamp } from "../numbers/floats.ts";
import { atTwist, sectorOf, startingTwist, twistOf } from "../states/identity.ts";
import type { AnyState } from "../states/state.ts";
import { lateHandover, roughDimension, walkingResolution } from "./estimates.ts";
import { handOver } from "./handover.ts";
import { couplingNear, isStranded, type Leg, nextLeg, type Place } from "./route.ts";
import type { SeriesPath } from "./series-path.ts";
import { deltaOf, PARAMETER_BITS, type Position, type Stage, Stretch } from "./stretch.ts";

/** The grids are laid out for the first uncertainty, and made finer at the second, where soft modes begin to fold the path. */
const UNCERTAINTY = { wanted: 1e-5, most: 3e-4 };
/** On coarser grids than this, all but the lowest states have spurious soft modes, which no uncertainty shows. */
const AMPLE_RESOLUTION = 12;
/** Each setback buys grids of so many more digits, up to so many times. */
const SHARPENING = 2;
const MOST_SETBACKS = 5;
/** Strides that shrink below this show a fold that the grid made up, or else a narrow place that later tries will pass. */
const CRAWLING = 0.01;
/** At the hand-over the grids must confirm Δ this well, or they have found another state. */
const AGREEMENT = 1e-4;
/** A place to fall back on is noted each time that the parameter has changed by this factor. */
const BETWEEN_CHECKPOINTS = 1.25;
/** A whole circle needs ever more nodes, so one shape serves for no more than this factor in g. */
const WHOLE_SPAN = 5;

/** A position, with the history that led to it if there is one. */
interface Checkpoint {
  readonly position: Position;
  readonly trail?: { readonly stretch: Stretch; readonly history: History };
}

interface OpenStretch {
  readonly stretch: Stretch;
  readonly continuation: Continuation<News>;
  /** The couplings that its shape serves. */
  readonly range: readonly [number, number];
}

export class GridPath {
  readonly precision = new Precision();
  private setbacks = 0;
  /** The way so far. The last is where the path stands, and the first is where it began. */
  private checkpoints: Checkpoint[] = [];
  private open?: OpenStretch;
  private lastGoodCoupling?: string;
  private stageAt: (g: number) => Stage = () => ({ phase: "start", fraction: 1 });
  /** Δ by the series, until the grids have confirmed it. */
  private handedOver?: number;

  /** `series` is the same state at its starting twist. */
  constructor(
    private readonly kernel: Kernel,
    private readonly state: AnyState,
    private readonly series: SeriesPath,
    from?: GridSolution,
  ) {
    if (!from) return;
    const position = kernel.scope(() => {
      const { form, x } = openGrid(kernel, from, Math.max(PARAMETER_BITS, from.delta.bits));
      return { twist: twistOf(from.state), coupling: from.coupling, form, x: x.save() };
    });
    this.checkpoints = [{ position }];
  }

  /** A coarse solution at the coupling. */
  *moveTo(coupling: Coupling): Solving<Position> {
    do {
      if (yield* this.advance({ twist: twistOf(this.state), coupling })) return this.here;
    } while (this.sharpen());
    throw new ConvergenceError(
      this.lastGoodCoupling ? "continuation-stalled" : "start-failed",
      `The state was lost on the way to g = ${coupling.decimalG(8)}, on finer grids and in wider arithmetic too.`,
      "Solve at a coupling short of the last good one, save it at more digits, and go on from that file.",
      this.lastGoodCoupling,
    );
  }

  /**
   * Goes over to finer grids and, every second time, to wider arithmetic, from further back each time. The first
   * checkpoint is given up only where there is a weak-coupling start. False once that has been tried enough.
   */
  sharpen(): boolean {
    this.open = undefined;
    if (this.setbacks % 2 === 1) this.precision.widen();
    const least = this.checkpoints.length <= 1 && this.series.canStart ? 0 : 1;
    this.checkpoints.splice(Math.max(least, this.checkpoints.length - 2 ** this.setbacks));
    return ++this.setbacks <= MOST_SETBACKS;
  }

  private get here(): Position {
    return this.checkpoints[this.checkpoints.length - 1].position;
  }

  /** The resolution that continuation needs from here on. */
  private resolutionAt({ form, coupling, uncertainty }: Position): number {
    const { resolution } = form.grid;
    const extra = SHARPENING * this.setbacks;
    const first = walkingResolution(this.state, coupling.roughG) + extra;
    // A file does not tell its uncertainty, and soft modes grow softer with g.
    if (uncertainty === undefined) return clamp(resolution, first, first + 2 * Math.log10(coupling.roughG));
    const least = Math.min(first, AMPLE_RESOLUTION + extra);
    return Math.max(least, resolution + clamp(Math.log10(uncertainty / UNCERTAINTY.wanted) + extra, -6, 8));
  }

  /** The coupling that divides whole circles from cut ones. It follows the resolution, but never overtakes the path. */
  private cutFrom(here: Position): Coupling {
    const cut = couplingNear(cuttingCoupling(this.open?.stretch.shape.resolution ?? this.resolutionAt(here)));
    const hasLeftWhole = !here.form.grid.wholeCircle && here.uncertainty !== undefined;
    return hasLeftWhole && here.coupling.roughG < cut.roughG ? here.coupling : cut;
  }

  /** One attempt at the whole way, leg by leg. */
  private *advance(goal: Place): Solving<boolean> {
    if (this.checkpoints.length > 0 && isStranded(this.here, goal, this.cutFrom(this.here))) this.checkpoints = [];
    if (this.checkpoints.length === 0) yield* this.begin(goal.coupling);

    const origin = this.here.coupling.roughG;
    this.stageAt = (g) => ({
      phase: "continuation",
      fraction: clamp(Math.log(g / origin) / Math.log(goal.coupling.roughG / origin) || 0, 0, 1),
    });
    for (;;) {
      const leg = nextLeg(this.here, goal, this.cutFrom(this.here));
      if (!leg && this.handedOver === undefined) return true;
      // A sampled series is no solution yet, even where there is no way left to go.
      if (!(yield* this.walk(leg ?? { end: goal, variable: "g", direction: 1, wholeCircle: true }))) return false;
    }
  }

  /** Samples the series on a whole circle that serves on the way to that coupling. */
  private *begin(goal: Coupling): Solving<void> {
    const { kernel, state, series, setbacks } = this;
    const twist = startingTwist(state);
    // Either form may have failed, so each setback moves the hand-over.
    const late = couplingNear(lateHandover(state) * 1.1 ** setbacks);
    const start = { twist, coupling: goal.roughG < late.roughG && twist === twistOf(state) && !setbacks ? goal : late };
    const g = start.coupling.roughG;
    const resolution = walkingResolution(state, g) + SHARPENING * setbacks;
    const kind = { resolution, wholeCircle: true, pairing: pairingFor(series.ansatz.charges) };
    const far = twist === twistOf(state) ? goal.roughG : Infinity;
    const position = yield* handOver(
      kernel,
      series,
      start,
      this.shapeFor(kind, twist, g, clamp(far, g, WHOLE_SPAN * g)),
    );
    [this.checkpoints, this.open, this.handedOver] = [[{ position }], undefined, deltaOf(kernel, position).toNumber()];
  }

  /** A shape that serves between two couplings, at the first of which Δ may be known. */
  private shapeFor(
    kind: { resolution: number; wholeCircle: boolean; pairing: Pairing },
    twist: number,
    from: number,
    to: number,
    delta?: number,
  ): GridShape {
    const state = atTwist(this.state, twist);
    const known = delta === undefined ? undefined : { g: from, delta };
    const shapes = [from, Math.sqrt(from * to), to].map((g) =>
      shapeFor({ ...kind, sector: sectorOf(state) }, g, roughDimension(state, g, known)),
    );
    const most = (nodes: "circleNodes" | "lineNodes"): number => Math.max(...shapes.map((shape) => shape[nodes]));
    return { ...shapes[0], circleNodes: most("circleNodes"), lineNodes: most("lineNodes") };
  }

  /** Whether a stretch can go on along the leg. */
  private serves({ stretch, continuation, range }: OpenStretch, leg: Leg, g: number): boolean {
    const { wholeCircle } = stretch.shape;
    const hasRoom = leg.variable === "L" || (leg.direction > 0 ? g < range[1] : g > range[0]);
    // Just beyond the cut it is e^(−4πg) that the surplus equations show, which no finer grid would mend.
    const isCoarse =
      continuation.uncertainty > UNCERTAINTY.most && (wholeCircle || g > cuttingCoupling(stretch.shape.resolution + 2));
    return stretch.follows(leg) && wholeCircle === leg.wholeCircle && hasRoom && !isCoarse;
  }

  private *openStretch(leg: Leg): Solving<OpenStretch | undefined> {
    const { kernel, here, handedOver } = this;
    const { form, x, coupling } = here;
    const { wholeCircle, end } = leg;
    const [g, goal] = [coupling.roughG, end.coupling.roughG];
    // A cut circle needs hardly more nodes at any higher coupling, so one stretch can serve a whole sweep.
    const far =
      leg.variable === "g" && goal > g ? (wholeCircle ? Math.min(goal, WHOLE_SPAN * g) : LIMITS.coupling) : goal;
    const pairing =
      form.grid.wholeCircle && !wholeCircle ? kernel.scope(() => form.wholeCircle(x()).pairing) : form.grid.pairing;
    const kind = { resolution: this.resolutionAt(here), wholeCircle, pairing };
    const twist = Math.max(here.twist, end.twist);
    const shape =
      handedOver === undefined ? this.shapeFor(kind, twist, g, far, deltaOf(kernel, here).toNumber()) : form.grid;

    const stretch = new Stretch(kernel, this.state, here, leg, shape, (at) => this.stageAt(at));
    const { trail } = this.checkpoints[this.checkpoints.length - 1];
    const history = trail?.stretch.follows(leg)
      ? stretch.carry(trail.stretch, trail.history)
      : { samples: [stretch.adopt(here)] };
    const continuation = new Continuation(kernel, this.precision, stretch, history);
    if (!(yield* continuation.open())) return undefined;
    const found = deltaOf(kernel, stretch.positionOf(continuation.last)).toNumber();
    if (Math.abs(found - (handedOver ?? found)) > AGREEMENT) return undefined;
    this.handedOver = undefined;
    return { stretch, continuation, range: [Math.min(g, far), Math.max(g, far)] };
  }

  /** Walks along the leg for as long as one stretch serves. False if it fails. */
  private *walk(leg: Leg): Solving<boolean> {
    const open =
      this.open && this.serves(this.open, leg, this.here.coupling.roughG) ? this.open : yield* this.openStretch(leg);
    if (!(this.open = open)) return false;
    const { stretch, continuation } = open;
    const end = stretch.parameterOf(leg.end);
    for (let [steps, noted] = [0, continuation.last.parameter.toNumber()]; ; steps++) {
      const { last, history, uncertainty } = continuation;
      const arrived = continuation.isAt(end);
      const position = { ...stretch.positionOf(last), ...(arrived && leg.end), uncertainty };
      this.lastGoodCoupling = position.coupling.roughG.toPrecision(6);
      const ends = arrived || (steps > 0 && !this.serves(open, leg, position.coupling.roughG));
      if (ends || Math.abs(Math.log(last.parameter.toNumber() / noted)) > Math.log(BETWEEN_CHECKPOINTS)) {
        this.checkpoints.push({ position, trail: { stretch, history } });
        noted = last.parameter.toNumber();
      }
      if (ends) return true;
      if (continuation.crawls(CRAWLING / 3 ** this.setbacks) || !(yield* continuation.advance(end))) return false;
    }
  }
}
