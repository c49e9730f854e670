// All conditions on a series at one coupling and truncation, as rows of real numbers:
//
//     the two logarithms that Q must not have (without parity),
//     the coefficients of X^k in p_a p^a, which vanish (without left-right symmetry),
//     the modes of the gluing conditions, by ascending power, so that a coarser truncation has the first rows.
import { type Kernel, MAX_BITS, type Term } from "../../kernel/kernel.ts";
import { chi, FOUR } from "../../kernel/small-matrices.ts";
import { Vector } from "../../kernel/vector.ts";
import { tabulate } from "../../numbers/integers.ts";
import { bitsForDigits, Real } from "../../numbers/real.ts";
import type { Ansatz, Expansion, Slot } from "./ansatz.ts";
import { type Basis, basesOf, Batch, table, type Variation } from "./batch.ts";
import { Circle, type Glued } from "./circle.ts";
import { Projection } from "./projection.ts";
import { LEAST_DEPTH, type Truncation } from "./truncation.ts";

/** The relative split of the powers of Q, far below the resolution. */
export function splitFor({ resolution }: Pick<Truncation, "resolution">): Real {
  return Real.fromParts(1n, -bitsForDigits(resolution + 2), 8);
}

/** The series at large u divides by γ, and by the split, before it sheds what diverges. */
export function tailBits(
  ansatz: Ansatz,
  gamma: Real,
  truncation: Pick<Truncation, "resolution">,
  bits: number,
): number {
  const bySplit = ansatz.sector.parity ? 0 : -1.3 * splitFor(truncation).magnitude;
  return Math.min(MAX_BITS, Math.ceil(bits + 3 * Math.max(0, -gamma.magnitude) + bySplit));
}

/** Lives on the kernel's stack. */
export class Conditions {
  readonly circle: Circle;
  private readonly g: Real;
  private readonly bits: number;
  /** How many rows come before the modes. */
  private readonly head: number;
  /** For each copy, 1 / size of the function of each mode. */
  private readonly weights: Vector[];
  /** The coefficients of each power of X from L down, as linear functions of the terms. */
  private readonly laurent: Basis[] = [];

  /** `sizes` are those of the functions. The rows are good to `bits`, for series near the given one. */
  constructor(
    private readonly kernel: Kernel,
    private readonly ansatz: Ansatz,
    near: Expansion,
    private readonly truncation: Truncation,
    private readonly sizes: readonly number[],
    bits: number,
  ) {
    const { length, sector } = ansatz;
    this.bits = Math.min(MAX_BITS, bits + truncation.lostBits);
    const g = (this.g = near.g.withBits(tailBits(ansatz, near.gamma, truncation, this.bits)));
    this.circle = new Circle(kernel, ansatz, g, truncation, this.bits);
    this.head = (sector.parity ? 0 : 2) + (sector.leftRight ? 0 : length - 1 + LEAST_DEPTH / 2);
    this.weights = this.circle.modes.map((modes, copy) =>
      kernel.floats(
        modes.map(({ a }) => 1 / sizes[4 * copy + a]),
        undefined,
        this.bits,
      ),
    );
    if (sector.leftRight) return;
    const units = tabulate(length + truncation.depth + 1, (k) => {
      const unit = kernel.zeros(length + truncation.depth + 1, this.bits);
      unit.slice(k, k + 1).assign(kernel.vector([g.pow(2 * Math.max(0, k - length))], this.bits));
      return unit;
    });
    this.laurent = basesOf(ansatz, truncation.depth, (power) => units[length - power]);
  }

  rowsDownTo(depth: number): number {
    return this.head + this.circle.modes.flat().filter(({ power }) => power <= depth).length;
  }

  /** The row that a term enters through p(1/x), and its factor there. */
  rowOf(slot: Slot): { row: number; factor: Real } {
    const { modes } = this.circle;
    const [copy, power] = [slot.f >> 2, -this.ansatz.power(slot)];
    const perPower = 8 / this.ansatz.step;
    const place = perPower * (power - modes[copy][0].power) + ((slot.f % 4) * perPower) / 4;
    return {
      row: this.head + place * modes.length + copy,
      factor: this.circle.factorOf(power).div(this.sizes[slot.f]),
    };
  }

  /** The coefficients of X^k in p_a p^a, in their natural sizes, each for all members. */
  private traces(batch: Batch, bits: number): Vector[] {
    const { kernel, ansatz, sizes, laurent } = this;
    if (laurent.length === 0) return [];
    const { length, degrees } = ansatz;
    const { depth, radius } = this.truncation;
    const count = length + depth + 1;
    const coefficients = laurent.map((basis, f) => batch.evaluate(f, basis, bits, count).split(count));
    const size = FOUR.reduce<number>((sum, a) => sum + sizes[a] * sizes[7 - a], 0);
    return tabulate(length - 1 + LEAST_DEPTH / 2, (row) => {
      const power = length - 2 - row;
      const terms = FOUR.flatMap((a) =>
        tabulate(degrees[a] + depth + 1, (n) => degrees[a] - n)
          .filter((k) => power - k >= -depth && power - k <= degrees[7 - a])
          .map((k): Term => [chi(a), coefficients[a][length - k], coefficients[7 - a][length - power + k]]),
      );
      return kernel.sum(terms).mul(this.g.square().div(radius).pow(Math.min(0, power)).div(size));
    });
  }

  /** Both sides of the conditions, for a series and its variations. The result is good to `bits`. */
  private sides(series: Expansion, variations: readonly Variation[], wanted: number): Sides {
    const { kernel, ansatz, truncation, circle } = this;
    const bits = Math.min(this.bits, wanted + truncation.lostBits);
    const gamma = series.gamma.withBits(this.g.bits - (this.bits - bits));
    const excesses = ansatz.excesses(gamma, splitFor(truncation));
    const terms = ansatz.conform(series, truncation.depth, excesses);
    const batch = new Batch(kernel, terms, variations);
    const { sides, logarithms } = circle.glue(batch, excesses, bits);
    const continued = sides.map((_, copy) => circle.continued(copy, terms, bits));
    return { head: [...logarithms, ...this.traces(batch, bits)], glued: sides, continued };
  }

  private fit({ glued, continued }: Sides): { projection: Projection; factors: Vector[]; rest: Vector }[] {
    const { circle, weights } = this;
    return glued.map((side, copy) => {
      const fitted = circle.modes[copy].filter(({ power }) => power <= LEAST_DEPTH).length;
      const projection = new Projection(
        circle.entries.map((entry) => side.column(entry).mul(weights[copy])),
        fitted,
      );
      return { projection, ...projection.fit(continued[copy].mul(weights[copy])) };
    });
  }

  /** From the head's rows, each [member], and each copy's modes, each [member][mode], to a table [row][member]. */
  private assemble(head: readonly Vector[], modes: readonly Vector[]): Vector {
    const count = this.circle.modes[0].length;
    const members = modes[0].length / count;
    const places = table([count, modes.length, members], (k, copy, m) => (copy * members + m) * count + k);
    return Vector.concat([...head, Vector.concat(modes).gather(places)]);
  }

  residual(series: Expansion, bits: number): Vector {
    const sides = this.sides(series, [], bits);
    return this.assemble(
      sides.head,
      this.fit(sides).map(({ rest }) => rest),
    );
  }

  /**
   * The changes of the rows for another γ and then for each variation, as a table [row][change]. The gluing constants
   * are held and the changes projected, which is exact at a solution (Kaufman, BIT 15 (1975) 49).
   */
  changes(series: Expansion, gamma: Real, variations: readonly Variation[], bits: number): Vector {
    const { kernel, circle, weights } = this;
    const [varied, nudged] = [this.sides(series, variations, bits), this.sides({ ...series, gamma }, [], bits)];
    /** From [member][item] for the batch, and [item] for the other γ. */
    const differences = (all: Vector, other: Vector): Vector =>
      Vector.concat([other, all.slice(other.length)]).sub(all.slice(0, other.length));
    const modes = this.fit(varied).map(({ projection, factors }, copy) => {
      const [all, other] = [varied, nudged].map(({ glued, continued }) =>
        continued[copy].sub(glued[copy].modes(circle.entries, factors)),
      );
      const changes = differences(all, other).mul(weights[copy]);
      variations.forEach((variation, m) => {
        if (variation.f >> 2 !== copy) return;
        const { row, factor } = this.rowOf(variation);
        const place = (m + 1) * other.length + (row - this.head - copy) / weights.length;
        const entry = changes.slice(place, place + 1);
        entry.assign(entry.add(kernel.vector([factor.mul(variation.step)], entry.bits)));
      });
      return projection.rests(changes.withBits(bits));
    });
    return this.assemble(
      varied.head.map((row, k) => differences(row, nudged.head[k])),
      modes,
    );
  }
}

interface Sides {
  /** The rows before the modes, each for all members. */
  readonly head: readonly Vector[];
  readonly glued: readonly Glued[];
  /** The modes of p(1/x) for the series itself. */
  readonly continued: readonly Vector[];
}
