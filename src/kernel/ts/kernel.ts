import { Complex, type ComplexLike } from "../../numbers/complex.ts";
import { tabulate } from "../../numbers/integers.ts";
import type { Baxter, Kernel, LinearSystem, Matrix, Term } from "../kernel.ts";
import { shapeOf } from "../shapes.ts";
import { Stack } from "../stack.ts";
import { Vector } from "../vector.ts";
import { plainBaxter } from "./baxter.ts";
import { ArrayElements } from "./elements.ts";
import { FLOAT64, PlainSystem, wideField } from "./linear-system.ts";
import { BigIntMatrix } from "./matrix.ts";

/** The kernel in pure TypeScript, on BigInt: the oracle for the WASM kernel, and the fallback without SIMD. */
export class TypeScriptKernel implements Kernel {
  readonly backend = "ts";
  private readonly stack = new Stack();

  private wrap(values: Complex[], bits: number): Vector {
    return new Vector(this, new ArrayElements(this.stack, values, bits));
  }

  zeros(length: number, bits: number): Vector {
    return this.wrap(new Array<Complex>(length).fill(Complex.from(0, bits)), bits);
  }

  vector(values: readonly ComplexLike[], bits: number): Vector {
    const rounded = values.map((value) => Complex.from(value, bits));
    return this.wrap(rounded, bits);
  }

  floats(re: ArrayLike<number>, im: ArrayLike<number> | undefined, bits: number): Vector {
    const values = tabulate(re.length, (k) => Complex.of(re[k], im?.[k] ?? 0, bits));
    return this.wrap(values, bits);
  }

  sum(terms: readonly Term[]): Vector {
    const { length, bits } = shapeOf(terms);
    const sums = new Array<Complex>(length).fill(Complex.from(0, bits));
    for (const [sign, a, b] of terms) {
      const [left, right] = [a.withBits(bits).toComplexes(), b?.withBits(bits).toComplexes()];
      for (let k = 0; k < length; k++) {
        const term = right ? left[k % left.length].mul(right[k % right.length]) : left[k % left.length];
        sums[k] = sign > 0 ? sums[k].add(term) : sums[k].sub(term);
      }
    }
    return this.wrap(sums, bits);
  }

  cauchy(points: Vector, poles: Vector): Matrix {
    const [z, v] = [points.toComplexes(), poles.toComplexes()];
    const bits = Math.min(points.bits, poles.bits);
    return new BigIntMatrix(this, z.length, v.length, bits, (i) => v.map((pole) => z[i].sub(pole).reciprocal()));
  }

  matrix(entries: Vector, columns: number): Matrix {
    const rowAt = (i: number): Complex[] => entries.slice(i * columns, (i + 1) * columns).toComplexes();
    return new BigIntMatrix(this, entries.length / columns, columns, entries.bits, rowAt);
  }

  baxter(U: readonly Vector[], V: readonly Vector[]): Baxter {
    return plainBaxter(U, V);
  }

  linearSystem(rows: number, columns: number, bits: number): LinearSystem {
    return bits <= 53 ? new PlainSystem(FLOAT64, rows, columns) : new PlainSystem(wideField(bits), rows, columns);
  }

  mark(): () => void {
    return this.stack.mark();
  }

  scope<T>(work: () => T): T {
    return this.stack.scope(work);
  }

  close(): void {}
}
