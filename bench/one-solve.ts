// One solve in a process of its own, so that it starts cold and its peak memory is its own.
// Reads the options as JSON from stdin, and prints a Run. An argument names the built checkout of another release.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Progress, SolutionFile, SolveOptions } from "../src/node.ts";

export interface Run {
  /** From the start of the process. */
  readonly seconds: number;
  readonly phases: Record<Progress["phase"], number>;
  readonly peakMebibytes: number;
  readonly unknowns: number;
  readonly delta: string;
  readonly solution: SolutionFile;
}

const [release] = process.argv.slice(2);
const { solve }: typeof import("../src/node.ts") = await (release
  ? import(pathToFileURL(resolve(release, "dist/node.js")).href)
  : import("../src/node.ts"));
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
