/** One report from a running solve. */
export interface Progress {
  phase: "start" | "continuation" | "refinement";
  /** "point": the state is solved at `L` and `g`. "iteration": one Newton step on the way there. */
  event: "point" | "iteration";
  /** How much of the phase is done, from 0 to 1. */
  fraction: number;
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
}

/** How long-running code stays in touch with its caller. */
export class Monitor {
  private readonly began = performance.now();
  private lastPause = this.began;

  constructor(
    private readonly onProgress?: (progress: Progress) => void,
    private readonly signal?: AbortSignal,
  ) {}

  /** Passes the news on, lets the event loop turn now and then, and throws the signal's reason once aborted. */
  async report(progress: Omit<Progress, "seconds">): Promise<void> {
    const now = performance.now();
    this.onProgress?.({ ...progress, seconds: (now - this.began) / 1000 });
    if (now - this.lastPause > 100) {
      await new Promise((resume) => setTimeout(resume));
      this.lastPause = performance.now();
    }
    this.signal?.throwIfAborted();
  }
}
