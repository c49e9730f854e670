import { Worker } from "node:worker_threads";
import type { StartThread } from "../kernel.ts";

/** By default each thread reserves 512 MiB for compiled JavaScript, which counts against `ulimit -v`. */
export const LEAN_THREAD = { codeRangeSizeMb: 32 };
/** The address space that such a thread takes. */
export const THREAD_ADDRESS_BYTES = 128 * 2 ** 20;

export const startThread: StartThread = (source, data) => {
  const script = `(${source})(require("node:worker_threads").workerData)`;
  const worker = new Worker(script, { eval: true, workerData: data, execArgv: [], resourceLimits: LEAN_THREAD });
  // The host does the work of a helper that cannot start, and hears of a failed job through shared memory.
  worker.on("error", () => {});
  worker.unref();
  return () => void worker.terminate();
};
