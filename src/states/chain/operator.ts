// An operator on two neighbouring sites, as a sparse matrix between two weight spaces.
import { remembered } from "../memo.ts";
import { total } from "../multiplet.ts";
import type { Block } from "./blocks.ts";
import type { Row, WeightSpace } from "./patterns.ts";
import type { Pair } from "./vectors.ts";

/** values[n] takes the pattern from[n] of the source to the pattern to[n] of the target. */
interface Entries {
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly values: Float64Array;
}

/** Entries below this are rounding errors of exact zeros. */
const NEGLIGIBLE = 1e-14;

/** For each row of that length, the offsets in both spaces of every walk from the top down to it. */
function walksTo(top: Row, length: number, source: WeightSpace, target: WeightSpace): Map<Row, [number[], number[]]> {
  let reached = new Map<Row, [number[], number[]]>([[top, [[0], [0]]]]);
  for (let level = top.entries.length; level > length; level--) {
    const further: typeof reached = new Map();
    for (const [row, [from, to]] of reached) {
      const inTarget = target.below(row).offsets;
      for (const [next, fromOffset] of source.below(row).offsets) {
        const toOffset = inTarget.get(next);
        if (toOffset === undefined) continue;
        const walks = remembered(further, next, (): [number[], number[]] => [[], []]);
        for (const place of from) walks[0].push(place + fromOffset);
        for (const place of to) walks[1].push(place + toOffset);
      }
    }
    reached = further;
  }
  return reached;
}

/** The entries among the walks that lead down from one row. Each entry of a block acts alike on all walks below it. */
function entriesUnder(
  above: Row,
  blocks: ReadonlyMap<Row, Block>,
  source: WeightSpace,
  target: WeightSpace,
): number[][] {
  const [from, to, values]: number[][] = [[], [], []];
  for (const [below, block] of blocks) {
    const { size } = source.below(below);
    if (size === 0) continue;
    const placesIn = (space: WeightSpace, rows: readonly Row[]): number[] =>
      rows.map((row) => space.below(above).offsets.get(row)! + space.below(row).offsets.get(below)!);
    const [starts, ends] = [placesIn(source, block.from), placesIn(target, block.to)];
    for (let j = 0; j < starts.length; j++) {
      for (let walk = 0; walk < size; walk++) {
        for (let i = 0; i < ends.length; i++) {
          const value = block.matrix.get(i, j);
          if (Math.abs(value) < NEGLIGIBLE) continue;
          from.push(starts[j] + walk);
          to.push(ends[i] + walk);
          values.push(value);
        }
      }
    }
  }
  return [from, to, values];
}

export class Operator {
  private constructor(
    readonly target: WeightSpace,
    private readonly entries: Entries,
    private readonly sign: number,
  ) {}

  /** Acts on the sites c and c + 1, counted from 0, by the blocks under each row of length c + 2. */
  static of(
    top: Row,
    c: number,
    [source, target]: readonly [WeightSpace, WeightSpace],
    blocksUnder: (above: Row) => ReadonlyMap<Row, Block>,
  ): Operator {
    const patches = [...walksTo(top, c + 2, source, target)].map(([above, walks]) => ({
      walks,
      under: entriesUnder(above, blocksUnder(above), source, target),
    }));
    const count = total(patches.map(({ walks, under }) => walks[0].length * under[0].length));
    const entries = { from: new Int32Array(count), to: new Int32Array(count), values: new Float64Array(count) };
    let n = 0;
    for (const { walks, under } of patches) {
      const [from, to, values] = under;
      for (let walk = 0; walk < walks[0].length; walk++) {
        for (let k = 0; k < values.length; k++, n++) {
          entries.from[n] = walks[0][walk] + from[k];
          entries.to[n] = walks[1][walk] + to[k];
          entries.values[n] = values[k];
        }
      }
    }
    return new Operator(target, entries, 1);
  }

  /** The transpose, which leads back to `source`, times a sign. */
  transposed(source: WeightSpace, sign = 1): Operator {
    const { from, to, values } = this.entries;
    return new Operator(source, { from: to, to: from, values }, sign * this.sign);
  }

  /** y += factor · this · x, for two vectors at once, whose entries alternate. That costs little more than one. */
  addProduct(x: Pair, y: Pair, factor = 1): void {
    const { from, to, values } = this.entries;
    const scale = factor * this.sign;
    for (let n = 0; n < values.length; n++) {
      const value = scale * values[n];
      const j = from[n] << 1;
      const i = to[n] << 1;
      y[i] += value * x[j];
      y[i | 1] += value * x[j | 1];
    }
  }
}

/** Applies products of operators with no allocation. */
export class Multiplier {
  private readonly scratch: Pair[];

  /** No weight space is larger than `size`. */
  constructor(size: number) {
    this.scratch = [new Float64Array(2 * size), new Float64Array(2 * size)];
  }

  /** y += factor · (the operators in turn) x */
  add(operators: readonly Operator[], x: Pair, y: Pair, factor = 1): void {
    const last = operators.length - 1;
    for (let k = 0; k < last; k++) {
      const next = this.scratch[k % 2].fill(0);
      operators[k].addProduct(x, next);
      x = next;
    }
    operators[last].addProduct(x, y, factor);
  }
}
