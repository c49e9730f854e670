// What passes between the page and its worker.
import type { DensitySamples } from "../analysis/densities/sample.ts";
import type { Progress } from "../curve/progress.ts";
import type { SolutionFile } from "../files/solution-file.ts";
import type { SolveOptions } from "../solve/options.ts";
import type { Summary } from "../solve/result.ts";

export type Job = Omit<SolveOptions, "signal" | "onProgress">;

export interface Outcome {
  readonly summary: Summary;
  readonly solution: SolutionFile;
  /** Of the solve alone. */
  readonly seconds: number;
  readonly densities?: DensitySamples;
  readonly whyNoDensities?: string;
}

export type Reply = { progress: Progress } | { outcome: Outcome } | { failure: string };
