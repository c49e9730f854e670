// The weak-coupling series of one state: where it starts, how it gets to a coupling, and what it tries when that fails.
import type { News, Solving } from "../curve/progress.ts";
import type { SeriesSolution } from "../curve/solution.ts";
import { ConvergenceError, InputError } from "../errors.ts";
import { Ansatz, type Expansion } from "../forms/series/ansatz.ts";
import { NEARLY_FREE, seedOf } from "../forms/series/seed.ts";
import { SeriesForm } from "../forms/series/series-form.ts";
import { type Demand, truncationFor } from "../forms/series/truncation.ts";
import { type Kernel, MAX_BITS } from "../kernel/kernel.ts";
import type { Vector } from "../kernel/vector.ts";
import { Continuation, logDistance } from "../nonlinear/continuation.ts";
import { newton } from "../nonlinear/newton.ts";
import { Precision } from "../nonlinear/precision.ts";
import type { Sample } from "../nonlinear/predictor.ts";
import type { Rung } from "../nonlinear/refinement.ts";
import { bitsForDigits, Real } from "../numbers/real.ts";
import { sectorOf, startOf, twistOf } from "../states/identity.ts";
import type { OneLoop } from "../states/one-loop/types.ts";
import { describeState, type AnyState } from "../states/state.ts";
import { seriesResolution } from "./estimates.ts";

/** Each setback buys so many more digits and wider arithmetic, up to so many times. */
const SHARPENING = 6;
const MOST_SETBACKS = 3;
const MOST_STRIDES = 400;
/** Strides that shrink below this show a truncation that is too coarse. */
const CRAWLING = 1e-3;
/** The first coupling is at most this, and so small that one loop meets the conditions to this much. */
const FIRST = { coupling: 0.05, misfit: 1e-3, tries: 8 };
/** A first solution that is further from its guess may be another state. */
const LARGEST_CORRECTION = 0.01;
/** Below this, one loop is as good a start as any. */
const SMALL_COUPLING = 0.02;
/** Below this, a stored series may have been rescaled from another coupling. */
const LEAST_STORED = 1e-4;
/** Where lengths mix, g = 0 is a double root, which is left at this coupling. */
const MIXING_COUPLING = 1e-6;
/** What the unknowns are kept to before a precision is known. */
const SAMPLE_BITS = 256;

/** Maps the plane of g², cut below −1/16 where perturbation theory ends, onto a disc. */
function onDisc(g: Real): Real {
  return g.square().div(g.square().scale(4).add(1).sqrt().add(1).square()).scale(4);
}

interface Walk {
  readonly form: SeriesForm;
  readonly continuation: Continuation<News>;
  /** Whether odd powers of g may occur, as they do where lengths mix. */
  readonly oddPowers: boolean;
}

export class SeriesPath {
  readonly ansatz: Ansatz;
  /** The digits of Δ that the latest truncation lost against its resolution. */
  loss?: number;
  private precision = new Precision("differences");
  private walk?: Walk;
  private setbacks = 0;
  private lastGoodCoupling?: string;
  private goal = 1;
  private latestNews?: News;

  constructor(
    private readonly kernel: Kernel,
    private readonly state: AnyState,
    private readonly from?: SeriesSolution,
  ) {
    this.ansatz = new Ansatz(sectorOf(state));
  }

  private news(form: SeriesForm, at: Real, x: Vector, step?: number): News {
    const g = at.toNumber();
    const [L, delta] = [
      twistOf(this.state) || this.ansatz.length,
      form.gammaOf(at, x).toNumber() + this.ansatz.charges.bareDimension,
    ];
    const fraction = Math.min(g / this.goal, this.goal / g);
    const news = { phase: "start", fraction, L, g, delta, unknowns: form.unknowns } as const;
    return (this.latestNews = step === undefined ? { ...news, event: "point" } : { ...news, event: "iteration", step });
  }

  /** The last step, as the end of the refinement. */
  get finalNews(): News {
    return { ...this.latestNews!, phase: "refinement", fraction: 1 };
  }

  private walkOn(form: SeriesForm, samples: Sample[], oddPowers: boolean, reach?: number): Walk {
    const course = {
      abscissa: (g: Real) => (oddPowers ? onDisc(g).sqrt() : onDisc(g)),
      problemAt: (g: Real, x: Vector) => form.problemAt(g, x),
      news: (g: Real, x: Vector, step?: number) => this.news(form, g, x, step),
      longestStride: Math.log(30),
      isFine: true,
    };
    return { form, oddPowers, continuation: new Continuation(this.kernel, this.precision, course, { samples, reach }) };
  }

  get walkingResolution(): number {
    return seriesResolution(this.state) + SHARPENING * this.setbacks;
  }

  private demandUpTo(reach: number): Demand {
    return { resolution: this.walkingResolution, reach };
  }

  private sample(form: SeriesForm, series: Expansion): Sample {
    return { parameter: series.g, x: this.kernel.scope(() => form.pack(series, SAMPLE_BITS).save()) };
  }

  /** Starts from a series that is nearly a solution, in any gauge. */
  private *fromSeries(series: Expansion, reach: number, oddPowers: boolean): Solving<Walk | undefined> {
    const form = new SeriesForm(
      this.kernel,
      this.ansatz,
      truncationFor(this.ansatz, this.demandUpTo(reach)),
      series.terms,
    );
    const walk = this.walkOn(form, [this.sample(form, series)], oddPowers);
    return (yield* walk.continuation.open(LARGEST_CORRECTION)) ? walk : undefined;
  }

  private *fromOneLoop(oneLoop: OneLoop, goal: Real, reach: number): Solving<Walk | undefined> {
    const { kernel, ansatz } = this;
    const truncation = truncationFor(ansatz, this.demandUpTo(reach));
    const { terms, slopes } = seedOf(kernel, ansatz, oneLoop, truncation);
    const form = new SeriesForm(kernel, ansatz, truncation, terms);
    const guessAt = (g: Real): Expansion => ({
      g,
      gamma: oneLoop.gamma.mul(g.square()),
      terms: terms.map((row, f) => row.map((term, n) => term.add(slopes[f][n].mul(g)))),
    });
    const near = (g: number): Real => (goal.compare(g) < 0 ? goal : Real.from(g, goal.bits));
    const mixes = oneLoop.mixing.some(Boolean);

    let first = guessAt(near((mixes ? MIXING_COUPLING : FIRST.coupling) / 30 ** this.setbacks));
    if (mixes) {
      // The largest new d₀ of each side is held at first, or all would fall back to zero.
      const held = ansatz.constantTerms(slopes);
      const holding = new SeriesForm(kernel, ansatz, truncation, first.terms, held);
      const settled = yield* this.settle(holding, first, 14, { mostFactorisations: 30, mostSteps: 1 });
      const freed =
        settled && (yield* this.settle(form, settled.solution, 14, { mostFactorisations: 30, mostSteps: 1 }));
      if (!freed) return undefined;
      first = freed.solution;
    }
    // The misfit is that of two loops, so it falls like g² once it is small, unless the truncation shows first.
    let fits = mixes;
    for (let tries = 0; !fits && tries < FIRST.tries; tries++) {
      const misfit = form.misfit(first) * 30 ** this.setbacks;
      if ((fits = misfit < FIRST.misfit)) break;
      first = guessAt(near(first.g.toNumber() * Math.min(0.7, Math.sqrt(FIRST.misfit / misfit / 2))));
    }
    const walk = this.walkOn(form, [this.sample(form, first)], mixes);
    if (!(yield* walk.continuation.open(LARGEST_CORRECTION))) return undefined;
    // The seed is a sample too, where it differs from the first by two loops rather than by the truncation.
    if (fits && first.g.compare(NEARLY_FREE.scale(8)) > 0) {
      walk.continuation.recall(this.sample(form, guessAt(NEARLY_FREE)));
    }
    return walk;
  }

  /** A given series is used if it is near, or if there is no other way. */
  private *begin(goal: Real, reach: number): Solving<Walk | undefined> {
    const { state, from, ansatz } = this;
    const stored = from?.coupling.roughG ?? 0;
    const given = (): Solving<Walk | undefined> =>
      this.fromSeries(
        ansatz.expansionOf(from!, from!.coupling.g(goal.bits)),
        Math.max(reach, stored),
        !ansatz.sector.parity && !ansatz.sector.leftRight,
      );
    const isNear = stored > SMALL_COUPLING && Math.abs(Math.log(stored / goal.toNumber())) < 0.5;
    const resumed = isNear && this.setbacks === 0 ? yield* given() : undefined;
    if (resumed) return resumed;
    const oneLoop = startOf(state, bitsForDigits(this.demandUpTo(reach).resolution) + 128);
    if (oneLoop) return yield* this.fromOneLoop(oneLoop, goal, reach);
    if (stored >= LEAST_STORED) return yield* given();
    throw new InputError(
      `from: an imported state has no start of its own, so expected a weak-coupling series at g ≥ ${LEAST_STORED}, ` +
        `as qsc import saves it, got ${from ? "one at a smaller g" : "a solution on grids"}`,
    );
  }

  /** Whether there is a way to start. */
  get canStart(): boolean {
    return (this.from?.coupling.roughG ?? 0) >= LEAST_STORED || startOf(this.state, 64) !== undefined;
  }

  private *reach(goal: Real): Solving<Expansion | undefined> {
    const wanted = (this.goal = goal.toNumber());
    const open = this.walk;
    this.walk = undefined;
    let walk: Walk | undefined;
    if (!open) walk = yield* this.begin(goal, wanted);
    else if (goal.compare(open.continuation.last.parameter) < 0) {
      // The history lies ahead, where its samples would get in the way, and one loop is nearer to a small coupling.
      const last = this.lastOf(open);
      const far = logDistance(goal, last.g) > 0.5 && this.canStart;
      walk = yield* far ? this.begin(goal, wanted) : this.fromSeries(last, last.g.toNumber(), open.oddPowers);
    } else if (wanted > open.form.truncation.reach) {
      // More couplings are likely to follow, so the truncation takes some room to spare.
      const truncation = truncationFor(this.ansatz, this.demandUpTo(Math.max(wanted, Math.min(0.25, 2 * wanted))));
      const form = new SeriesForm(this.kernel, this.ansatz, truncation, open.form.gauge);
      const { samples, reach } = open.continuation.history;
      walk = this.walkOn(
        form,
        samples.map((sample) => this.sample(form, this.expansionOf(open.form, sample))),
        open.oddPowers,
        reach,
      );
      if (!(yield* walk.continuation.open())) return undefined;
    } else walk = open;

    for (let strides = 0; walk && strides < MOST_STRIDES; strides++) {
      const { continuation } = walk;
      this.lastGoodCoupling = continuation.last.parameter.toNumber().toPrecision(6);
      if (continuation.isAt(goal)) return this.lastOf((this.walk = walk));
      if (continuation.crawls(CRAWLING / 10 ** this.setbacks) || !(yield* continuation.advance(goal))) break;
    }
    return undefined;
  }

  private expansionOf(form: SeriesForm, { parameter, x }: Sample): Expansion {
    return this.kernel.scope(() => form.unpack(parameter, x()));
  }

  private lastOf({ form, continuation }: Walk): Expansion {
    return this.expansionOf(form, continuation.last);
  }

  private *settle(
    form: SeriesForm,
    guess: Expansion,
    digits: number,
    effort: { mostFactorisations: number; mostSteps?: number; guessDigits?: number; verify?: boolean },
    stage?: Pick<News, "phase" | "fraction">,
  ): Solving<{ solution: Expansion; miss: number; moved: number } | undefined> {
    const { g } = guess;
    const solved = yield* newton(this.kernel, this.precision, {
      setUp(bits) {
        const x = form.pack(guess, bits);
        return { problem: form.problemAt(g, x), x };
      },
      digits,
      ...effort,
      news: (x, step) => ({ ...this.news(form, g, x, step), ...stage }),
    });
    return (
      solved && {
        solution: this.expansionOf(form, { parameter: g, x: solved.x }),
        miss: solved.miss,
        moved: solved.correction,
      }
    );
  }

  /** Solves again at the same coupling, on another truncation. */
  *resolve(
    guess: Expansion,
    demand: Omit<Demand, "reach">,
    digits: number,
    stage?: Pick<News, "phase" | "fraction">,
  ): Solving<Rung<Expansion> | undefined> {
    const truncation = truncationFor(this.ansatz, { ...demand, reach: guess.g.toNumber() });
    const form = new SeriesForm(this.kernel, this.ansatz, truncation, guess.terms);
    const effort = {
      mostFactorisations: 5,
      guessDigits: Math.min(digits, guess.digits ?? 6),
      verify: stage !== undefined,
    };
    const settled = yield* this.settle(form, guess, digits, effort, stage);
    if (!settled) return undefined;
    const { solution } = settled;
    return {
      ...settled,
      solution: { ...solution, digits },
      resolution: demand.resolution,
      value: solution.gamma,
      scale: solution.gamma,
    };
  }

  /** The series with P and Q to that many digits on the unit circle, where poles that must cancel take some more. */
  *forFunctions(g: Real, digits: number): Solving<Expansion> {
    const demand = { resolution: digits - this.ansatz.length * g.log10(), onUnitCircle: true };
    return (yield* this.solve(g, (coarse) => this.resolve(coarse, demand, demand.resolution - 1))).solution;
  }

  /** Goes to the coupling, and lets `then` work on the series there. If either fails, it starts again with more care. */
  *solve<T = Expansion>(at: Real, then?: (series: Expansion) => Solving<T | undefined>): Solving<T> {
    const g = at.withBits(MAX_BITS);
    for (; this.setbacks <= MOST_SETBACKS; this.sharpen()) {
      const series = yield* this.reach(g);
      const found = series && (then ? yield* then(series) : (series as T));
      if (found) return found;
    }
    [this.setbacks, this.precision] = [0, new Precision("differences")];
    throw new ConvergenceError(
      "start-failed",
      `The weak-coupling series of ${describeState(this.state)} did not converge, on finer equations neither.`,
      "Ask for fewer digits, or solve at a smaller coupling and go on from that solution.",
      this.lastGoodCoupling,
    );
  }

  sharpen(): void {
    this.setbacks++;
    [this.walk, this.loss] = [undefined, undefined];
    this.precision.widen();
  }
}
