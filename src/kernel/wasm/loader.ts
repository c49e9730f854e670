import { ConvergenceError } from "../../errors.ts";
import { plain, shared } from "./binaries.ts";

/** The routines of assembly/index.ts that work on a range of items. A nonzero result is a failure. */
export const RANGE_ROUTINES = [
  "addFloatEntries",
  "addPairEntries",
  "addWeightedRows",
  "addWideEntries",
  "baxterCoefficients",
  "baxterSlopes",
  "cauchyRows",
  "clearItems",
  "copyElements",
  "croutColumn",
  "croutRow",
  "fromFloats",
  "gatherElements",
  "multiplyRows",
  "packPairStrips",
  "packRows",
  "packStrips",
  "reciprocals",
  "scaleFloatRows",
  "subtractPairProduct",
  "subtractProduct",
  "sumTerms",
  "toFloats",
  "toPairs",
  "turnElements",
  "wideMagnitudes",
] as const;

export type RangeRoutine = (typeof RANGE_ROUTINES)[number];

type SerialRoutine =
  | "eliminatePairStrip"
  | "eliminateStrip"
  | "packVector"
  | "setScratch"
  | "solveFloat"
  | "solvePairs"
  | "solvePairStrip"
  | "solveStrip"
  | "solveWide"
  | "toWords"
  | "wordProducts";

export type Routines = Record<RangeRoutine | SerialRoutine, (...parameters: number[]) => number | undefined>;

export interface Instance {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  readonly routines: Routines;
}

const modules = new Map<string, Promise<WebAssembly.Module>>();

function decode(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let k = 0; k < text.length; k++) bytes[k] = text.charCodeAt(k);
  return bytes;
}

export function supportsWasmSimd(): boolean {
  return typeof WebAssembly === "object" && (modules.size > 0 || WebAssembly.validate(decode(plain)));
}

function reserveMemory(shared: boolean, mostBytes: number): WebAssembly.Memory {
  try {
    return new WebAssembly.Memory({ initial: 1, maximum: Math.floor(Math.min(mostBytes, 2 ** 32) / 2 ** 16), shared });
  } catch {
    throw new ConvergenceError(
      "out-of-memory",
      "There is no address space for the kernel: a WASM memory reserves about 10 GB, which ulimit -v may forbid.",
      'Start Node (20.15 or later) with --disable-wasm-trap-handler, or use the slower backend "ts".',
    );
  }
}

/** A fresh instance with a memory of its own, which may grow to so many bytes. The code is compiled once. */
export async function instantiate(sharedMemory: boolean, mostBytes = Infinity): Promise<Instance> {
  const binary = sharedMemory ? shared : plain;
  const compiling = modules.get(binary) ?? WebAssembly.compile(decode(binary));
  modules.set(binary, compiling);
  const module = await compiling;
  const memory = reserveMemory(sharedMemory, mostBytes);
  const { exports } = await WebAssembly.instantiate(module, { env: { memory } });
  return { module, memory, routines: exports as Routines };
}
