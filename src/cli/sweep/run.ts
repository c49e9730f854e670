// Runs points on this machine, until they are settled or a signal comes.
import { constants } from "node:os";
import type { SweepFolder } from "../../sweep/node/folder.ts";
import { runPool } from "../../sweep/node/pool.ts";
import type { Settings } from "../../sweep/node/worker.ts";
import type { Point } from "../../sweep/points.ts";
import { unfinishedWalks, walksOf } from "../../sweep/walks.ts";
import { EXIT } from "../failure.ts";
import type { Display } from "../progress.ts";
import { describeAbsent, duration, trackProgress } from "./summary.ts";

const SIGNALS = ["SIGINT", "SIGTERM"] as const;

export interface Run {
  folder: SweepFolder;
  points: readonly Point[];
  settings: Settings;
  workers: number;
  display: Display;
  /** Brings the table up to date. */
  publish(): void;
}

/** Calls the action at once, unless that would give it more than a tenth of the time; then a little later. */
function paced(action: () => void): { request(): void; finish(): void } {
  let [notBefore, timer] = [0, undefined as NodeJS.Timeout | undefined];
  const now = (): void => {
    clearTimeout(timer);
    timer = undefined;
    const began = performance.now();
    action();
    notBefore = began + 10 * (performance.now() - began);
  };
  return { request: () => (timer ??= setTimeout(now, Math.max(0, notBefore - performance.now()))), finish: now };
}

/** Returns the exit code. */
export async function runHere({ folder, points, settings, workers, display, publish }: Run): Promise<number> {
  const began = performance.now();
  const isOpen = (point: Point): boolean => !folder.result(point);
  const earlier = folder.rows(points).length;
  if (earlier > 0) display.note(`Resuming: ${earlier} of ${points.length} points are done already.`);

  const interruption = new AbortController();
  const interrupt = (signal: NodeJS.Signals): void => interruption.abort(signal);
  for (const signal of SIGNALS) process.once(signal, interrupt);
  const table = paced(publish);
  const track = trackProgress(display, folder, points, workers);
  try {
    publish();
    await runPool(folder, unfinishedWalks(walksOf(points), isOpen), {
      ...settings,
      workers,
      signal: interruption.signal,
      onSettled(point, seconds) {
        table.request();
        track(point, seconds);
      },
    });
  } finally {
    display.close();
    table.finish();
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }

  const absent = points.filter(isOpen);
  const done = `${points.length - absent.length} of ${points.length} points done`;
  if (interruption.signal.aborted) {
    const signal: NodeJS.Signals = interruption.signal.reason;
    display.note(`Stopped by ${signal} with ${done}.`);
    return 128 + constants.signals[signal];
  }
  display.note(`${done} in ${duration((performance.now() - began) / 1000)}.`);
  for (const line of describeAbsent(folder, absent)) display.warn(line);
  return absent.length > 0 ? EXIT.failed : EXIT.done;
}
