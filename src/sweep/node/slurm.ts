// Submits walks as one Slurm job array. A task resumes as any sweep does, so a requeue needs nothing more.
import { spawnSync } from "node:child_process";
import { join, resolve } from "node:path";
import { InputError, quote } from "../../errors.ts";
import { checksum } from "../../files/checksum.ts";
import { writeAtomically } from "../../files/node/write.ts";
import type { Walk } from "../walks.ts";
import { type SweepFolder, walkName } from "./folder.ts";

/** Slurm's default MaxArraySize is 1001. */
const MOST_TASKS = 1000;

export interface Submission {
  /** The program and its arguments; a task's comma-separated walks are added as the last one. */
  command: string[];
  threads: number;
  /** The most tasks to run at once. */
  atOnce?: number;
  /** For sbatch. They come after ours, and so override them. */
  siteOptions: string[];
}

/** One word for the POSIX shell, whatever it holds. */
export function shellQuote(word: string): string {
  return /^[\w./,:+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

export function checkSiteOptions(siteOptions: string[]): void {
  // sbatch takes abbreviations, and takes the first bare word for the script.
  const clash = siteOptions.find((option) => /^(-a|--(ar|arr|arra|array|wr|wra|wrap)(=|$))/.test(option));
  if (clash) {
    const remedy = "qsc sets the array and its script, and --workers limits the tasks that run at once";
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

/** Returns the job's id, and whether sbatch ended well, which with --wait tells of the tasks too. */
export function submit(
  folder: SweepFolder,
  walks: readonly Walk[],
  { command, threads, atOnce, siteOptions }: Submission,
): { job: string; tasks: number; succeeded: boolean } {
  const names = walks.map(([point]) => walkName(point));
  const count = Math.min(names.length, MOST_TASKS);
  const tasks = Array.from({ length: count }, (_, task) => names.filter((_, k) => k % count === task).join());
  const script = batchScript(tasks, command);
  const path = resolve(join(folder.path, `job-${checksum(script)}.sh`));
  writeAtomically(path, script);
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
  const { error, status, stdout } = spawnSync("sbatch", [...options, ...siteOptions, path], {
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
  });
  if (error) throw new InputError(`--slurm: expected Slurm's sbatch on the PATH, got "${error.message}"`);
  // --parsable prints "id" or "id;cluster", and a site's wrapper may add words.
  const job = /^(?:Submitted batch job )?(\d+)/m.exec(stdout)?.[1];
  if (!job) throw new InputError(`--slurm: expected a job id from sbatch, got none (its exit code was ${status})`);
  return { job, tasks: count, succeeded: status === 0 };
}
