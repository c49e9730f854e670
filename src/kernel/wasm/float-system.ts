import { tabulate } from "../../numbers/integers.ts";
import type { Factorisation } from "../kernel.ts";
import type { Vector } from "../vector.ts";
import { limbsOf } from "./elements.ts";
import type { Machine } from "./machine.ts";
import { WasmSystem } from "./system.ts";

/** The routines work on strips of four rows or columns. */
const STRIP = 4;
/** The longest inner dimension of one product, so that a strip stays in the first-level cache. */
const DEPTH = 192;

const padded = (count: number): number => STRIP * Math.ceil(count / STRIP);

/** C −= A·B for row-major float64 blocks at these addresses, with sizes that are multiples of four. */
export function subtractProduct(
  machine: Machine,
  { c, a, b, rowBytes }: Record<"c" | "a" | "b" | "rowBytes", number>,
  [rows, columns, inner]: readonly [number, number, number],
): void {
  const release = machine.stack.mark();
  const count = columns / STRIP;
  const strips = machine.allocate(8 * columns * Math.min(inner, DEPTH));
  const pass = padded(inner / Math.ceil(inner / DEPTH));
  for (let done = 0; done < inner; done += pass) {
    const depth = Math.min(pass, inner - done);
    machine.run("packStrips", count, 2 * depth, strips, b + done * rowBytes, rowBytes, depth);
    machine.run(
      "subtractProduct",
      rows / STRIP,
      0.4 * columns * (depth + 8),
      c,
      a + 8 * done,
      rowBytes,
      strips,
      count,
      depth,
    );
  }
  release();
}

/** A float64 system, padded to whole strips by unknowns that have a unit row each. Its LU is recursive (Toledo's). */
export class FloatSystem extends WasmSystem {
  protected readonly header: number;
  private readonly width: number;
  private readonly height: number;
  private readonly rowBytes: number;
  private readonly entries: number;

  constructor(machine: Machine, rows: number, columns: number) {
    super(machine, rows, columns);
    this.width = padded(columns);
    this.height = padded(rows + this.width - columns);
    // An odd number of cache lines in a row spreads a column over all cache sets.
    this.rowBytes = 64 * (Math.ceil(this.width / 8) | 1);
    this.entries = machine.allocateZeros(this.height * this.rowBytes);
    this.header = machine.store([this.entries, this.rowBytes, 0, this.width]);
    for (let k = 0; columns + k < this.width; k++) machine.floats[this.at(rows + k, columns + k) / 8] = 1;
  }

  private at(row: number, column: number): number {
    return this.entries + row * this.rowBytes + 8 * column;
  }

  protected storeFactors(factors: Vector): [number, number] {
    return [limbsOf(factors).storeFloats(), 16];
  }

  protected addAlong(start: readonly number[], entries: Vector): void {
    const { address, stride, limbs } = limbsOf(entries);
    this.machine.run("addFloatEntries", entries.length, 0, ...start, address, stride, limbs);
  }

  /** Removes from a block what the columns from `first` to the block's own first row contribute. */
  private update(first: number, row: number, rows: number, column: number, columns: number): void {
    const blocks = {
      c: this.at(row, column),
      a: this.at(row, first),
      b: this.at(first, column),
      rowBytes: this.rowBytes,
    };
    subtractProduct(this.machine, blocks, [rows, columns, row - first]);
  }

  /** Applies the inverse of the unit lower triangle of `count` rows from `first` on to the given columns. */
  private solveLower(first: number, count: number, column: number, columns: number): void {
    if (count === STRIP) return void this.machine.routines.solveStrip(this.header, first, column, columns);
    const half = padded(count / 2);
    this.solveLower(first, half, column, columns);
    this.update(first, first + half, count - half, column, columns);
    this.solveLower(first + half, count - half, column, columns);
  }

  private eliminate(first: number, count: number, order: number): boolean {
    if (count === STRIP) return !this.machine.routines.eliminateStrip(this.header, this.height, first, order);
    const half = padded(count / 2);
    const middle = first + half;
    if (!this.eliminate(first, half, order)) return false;
    this.solveLower(first, half, middle, count - half);
    this.update(first, middle, this.height - middle, middle, count - half);
    return this.eliminate(middle, count - half, order);
  }

  factorise(sizes: Float64Array, omit: readonly number[] = []): Factorisation | undefined {
    const { machine, header, width, height, rows, columns } = this;
    const { frame } = machine.stack;
    const scalesAt = machine.storeFloats(tabulate(height, (row) => (omit.includes(row) ? 0 : 1)));
    const sizesAt = machine.storeFloats(tabulate(width, (column) => sizes[column] ?? 1));
    machine.run("scaleFloatRows", height, width, header, sizesAt, scalesAt);
    const rowScales = machine.floats.slice(scalesAt / 8, scalesAt / 8 + rows);
    const orderAt = machine.store(tabulate(height, (row) => row));
    if (!this.eliminate(0, width, orderAt)) return undefined;
    const order = machine.integers.slice(orderAt / 4, orderAt / 4 + height);

    const solve = (b: Vector): Vector => {
      frame.check();
      const given = b.toFloats();
      const x = machine.storeFloats(
        tabulate(width, (k) => (order[k] < rows ? given[order[k]] * rowScales[order[k]] : 0)),
      );
      machine.routines.solveFloat(header, x);
      return b.kernel.floats(machine.floats.slice(x / 8, x / 8 + columns), undefined, b.bits);
    };
    return { omitted: [...order.slice(width)].filter((row) => row < rows), rowScales, solve };
  }
}
