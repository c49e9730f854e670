// From the flags of `sweep` to a plan, and from there to this machine or to Slurm.
import { existsSync, mkdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { LIMITS } from "../../limits.ts";
import { parseInteger } from "../../states/state.ts";
import { InputError, quote } from "../../errors.ts";
import { explainingFailure } from "../../files/node/system-error.ts";
import { temporaryPath } from "../../files/node/temporary.ts";
import { assertWritable } from "../../files/node/write.ts";
import { encodeCoupling } from "../../files/solution-file.ts";
import { formatOf, tableText } from "../../sweep/formats.ts";
import { type Plan, SweepFolder, walkName } from "../../sweep/node/folder.ts";
import { checkSiteOptions } from "../../sweep/node/slurm.ts";
import { claim, writeTable } from "../../sweep/node/table.ts";
import type { Settings } from "../../sweep/node/worker.ts";
import {
  MULTIPLET_FLAGS,
  type Note,
  noteUnderstood,
  type Point,
  pointsIn,
  TWIST_FLAGS,
  withoutRepeats,
  withStandIns,
} from "../../sweep/points.ts";
import { checkPointCount, MOST_POINTS } from "../../sweep/ranges.ts";
import type { SweepFlags, TaskFlags } from "./flags.ts";
import { EXIT } from "../failure.ts";
import { openDisplay } from "../progress.ts";
import { planIn } from "./collect.ts";
import { type Run, runHere } from "./run.ts";
import { runOnSlurm } from "./submit.ts";

const MOST_WORKERS = 1000;

async function pointsOf(flags: SweepFlags, note: Note, warn: Note): Promise<Point[]> {
  const digits = parseInteger(flags.digits ?? 15, "digits", 1, LIMITS.digits);
  if (flags.jobs === undefined) {
    noteUnderstood(flags, note);
    return pointsIn(flags, digits, note);
  }
  const clash = ([...MULTIPLET_FLAGS, ...TWIST_FLAGS, "g", "lambda"] as const).find(
    (name) => flags[name] !== undefined,
  );
  if (clash) throw new InputError(`sweep: expected either --jobs or --${clash}, got both`);
  const { readJobs } = await import("../../files/table-jobs.ts");
  const { readTableFile } = await import("../../files/node/table-file.ts");
  const jobs = readJobs(await readTableFile(flags.jobs), flags.jobs, warn);
  checkPointCount(jobs.length, flags.jobs);
  return jobs.map((job) => ({
    state: job.state,
    coupling: encodeCoupling(job.coupling),
    digits: job.digits ?? digits,
  }));
}

function settingsOf({ backend, threads = 1, cache = true }: TaskFlags): Settings {
  return { backend, cache, threads: parseInteger(threads, "threads", 1, LIMITS.threads) };
}

/** Without --out nothing is kept. */
async function runToStdout(plan: Plan, run: Omit<Run, "folder" | "publish">): Promise<number> {
  const scratch = temporaryPath(tmpdir());
  explainingFailure(tmpdir(), "a temporary folder that can be written", () => mkdirSync(scratch, 0o700));
  try {
    const folder = new SweepFolder(join(scratch, "table"));
    const code = await runHere({ ...run, folder, publish() {} });
    process.stdout.write(tableText(folder.rows(plan.points), plan.format, plan.points));
    return code;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** Returns the exit code. */
export async function sweep(flags: SweepFlags, siteOptions: string[]): Promise<number> {
  const { out = "-", slurm, overwrite = false } = flags;
  if (slurm && out === "-") throw new InputError("--slurm: expected --out with a file on a shared disk, got none");
  if (slurm) checkSiteOptions(siteOptions);
  else if (siteOptions.length > 0) {
    throw new InputError(`sweep: expected options, and commas in a list, got the word ${quote(siteOptions[0])}`);
  }
  if (!slurm && flags.tasks !== undefined) {
    throw new InputError("--tasks: expected it with --slurm, got it alone. On one machine, use --workers");
  }
  const mostTasks = flags.tasks === undefined ? undefined : parseInteger(flags.tasks, "tasks", 1, MOST_POINTS);
  const settings = settingsOf(flags);
  const workers = flags.workers === undefined ? undefined : parseInteger(flags.workers, "workers", 1, MOST_WORKERS);
  const display = await openDisplay(flags);
  const asked = withoutRepeats(await pointsOf(flags, display.note, display.warn), display.note);
  // Before the symmetries, which take minutes for thousands of states.
  if (out !== "-") assertWritable(out);
  const points = withStandIns(asked, display.note);
  const plan = { points, format: flags.format ?? formatOf(out) };
  const shared = { points, settings, display, workers };
  if (out === "-") return runToStdout(plan, shared);

  const folder = new SweepFolder(out);
  const isNew = !existsSync(folder.path);
  claim(folder, plan, overwrite, display.note);
  // Another process may extend the plan meanwhile.
  const run = { ...shared, folder, publish: () => void writeTable(folder, folder.plan() ?? plan) };
  if (slurm) return runOnSlurm(run, { siteOptions, mostTasks }, isNew);
  const code = await runHere(run);
  display.note(`The table is in ${out}.${code === EXIT.done ? "" : " The same command resumes the sweep."}`);
  return code;
}

/** One task of a job array. It leaves the table to `collect`, since tasks would race for it. */
export async function sweepTask(table: string, walks: string, flags: TaskFlags): Promise<number> {
  const folder = new SweepFolder(table);
  const names = new Set(walks.split(","));
  const points = planIn(folder).points.filter((point) => names.has(walkName(point)));
  const display = await openDisplay({});
  return runHere({ folder, points, settings: settingsOf(flags), workers: 1, display, publish() {} });
}
