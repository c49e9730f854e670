/// <reference types="vite/client" />
import type { Progress } from "../curve/progress.ts";
import type { Job, Outcome, Reply } from "./messages.ts";
// The worker's code is part of the page's script, so starting another one needs no network.
import SolverWorker from "./worker.ts?worker&inline";

/** Solves in a worker of its own. Ending that worker cancels at once, and frees its memory. */
export function solveInWorker(
  job: Job,
  signal: AbortSignal,
  onProgress: (progress: Progress) => void,
): Promise<Outcome> {
  signal.throwIfAborted();
  const worker = new SolverWorker();
  return new Promise<Outcome>((resolve, reject) => {
    signal.addEventListener("abort", () => reject(signal.reason));
    worker.addEventListener("error", (event) => reject(new Error(event.message || "The solver could not start.")));
    worker.addEventListener("message", ({ data }: MessageEvent<Reply>) => {
      if ("progress" in data) onProgress(data.progress);
      else if ("outcome" in data) resolve(data.outcome);
      else reject(new Error(data.failure));
    });
    worker.postMessage(job);
  }).finally(() => worker.terminate());
}
