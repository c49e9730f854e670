// The Jacobian of the gluing conditions, by finite differences on one batch.
import { pseudoInverse } from "../../kernel/least-squares.ts";
import { Vector } from "../../kernel/vector.ts";
import { Real } from "../../numbers/real.ts";
import type { Series } from "./ansatz.ts";
import { layout, type Variation } from "./batch.ts";
import type { Equations, Jacobian } from "./equations.ts";
import { fitTerms } from "./fit.ts";
import type { Differencing } from "./truncation.ts";

/** The columns of the Jacobian, one after another, and then the residual. */
function differentiate(
  equations: Equations,
  series: Series,
  variations: readonly Variation[],
  stepBits: number,
): Vector {
  const { circle } = equations;
  const { glue } = series;
  const raw = circle.gluing(series, variations);
  // The columns are those of the frames less the mixing that the error of the series causes, as at the solution.
  const { amounts } = fitTerms(equations, raw);
  const gluing = raw.mixed(amounts);
  const members = circle.modes(gluing.mismatch(glue));
  const base = members.slice(0, members.length / (variations.length + 1));
  const quotient = (varied: Vector): Vector => varied.sub(base).mul(Real.from(1, base.bits).scale(stepBits));

  const nudged = equations.conform({ ...series, gamma: series.gamma.add(series.g.square().scale(-stepBits)) });
  const byGamma = quotient(circle.modes(circle.gluing(nudged).mixed(amounts).mismatch(glue)));
  // Divided by the glue, the equations are almost linear in its inverse, and its column is free of the poles of Q.
  const byGlue = equations.modesOf(gluing.decaying()).div(glue.scale(-1)).sub(equations.modesOf(gluing.continued));
  const mixings = gluing.mixings().map((term) => equations.modesOf(term).mul(glue));
  const spare = circle.ansatz.L % 2 ? mixings.map((mixing) => mixing.div(mixing.largest())) : [];
  const residual = mixings.reduce((sum, mixing, i) => mixing.mulAdd(amounts[i], sum), base);
  return Vector.concat([byGamma, byGlue, quotient(members.slice(base.length)), ...spare, residual]).re();
}

/**
 * The residual, and the Jacobian by finite differences unless it is singular.
 *
 * An error δ in P₃ mixes a decaying solution into Q₁ or Q₂ by δ²/g². For even L the resonant coefficient takes that up.
 * For odd L it would make the solution nearly a double root, so two more columns take it up, whose steps are dropped.
 */
export function linearise(
  equations: Equations,
  series: Series,
  { variedDepth, stepBits }: Differencing,
): { residual: Vector; jacobian?: Jacobian } {
  const { kernel, ansatz, truncation } = equations.circle;
  const varied = equations.unknowns.filter((slot) => ansatz.depth(slot) <= variedDepth);
  const variations = varied.map(({ a, n, unit }) => ({ a, n, step: unit.scale(-stepBits) }));
  const count = 2 + varied.length + (ansatz.L % 2 ? 2 : 0);
  const [rows, shallowRows] = [equations.rowsDownTo(truncation.depth), equations.rowsDownTo(variedDepth)];
  const table = kernel.zeros((count + 1) * rows, truncation.bits);
  kernel.scope(() => table.assign(differentiate(equations, series, variations, stepBits)));

  const residual = table.slice(count * rows);
  const solve = pseudoInverse(table.gather(layout([1, count, shallowRows], (_, j, row) => j * rows + row)), count);
  if (!solve) return { residual };
  const matrix = kernel.matrix(table.gather(layout([1, rows, count], (_, row, j) => j * rows + row)), count);
  const jacobian: Jacobian = (given) => {
    const step = solve(given.slice(0, shallowRows));
    const left = given.copy();
    left.slice(0, rows).assign(left.slice(0, rows).sub(matrix.apply([step])[0].withBits(given.bits)));
    return { shallow: step.slice(0, 2 + varied.length), left };
  };
  return { residual, jacobian };
}
