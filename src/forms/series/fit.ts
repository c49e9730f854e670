// Linear fits to the gluing conditions, which complete a guess without a Jacobian.
import { leastSquares } from "../../kernel/least-squares.ts";
import type { Vector } from "../../kernel/vector.ts";
import { tabulate } from "../../numbers/integers.ts";
import type { Real } from "../../numbers/real.ts";
import type { Series } from "./ansatz.ts";
import type { Equations } from "./equations.ts";
import type { Gluing } from "./gluing.ts";

/** The factors with which the columns fit the target, in the modes down to that depth. */
function fit(equations: Equations, columns: readonly Vector[], target: Vector, depth: number): Real[] {
  const cut = (modes: Vector): Vector => modes.slice(0, equations.rowsDownTo(depth));
  return leastSquares(columns.map(cut), cut(target)).toReals();
}

/** The glue that fits best, and the amounts of the resonant solutions to add to Q₁ and Q₂ for it. */
export function fitTerms(equations: Equations, gluing: Gluing): { glue: Real; amounts: Real[] } {
  const columns = [gluing.growing(), gluing.decaying(), ...gluing.mixings()].map((term) => equations.modesOf(term));
  const [glue, , ...factors] = fit(equations, columns, equations.modesOf(gluing.continued), 0);
  return { glue, amounts: factors.map((factor) => factor.div(glue)) };
}

/** Fits the glue, and the coefficients from depth 2 on, and tells how well the other conditions are met. */
export function fitDeepTerms(equations: Equations, given: Series): { guess: Series; misfit: number } {
  const { circle } = equations;
  return circle.kernel.scope(() => {
    const gluing = circle.gluing(given);
    const { glue, amounts } = fitTerms(equations, gluing);
    const residual = equations.modesOf(gluing.mixed(amounts).mismatch(glue));
    const none = circle.kernel.zeros(2 + circle.ansatz.slots(1).length, residual.bits);
    const { series } = equations.step({ ...given, glue }, (left) => ({ shallow: none, left }), residual);
    return { guess: series, misfit: residual.slice(0, equations.rowsDownTo(0)).largest() };
  });
}

export function fitGlue(equations: Equations, given: Series): Series {
  const series = equations.conform(given);
  return equations.circle.kernel.scope(() => ({
    ...series,
    glue: fitTerms(equations, equations.circle.gluing(series)).glue,
  }));
}

/**
 * Completes a one-loop series. For even L the term 1/x of P₃, which one loop does not give, mixes Q₃ into Q₁ at
 * order one, which shows as poles. They are linear in its coefficient, but for a multiple of the decaying term.
 */
export function fitResonance(equations: Equations, given: Series): Series {
  const { kernel, ansatz } = equations.circle;
  const series = equations.conform(given);
  const index = equations.unknowns.findIndex((slot) => slot.a === 2 && ansatz.depth(slot) === 1);
  if (index < 0) return series;
  return kernel.scope(() => {
    const resonant = equations.unknowns[index];
    const gluing = equations.circle.gluing(series, [{ ...resonant, step: resonant.unit }]);
    const [poles, varied] = [0, 1].map((member) => equations.modesOf(gluing.growing(), member));
    const [change] = fit(equations, [varied.sub(poles), equations.modesOf(gluing.decaying())], poles, -1);
    return equations.move(series, [...tabulate(index + 2, () => change.mul(0)), change]);
  });
}
