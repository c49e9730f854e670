import { tabulate } from "../../numbers/integers.ts";
import { Real } from "../../numbers/real.ts";
import type { Factorisation, LinearSystem, Matrix, Pivoting, WeightedRows } from "../kernel.ts";
import { diagonalWithout, DIRECTIONS } from "../shapes.ts";
import type { Vector } from "../vector.ts";
import { type BigIntMatrix, toFixedRow } from "./matrix.ts";

/** The arithmetic of an elimination, so that one routine serves float64 and wider numbers. */
export interface Field<T> {
  from(x: Real): T;
  toReal(x: T): Real | number;
  toNumber(x: T): number;
  add(a: T, b: T): T;
  mul(a: T, b: T): T;
  div(a: T, b: T): T;
  /** target[k] −= factor · source[k] for k ≥ from */
  eliminate(target: T[], source: T[], factor: T, from: number): void;
  /** start − Σ row[k] x[k] over from ≤ k < to */
  reduce(start: T, row: T[], x: T[], from: number, to: number): T;
}

export const FLOAT64: Field<number> = {
  from: (x) => x.toNumber(),
  toReal: (x) => x,
  toNumber: (x) => x,
  add: (a, b) => a + b,
  mul: (a, b) => a * b,
  div: (a, b) => a / b,
  eliminate(target, source, factor, from) {
    for (let k = from; k < target.length; k++) target[k] -= factor * source[k];
  },
  reduce(start, row, x, from, to) {
    for (let k = from; k < to; k++) start -= row[k] * x[k];
    return start;
  },
};

export function wideField(bits: number): Field<Real> {
  return {
    from: (x) => x.withBits(bits),
    toReal: (x) => x,
    toNumber: (x) => x.toNumber(),
    add: (a, b) => a.add(b),
    mul: (a, b) => a.mul(b),
    div: (a, b) => a.div(b),
    eliminate(target, source, factor, from) {
      for (let k = from; k < target.length; k++) target[k] = target[k].sub(factor.mul(source[k]));
    },
    reduce(start, row, x, from, to) {
      for (let k = from; k < to; k++) start = start.sub(row[k].mul(x[k]));
      return start;
    },
  };
}

/** Textbook Gaussian elimination. */
export class PlainSystem<T> implements LinearSystem {
  private readonly entries: T[][];

  constructor(
    private readonly field: Field<T>,
    rows: number,
    private readonly columns: number,
  ) {
    const zero = this.constant(0);
    this.entries = tabulate(rows, () => tabulate(columns, () => zero));
  }

  private constant(value: number): T {
    return this.field.from(Real.from(value, 53));
  }

  add(row: number, column: number, direction: keyof typeof DIRECTIONS, entries: Vector): void {
    const [down, across] = DIRECTIONS[direction];
    entries.toReals().forEach((entry, k) => {
      const target = this.entries[row + k * down];
      target[column + k * across] = this.field.add(target[column + k * across], this.field.from(entry));
    });
  }

  addWeightedRows(matrix: Matrix, shifts: number, blocks: readonly WeightedRows[]): void {
    const { field } = this;
    const { re, im, rows } = matrix as BigIntMatrix;
    const groups = rows / shifts;
    const terms = blocks.flatMap(({ weights, factors, ...corner }) =>
      weights.map((term, t) => ({ ...corner, weights: term, factors: t === 0 ? factors : factors.im() })),
    );
    for (const block of terms) {
      const { bits } = block.weights;
      const weights = block.weights.toComplexes();
      const factors = block.factors.toReals().map(field.from);
      for (let p = 0; p < groups; p++) {
        const points = tabulate(shifts, (n) => n * groups + p);
        const sources = points.flatMap((point) => [re[point], im[point]]);
        const scaled = points
          .flatMap((point) => [weights[point].re, weights[point].im.neg()])
          .map((weight, j) => (sources[j].values.some(Boolean) ? weight.scale(sources[j].exponent) : weight.mul(0)));
        const { values, exponent } = toFixedRow(scaled, bits);
        const target = this.entries[block.row + p];
        factors.forEach((factor, k) => {
          let sum = 0n;
          for (let j = 0; j < values.length; j++) sum += values[j] * sources[j].values[k];
          const entry = field.mul(factor, field.from(Real.fromParts(sum, exponent, bits)));
          target[block.column + k] = field.add(target[block.column + k], entry);
        });
      }
    }
  }

  factorise(
    sizes: Float64Array,
    { omit = [], largestScale = Infinity, damping }: Pivoting = {},
  ): Factorisation | undefined {
    const { field, columns } = this;
    const size = (x: T): number => Math.abs(field.toNumber(x));
    const largest = this.entries.map((row) => row.reduce((most, x, k) => Math.max(most, size(x) * sizes[k]), 0));
    const rowScales = Float64Array.from(
      largest,
      (most) => most && Math.min(largestScale, 2 ** -Math.floor(Math.log2(most))),
    );
    const weights = rowScales.map((scale, row) => (omit.includes(row) ? 0 : scale));
    for (const [row, column] of damping ? diagonalWithout(omit, rowScales.length, columns) : []) {
      const entries = this.entries[row];
      entries[column] = field.add(entries[column], this.constant(-damping! / sizes[column] / rowScales[row]));
    }
    const rows = this.entries.map((entries, index) => ({ entries, index }));

    for (let k = 0; k < columns; k++) {
      const heights = rows.map(({ entries, index }, i) => (i < k ? 0 : size(entries[k]) * weights[index]));
      const highest = heights.reduce((a, b) => Math.max(a, b));
      if (!(highest > 0 && highest < Infinity)) return undefined;
      const best = heights.indexOf(highest);
      [rows[k], rows[best]] = [rows[best], rows[k]];
      for (const { entries } of rows.slice(k + 1)) {
        entries[k] = field.div(entries[k], rows[k].entries[k]);
        field.eliminate(entries, rows[k].entries, entries[k], k + 1);
      }
    }

    const solve = (b: Vector): Vector => {
      const given = b.toReals();
      const x = tabulate(columns, (k) => field.from(given[rows[k].index]));
      for (let k = 0; k < columns; k++) x[k] = field.reduce(x[k], rows[k].entries, x, 0, k);
      for (let k = columns - 1; k >= 0; k--) {
        x[k] = field.div(field.reduce(x[k], rows[k].entries, x, k + 1, columns), rows[k].entries[k]);
      }
      return b.kernel.vector(x.map(field.toReal), b.bits);
    };
    return { omitted: rows.slice(columns).map(({ index }) => index), rowScales, solve };
  }
}
