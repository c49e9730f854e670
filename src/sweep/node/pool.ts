import { extname } from "node:path";
import { MessageChannel, receiveMessageOnPort } from "node:worker_threads";
import Tinypool from "tinypool";
import type { Point } from "../points.ts";
import type { Walk } from "../walks.ts";
import type { SweepFolder } from "./folder.ts";
import type { Report, Settings, Task } from "./worker.ts";

export interface PoolOptions extends Settings {
  workers: number;
  /** Stops the workers at once. What they have finished is on disk. */
  signal: AbortSignal;
  /** The point's result or failure is in the folder. */
  onSettled(point: Point, seconds: number): void;
}

/** Runs the walks in this order, one to a worker. Workers are threads, so none outlives a killed process. */
export async function runPool(folder: SweepFolder, walks: readonly Walk[], options: PoolOptions): Promise<void> {
  const { workers, signal, onSettled, ...settings } = options;
  if (walks.length === 0) return;
  const size = Math.min(workers, walks.length);
  const filename = new URL(`./worker${extname(import.meta.url)}`, import.meta.url).href;
  const pool = new Tinypool({ filename, minThreads: size, maxThreads: size, useAtomics: false });
  // A worker's death also fails its task, where it is handled.
  pool.on("error", () => {});

  const run = async (walk: Walk): Promise<void> => {
    const { port1, port2 } = new MessageChannel();
    const receive = ({ index, seconds }: Report): void => onSettled(walk[index], seconds);
    port1.on("message", receive);
    try {
      const task: Task = { table: folder.table, walk, settings, port: port2 };
      await pool.run(task, { transferList: [port2] });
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
    while (queue.length > 0 && !signal.aborted) await run(queue.shift()!);
  };
  const aborted = new Promise((resolve) => signal.addEventListener("abort", resolve));
  try {
    await Promise.race([aborted, Promise.all(Array.from({ length: size }, serve))]);
  } finally {
    queue.length = 0;
    await pool.destroy();
  }
}
