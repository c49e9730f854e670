// Newton's method with reused factorisations. Residuals are in full precision; steps only need float64.
import type { Equations } from "../densities/equations.ts";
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
  /** Hears of each step, with its relative size. */
  readonly report: (step: number) => Promise<void>;
}

export interface Convergence {
  /** The size of the first step: how far off the guess was. */
  readonly firstStep: number;
  /** The second step divided by the first. Below ½ the solution is the only one nearby. */
  readonly contraction: number;
  readonly omitted: readonly number[];
}

/** No guess that leads to the wanted solution is further off. */
const LARGEST_STEP = 0.05;
/** A factorisation is renewed when a step is not this much smaller than the one before. */
const SLOWEST_CONTRACTION = 0.3;
const GRACE = Number(process.env.GRACE ?? 4);
const MOST_ITERATIONS = 40;
/** No two steps together gain more digits than this. */
const LOOK_AHEAD = 19;

/** log₂ of the response to residuals of random signs, which is close to the condition number after scaling. */
function conditionOf(factors: Factorisation, like: Vector, sizes: Float64Array): number {
  const responses = [1, 2].map((seed) => {
    const signs = factors.rowScales.map((scale, row) =>
      scale ? Math.sign(Math.sin(seed * row * row + 1)) / scale : 0,
    );
    const response = factors.solve(like.kernel.floats(signs, undefined, 64)).toFloats();
    return largest(response.map((value, k) => value / sizes[k]));
  });
  return Math.log2(Math.max(...responses));
}

/** Improves x in place. Returns undefined, and leaves x spoilt, if it does not converge. */
export async function newton(
  equations: Equations,
  x: Vector,
  arithmetic: Arithmetic,
  goal: NewtonGoal,
): Promise<Convergence | undefined> {
  const { kernel } = x;
  const sizes = equations.layout.sizes(x);
  const tolerance = 10 ** -goal.digits;
  const guess = x.copy();
  let total = 0;
  let good = goal.guessDigits;
  const current = (): Vector => {
    const bits = Math.max(arithmetic.entryBits, arithmetic.residualBits(Math.min(goal.digits, good + LOOK_AHEAD)));
    return x.withBits(Math.min(x.bits, bits));
  };

  for (let factorisations = 0, rejected = 0; factorisations < goal.mostFactorisations && rejected < 4;) {
    const release = kernel.mark();
    try {
      const { residual, jacobian } = equations.evaluate(current());
      const factors = jacobian(Math.min(x.bits, arithmetic.entryBits), arithmetic.factorBits).factorise(
        sizes,
        goal.omit,
      );
      if (!arithmetic.accepts(factors ? conditionOf(factors, residual, sizes) : arithmetic.factorBits) || !factors) {
        rejected++;
        continue;
      }
      factorisations++;

      const anderson = new Anderson();
      const steps: number[] = [];
      while (steps.length < MOST_ITERATIONS) {
        const proposed = kernel
          .scope(() => factors.solve(steps.length ? equations.evaluate(current()).residual : residual).toFloats())
          .map((value, k) => value / sizes[k]);
        const step = steps.length < +(process.env.SK ?? 1) ? proposed : anderson.step(proposed);
        const size = Math.max(largest(step), largest(proposed));
        if (process.env.V)
          console.log(
            "   ",
            steps.length,
            size.toExponential(1),
            "cond",
            arithmetic.condition.toFixed(0),
            arithmetic.factorBits,
            current().bits,
          );
        if (!(size < LARGEST_STEP)) return undefined;
        if (steps.length >= GRACE && !(size < SLOWEST_CONTRACTION * Math.max(...steps.slice(-GRACE + 1)))) break;

        kernel.scope(() =>
          x.assign(
            x.sub(
              kernel.floats(
                step.map((value, k) => value * sizes[k]),
                undefined,
                x.bits,
              ),
            ),
          ),
        );
        steps.push(size);
        total += 1;
        await goal.report(size);
        // The next step would be smaller by about the worse of the last two ratios, which gets a margin of 10.
        const ratio = Math.max(...steps.slice(-3).map((value, k, last) => (k ? value / last[k - 1] : 0))) || 1;
        if (size * Math.min(1, 10 * ratio) < tolerance) {
          const error = largest(
            x
              .sub(guess)
              .toFloats()
              .map((value, k) => value / sizes[k]),
          );
          const contraction =
            factorisations > 1 ? 1 : steps.length > 1 ? (size / steps[0]) ** (1 / (steps.length - 1)) : 0;
          return { firstStep: error, contraction, omitted: factors.omitted };
        }
        good = -Math.log10(size);
      }
    } finally {
      release();
    }
  }
  return undefined;
}
