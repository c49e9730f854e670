import { Complex } from "../../numbers/complex.ts";
import { shiftRounded } from "../../numbers/integers.ts";
import { Real } from "../../numbers/real.ts";
import type { Kernel, Matrix } from "../kernel.ts";
import type { Vector } from "../vector.ts";

/** Numbers in a common fixed point: values[k] · 2^exponent. */
export interface FixedRow {
  readonly values: bigint[];
  readonly exponent: number;
}

export function toFixedRow(numbers: readonly Real[], bits: number): FixedRow {
  const top = numbers.reduce((largest, x) => Math.max(largest, x.magnitude), -Infinity);
  const exponent = Number.isFinite(top) ? top - bits : 0;
  return { values: numbers.map((x) => (x.isZero() ? 0n : shiftRounded(x.mantissa, x.exponent - exponent))), exponent };
}

function dot(a: FixedRow, b: FixedRow, bits: number): Real {
  let sum = 0n;
  for (let k = 0; k < a.values.length; k++) sum += a.values[k] * b.values[k];
  return Real.fromParts(sum, a.exponent + b.exponent, bits);
}

/** Rows of BigInts in fixed point, so that a dot product is rounded once. */
export class BigIntMatrix implements Matrix {
  readonly re: FixedRow[] = [];
  readonly im: FixedRow[] = [];

  constructor(
    private readonly kernel: Kernel,
    readonly rows: number,
    readonly columns: number,
    private readonly bits: number,
    rowAt: (row: number) => Complex[],
  ) {
    for (let row = 0; row < rows; row++) {
      const entries = rowAt(row);
      this.re.push(
        toFixedRow(
          entries.map((z) => z.re),
          bits,
        ),
      );
      this.im.push(
        toFixedRow(
          entries.map((z) => z.im),
          bits,
        ),
      );
    }
  }

  apply(vectors: readonly Vector[]): Vector[] {
    const bits = Math.min(this.bits, ...vectors.map((vector) => vector.bits));
    return vectors.map((vector) => {
      const fixed = toFixedRow(vector.toReals(), bits);
      const products = this.re.map((re, row) => new Complex(dot(re, fixed, bits), dot(this.im[row], fixed, bits)));
      return this.kernel.vector(products, bits);
    });
  }
}
