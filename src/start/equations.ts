// The conditions on the circle as real equations in scaled unknowns, with their Gauss–Newton steps.
import { leastSquares, pseudoInverse } from "../kernel/least-squares.ts";
import { Vector } from "../kernel/vector.ts";
import { tabulate } from "../numbers/integers.ts";
import { Real } from "../numbers/real.ts";
import type { Series, Slot } from "./ansatz.ts";
import { layout, type Variation } from "./batch.ts";
import type { Circle } from "./circle.ts";
import type { Gluing } from "./gluing.ts";
import type { Differencing } from "./truncation.ts";

/** A coefficient, with the change in it that moves P by about one on the circle. */
interface Unknown extends Slot {
  readonly unit: Real;
}

/**
 * A factorised Jacobian, which serves every truncation of the same radius. Maps a residual to the step in γ, the glue
 * and the shallow coefficients, and to what that step leaves of the residual. Lives on the kernel's stack.
 */
export type Jacobian = (residual: Vector) => { shallow: Vector; left: Vector };

export interface Step {
  readonly series: Series;
  /** The largest change to γ, the glue or a shallow coefficient, in its natural size. */
  readonly size: number;
}

/**
 * The unknowns are γ in units of g², the glue in units of itself, and the free coefficients. A deep coefficient
 * hardly touches the frames, so it enters one mode only, and needs no column in the Jacobian.
 */
export class Equations {
  private readonly unknowns: Unknown[];

  constructor(private readonly circle: Circle) {
    const { ansatz, truncation, g } = circle;
    const radius = Real.from(truncation.radius, truncation.bits);
    this.unknowns = ansatz.slots(truncation.depth).map((slot) => ({
      ...slot,
      unit: g.pow(ansatz.order(slot)).div(radius.pow(Math.max(0, ansatz.depth(slot)))),
    }));
  }

  get size(): number {
    return this.unknowns.length + 2;
  }

  conform(series: Series): Series {
    const { depth, bits } = this.circle.truncation;
    return this.circle.ansatz.conform(series, depth, bits);
  }

  /** The series less the changes. Unknowns beyond them stay as they are. */
  private move(series: Series, [gammaChange, glueChange, ...changes]: readonly Real[]): Series {
    const coefficients = series.coefficients.map((row) => [...row]);
    changes.forEach((change, j) => {
      const { a, n, unit } = this.unknowns[j];
      coefficients[a][n] = coefficients[a][n].sub(unit.mul(change));
    });
    const { g, glue, gamma } = series;
    const moved = {
      glue: glue.div(glueChange.withBits(glue.bits).add(1)),
      gamma: gamma.sub(g.square().mul(gammaChange)),
    };
    return this.conform({ g, coefficients, ...moved });
  }

  residual(series: Series): Vector {
    return this.circle.modes(this.circle.gluing(series).mismatch(series.glue));
  }

  /** One Gauss–Newton step. */
  step(series: Series, jacobian: Jacobian, known?: Vector): Step {
    return this.circle.kernel.scope(() => {
      const { shallow, left } = jacobian(known ?? this.residual(series));
      const places = this.unknowns.slice(shallow.length - 2).map((slot) => this.circle.rowOf(slot));
      const deep = left.gather(places.map(({ row }) => row)).toReals();
      const changes = [...shallow.toReals(), ...deep.map((change, j) => change.mul(places[j].sign))];
      return { series: this.move(series, changes), size: shallow.largest() };
    });
  }

  private rowsDownTo(depth: number): number {
    return 4 * (depth - this.circle.ansatz.leastDepth + 1);
  }

  /** The real modes of a table's member 0, or of the one that is named. */
  private modesOf(table: Vector, member: number = 0): Vector {
    const { points } = this.circle.truncation;
    const own = layout([4, 1, points], (a, _, p) => (a * table.length) / 4 + member * points + p);
    return this.circle.modes(table.gather(own)).re();
  }

  /** The factors with which the columns fit the target, in the modes down to that depth. */
  private fit(columns: readonly Vector[], target: Vector, depth: number): Real[] {
    const cut = (modes: Vector): Vector => modes.slice(0, this.rowsDownTo(depth));
    return leastSquares(columns.map(cut), cut(target)).toReals();
  }

  /** The glue that fits best, and the amounts of the resonant solutions to add to Q₁ and Q₂ for it. */
  private fitTerms(gluing: Gluing): { glue: Real; amounts: Real[] } {
    const columns = [gluing.growing(), gluing.decaying(), ...gluing.mixings()].map((term) => this.modesOf(term));
    const [glue, , ...factors] = this.fit(columns, this.modesOf(gluing.continued), 0);
    return { glue, amounts: factors.map((factor) => factor.div(glue)) };
  }

  /** Fits the glue, and the coefficients from depth 2 on, and tells how well the other conditions are met. */
  fitDeepTerms(given: Series): { guess: Series; misfit: number } {
    const { circle } = this;
    return circle.kernel.scope(() => {
      const gluing = circle.gluing(given);
      const { glue, amounts } = this.fitTerms(gluing);
      const residual = this.modesOf(gluing.mixed(amounts).mismatch(glue));
      const none = circle.kernel.zeros(2 + circle.ansatz.slots(1).length, residual.bits);
      const { series } = this.step({ ...given, glue }, (left) => ({ shallow: none, left }), residual);
      return { guess: series, misfit: residual.slice(0, this.rowsDownTo(0)).largest() };
    });
  }

  fitGlue(given: Series): Series {
    const series = this.conform(given);
    return this.circle.kernel.scope(() => ({ ...series, glue: this.fitTerms(this.circle.gluing(series)).glue }));
  }

  /**
   * Completes a one-loop series. For even L the term 1/x of P₃, which one loop does not give, mixes Q₃ into Q₁ at
   * order one, which shows as poles. They are linear in its coefficient, but for a multiple of the decaying term.
   */
  fitResonance(given: Series): Series {
    const { kernel, ansatz } = this.circle;
    const series = this.conform(given);
    const index = this.unknowns.findIndex((slot) => slot.a === 2 && ansatz.depth(slot) === 1);
    if (index < 0) return series;
    return kernel.scope(() => {
      const resonant = this.unknowns[index];
      const gluing = this.circle.gluing(series, [{ ...resonant, step: resonant.unit }]);
      const [poles, varied] = [0, 1].map((member) => this.modesOf(gluing.growing(), member));
      const [change] = this.fit([varied.sub(poles), this.modesOf(gluing.decaying())], poles, -1);
      return this.move(series, [...tabulate(index + 2, () => change.mul(0)), change]);
    });
  }

  /** The columns of the Jacobian, one after another, and then the residual. */
  private differentiate(series: Series, variations: readonly Variation[], stepBits: number): Vector {
    const { circle } = this;
    const { glue } = series;
    const raw = circle.gluing(series, variations);
    const { amounts } = this.fitTerms(raw);
    const gluing = raw.mixed(amounts);
    const members = circle.modes(gluing.mismatch(glue));
    const base = members.slice(0, members.length / (variations.length + 1));
    const quotient = (varied: Vector): Vector => varied.sub(base).mul(Real.from(1, base.bits).scale(stepBits));

    const nudged = this.conform({ ...series, gamma: series.gamma.add(series.g.square().scale(-stepBits)) });
    const byGamma = quotient(circle.modes(circle.gluing(nudged).mixed(amounts).mismatch(glue)));
    // Divided by the glue, the equations are almost linear in its inverse, and its column is free of the poles of Q.
    const byGlue = this.modesOf(gluing.decaying()).div(glue.scale(-1)).sub(this.modesOf(gluing.continued));
    const mixings = gluing.mixings().map((term) => this.modesOf(term).mul(glue));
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
  linearise(series: Series, { variedDepth, stepBits }: Differencing): { residual: Vector; jacobian?: Jacobian } {
    const { kernel, ansatz, truncation } = this.circle;
    const varied = this.unknowns.filter((slot) => ansatz.depth(slot) <= variedDepth);
    const variations = varied.map(({ a, n, unit }) => ({ a, n, step: unit.scale(-stepBits) }));
    const count = 2 + varied.length + (ansatz.L % 2 ? 2 : 0);
    const [rows, shallowRows] = [this.rowsDownTo(truncation.depth), this.rowsDownTo(variedDepth)];
    const table = kernel.zeros((count + 1) * rows, truncation.bits);
    kernel.scope(() => table.assign(this.differentiate(series, variations, stepBits)));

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
}
