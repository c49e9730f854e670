// The kernel's routines, WASM beside pure TypeScript, timed by benny on one thread.
import benny from "benny";
import { createKernel, createWasmKernel } from "../src/kernel/create.ts";
import type { Kernel, LinearSystem } from "../src/kernel/kernel.ts";
import type { Vector } from "../src/kernel/vector.ts";
import { subtractProduct } from "../src/kernel/wasm/float-system.ts";
import { tabulate } from "../src/numbers/integers.ts";
import { rounded, type Table } from "./table.ts";

const WIDTHS = [128, 256, 512, 1024];

/** The seconds of one call. */
async function timeOf(name: string, work: () => unknown): Promise<number> {
  const timed = benny.add(name, () => void work(), { maxTime: 0.5, minSamples: 3 });
  const { results } = await benny.suite(name, timed);
  return results[0].details.median;
}

/** Complex numbers of order one whose limbs are all in use. */
function numbers(kernel: Kernel, length: number, bits: number, seed: number): Vector {
  const part = (phase: number): number[] => tabulate(length, (k) => Math.sin(phase + (seed + k) ** 2));
  return kernel.floats(part(1), part(2), bits).reciprocal().add(2).reciprocal();
}

/** Prepares the entries once, and returns what fills a system with them. */
function systemMaker(kernel: Kernel, size: number, bits: number): () => LinearSystem {
  const rows = numbers(kernel, size * size, bits, 0).split(size);
  return () => {
    const system = kernel.linearSystem(size, size, bits);
    rows.forEach((row, k) => system.add(k, 0, "row", row));
    return system;
  };
}

interface Routine {
  readonly name: string;
  /** How many of the named things one call does. */
  readonly count: number;
  prepare(kernel: Kernel, bits: number): () => unknown;
}

const ROUTINES: readonly Routine[] = [
  {
    name: "complex multiply",
    count: 1000,
    prepare(kernel, bits) {
      const [a, b] = [0, 1].map((seed) => numbers(kernel, 1000, bits, seed));
      return () => a.mul(b);
    },
  },
  {
    name: "complex divide",
    count: 1000,
    prepare(kernel, bits) {
      const [a, b] = [0, 1].map((seed) => numbers(kernel, 1000, bits, seed));
      return () => a.div(b);
    },
  },
  {
    name: "quadrature term",
    count: 100 * 160 * 8,
    prepare(kernel, bits) {
      const matrix = kernel.cauchy(numbers(kernel, 100, bits, 0), numbers(kernel, 160, bits, 1).re());
      const vectors = numbers(kernel, 160 * 8, bits, 2).split(8);
      return () => matrix.apply(vectors);
    },
  },
  {
    name: "Baxter determinants of a point",
    count: 100,
    prepare(kernel, bits) {
      const [U, V] = [0, 1].map((seed) => numbers(kernel, 4 * 5 * 100, bits, seed).split(4));
      return () => kernel.baxter(U, V);
    },
  },
  {
    name: "LU term, n = 100",
    count: 100 ** 3 / 3,
    prepare(kernel, bits) {
      const make = systemMaker(kernel, 100, bits);
      return () => make().factorise(new Float64Array(100).fill(1));
    },
  },
];

function comparison(routine: string, bits: number, count: number, [wasm, ts]: number[]): Table["rows"][number] {
  const [wasmNs, tsNs] = [wasm, ts].map((seconds) => rounded((1e9 * seconds) / count));
  return { routine, bits, "WASM ns": wasmNs, "TypeScript ns": tsNs, ratio: rounded(ts / wasm) };
}

function bigIntProducts(count: number): bigint {
  let word = 3n + (3n << 64n);
  for (let k = 0; k < count; k++) word = BigInt.asUintN(128, word * word + word) | 1n;
  return word;
}

export async function kernelTable(): Promise<Table> {
  const [wasm, ts] = [await createWasmKernel(), await createKernel({ backend: "ts" })];
  const rows = [];
  for (const { name, count, prepare } of ROUTINES) {
    for (const bits of WIDTHS) {
      const seconds = [];
      for (const kernel of [wasm, ts]) {
        const release = kernel.mark();
        const work = prepare(kernel, bits);
        seconds.push(await timeOf(`${name}, ${bits} bits, ${kernel.backend}`, () => kernel.scope(work)));
        release();
      }
      rows.push(comparison(name, bits, count, seconds));
    }
  }
  const words = [
    await timeOf("u128", () => wasm.machine.routines.wordProducts(1000, 3)),
    await timeOf("BigInt", () => bigIntProducts(1000)),
  ];
  return { title: "Kernels", rows: [...rows, comparison("as-bignum u128 multiply-add", 128, 1000, words)] };
}

/** In GFLOP/s: the float64 LU of order 1500, and the matrix product on the block size that suits it best. */
export async function factorisationRates(): Promise<{ lu: number; product: number }> {
  const kernel = await createWasmKernel();
  const { machine } = kernel;
  const products = [];
  for (const size of [96, 192, 384, 768, 1536]) {
    const rowBytes = 8 * size + 64;
    const [a, b, c] = tabulate(3, () => machine.storeFloats(tabulate((size * rowBytes) / 8, Math.sin)));
    products.push(
      (2 * size ** 3) /
        (await timeOf(`matrix product, n = ${size}`, () =>
          subtractProduct(machine, { a, b, c, rowBytes }, [size, size, size]),
        )),
    );
  }
  const order = 1500;
  const make = systemMaker(kernel, order, 53);
  // A factorisation uses its system up, and filling one is not part of it.
  const seconds = tabulate(9, () =>
    kernel.scope(() => {
      const system = make();
      const began = performance.now();
      if (!system.factorise(new Float64Array(order).fill(1))) throw new Error("The trial matrix is singular");
      return (performance.now() - began) / 1000;
    }),
  ).sort((a, b) => a - b);
  return { lu: (2 * order ** 3) / 3 / seconds[4] / 1e9, product: Math.max(...products) / 1e9 };
}
