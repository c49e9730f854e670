import type { Work } from "../nonlinear/problem.ts";

/** One report from a running solve. */
export interface Progress {
  phase: "start" | "continuation" | "refinement";
  /** "point": the state is solved at `L` and `g`. "iteration": one Newton step on the way there. */
  event: "point" | "iteration";
  /** How much of the phase is done, from 0 to 1. */
  fraction: number;
  /** The twist; for a state that is named by its multiplet, the length. */
  L: number;
  g: number;
  /** Δ so far: good enough to draw, and not to quote. */
  delta: number;
  /** The size of the system of equations. */
  unknowns: number;
  /** For an iteration, its relative change to the unknowns. */
  step?: number;
  /** Time since the solve began. */
  seconds: number;
  /** A rough estimate of the time that this coupling still takes. */
  secondsLeft?: number;
}

export type News = Omit<Progress, "seconds" | "secondsLeft">;

/** A part of a solve. */
export type Solving<T> = Work<T, News>;

/** Runs the work to its end, unheard. */
export function finish<T>(work: Solving<T>): T {
  for (let next = work.next(); ; next = work.next()) if (next.done) return next.value;
}

/** How long-running code stays in touch with its caller. */
export class Monitor {
  private readonly began = performance.now();

  constructor(
    private readonly onProgress?: (progress: Progress) => void,
    private readonly signal?: AbortSignal,
  ) {}

  /**
   * Runs the work and passes its news on. It lets the event loop turn now and then, and throws the signal's reason once
   * aborted. `forecast` hears the news first, with the seconds since the last.
   */
  async run<T>(work: Solving<T>, forecast?: (news: News, seconds: number) => number): Promise<T> {
    let [lastNews, lastPause] = [performance.now(), performance.now()];
    try {
      for (let next = work.next(); ; next = work.next()) {
        if (next.done) return next.value;
        const now = performance.now();
        const secondsLeft = forecast?.(next.value, (now - lastNews) / 1000);
        lastNews = now;
        this.onProgress?.({
          ...next.value,
          seconds: (now - this.began) / 1000,
          ...(secondsLeft !== undefined && { secondsLeft }),
        });
        if (now - lastPause > 100) {
          await new Promise((resume) => setTimeout(resume));
          lastPause = performance.now();
        }
        this.signal?.throwIfAborted();
      }
    } finally {
      // Work that is cut short frees its part of the kernel's stack.
      work.return(undefined as T);
    }
  }
}
