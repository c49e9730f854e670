// The Gelfand–Tsetlin basis of a U(L) representation. A pattern is a walk from the top row w down to the empty row.
import { compositions, type Weight } from "../count.ts";
import { remembered } from "../memo.ts";
import { total } from "../multiplet.ts";

/** A row of a pattern. Equal rows under one top row are one object, so the patterns are the walks on a small graph. */
export class Row {
  readonly sum: number;
  private readonly children = new Map<number, Row[]>();

  constructor(
    readonly entries: readonly number[],
    private readonly known = new Map<string, Row>(),
  ) {
    this.sum = total(entries);
  }

  /** The rows with that sum which interlace this one from below. */
  under(sum: number): Row[] {
    return remembered(this.children, sum, () => {
      const least = this.entries.slice(1);
      const room = least.map((entry, i) => this.entries[i] - entry);
      return compositions(sum - total(least), room).map((excess) => {
        const entries = least.map((entry, i) => entry + excess[i]);
        return remembered(this.known, entries.join(), () => new Row(entries, this.known));
      });
    });
  }
}

/** The patterns of one weight, numbered so that those which differ only below a row are consecutive. */
export class WeightSpace {
  /** The sum of the row of each length. */
  readonly sums = [0];
  private readonly nodes = new Map<Row, { size: number; offsets: Map<Row, number> }>();

  constructor(readonly weight: Weight) {
    weight.forEach((entry, c) => this.sums.push(this.sums[c] + entry));
  }

  /** How many walks lead down from the row, and how many of them come before those through each next row. */
  below(row: Row): { size: number; offsets: ReadonlyMap<Row, number> } {
    return remembered(this.nodes, row, () => {
      const { length } = row.entries;
      const node = { size: length === 0 ? 1 : 0, offsets: new Map<Row, number>() };
      for (const next of length === 0 ? [] : row.under(this.sums[length - 1])) {
        const { size } = this.below(next);
        if (size > 0) node.offsets.set(next, node.size);
        node.size += size;
      }
      return node;
    });
  }
}

/** The number of patterns of weight zero, or Infinity as soon as it is seen to exceed `most`. */
export function chainSize(w: Weight, most: number): number {
  const sizes = new Map<Row, number>();
  const sizeBelow = (row: Row): number =>
    remembered(sizes, row, () => {
      if (row.entries.length === 0) return 1;
      let size = 0;
      for (const next of row.under(0)) if ((size += sizeBelow(next)) > most) return Infinity;
      return size;
    });
  return sizeBelow(new Row(w));
}
