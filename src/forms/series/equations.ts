// The conditions on the circle as real equations in scaled unknowns, with their Gauss–Newton steps.
import type { Vector } from "../../kernel/vector.ts";
import { Real } from "../../numbers/real.ts";
import type { Series, Slot } from "./ansatz.ts";
import { layout } from "./batch.ts";
import type { Circle } from "./circle.ts";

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
  readonly unknowns: Unknown[];

  constructor(readonly circle: Circle) {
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
  move(series: Series, [gammaChange, glueChange, ...changes]: readonly Real[]): Series {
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

  rowsDownTo(depth: number): number {
    return 4 * (depth - this.circle.ansatz.leastDepth + 1);
  }

  /** The real modes of a table's member 0, or of the one that is named. */
  modesOf(table: Vector, member: number = 0): Vector {
    const { points } = this.circle.truncation;
    const own = layout([4, 1, points], (a, _, p) => (a * table.length) / 4 + member * points + p);
    return this.circle.modes(table.gather(own)).re();
  }
}
