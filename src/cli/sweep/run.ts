// Runs points on this machine, until they are settled or a signal comes.
import { constants } from "node:os";
import { InputError } from "../../errors.ts";
import { crewFor } from "../../sweep/node/capacity.ts";
import type { SweepFolder } from "../../sweep/node/folder.ts";
import { runPool } from "../../sweep/node/pool.ts";
import { shellQuote } from "../../sweep/node/slurm.ts";
import type { Settings } from "../../sweep/node/worker.ts";
import type { Point } from "../../sweep/points.ts";
import { unfinishedWalks, walksOf } from "../../sweep/walks.ts";
import { EXIT } from "../failure.ts";
import { duration } from "../../numbers/duration.ts";
import type { Display } from "../progress.ts";
import { refresher } from "./refresh.ts";
import { describeAbsent, trackProgress } from "./summary.ts";

const SIGNALS = ["SIGINT", "SIGTERM"] as const;

export interface Run {
  folder: SweepFolder;
  points: readonly Point[];
  settings: Settings;
  /** By default, as many as there are cores for. */
  workers?: number;
  display: Display;
  /** Brings the table up to date. */
  publish(): void;
}

export function collectCommand({ table }: SweepFolder): string {
  return `qsc collect ${shellQuote(table.replace(/^-/, "./-"))}`;
}

/** Returns the exit code. */
export async function runHere({ folder, points, settings, workers, display, publish }: Run): Promise<number> {
  const began = performance.now();
  const isOpen = (point: Point): boolean => !folder.result(point);
  const earlier = folder.rows(points).length;
  if (earlier > 0) display.note(`Resuming: ${earlier} of ${points.length} points are done already.`);

  const interruption = new AbortController();
  const interrupt = (signal: NodeJS.Signals): void => interruption.abort(signal);
  // A signal may come twice: from the terminal, and passed on by the process that relaunched this one.
  for (const signal of SIGNALS) process.on(signal, interrupt);
  const walks = unfinishedWalks(walksOf(points), isOpen);
  const crew = crewFor(walks, { workers, threads: settings.threads }, display.note);
  const table = refresher(publish, display.warn);
  const track = trackProgress(display, folder, points, crew.workers);
  let unwritten: InputError | undefined;
  try {
    await runPool(folder, walks, {
      ...settings,
      ...crew,
      signal: interruption.signal,
      onSettled(point, seconds) {
        table.request();
        track(point, seconds);
      },
    });
  } finally {
    display.close();
    unwritten = await table.finish();
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }

  const absent = points.filter(isOpen);
  const done = `${points.length - absent.length} of ${points.length} points done`;
  const signal: NodeJS.Signals | undefined = interruption.signal.reason;
  if (signal) display.note(`Stopped by ${signal} with ${done}.`);
  else {
    display.note(`${done} in ${duration((performance.now() - began) / 1000)}.`);
    for (const line of describeAbsent(folder, absent)) display.warn(line);
  }
  if (unwritten) {
    throw new InputError(`${unwritten.message}. The points are safe in ${folder.path}: run ${collectCommand(folder)}`);
  }
  return signal ? 128 + constants.signals[signal] : absent.length > 0 ? EXIT.failed : EXIT.done;
}
