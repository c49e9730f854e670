// Gauss–Newton on the gluing conditions. Each solver is a generator that yields after every step, so that its caller
// may report progress, or simply run it to the end. The caller also frees what it leaves on the kernel's stack.
import type { Kernel } from "../../kernel/kernel.ts";
import type { Vector } from "../../kernel/vector.ts";
import type { Ansatz, Series } from "./ansatz.ts";
import { Circle } from "./circle.ts";
import { Equations, type Jacobian } from "./equations.ts";
import { fitDeepTerms, fitGlue, fitResonance } from "./fit.ts";
import { linearise } from "./jacobian.ts";
import type { Differencing, Truncation } from "./truncation.ts";

/** After a Newton step of size `step`, or without it, once a coupling is solved. */
export interface News {
  readonly series: Series;
  readonly unknowns: number;
  readonly step?: number;
}

export type Work<T> = Generator<News, T, void>;

export interface Effort {
  readonly jacobians: number;
  /** Gives up on a step beyond this, which may lead to another state. */
  readonly largestStep: number;
}

export interface Converged {
  readonly series: Series;
  readonly unknowns: number;
  readonly firstStep: number;
  /** What the steps not taken would add up to. */
  readonly remainder: number;
}

/** A Jacobian is kept for as long as each step is at most this part of the last. */
const CONTRACTION = 0.25;
/** The second step mostly takes back what the first did to the resonant coefficient, so it may be as large. */
const SECOND_STEP = 1.5;
/** A new Jacobian costs about as much as this many steps. */
const STEPS_PER_JACOBIAN = 4;

/** Solves at one coupling or very near ones, on any truncations of one radius, with as few Jacobians as it can. */
export class Newton {
  private jacobian?: Jacobian;
  private readonly built: { series: Series; truncation: Truncation; equations: Equations }[] = [];

  constructor(
    private readonly kernel: Kernel,
    private readonly ansatz: Ansatz,
    /** The truncation of the Jacobian. */
    private readonly rough: Truncation & Differencing,
    private readonly effort: Effort,
  ) {}

  private equations(series: Series, truncation: Truncation): Equations {
    const known = this.built.find((one) => one.truncation === truncation && one.series.g.compare(series.g) === 0);
    if (known) return known.equations;
    const equations = new Equations(new Circle(this.kernel, this.ansatz, series.g, truncation));
    this.built.push({ series, truncation, equations });
    return equations;
  }

  /** The series on the rough truncation, with the glue that fits it best. */
  fitGlue(series: Series): Series {
    return fitGlue(this.equations(series, this.rough), series);
  }

  /** Fits what one loop leaves open, and tells how well the result meets the conditions that hold no deep term. */
  completeOneLoop(series: Series): { guess: Series; misfit: number } {
    const equations = this.equations(series, this.rough);
    return fitDeepTerms(equations, fitResonance(equations, fitResonance(equations, series)));
  }

  /** Iterates until what is left to do falls below the tolerance. */
  *converge(given: Series, truncation: Truncation, tolerance: number): Work<Converged | undefined> {
    const { ansatz, rough, effort } = this;
    let series = ansatz.conform(given, truncation.depth, truncation.bits);
    const equations = this.equations(series, truncation);
    let firstStep: number | undefined;
    for (let last = Infinity, steps = 0, jacobians = 0, mayRenew = true; ; steps++) {
      let residual: Vector | undefined;
      if (!this.jacobian) {
        if (++jacobians > effort.jacobians) return undefined;
        const cut = ansatz.conform(series, rough.depth, rough.bits);
        ({ residual, jacobian: this.jacobian } = linearise(this.equations(cut, rough), cut, rough));
        if (!this.jacobian) return undefined;
        [last, steps] = [Infinity, 0];
      }
      const step = equations.step(series, this.jacobian, truncation === rough ? residual : undefined);
      if (steps === 0 && !(step.size <= effort.largestStep)) return undefined;
      if (steps > 0 && !(step.size <= (steps === 1 ? SECOND_STEP : CONTRACTION) * last) && !(step.size <= tolerance)) {
        this.jacobian = undefined;
        continue;
      }
      firstStep ??= step.size;
      const ratio = step.size / last;
      // Only from the third step on does the ratio tell the rate of convergence.
      const remainder = steps > 1 ? step.size * Math.min(1, 10 * ratio) : step.size;
      [series, last] = [step.series, step.size];
      yield { series, unknowns: equations.size, step: step.size };
      if (steps > 0 && remainder <= tolerance) return { series, unknowns: equations.size, firstStep, remainder };
      const isSlow = steps > 1 && step.size * ratio ** STEPS_PER_JACOBIAN > tolerance;
      if (isSlow && mayRenew && jacobians < effort.jacobians) [this.jacobian, mayRenew] = [undefined, false];
    }
  }
}
