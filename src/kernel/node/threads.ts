import { Worker } from "node:worker_threads";
import type { StartThread } from "../kernel.ts";

export const startThread: StartThread = (source, data) => {
  const script = `(${source})(require("node:worker_threads").workerData)`;
  const worker = new Worker(script, { eval: true, workerData: data, execArgv: [] });
  // The host does the work of a helper that cannot start, and hears of a failed job through shared memory.
  worker.on("error", () => {});
  worker.unref();
  return () => void worker.terminate();
};
