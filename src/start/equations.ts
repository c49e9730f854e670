// The conditions on the circle as real equations in scaled unknowns, with their Gauss–Newton steps.
import { Vector } from "../kernel/vector.ts";
import { Real } from "../numbers/real.ts";
import type { Series, Slot } from "./ansatz.ts";
import { layout, type Variation } from "./batch.ts";
import type { Circle, GluingTerms } from "./circle.ts";
import { leastSquares } from "./least-squares.ts";

/** A coefficient, with the change in it that moves P by about one on the circle. */
interface Unknown extends Slot {
  readonly unit: Real;
}

/** Maps a residual to the Gauss–Newton step, in the units of the unknowns. Lives on the kernel's stack. */
export type Inverse = (residual: Vector) => Vector;

function mismatch({ continued, growing, decaying }: GluingTerms, glue: Real): Vector {
  const { kernel, bits } = continued;
  const [factor, inverse] = kernel.vector([glue, glue.reciprocal()], bits).split(2);
  return kernel.sum([[1, continued], [-1, growing, factor], [-1, decaying, inverse]]); // prettier-ignore
}

/** From a table [row][member][item] to [member][row][item]. */
function byMember(table: Vector, rows: number, members: number): Vector {
  const items = table.length / (rows * members);
  return table.gather(layout([members, rows, items], (m, row, k) => (row * members + m) * items + k));
}

function realRows(table: Vector, members: number = 1): Vector {
  return byMember(Vector.concat([table.re(), table.im()]), 8, members);
}

/** The unknowns are the free coefficients, the glue in units of itself, and γ in units of g². */
export class Equations {
  private readonly unknowns: Unknown[];
  /** The step of the finite differences. */
  private readonly nudge: Real;

  constructor(
    private readonly circle: Circle,
    g: Real,
  ) {
    const { ansatz, truncation } = circle;
    const radius = Real.from(truncation.radius, truncation.bits);
    const slots = ansatz.slots(truncation.depth).sort((a, b) => ansatz.depth(a) - ansatz.depth(b));
    this.unknowns = slots.map((slot) => ({
      ...slot,
      unit: g.pow(ansatz.order(slot)).div(radius.pow(Math.max(0, ansatz.depth(slot)))),
    }));
    this.nudge = Real.from(1, truncation.bits).scale(-truncation.stepBits);
  }

  get size(): number {
    return this.unknowns.length + 2;
  }

  private conform(series: Series): Series {
    const { depth, bits } = this.circle.truncation;
    return this.circle.ansatz.conform(series, depth, bits);
  }

  private get variations(): Variation[] {
    return this.unknowns.map(({ a, n, unit }) => ({ a, n, step: unit.mul(this.nudge) }));
  }

  /** The residual in member 0, and the difference quotients of the other members. */
  private differences(members: Vector): [residual: Vector, columns: Vector] {
    const residual = members.slice(0, members.length / (this.unknowns.length + 1));
    return [residual, members.slice(residual.length).sub(residual).mul(this.nudge.reciprocal())];
  }

  /** The series less the step. Unknowns beyond the length of the step stay as they are. */
  move(series: Series, step: Vector): Series {
    const changes = step.toReals();
    const [glueChange = 0, gammaChange = 0] = changes.slice(this.unknowns.length);
    const coefficients = this.conform(series).coefficients.map((row) => [...row]);
    this.unknowns.forEach(({ a, n, unit }, j) => (coefficients[a][n] = coefficients[a][n].sub(unit.mul(changes[j]))));
    const { g, glue, gamma } = series;
    return { g, coefficients, glue: glue.sub(glue.mul(glueChange)), gamma: gamma.sub(g.square().mul(gammaChange)) };
  }

  residual(series: Series): Vector {
    return realRows(mismatch(this.circle.gluing(this.conform(series)), series.glue));
  }

  /** The glue that fits the series best. The decaying term is far the smaller, so a few rounds settle it. */
  fitGlue(series: Series): Series {
    const terms = this.circle.gluing(this.conform(series));
    const along = (direction: Vector, target: Vector): Real =>
      target.mul(direction.conj()).total().div(direction.mul(direction.conj()).total()).toReals()[0];
    let glue = along(terms.growing, terms.continued);
    for (let round = 0; round < 8; round++) {
      const slope = terms.growing.sub(terms.decaying.div(glue.square()));
      glue = glue.add(along(slope, mismatch(terms, glue)));
    }
    return { ...series, glue };
  }

  /** The residual of the gluing conditions, and the inverse of their Jacobian unless it is singular. */
  linearise(given: Series, gamma: "free" | "frozen", lm = 0): { residual: Vector; inverse?: Inverse } {
    const { circle, nudge, size } = this;
    const series = this.conform(given);
    const rows = 8 * circle.truncation.points;
    const table = circle.kernel.zeros((size + 1) * rows, circle.truncation.bits);
    const residual = table.slice(size * rows);
    circle.kernel.scope(() => {
      const terms = circle.gluing(series, this.variations);
      const [base, columns] = this.differences(realRows(mismatch(terms, series.glue), size - 1));
      const first = layout([4, 1, rows / 8], (a, _, p) => (a * (size - 1) * rows) / 8 + p);
      const byGlue = terms.decaying.gather(first).div(series.glue).sub(terms.growing.gather(first).mul(series.glue));
      const byGamma = this.residual({ ...series, gamma: series.gamma.add(series.g.square().mul(nudge)) });
      table.assign(Vector.concat([columns, realRows(byGlue), byGamma.sub(base).div(nudge), base]));
    });
    const count = gamma === "free" ? size : size - 1;
    return { residual, inverse: leastSquares(table.slice(0, count * rows), count, lm * residual.largest()) };
  }

  /** The same for the poles of Q, which leave most coefficients open, so that the step is damped. */
  linearisePoles(series: Series): { residual: Vector; inverse?: Inverse } {
    const poles = this.circle.poles(this.conform(series), this.variations);
    const count = this.unknowns.length;
    const [residual, columns] = this.differences(byMember(poles, 2 * this.circle.ansatz.L, count + 1));
    return { residual, inverse: leastSquares(columns, count, series.g.toNumber()) };
  }
}
