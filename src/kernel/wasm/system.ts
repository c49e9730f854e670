// What float64 and wide linear systems share: the host's side of assembly/weighted-rows.ts.
import type { Factorisation, LinearSystem, Matrix, Pivoting, WeightedRows } from "../kernel.ts";
import { DIRECTIONS } from "../shapes.ts";
import { Vector } from "../vector.ts";
import { limbsFor, limbsOf } from "./elements.ts";
import { LONGEST_ROW, type Machine } from "./machine.ts";
import { type DigitMatrix, digitsFor, termCost } from "./matrix.ts";

/** Within these a weighted sum of digits fits an i32. */
const MOST_SHIFTS = 5;
const MOST_BITS = 600;

export abstract class WasmSystem implements LinearSystem {
  /** The address of the System that the routines take. */
  protected abstract readonly header: number;

  constructor(
    protected readonly machine: Machine,
    protected readonly rows: number,
    protected readonly columns: number,
  ) {}

  /** The address and stride of factors, in the form that this kind of system multiplies by. */
  protected abstract storeFactors(factors: Vector): [address: number, stride: number];
  protected abstract addAlong(start: readonly number[], entries: Vector): void;
  abstract factorise(sizes: Float64Array, pivoting?: Pivoting): Factorisation | undefined;

  private checkWithin(row: number, column: number, lastRow: number, lastColumn: number): void {
    if (row < 0 || column < 0 || lastRow >= this.rows || lastColumn >= this.columns) {
      throw new RangeError(`Entries up to (${lastRow}, ${lastColumn}) lie outside ${this.rows} × ${this.columns}`);
    }
  }

  add(row: number, column: number, direction: keyof typeof DIRECTIONS, entries: Vector): void {
    const [down, across] = DIRECTIONS[direction];
    this.checkWithin(row, column, row + down * (entries.length - 1), column + across * (entries.length - 1));
    this.machine.stack.scope(() => this.addAlong([this.header, row, column, down, across], entries.re()));
  }

  addWeightedRows(matrix: Matrix, shifts: number, blocks: readonly WeightedRows[]): void {
    const { machine } = this;
    const { address, frame, rows, columns, bits: stored } = matrix as DigitMatrix;
    frame.check();
    if (shifts > MOST_SHIFTS || columns > LONGEST_ROW)
      throw new RangeError("The matrix is too large for weighted rows");
    const groups = rows / shifts;
    const bits = Math.min(MOST_BITS, stored, ...blocks.flatMap(({ weights }) => weights.map((term) => term.bits)));
    machine.stack.scope(() => {
      const table = blocks.flatMap(({ row, column, weights: [first, second], factors }) => {
        this.checkWithin(row, column, row + groups - 1, column + columns - 1);
        const weights = limbsOf(Vector.concat([first, second ?? first.kernel.zeros(rows, bits)]).conj());
        return [row, column, ...this.storeFactors(factors.conj()), weights.address, weights.stride];
      });
      const digits = digitsFor(bits);
      const cost = blocks.length * columns * 4 * shifts * termCost(digits);
      const parameters = [this.header, address, groups, machine.store(table), blocks.length, limbsFor(bits), digits];
      machine.run("addWeightedRows", groups, cost, ...parameters);
    });
  }
}
