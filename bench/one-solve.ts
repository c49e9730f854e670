// One solve in a process of its own, so that it starts cold and its peak memory is its own.
// Reads SolveOptions as JSON from stdin, and prints a Run.
import { readFileSync } from "node:fs";
import { type Progress, type SolutionFile, solve, type SolveOptions } from "../src/node.ts";

export interface Run {
  /** From the start of the process. */
  readonly seconds: number;
  readonly phases: Record<Progress["phase"], number>;
  readonly peakMebibytes: number;
  readonly unknowns: number;
  readonly delta: string;
  readonly solution: SolutionFile;
}

const options = JSON.parse(readFileSync(0, "utf8")) as SolveOptions;
const phases = { start: 0, continuation: 0, refinement: 0 };
let [reported, unknowns] = [0, 0];
const result = await solve({
  ...options,
  onProgress(progress) {
    phases[progress.phase] += progress.seconds - reported;
    [reported, unknowns] = [progress.seconds, progress.unknowns];
  },
});
const [seconds, peakMebibytes] = [performance.now() / 1000, process.resourceUsage().maxRSS / 1024];
const run: Run = { seconds, phases, peakMebibytes, unknowns, delta: result.delta, solution: result.solution };
console.log(JSON.stringify(run));
