// Newton's method with reused factorisations. Residuals are in full precision; steps only need float64.
import type { Factorisation, Kernel } from "../kernel/kernel.ts";
import type { Saved, Vector } from "../kernel/vector.ts";
import { clamp, largest, takeOut } from "../numbers/floats.ts";
import { Anderson } from "./anderson.ts";
import type { Precision } from "./precision.ts";
import { type Problem, relative, type Work } from "./problem.ts";

export interface Task<News> {
  /** The problem and a guess, which is improved in place, in that many bits. `conclude` sees them once solved. */
  setUp(bits: number): { problem: Problem; x: Vector; conclude?: () => void };
  /** Iterate until the unknowns are good to that many digits. */
  readonly digits: number;
  /** How good the guess is at best, so that early residuals can be cheaper. */
  readonly guessDigits?: number;
  readonly mostFactorisations: number;
  /** The most steps with one factorisation. */
  readonly mostSteps?: number;
  readonly omit?: readonly number[];
  /** Whether to see a step below the tolerance rather than foresee it, which also makes `miss` sharp. */
  readonly verify?: boolean;
  /** What to yield after a step of that relative size. */
  news(x: Vector, step: number): News;
}

export interface Solved {
  readonly x: Saved;
  readonly sizes: Float64Array;
  /** How far off the guess was. */
  readonly correction: number;
  /** The mean ratio of a step to the one before, with the first factorisation. */
  readonly contraction: number;
  /** The surplus equations. */
  readonly omitted: readonly number[];
  /** By how much they are missed: the least relative change of the unknowns that could mend the worst of them. */
  readonly miss: number;
  /** The same for the other equations, before the last step. A miss that is not well above it may be less. */
  readonly unmet: number;
}

/** No guess that leads to the wanted solution is further off. */
const LARGEST_STEP = 0.1;
/** The first step overshoots along soft directions and the second comes back, so progress is judged over a window. */
const WINDOW = 3;
const MOST_ITERATIONS = 120;
/** How often a factorisation may turn out too narrow for the condition number that it shows. */
const MOST_REJECTIONS = 5;
/** No two steps together gain more digits than this. */
const LOOK_AHEAD = 19;
/** See `relax`. It pays from a condition number of 2^fromCondition on. */
const RELAXATION = { fromCondition: 26, damping: 1e-7, softDirections: 8, entryBits: 44, residualBits: 84 };

/** The mean ratio of a step to the one before. */
function contractionOf(steps: readonly number[]): number {
  return steps.length > 1 ? (steps[steps.length - 1] / steps[0]) ** (1 / (steps.length - 1)) : 0;
}

class Iteration<News> {
  private readonly sizes: Float64Array;
  private readonly guess: Vector;
  private goodDigits: number;
  private miss = 0;
  private unmet = 0;

  constructor(
    private readonly problem: Problem,
    private readonly x: Vector,
    private readonly precision: Precision,
    private readonly task: Task<News>,
  ) {
    this.sizes = problem.sizes(x);
    this.guess = x.copy();
    this.goodDigits = task.guessDigits ?? task.digits;
  }

  /** The unknowns, to no more bits than the next steps can use. */
  private get current(): Vector {
    const { precision, x } = this;
    const wanted = precision.residualBits(Math.min(this.task.digits, this.goodDigits + LOOK_AHEAD));
    return x.withBits(Math.min(x.bits, Math.max(precision.entryBits, wanted)));
  }

  /** The step for residuals of random signs, which points along the softest directions. */
  private response({ rowScales, solve }: Factorisation, seed: number): Float64Array {
    const signs = rowScales.map((scale, row) => scale && Math.sign(Math.sin(seed * (row + 1) ** 2)) / scale);
    return relative(solve(this.x.kernel.floats(signs, undefined, 64)), this.sizes);
  }

  /** log₂ of the size of that response, which is close to the condition number after scaling. */
  private conditionOf(factors: Factorisation): number {
    return Math.log2(Math.max(...[1, 2].map((seed) => largest(this.response(factors, seed)))));
  }

  /** The step that the factorisation proposes. It notes the miss on the way. */
  private propose({ solve, omitted, rowScales }: Factorisation, residual: Vector): Float64Array {
    const values = residual.toFloats();
    const scaled = values.map((value, row) => value * rowScales[row]);
    this.miss = largest(omitted.map((row) => scaled[row]));
    for (const row of omitted) scaled[row] = 0;
    this.unmet = largest(scaled);
    return relative(solve(residual), this.sizes);
  }

  /** Steps with one factorisation, for as long as that is the fastest way. Their sizes go to `steps`. */
  private *run(factors: Factorisation, first: Vector, steps: number[]): Work<"done" | "slow" | "diverged", News> {
    const { problem, x, task } = this;
    const { kernel } = x;
    const tolerance = 10 ** -task.digits;
    const patience = problem.jacobianCost(this.precision.factorBits) + WINDOW;
    const anderson = new Anderson();
    while (steps.length < (task.mostSteps ?? MOST_ITERATIONS)) {
      const residual = (): Vector => (steps.length ? problem.evaluate(this.current).residual : first);
      const proposed = kernel.scope(() => this.propose(factors, residual()));
      // The overshoot of the first step would be a misleading secant.
      const step = steps.length ? anderson.step(proposed) : proposed;
      const size = Math.max(largest(step), largest(proposed));
      if (!(size < LARGEST_STEP)) return "diverged";
      const recent = steps.slice(-WINDOW);
      if (steps.length > WINDOW && !(size < 0.3 * Math.max(...recent))) break;

      this.take(step);
      steps.push(size);
      yield task.news(x, size);
      // The next step would be smaller by about the worse of the last two ratios, which gets a margin of 10.
      const ratio = Math.max(...steps.slice(-3).map((value, k, last) => (k ? value / last[k - 1] : 0))) || 1;
      if (size * (task.verify ? 1 : clamp(10 * ratio, 10 ** (-LOOK_AHEAD / 2), 1)) < tolerance) return "done";
      this.goodDigits = -Math.log10(size);
      const left = Math.log(tolerance / size) / Math.log(contractionOf([...recent, size]));
      if (steps.length > 2 * WINDOW && left > 2 * patience) break;
    }
    return "slow";
  }

  private take(step: Float64Array): void {
    const { x, sizes } = this;
    const change = step.map((value, k) => value * sizes[k]);
    x.kernel.scope(() => x.assign(x.sub(x.kernel.floats(change, undefined, x.bits))));
  }

  /**
   * One damped step in float64, less its part along the softest directions. A guess that is off by e has a residual of
   * e² from curvature, which a full step would magnify by the condition number; this one mends the stiff directions
   * first. Returns its size.
   */
  private relax(): number {
    const { problem, x, sizes, task } = this;
    const { damping, softDirections, entryBits, residualBits } = RELAXATION;
    const step = x.kernel.scope(() => {
      const { residual, factorise } = problem.evaluate(x.withBits(Math.min(x.bits, residualBits)));
      const factors = factorise({ sizes, entryBits, factorBits: 53, omit: task.omit, damping });
      if (!factors) return undefined;
      const step = relative(factors.solve(residual), sizes);
      const basis: Float64Array[] = [];
      for (let seed = 1; seed <= Math.min(softDirections, x.length - 1); seed++) {
        const response = this.response(factors, seed);
        for (const earlier of basis) takeOut(response, earlier);
        takeOut(step, response);
        basis.push(response);
      }
      return step;
    });
    if (step) this.take(step);
    return step ? largest(step) : Infinity;
  }

  *converge(): Work<Solved | undefined, News> {
    const { problem, x, sizes, precision, task } = this;
    if (task.omit && precision.condition > RELAXATION.fromCondition) {
      const size = this.relax();
      if (!(size < LARGEST_STEP)) return undefined;
      yield task.news(x, size);
    }
    let contraction: number | undefined;
    for (let made = 0, rejected = 0; made < task.mostFactorisations && rejected < MOST_REJECTIONS;) {
      const release = x.kernel.mark();
      try {
        const { entryBits, factorBits } = precision;
        const { residual, factorise } = problem.evaluate(this.current);
        const factors = factorise({ sizes, entryBits: Math.min(x.bits, entryBits), factorBits, omit: task.omit });
        const accepted = precision.accepts(factors ? this.conditionOf(factors) : factorBits);
        if (x.bits < precision.residualBits(task.digits)) return undefined;
        if (!accepted || !factors) {
          rejected++;
          continue;
        }
        const steps: number[] = [];
        const outcome = yield* this.run(factors, residual, steps);
        contraction ??= Math.min(1, contractionOf(steps));
        if (outcome === "diverged") return undefined;
        if (outcome === "done") {
          const correction = largest(relative(x.sub(this.guess), sizes));
          return {
            x: x.save(),
            sizes,
            correction,
            contraction,
            omitted: factors.omitted,
            miss: this.miss,
            unmet: this.unmet,
          };
        }
        made++;
      } finally {
        release();
      }
    }
    return undefined;
  }
}

/** The condition number is known only after a factorisation; if it calls for more bits than were taken, this starts again. */
export function* newton<News>(kernel: Kernel, precision: Precision, task: Task<News>): Work<Solved | undefined, News> {
  const before = { ...precision };
  for (let bits = 0, tries = 0; bits < precision.residualBits(task.digits) && tries < MOST_REJECTIONS; tries++) {
    bits = precision.residualBits(task.digits + (precision.measured ? 1.5 : 8));
    const release = kernel.mark();
    try {
      const { problem, x, conclude } = task.setUp(bits);
      const solved = yield* new Iteration(problem, x, precision, task).converge();
      if (solved) conclude?.();
      if (solved) return solved;
    } finally {
      release();
    }
  }
  // The condition number of a failure says nothing about the next try.
  Object.assign(precision, before);
  return undefined;
}
