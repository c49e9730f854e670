import { tabulate } from "../../numbers/integers.ts";
import type { Factorisation, Pivoting } from "../kernel.ts";
import { diagonalWithout } from "../shapes.ts";
import type { Vector } from "../vector.ts";
import { limbsOf } from "./elements.ts";
import type { Machine } from "./machine.ts";
import { WasmSystem } from "./system.ts";

/** The routines work on strips of four rows or columns. */
const STRIP = 4;
/** The longest inner dimension of one product, so that a strip stays in the first-level cache. */
const DEPTH = 192;

const padded = (count: number): number => STRIP * Math.ceil(count / STRIP);

/** Row-major blocks at these addresses. With more than one slice their entries are pairs; see pair-product.ts. */
interface Blocks extends Record<"c" | "a" | "b" | "rowBytes", number> {
  readonly lows?: number;
  readonly slices?: number;
}

/** C −= A·B, for sizes that are multiples of four. */
export function subtractProduct(
  machine: Machine,
  { c, a, b, rowBytes, lows = 0, slices = 1 }: Blocks,
  [rows, columns, inner]: readonly [number, number, number],
): void {
  const release = machine.stack.mark();
  const count = columns / STRIP;
  const products = (slices * (slices + 1)) / 2;
  const pass = padded(inner / Math.ceil(inner / (lows ? DEPTH / 2 : DEPTH)));
  const strips = machine.allocate(8 * columns * products * pass);
  for (let done = 0; done < inner; done += pass) {
    const depth = Math.min(pass, inner - done);
    const packing = [strips, b + done * rowBytes, rowBytes, depth, lows, slices];
    machine.run(lows ? "packPairStrips" : "packStrips", count, 2 * products * depth, ...packing);
    const operands = [c, a + 8 * done, rowBytes, strips, count, depth, lows, slices];
    const cost = 0.4 * columns * products * (depth + 8);
    machine.run(lows ? "subtractPairProduct" : "subtractProduct", rows / STRIP, cost, ...operands);
  }
  release();
}

/**
 * A system in float64, or in pairs of them for more than one slice. It is padded to whole strips by unknowns that have
 * a unit row each. Its LU is recursive (Toledo's).
 */
export class FloatSystem extends WasmSystem {
  protected readonly header: number;
  private readonly width: number;
  private readonly height: number;
  private readonly rowBytes: number;
  /** The bytes from an entry to its low part, or zero without one. */
  private readonly lows: number;
  private readonly entries: number;

  constructor(
    machine: Machine,
    rows: number,
    columns: number,
    private readonly slices: number,
  ) {
    super(machine, rows, columns);
    this.width = padded(columns);
    this.height = padded(rows + this.width - columns);
    // An odd number of cache lines in a row spreads a column over all cache sets. A load may run one entry past its end.
    const lines = Math.ceil((this.width + 1) / 8);
    this.lows = slices > 1 ? 64 * lines : 0;
    this.rowBytes = 64 * ((slices > 1 ? 2 * lines : lines) | 1);
    this.entries = machine.allocateZeros(this.height * this.rowBytes);
    this.header = machine.store([this.entries, this.rowBytes, 0, this.width, this.lows]);
    for (let k = 0; columns + k < this.width; k++) machine.floats[this.at(rows + k, columns + k) / 8] = 1;
  }

  private at(row: number, column: number): number {
    return this.entries + row * this.rowBytes + 8 * column;
  }

  protected storeFactors(factors: Vector): [number, number] {
    return this.lows ? [limbsOf(factors).storePairs(), 32] : [limbsOf(factors).storeFloats(), 16];
  }

  protected addAlong(start: readonly number[], entries: Vector): void {
    const { address, stride, limbs } = limbsOf(entries);
    this.machine.run(
      this.lows ? "addPairEntries" : "addFloatEntries",
      entries.length,
      0,
      ...start,
      address,
      stride,
      limbs,
    );
  }

  /** Removes from a block what the columns from `first` to the block's own first row contribute. */
  private update(first: number, row: number, rows: number, column: number, columns: number): void {
    const blocks = {
      c: this.at(row, column),
      a: this.at(row, first),
      b: this.at(first, column),
      rowBytes: this.rowBytes,
      lows: this.lows,
      slices: this.slices,
    };
    subtractProduct(this.machine, blocks, [rows, columns, row - first]);
  }

  /** Applies the inverse of the unit lower triangle of `count` rows from `first` on to the given columns. */
  private solveLower(first: number, count: number, column: number, columns: number): void {
    const { solvePairStrip, solveStrip } = this.machine.routines;
    if (count === STRIP) return void (this.lows ? solvePairStrip : solveStrip)(this.header, first, column, columns);
    const half = padded(count / 2);
    this.solveLower(first, half, column, columns);
    this.update(first, first + half, count - half, column, columns);
    this.solveLower(first + half, count - half, column, columns);
  }

  private eliminate(first: number, count: number, order: number): boolean {
    const { eliminatePairStrip, eliminateStrip } = this.machine.routines;
    if (count === STRIP)
      return !(this.lows ? eliminatePairStrip : eliminateStrip)(this.header, this.height, first, order);
    const half = padded(count / 2);
    const middle = first + half;
    if (!this.eliminate(first, half, order)) return false;
    this.solveLower(first, half, middle, count - half);
    this.update(first, middle, this.height - middle, middle, count - half);
    return this.eliminate(middle, count - half, order);
  }

  factorise(
    sizes: Float64Array,
    { omit = [], largestScale = Infinity, damping }: Pivoting = {},
  ): Factorisation | undefined {
    const { machine, header, width, height, rows, columns } = this;
    const { frame } = machine.stack;
    const scalesAt = machine.storeFloats(tabulate(height, (row) => (omit.includes(row) ? 0 : 1)));
    const sizesAt = machine.storeFloats(tabulate(width, (column) => sizes[column] ?? 1));
    machine.run("scaleFloatRows", height, width, header, sizesAt, scalesAt, Math.min(1023, Math.log2(largestScale)));
    const rowScales = machine.floats.slice(scalesAt / 8, scalesAt / 8 + rows);
    for (const [row, column] of damping ? diagonalWithout(omit, rows, columns) : []) {
      machine.floats[this.at(row, column) / 8] -= damping! / sizes[column];
    }
    const orderAt = machine.store(tabulate(height, (row) => row));
    if (!this.eliminate(0, width, orderAt)) return undefined;
    const order = machine.integers.slice(orderAt / 4, orderAt / 4 + height);

    const solve = (b: Vector): Vector => {
      frame.check();
      const { lows } = this;
      const [given, x] = [limbsOf(b).storePairs() / 8, machine.allocateZeros(this.rowBytes) / 8];
      const { floats } = machine;
      order.subarray(0, width).forEach((row, k) => {
        if (row >= rows) return;
        floats[x + lows / 8 + k] = floats[given + 4 * row + 2] * rowScales[row];
        floats[x + k] = floats[given + 4 * row] * rowScales[row];
      });
      machine.routines[lows ? "solvePairs" : "solveFloat"](header, 8 * x);
      const part = (from: number): Vector =>
        b.kernel.floats(machine.floats.slice(from, from + columns), undefined, b.bits);
      return lows ? part(x).add(part(x + lows / 8)) : part(x);
    };
    return { omitted: [...order.slice(width)].filter((row) => row < rows), rowScales, solve };
  }
}
