// The gluing constants are no unknowns of Newton's method: every residual fits them, and returns what is left.
import type { Term } from "../../kernel/kernel.ts";
import { Vector } from "../../kernel/vector.ts";
import { table } from "./batch.ts";

/** Real columns, made orthogonal in their first `fitted` rows by Gram and Schmidt. Lives on the kernel's stack. */
export class Projection {
  private readonly basis: Vector[] = [];
  /** Each vector of the basis, cut and divided by its square. */
  private readonly duals: Vector[] = [];
  /** The multiples of the earlier vectors that were taken from each column. */
  private readonly overlaps: Vector[][] = [];

  constructor(
    columns: readonly Vector[],
    private readonly fitted: number,
  ) {
    for (const column of columns) {
      const { rest, shares } = this.split(column);
      const head = rest.slice(0, fitted);
      this.basis.push(rest);
      this.duals.push(head.div(head.mul(head).total()));
      this.overlaps.push(shares);
    }
  }

  private split(vector: Vector): { rest: Vector; shares: Vector[] } {
    let rest = vector;
    const shares = this.basis.map((direction, k) => {
      const share = rest.slice(0, this.fitted).mul(this.duals[k]).total();
      rest = rest.kernel.sum([
        [1, rest],
        [-1, direction, share],
      ]);
      return share;
    });
    return { rest, shares };
  }

  /** The factors of the columns that fit the target best, and what they leave of it. */
  fit(target: Vector): { factors: Vector[]; rest: Vector } {
    const { rest, shares } = this.split(target);
    const factors: Vector[] = [];
    for (let k = shares.length - 1; k >= 0; k--) {
      const later = this.overlaps.slice(k + 1).map((overlaps, j): Term => [-1, overlaps[k], factors[k + 1 + j]]);
      factors[k] = target.kernel.sum([[1, shares[k]], ...later]);
    }
    return { factors, rest };
  }

  /** What is left of each of many targets, given one after another. */
  rests(targets: Vector): Vector {
    const { kernel } = targets;
    const count = targets.length / this.basis[0].length;
    const heads = targets.split(count).map((target) => target.slice(0, this.fitted));
    const shares = Vector.concat(kernel.matrix(Vector.concat(this.duals), this.fitted).apply(heads));
    const terms = this.basis.map((direction, k): Term => {
      const everyRow = table([1, count, direction.length], (_, target) => target * this.basis.length + k);
      return [-1, shares.gather(everyRow), direction];
    });
    return kernel.sum([[1, targets], ...terms]);
  }
}
