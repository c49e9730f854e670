import { extname } from "node:path";
import { MessageChannel, receiveMessageOnPort } from "node:worker_threads";
import Tinypool from "tinypool";
import { LEAN_THREAD } from "../../kernel/node/threads.ts";
import type { Point } from "../points.ts";
import type { Walk } from "../walks.ts";
import type { Crew } from "./capacity.ts";
import type { SweepFolder } from "./folder.ts";
import type { Report, Settings, Task } from "./worker.ts";

export interface PoolOptions extends Settings, Crew {
  /** Stops the workers at once. What they have finished is on disk. */
  signal: AbortSignal;
  /** The point's result or failure is in the folder. */
  onSettled(point: Point, seconds: number): void;
}

/** Runs the walks in this order, one to a worker. Workers are threads, so none outlives a killed process. */
export async function runPool(folder: SweepFolder, walks: readonly Walk[], options: PoolOptions): Promise<void> {
  const { workers, addressBytes, signal, onSettled, ...settings } = options;
  if (walks.length === 0) return;
  const size = Math.min(workers, walks.length);
  const filename = new URL(`./worker${extname(import.meta.url)}`, import.meta.url).href;
  const threads = new Set<Tinypool>();
  /** A pool of one, so that it can be ended alone. */
  const startThread = (): Tinypool => {
    const thread = new Tinypool({
      filename,
      minThreads: 1,
      maxThreads: 1,
      useAtomics: false,
      resourceLimits: LEAN_THREAD,
    });
    // A worker's death also fails its task, where it is handled.
    thread.on("error", () => {});
    threads.add(thread);
    return thread;
  };

  const run = async (thread: Tinypool, walk: Walk): Promise<void> => {
    const { port1, port2 } = new MessageChannel();
    const receive = ({ index, seconds }: Report): void => onSettled(walk[index], seconds);
    port1.on("message", receive);
    try {
      const task: Task = { table: folder.table, walk, settings, addressBytes, port: port2 };
      await thread.run(task, { transferList: [port2] });
    } catch (error) {
      if (signal.aborted) return;
      for (const point of walk.filter((point) => !folder.result(point))) {
        folder.keepFailure(point, `its worker stopped: ${(error as Error).message}`);
        onSettled(point, 0);
      }
    } finally {
      for (let late; (late = receiveMessageOnPort(port1));) receive(late.message);
      port1.close();
    }
  };

  const queue = [...walks];
  const serve = async (): Promise<void> => {
    let thread: Tinypool | undefined;
    while (queue.length > 0 && !signal.aborted) {
      await run((thread ??= startThread()), queue.shift()!);
      // A finished walk holds its address space until the garbage is collected, or its thread ends.
      if (addressBytes === Infinity && queue.length > 0) continue;
      if (threads.delete(thread)) await thread.destroy();
      thread = undefined;
    }
  };
  const aborted = new Promise((resolve) => signal.addEventListener("abort", resolve));
  try {
    await Promise.race([aborted, Promise.all(Array.from({ length: size }, serve))]);
  } finally {
    queue.length = 0;
    const left = [...threads];
    threads.clear();
    await Promise.all(left.map((thread) => thread.destroy()));
  }
}
