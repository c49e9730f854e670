// Follows a solution along a positive parameter: predict by extrapolation, correct by Newton, adapt the stride.
import type { Kernel } from "../kernel/kernel.ts";
import type { Vector } from "../kernel/vector.ts";
import { clamp } from "../numbers/floats.ts";
import type { Real } from "../numbers/real.ts";
import { newton, type Solved } from "./newton.ts";
import type { Precision } from "./precision.ts";
import { type Chart, Predictor, type Sample } from "./predictor.ts";
import type { Problem, Work } from "./problem.ts";

/** A family of problems that is smooth in its parameter. Any kink would be amplified by extrapolation. */
export interface Course<News> extends Chart {
  /** `x` is the guess, whose precision is that of the problem. */
  problemAt(parameter: Real, x: Vector): Problem;
  /** What to yield after a Newton step, or without `step` once a point is solved. */
  news(parameter: Real, x: Vector, step?: number): News;
  /** The largest change of the parameter's logarithm. */
  readonly longestStride: number;
  /** Whether the discretisation is so fine that the surplus equations may be chosen anew at each point. */
  readonly isFine?: boolean;
}

/** Samples to begin from, and the error of a prediction that Newton's method was last seen to cope with. */
export interface History {
  readonly samples: readonly Sample[];
  readonly reach?: number;
}

const HISTORY = 14;
const SHORTEST_STRIDE = 1e-24;
/** The stride aims at this contraction of Newton's steps, and at guesses no further off than this. */
const WANTED_CONTRACTION = 0.05;
const WANTED_ERROR = 1e-3;
/** A solution that is further than this from its prediction may lie on another branch. */
const TRUSTED_ERROR = 0.02;
/** So many failures within a few steps show a discretisation or an arithmetic that is too coarse. */
const PATIENCE = 5;
/** A fixed choice of surplus equations slowly turns singular, which shows in a miss that has grown by this factor. */
const WORN = 100;

/** A miss that grows by this factor in one step belongs to another root. */
const SPURIOUS = 1e4;
/** On a fine discretisation the miss may grow from nothing to this at any rate. */
const FINE_MISS = 1e-11;

/** |ln(a / b)|, also where they nearly agree. */
export function logDistance(a: Real, b: Real): number {
  const change = a.div(b).sub(1).toNumber();
  return Math.abs(Math.abs(change) < 0.5 ? Math.log1p(change) : (a.log2() - b.log2()) * Math.LN2);
}

export class Continuation<News> {
  private samples: Sample[];
  private reach?: number;
  private solved?: Solved;
  /** Of the surplus equations: the latest that was sharp, and the least since they were chosen. */
  private miss = 0;
  private freshMiss = 0;
  private stride = 0;
  private strides: number[] = [];
  private longestStride = 0;
  private trouble = 0;

  /** The samples need only be near solutions, such as those of another discretisation. Call `open` next. */
  constructor(
    private readonly kernel: Kernel,
    private readonly precision: Precision,
    private readonly course: Course<News>,
    { samples, reach }: History,
  ) {
    this.samples = samples.slice(-HISTORY);
    this.reach = reach;
  }

  get last(): Sample {
    return this.samples[this.samples.length - 1];
  }

  get history(): History {
    return { samples: this.samples, reach: this.reach };
  }

  /**
   * About how far the latest solution is from that of the exact equations, if anything ten times too far: its miss of
   * the surplus equations, times the condition number.
   */
  get uncertainty(): number {
    return this.miss * 2 ** this.precision.condition;
  }

  /** Whether the strides have collapsed to below that length, as they do before a fold. */
  crawls(below: number): boolean {
    return (
      this.strides.length === HISTORY &&
      Math.max(...this.strides.slice(HISTORY / 2)) < Math.min(below, this.longestStride / 10)
    );
  }

  private *solve(parameter: Real, guess: () => Vector, stride: number, fresh: boolean): Work<Solved | undefined, News> {
    const { kernel, precision, course } = this;
    // Extrapolation magnifies the errors of the samples, the more where they are crowded. They must stay within reach.
    const reach = this.reach ?? precision.basin;
    const digits = 7 - Math.log10(Math.min(reach, WANTED_ERROR)) + 2 * Math.max(0, Math.log10(0.03 / stride));
    return yield* newton(kernel, precision, {
      setUp(bits) {
        const x = guess().withBits(bits).copy();
        return { problem: course.problemAt(parameter, x), x };
      },
      digits,
      mostFactorisations: fresh ? 6 : 3,
      verify: fresh,
      omit: fresh || course.isFine ? undefined : this.solved?.omitted,
      news: (x, step) => course.news(parameter, x, step),
    });
  }

  /** Solves at the last sample with a fresh choice of surplus equations, and moves all samples along to hide the kink. */
  *open(largestCorrection: number = Infinity): Work<boolean, News> {
    const { kernel, samples, last } = this;
    const { basin } = this.precision;
    const stride = samples.length > 1 ? 1 : 1e-4;
    let solved = yield* this.solve(last.parameter, last.x, stride, true);
    if (!solved || solved.correction > largestCorrection) return false;
    const seen = solved.correction * Math.min(1, WANTED_CONTRACTION / solved.contraction);
    // A condition number far above the guess calls for more digits.
    if (!this.reach && this.precision.basin < 1e-6 * basin)
      solved = yield* this.solve(last.parameter, solved.x, stride, true);
    if (!solved) return false;
    const { x } = solved;
    this.samples = kernel.scope(() => {
      const change = x().sub(last.x().withBits(x().bits));
      const moved = (sample: Sample): Sample => ({ ...sample, x: sample.x().add(change).save() });
      return [...samples.slice(0, -1).map(moved), { parameter: last.parameter, x }];
    });
    [this.solved, this.miss, this.freshMiss] = [solved, solved.miss, solved.miss];
    this.reach ??= Math.min(WANTED_ERROR, Math.max(seen, this.precision.basin));
    yield kernel.scope(() => this.course.news(last.parameter, x()));
    return true;
  }

  /** Puts a sample before all others. If it is less accurate than they are, prediction soon passes it over. */
  recall(sample: Sample): void {
    this.samples = [sample, ...this.samples];
  }

  /** The next parameter on the way to the goal: as far as the prediction stays within reach. */
  private next(predictor: Predictor, goal: Real): { parameter: Real; error: number } {
    const from = this.last.parameter;
    const [direction, left] = [goal.compare(from), logDistance(goal, from)];
    const ahead = (stride: number): Real =>
      from
        .add(from.mul(Math.expm1(direction * stride)))
        .withBits(128)
        .withBits(from.bits);
    // An estimate may be small by chance, so with a long history the stride grows slowly.
    const most = this.strides.length > 5 ? 1.4 * Math.max(...this.strides.slice(-4)) : Infinity;
    let [short, long] = [SHORTEST_STRIDE, Math.min(most, this.course.longestStride)];
    while (long > 1.03 * short) {
      const middle = Math.sqrt(short * long);
      if (predictor.errorAt(ahead(middle)) < this.reach!) short = middle;
      else long = middle;
    }
    this.stride = short;
    this.longestStride = Math.max(this.longestStride, short);
    // Two even steps rather than a long and a short one.
    const parameter = left < 1.1 * short ? goal : ahead(Math.min(short, left / 2));
    return { parameter, error: predictor.errorAt(parameter) };
  }

  /** `error` is what the predictor expected, which is the measure of `reach`. */
  private adapt(error: number, { correction, contraction }: Solved): void {
    const room = Math.min(WANTED_CONTRACTION / contraction, WANTED_ERROR / correction);
    const shown = error * clamp(room, 0.03, 1e6);
    // A short step that converges easily says little, and the contraction is erratic, so the old value keeps a weight.
    const old = this.reach!;
    if (room > 1 && shown < old) return;
    this.reach = Math.min(10 * WANTED_ERROR, shown > 100 * old ? shown / 10 : Math.sqrt(shown * old));
  }

  /** Takes one step towards the goal, after as many tries as it needs. False if there is no way on. */
  *advance(goal: Real): Work<boolean, News> {
    if (!this.course.isFine && this.miss > WORN * this.freshMiss && !(yield* this.open())) return false;
    const { kernel, course, samples } = this;
    const release = kernel.mark();
    try {
      const predictor = new Predictor(course, samples, this.solved!.sizes);
      for (; this.trouble <= PATIENCE; this.trouble++) {
        const { parameter, error } = this.next(predictor, goal);
        const stride = logDistance(parameter, this.last.parameter);
        const solved = yield* this.solve(parameter, () => predictor.at(parameter), this.stride, false);
        // The chosen equations have other roots nearby, which miss the surplus ones by about their distance.
        const strays =
          solved && solved.miss > SPURIOUS * Math.max(this.miss, solved.unmet, course.isFine ? FINE_MISS : 0);
        if (!solved || strays || solved.correction > TRUSTED_ERROR) {
          this.reach = error / 10;
          continue;
        }
        this.adapt(error, solved);
        this.strides = [...this.strides.slice(1 - HISTORY), this.stride];
        this.trouble = Math.max(0, this.trouble - 0.25);
        // A sample next to the last one would spoil the extrapolation.
        const kept = stride < 1e-3 * this.stride ? samples.slice(0, -1) : samples.slice(1 - HISTORY);
        [this.samples, this.solved] = [[...kept, { parameter, x: solved.x }], solved];
        if (solved.miss < this.miss || solved.miss > 30 * solved.unmet) this.miss = solved.miss;
        this.freshMiss = Math.min(this.freshMiss, this.miss);
        yield course.news(parameter, solved.x());
        return true;
      }
      return false;
    } finally {
      release();
    }
  }

  isAt(goal: Real): boolean {
    return this.last.parameter.compare(goal) === 0;
  }
}
