// What passes between the page and its worker.
import type { DensitySamples } from "../analysis/densities/sample.ts";
import type { CouplingOptions } from "../curve/coupling.ts";
import type { Progress } from "../curve/progress.ts";
import type { AnySolutionFile } from "../files/solution-file.ts";
import type { AnySolverOptions } from "../solve/options.ts";
import type { Summary } from "../solve/result.ts";
import type { ListedMultipletState, ListedState, ListOptions } from "../states/list.ts";
import type { AnyState } from "../states/state.ts";

/** One state at ascending couplings. */
export interface SolveJob extends Omit<AnySolverOptions, "signal" | "onProgress"> {
  readonly couplings: readonly CouplingOptions[];
}

export interface Solved {
  readonly summary: Summary<AnyState>;
  readonly solution: AnySolutionFile;
  /** Since the job began. */
  readonly seconds: number;
}

/** What is known once the last coupling is solved. */
export interface Outcome {
  /** By twist, if the state has such a name. */
  readonly solvedAs: AnyState;
  readonly densities?: DensitySamples;
  readonly whyNoDensities?: string;
}

export interface CheckedSolution {
  readonly state: AnyState;
  readonly solution: AnySolutionFile;
  /** As many as the file claims. */
  readonly digits: number;
}

/** Whatever may diagonalise a spin chain is a task, so that the page never freezes. */
export interface Tasks {
  solve(job: SolveJob): Promise<Outcome>;
  list(options: ListOptions): readonly (ListedState | ListedMultipletState)[];
  open(file: { name: string; bytes: Uint8Array }): CheckedSolution;
}

export type Input<Task extends keyof Tasks> = Parameters<Tasks[Task]>[0];
export type Output<Task extends keyof Tasks> = Awaited<ReturnType<Tasks[Task]>>;

export type News = { progress: Progress } | { solved: Solved };
export type Reply<Task extends keyof Tasks = keyof Tasks> = News | { output: Output<Task> } | { failure: string };
