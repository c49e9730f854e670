import { Complex, type ComplexLike } from "../../numbers/complex.ts";
import { type Baxter, FACTOR_BITS, type Kernel, type LinearSystem, type Matrix, type Term } from "../kernel.ts";
import { shapeOf } from "../shapes.ts";
import { Vector } from "../vector.ts";
import { wasmBaxter } from "./baxter.ts";
import { LimbElements, limbsOf, productCost } from "./elements.ts";
import { FloatSystem } from "./float-system.ts";
import { LONGEST_ROW, type Machine } from "./machine.ts";
import { DigitMatrix } from "./matrix.ts";
import { WideSystem } from "./wide-system.ts";

/** The integers that describe a term to `sumTerms`: its sign, then the address, stride and length of each factor. */
const TERM_FIELDS = 7;

/** The kernel of assembly/, in SIMD WASM. */
export class WasmKernel implements Kernel {
  readonly backend = "wasm";

  constructor(readonly machine: Machine) {}

  zeros(length: number, bits: number): Vector {
    return new Vector(this, LimbElements.zeros(this.machine, length, bits));
  }

  vector(values: readonly ComplexLike[], bits: number): Vector {
    const elements = LimbElements.zeros(this.machine, values.length, bits);
    values.forEach((value, k) => elements.write(k, value instanceof Complex ? value : Complex.from(value, bits + 24)));
    return new Vector(this, elements);
  }

  floats(re: ArrayLike<number>, im: ArrayLike<number> | undefined, bits: number): Vector {
    const { machine } = this;
    const result = LimbElements.allocate(machine, re.length, bits);
    const pairs = machine.allocate(16 * re.length);
    const { floats } = machine;
    for (let k = 0, at = pairs / 8; k < re.length; k++, at += 2) {
      floats[at] = re[k];
      floats[at + 1] = im ? im[k] : 0;
      if (!Number.isFinite(floats[at] + floats[at + 1])) throw new RangeError("Expected a finite number");
    }
    machine.run("fromFloats", re.length, 40, result.address, result.limbs, pairs);
    return new Vector(this, result);
  }

  sum(terms: readonly Term[]): Vector {
    const { machine } = this;
    const { length, bits } = shapeOf(terms);
    const result = LimbElements.allocate(machine, length, bits);
    const table = machine.allocate(4 * TERM_FIELDS * terms.length);
    const { integers } = machine;
    for (let t = 0, at = table / 4; t < terms.length; t++, at += TERM_FIELDS) {
      const term = terms[t];
      const left = limbsOf(term[1]);
      const right = term[2] && limbsOf(term[2]);
      integers[at] = term[0];
      integers[at + 1] = left.address;
      integers[at + 2] = left.stride;
      integers[at + 3] = left.length;
      integers[at + 4] = right ? right.address : 0;
      integers[at + 5] = right ? right.stride : 0;
      integers[at + 6] = right ? right.length : 1;
    }
    machine.run(
      "sumTerms",
      length,
      terms.length * productCost(result.limbs),
      result.address,
      result.limbs,
      table,
      terms.length,
    );
    machine.stack.top = table;
    return new Vector(this, result);
  }

  cauchy(points: Vector, poles: Vector): Matrix {
    if (poles.length > LONGEST_ROW) throw new RangeError(`Expected at most ${LONGEST_ROW} poles, got ${poles.length}`);
    const bits = Math.min(points.bits, poles.bits);
    const matrix = new DigitMatrix(this, this.machine, points.length, poles.length, bits);
    const [z, v] = [limbsOf(points.withBits(bits)), limbsOf(poles)];
    const cost = 4 * v.length * productCost(z.limbs);
    if (
      this.machine.run("cauchyRows", z.length, cost, matrix.address, z.limbs, z.address, z.stride, v.address, v.stride)
    )
      return matrix;
    throw new RangeError("Division by zero");
  }

  matrix(entries: Vector, columns: number): Matrix {
    const matrix = new DigitMatrix(this, this.machine, entries.length / columns, columns, entries.bits);
    const { address, stride, limbs } = limbsOf(entries);
    this.machine.run("packRows", matrix.rows, 5 * limbs * columns, matrix.address, limbs, address, stride);
    return matrix;
  }

  baxter(U: readonly Vector[], V: readonly Vector[]): Baxter {
    return wasmBaxter(this.machine, U, V);
  }

  linearSystem(rows: number, columns: number, bits: number): LinearSystem {
    const slices = 1 + FACTOR_BITS.findIndex((most) => bits <= most);
    return slices
      ? new FloatSystem(this.machine, rows, columns, slices)
      : new WideSystem(this.machine, rows, columns, bits);
  }

  mark(): () => void {
    return this.machine.stack.mark();
  }

  scope<T>(work: () => T): T {
    return this.machine.stack.scope(work);
  }

  close(): void {
    this.machine.close();
  }
}
