// Newton's method with reused factorisations. Residuals are in full precision; steps only need float64.
import type { Equations } from "../forms/densities/equations.ts";
import type { Factorisation } from "../kernel/kernel.ts";
import type { Vector } from "../kernel/vector.ts";
import { Anderson, largest } from "./anderson.ts";
import type { Arithmetic } from "./arithmetic.ts";

export interface NewtonGoal {
  /** Iterate until the unknowns are good to that many digits, each relative to its block. */
  readonly digits: number;
  /** How good the guess is at best, so that early residuals can be cheaper. */
  readonly guessDigits: number;
  readonly mostFactorisations: number;
  /** The redundant equations to leave out; chosen by pivoting if not given. */
  readonly omit?: readonly number[];
  /** Whether the guess is so close that the equations are nearly linear. */
  readonly close?: boolean;
  /** Hears of each step, with its relative size. */
  readonly report: (step: number) => Promise<void>;
}

export interface Convergence {
  /** How far off the guess was. */
  readonly correction: number;
  /** The mean ratio of a step to the one before; 1 if one factorisation was not enough. */
  readonly contraction: number;
  readonly omitted: readonly number[];
}

/** No guess that leads to the wanted solution is further off. */
const LARGEST_STEP = 0.05;
/**
 * The first step overshoots along soft directions and the second comes back, so progress is judged over a window.
 * A lean factorisation makes none until the secants have found all the directions in which it errs.
 */
const BRISK = { window: 3, memory: 6, independence: 1e-2 };
const LEAN = { window: 24, memory: 40, independence: 1e-7 };
/** A factorisation is renewed when a step is not this much smaller than the largest in the window before it. */
const SLOWEST_CONTRACTION = 0.3;
const MOST_ITERATIONS = 120;
/** How often a factorisation may turn out too narrow for the condition number that it shows. */
const MOST_REJECTIONS = 4;
/** No two steps together gain more digits than this. */
const LOOK_AHEAD = 19;

class Iteration {
  private readonly sizes: Float64Array;
  private readonly guess: Vector;
  private goodDigits: number;

  constructor(
    private readonly equations: Equations,
    private readonly x: Vector,
    private readonly arithmetic: Arithmetic,
    private readonly goal: NewtonGoal,
  ) {
    this.sizes = equations.layout.sizes(x);
    this.guess = x.copy();
    this.goodDigits = goal.guessDigits;
  }

  get correction(): number {
    return largest(this.relative(this.x.sub(this.guess)));
  }

  private relative(change: Vector): Float64Array {
    return change.toFloats().map((value, k) => value / this.sizes[k]);
  }

  /** The unknowns, to no more bits than the next steps can use. */
  private get current(): Vector {
    const { arithmetic, x } = this;
    const wanted = arithmetic.residualBits(Math.min(this.goal.digits, this.goodDigits + LOOK_AHEAD));
    return x.withBits(Math.min(x.bits, Math.max(arithmetic.entryBits, wanted)));
  }

  /** log₂ of the response to residuals of random signs, which is close to the condition number after scaling. */
  private conditionOf(factors: Factorisation): number {
    const responses = [1, 2].map((seed) => {
      const signs = factors.rowScales.map((scale, row) => scale && Math.sign(Math.sin(seed * row * row + 1)) / scale);
      return largest(this.relative(factors.solve(this.x.kernel.floats(signs, undefined, 64))));
    });
    return Math.log2(Math.max(...responses));
  }

  /** Undefined if the arithmetic was too narrow, in which case it has been widened. */
  linearise(lean: boolean): { residual: Vector; factors: Factorisation } | undefined {
    const { arithmetic } = this;
    const { residual, jacobian } = this.equations.evaluate(this.current);
    const system = jacobian(Math.min(this.x.bits, arithmetic.entryBits), lean ? 53 : arithmetic.factorBits);
    const factors = system.factorise(this.sizes, this.goal.omit);
    const accepted = lean || arithmetic.accepts(factors ? this.conditionOf(factors) : arithmetic.factorBits);
    return accepted && factors ? { residual, factors } : undefined;
  }

  /** Steps with one factorisation, and returns their mean contraction if they converge. */
  async run(factors: Factorisation, firstResidual: Vector, lean: boolean): Promise<number | "stalled" | "diverged"> {
    const { x, sizes, goal } = this;
    const { kernel } = x;
    const { window, ...recall } = lean ? LEAN : BRISK;
    const anderson = new Anderson(recall);
    const steps: number[] = [];
    const residual = (): Vector => (steps.length ? this.equations.evaluate(this.current).residual : firstResidual);
    while (steps.length < MOST_ITERATIONS) {
      const proposed = kernel.scope(() => this.relative(factors.solve(residual())));
      // The overshoot of the first step would be a misleading secant.
      const step = steps.length ? anderson.step(proposed) : proposed;
      const size = Math.max(largest(step), largest(proposed));
      if (!(size < LARGEST_STEP)) return "diverged";
      if (steps.length > window && !(size < SLOWEST_CONTRACTION * Math.max(...steps.slice(-window)))) break;

      const change = step.map((value, k) => value * sizes[k]);
      kernel.scope(() => x.assign(x.sub(kernel.floats(change, undefined, x.bits))));
      steps.push(size);
      await goal.report(size);
      // The next step would be smaller by about the worse of the last two ratios, which gets a margin of 10.
      const ratio = Math.max(...steps.slice(-3).map((value, k, last) => (k ? value / last[k - 1] : 0))) || 1;
      if (size * (lean ? 1 : Math.min(1, 10 * ratio)) < 10 ** -goal.digits) {
        return steps.length > 1 ? (size / steps[0]) ** (1 / (steps.length - 1)) : 0;
      }
      this.goodDigits = -Math.log10(size);
    }
    return "stalled";
  }
}

/** Improves x in place. Returns undefined, and leaves x spoilt, if it does not converge. */
export async function newton(
  equations: Equations,
  x: Vector,
  arithmetic: Arithmetic,
  goal: NewtonGoal,
): Promise<Convergence | undefined> {
  const iteration = new Iteration(equations, x, arithmetic, goal);
  for (let made = 0, rejected = 0; made < goal.mostFactorisations && rejected < MOST_REJECTIONS;) {
    const release = x.kernel.mark();
    try {
      const lean = goal.close === true && arithmetic.isLean && rejected === 0;
      const linear = iteration.linearise(lean);
      if (!linear) {
        rejected++;
        continue;
      }
      const outcome = await iteration.run(linear.factors, linear.residual, lean);
      if (lean && typeof outcome === "string") arithmetic.distrustLean();
      if (outcome === "diverged") return undefined;
      if (outcome !== "stalled") {
        return { correction: iteration.correction, contraction: made ? 1 : outcome, omitted: linear.factors.omitted };
      }
      made++;
    } finally {
      release();
    }
  }
  return undefined;
}
