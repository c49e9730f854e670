// Keeps a sweep's table up to date. The points are safe in the folder, so a table that cannot be written stops nothing.
import { setTimeout as pause } from "node:timers/promises";
import { InputError } from "../../errors.ts";
import type { Note } from "../../sweep/points.ts";

const MS_BEFORE_RETRY = 1000;
/** The pauses before the last tries. A virus scanner or an indexer lets go of a file within these. */
const LAST_PAUSES_MS = [100, 400, 1500];

export interface Refresher {
  /** Writes soon: at once, unless that would take more than a tenth of the time. */
  request(): void;
  /** Writes a last time. Returns why it could not. */
  finish(): Promise<InputError | undefined>;
}

export function refresher(write: () => void, warn: Note): Refresher {
  let [notBefore, timer, warned] = [0, undefined as NodeJS.Timeout | undefined, false];
  const tryWriting = (): InputError | undefined => {
    clearTimeout(timer);
    timer = undefined;
    try {
      return void write();
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  };
  const refresh = (): void => {
    const began = performance.now();
    const failure = tryWriting();
    notBefore = began + 10 * (performance.now() - began) + (failure ? MS_BEFORE_RETRY : 0);
    if (failure && !warned) warn(`${failure.message}. The sweep goes on, and will try the table again.`);
    warned = Boolean(failure);
    if (failure) request();
  };
  const request = (): void => void (timer ??= setTimeout(refresh, Math.max(0, notBefore - performance.now())));
  refresh();
  return {
    request,
    async finish() {
      for (const ms of LAST_PAUSES_MS) {
        if (!tryWriting()) return undefined;
        await pause(ms);
      }
      return tryWriting();
    },
  };
}
