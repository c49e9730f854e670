// The host's side of assembly/wide-lu.ts.
import { tabulate } from "../../numbers/integers.ts";
import { Real } from "../../numbers/real.ts";
import { type Factorisation, MAX_BITS, type Pivoting } from "../kernel.ts";
import type { Vector } from "../vector.ts";
import { LimbElements, limbsFor, limbsOf } from "./elements.ts";
import type { Machine } from "./machine.ts";
import { digitsFor, planeBytes, termCost } from "./matrix.ts";
import { WasmSystem } from "./system.ts";

/** Magnitudes below this stand for a line of zeros. */
const EMPTY = -(2 ** 27);

/** A system of any precision. */
export class WideSystem extends WasmSystem {
  protected readonly header: number;

  constructor(
    machine: Machine,
    rows: number,
    columns: number,
    private readonly bits: number,
  ) {
    super(machine, rows, columns);
    const limbs = limbsFor(bits);
    const rowBytes = 4 * (limbs + 1) * columns;
    this.header = machine.store([machine.allocateZeros(rows * rowBytes), rowBytes, limbs, columns, 0]);
  }

  protected storeFactors(factors: Vector): [number, number] {
    const { address, stride } = limbsOf(factors.withBits(this.bits));
    return [address, stride];
  }

  protected addAlong(start: readonly number[], entries: Vector): void {
    this.machine.run("addWideEntries", entries.length, 0, ...start, ...this.storeFactors(entries));
  }

  /** The powers of two that bring each row or column below 1, after the other direction has been shifted. */
  private shifts(ofColumns: boolean, others: readonly number[]): number[] {
    const { machine } = this;
    const lines = ofColumns ? this.columns : this.rows;
    const result = machine.allocate(4 * lines);
    machine.run(
      "wideMagnitudes",
      lines,
      3 * others.length,
      result,
      this.header,
      +ofColumns,
      others.length,
      machine.store(others),
    );
    return tabulate(lines, (line) => -machine.integers[result / 4 + line]);
  }

  factorise(sizes: Float64Array, { omit = [], largestScale = Infinity }: Pivoting = {}): Factorisation | undefined {
    const { machine, rows, columns } = this;
    const { frame } = machine.stack;
    const sizeShifts = tabulate(columns, (column) => Math.round(Math.log2(sizes[column])));
    const ownShifts = this.shifts(false, sizeShifts).map((shift) =>
      -shift < EMPTY ? 2 * EMPTY : Math.min(shift, Math.log2(largestScale)),
    );
    const rowShifts = ownShifts.map((shift, row) => (omit.includes(row) ? 2 * EMPTY : shift));
    const columnShifts = this.shifts(true, rowShifts);
    const usable = tabulate(rows, (row) => row).filter((row) => rowShifts[row] > EMPTY);
    if (usable.length < columns || columnShifts.some((shift) => -shift < EMPTY / 2)) return undefined;

    // The first digit lies above the point, to leave room for growth; the products that are left out cost as much again.
    const digits = digitsFor(this.bits + 20);
    const workingBits = Math.min(MAX_BITS, this.bits + 48);
    const lineBytes = digits * planeBytes(columns);
    const [candidates, inverses] = [rows, columns].map((count) => LimbElements.allocate(machine, count, workingBits));
    const [order, heights] = [machine.store(usable), machine.allocate(8 * rows)];
    const factors = machine.store([
      ...[
        this.header,
        digits,
        candidates.limbs,
        machine.allocateZeros(rows * lineBytes),
        machine.allocateZeros(columns * lineBytes),
      ],
      ...[order, machine.store(rowShifts), machine.store(columnShifts), candidates.address, heights, inverses.address],
    ]);

    const places = usable.length;
    const one = (elements: LimbElements, k: number): LimbElements => elements.view(k, k + 1, workingBits);
    for (let k = 0; k < columns; k++) {
      const cost = 4 * (150 + k * termCost(digits));
      machine.run("croutColumn", Math.ceil((places - k) / 4), cost, factors, k, places);
      const { floats, integers } = machine;
      let best = k;
      for (let place = k; place < places; place++)
        if (floats[heights / 8 + place] > floats[heights / 8 + best]) best = place;
      if (floats[heights / 8 + best] === 0) return undefined;
      [usable[k], usable[best]] = [usable[best], usable[k]];
      integers[order / 4 + k] = usable[k];
      integers[order / 4 + best] = usable[best];
      machine.stack.scope(() => one(inverses, k).assign(one(candidates, best).reciprocal()));
      one(candidates, best).assign(one(candidates, k));
      if (!machine.run("croutRow", Math.ceil((places - k - 1) / 4), cost, factors, k, places)) return undefined;
    }

    const pivotRows = usable.slice(0, columns);
    const columnScales = columnShifts.map((shift) => Real.fromParts(1n, shift, 8));
    const solve = (b: Vector): Vector => {
      frame.check();
      const x = b.kernel.zeros(columns, workingBits).assign(b.gather(pivotRows).re());
      machine.routines.solveWide(factors, limbsOf(x).address, machine.allocate(lineBytes));
      return x.mul(b.kernel.vector(columnScales, workingBits)).withBits(b.bits);
    };
    const used = new Set(pivotRows);
    const omitted = tabulate(rows, (row) => row).filter((row) => !used.has(row));
    return { omitted, rowScales: Float64Array.from(ownShifts, (shift) => 2 ** shift), solve };
  }
}
