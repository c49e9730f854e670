/// <reference types="vite/client" />
import type { Input, News, Output, Reply, Tasks } from "./messages.ts";
// The worker's code is part of the page's script, so starting another one needs no network.
import SolverWorker from "./worker.ts?worker&inline";

/** Does the task in a worker of its own. Ending that worker cancels at once, and frees its memory. */
export function askWorker<Task extends keyof Tasks>(
  task: Task,
  input: Input<Task>,
  signal?: AbortSignal,
  onNews?: (news: News) => void,
): Promise<Output<Task>> {
  signal?.throwIfAborted();
  const worker = new SolverWorker();
  return new Promise<Output<Task>>((resolve, reject) => {
    signal?.addEventListener("abort", () => reject(signal.reason));
    worker.addEventListener("error", (event) => reject(new Error(event.message || "The solver could not start.")));
    worker.addEventListener("message", ({ data }: MessageEvent<Reply<Task>>) => {
      if ("output" in data) resolve(data.output);
      else if ("failure" in data) reject(new Error(data.failure));
      else onNews?.(data);
    });
    worker.postMessage({ task, input });
  }).finally(() => worker.terminate());
}
