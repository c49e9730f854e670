// Submits walks as one Slurm job array. A task resumes as any sweep does, so a requeue needs nothing more.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { InputError, quote } from "../../errors.ts";
import { checksum } from "../../files/checksum.ts";
import { writeAtomically } from "../../files/node/write.ts";
import type { Walk } from "../walks.ts";
import { type SweepFolder, walkName } from "./folder.ts";

/** Slurm's default MaxArraySize is 1001. */
const DEFAULT_TASKS = 1000;

export interface Submission {
  /** The program and its arguments; a task's comma-separated walks are added as the last one. */
  command: string[];
  threads: number;
  /** The most tasks in the array. */
  mostTasks?: number;
  /** The most tasks to run at once. */
  atOnce?: number;
  /** For sbatch. They come after ours, and so override them. */
  siteOptions: string[];
}

export interface Receipt {
  /** "unknown" if sbatch failed in a way that may have left a job in the queue. */
  outcome: "submitted" | "only tested" | "refused" | "unknown";
  /** With its cluster, as sbatch words it. Missing after --quiet. */
  job?: string;
  tasks: number;
  /** Why sbatch did not end well, which with --wait tells of the tasks too. */
  failure?: string;
}

/** One word for the POSIX shell, whatever it holds. */
export function shellQuote(word: string): string {
  return /^[\w./,:+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

export function checkSiteOptions(siteOptions: string[]): void {
  // sbatch takes abbreviations, and takes the first bare word for the script.
  const clash = siteOptions.find((option) => /^(-a|--(ar|arr|arra|array|wr|wra|wrap)(=|$))/.test(option));
  if (clash) {
    const remedy =
      "qsc sets the array and its script, --tasks limits its size, and --workers the tasks that run at once";
    throw new InputError(`sbatch: expected site options such as --partition=NAME, got ${quote(clash)}: ${remedy}`);
  }
  if (siteOptions[0]?.startsWith("-") === false) {
    throw new InputError(`sbatch: expected site options such as --partition=NAME, got ${quote(siteOptions[0])}`);
  }
}

/** The script names the walks of each task, so a later change to the plan cannot shift them. */
export function batchScript(tasks: string[], command: string[]): string {
  return [
    "#!/bin/sh",
    "set -eu",
    `set -- ${tasks.map(shellQuote).join(" ")}`,
    'shift "$SLURM_ARRAY_TASK_ID"',
    `exec ${command.map(shellQuote).join(" ")} "$1"`,
    "",
  ].join("\n");
}

/** --parsable prints "id" or "id;cluster", and a site's wrapper may add lines or print the usual sentence. */
function jobIn(output: string): string | undefined {
  const [, id, cluster] =
    /^(\d+)(?:;(\S+))?\s*$/m.exec(output) ?? /^Submitted batch job (\d+)(?: on cluster (\S+))?/m.exec(output) ?? [];
  return cluster ? `${id} on cluster ${cluster}` : id;
}

export function submit(
  folder: SweepFolder,
  walks: readonly Walk[],
  { command, threads, mostTasks = DEFAULT_TASKS, atOnce, siteOptions }: Submission,
): Receipt {
  const names = walks.map(([point]) => walkName(point));
  const count = Math.min(names.length, mostTasks);
  const tasks = Array.from({ length: count }, (_, task) => names.filter((_, k) => k % count === task).join());
  const script = batchScript(tasks, command);
  const path = resolve(join(folder.path, `job-${checksum(script)}.sh`));
  writeAtomically(path, script);
  const before = new Set(readdirSync(folder.path));
  const options = [
    "--parsable",
    "--job-name=qsc-sweep",
    `--array=0-${count - 1}${atOnce ? `%${atOnce}` : ""}`,
    `--cpus-per-task=${threads}`,
    "--requeue",
    "--open-mode=append",
    // Slurm's logs go there, without our file names passing through its % patterns.
    `--chdir=${resolve(folder.path)}`,
  ];
  const { pid, error, status, signal, stdout, stderr } = spawnSync("sbatch", [...options, ...siteOptions, path], {
    encoding: "utf8",
    stdio: ["ignore", "pipe", "pipe"],
  });
  if (!pid)
    return { outcome: "refused", tasks: count, failure: `is not on the PATH, or cannot be run (${error?.message})` };
  process.stderr.write(stderr);
  const job = jobIn(stdout);
  if (status === 0) {
    const tested = !job && siteOptions.some((option) => option.length > 3 && "--test-only".startsWith(option));
    return { outcome: tested ? "only tested" : "submitted", job, tasks: count };
  }
  // With --quiet and --wait, only the logs tell of a job that ran. After a timeout, the controller may yet take the job.
  const inDoubt = signal || /timed? ?out/i.test(stderr) || readdirSync(folder.path).some((name) => !before.has(name));
  const failure = `ended with ${signal ?? `exit code ${status}`}`;
  return { outcome: job ? "submitted" : inDoubt ? "unknown" : "refused", job, tasks: count, failure };
}
