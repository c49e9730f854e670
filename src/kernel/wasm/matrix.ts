// The host's side of assembly/matrix.ts.
import type { Kernel, Matrix } from "../kernel.ts";
import type { Frame } from "../stack.ts";
import { Vector } from "../vector.ts";
import { LimbElements, limbsOf } from "./elements.ts";
import type { Machine } from "./machine.ts";

export function digitsFor(bits: number): number {
  return Math.ceil(bits / 12);
}

export function planeBytes(entries: number): number {
  return 16 * Math.ceil(entries / 8);
}

/** Rough nanoseconds of one term of a dot product. */
export function termCost(digits: number): number {
  return (digits * digits) / 60;
}

/** Room for a matrix of 12-bit digits, which one of the kernel's routines then fills. */
export class DigitMatrix implements Matrix {
  readonly address: number;
  readonly frame: Frame;

  constructor(
    private readonly kernel: Kernel,
    private readonly machine: Machine,
    readonly rows: number,
    readonly columns: number,
    readonly bits: number,
  ) {
    const digits = digitsFor(bits);
    this.address = machine.allocate(16 + rows * (16 + 2 * digits * planeBytes(columns)));
    this.frame = machine.stack.frame;
    machine.integers.set([rows, columns, digits], this.address / 4);
  }

  apply(vectors: readonly Vector[]): Vector[] {
    this.frame.check();
    const { machine, rows, columns } = this;
    const bits = vectors.reduce((least, vector) => Math.min(least, vector.bits), this.bits);
    const digits = digitsFor(bits);
    const products = LimbElements.allocate(machine, rows * vectors.length, bits);
    machine.stack.scope(() => {
      const panels = machine.allocateZeros(Math.ceil(vectors.length / 4) * (16 + 4 * digits * planeBytes(columns)));
      vectors.forEach((vector, slot) => {
        if (vector.length !== columns) throw new RangeError(`Expected ${columns} elements, got ${vector.length}`);
        const { address, stride, limbs } = limbsOf(vector.re());
        machine.routines.packVector(panels, slot, columns, digits, address, stride, limbs);
      });
      const cost = vectors.length * (60 + 2 * columns * termCost(digits));
      machine.run(
        "multiplyRows",
        rows,
        cost,
        products.address,
        products.limbs,
        this.address,
        panels,
        vectors.length,
        digits,
      );
    });
    return new Vector(this.kernel, products).split(vectors.length);
  }
}
