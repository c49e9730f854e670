// Progress on stderr, so that stdout holds only results.
import type { Progress } from "../curve/progress.ts";
import { duration } from "../numbers/duration.ts";
import type { ProgressFlags } from "./options.ts";

const MS_BETWEEN_LINES = 2000;
/** A solve that seems to take more seconds than this shows the time left. */
const LONG_SOLVE = 10;

export interface Status {
  /** A new stage is always shown; within one, plain lines are spaced out. */
  stage: string;
  /** From 0 to 1. */
  fraction: number;
  text: string;
  /** The line of the JSON log. */
  record: object;
}

export interface Display {
  show(status: Status): void;
  /** A line that stays, in every style but "none". */
  note(text: string): void;
  /** A line that stays, in every style. */
  warn(text: string): void;
  close(): void;
}

function percent(fraction: number): string {
  return `${Math.floor(100 * fraction)}%`.padStart(4);
}

function lineDisplay(): Display {
  let last = { stage: "", time: 0 };
  return {
    show({ stage, fraction, text }) {
      if (stage === last.stage && performance.now() - last.time < MS_BETWEEN_LINES) return;
      last = { stage, time: performance.now() };
      console.error(`${stage} ${percent(fraction)}  ${text}`);
    },
    note: console.error,
    warn: console.error,
    close() {},
  };
}

async function barDisplay(): Promise<Display> {
  const { default: bars } = await import("cli-progress");
  // The cursor and line wrapping are left alone, so that a killed process leaves the terminal as it was.
  // With `linewrap`, the line is cut to the terminal's width. The documented `null` would switch wrapping off.
  const bar = new bars.SingleBar(
    {
      format: "{stage} {bar} {percent}  {text}",
      barsize: 16,
      clearOnComplete: true,
      hideCursor: false,
      linewrap: true,
    },
    bars.Presets.shades_classic,
  );
  const note = (text: string): void => {
    bar.stop();
    console.error(text);
  };
  return {
    show({ stage, fraction, text }) {
      const payload = { stage, percent: percent(fraction), text };
      if (bar.isActive) bar.update(fraction, payload);
      else bar.start(1, fraction, payload);
    },
    note,
    warn: note,
    close: () => bar.stop(),
  };
}

export async function openDisplay({ progress, quiet }: ProgressFlags): Promise<Display> {
  if (quiet || progress === "none") return { show() {}, note() {}, warn: console.error, close() {} };
  if (progress === "json") {
    const log = (record: object): void => console.error(JSON.stringify(record));
    const note = (text: string): void => log({ event: "note", text });
    return { show: ({ record }) => log(record), note, warn: note, close() {} };
  }
  const terminal = process.stderr.isTTY && process.env.TERM !== "dumb";
  return terminal && progress !== "lines" ? barDisplay() : lineDisplay();
}

/** Shows no Δ, because its digits are not yet justified. */
export function solveStatus(progress: Progress): Status {
  const { phase, fraction, L, g, unknowns, seconds, secondsLeft = 0 } = progress;
  const rough = (value: number): number => Number(value.toPrecision(4));
  const text = `L = ${rough(L)}, g = ${rough(g)}, ${unknowns} unknowns, ${seconds.toFixed(1)} s`;
  const left = seconds + secondsLeft > LONG_SOLVE ? `, about ${duration(secondsLeft)} left` : "";
  return { stage: phase.padEnd(12), fraction, text: text + left, record: progress };
}
