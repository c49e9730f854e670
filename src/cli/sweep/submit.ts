// Hands what is left of a sweep to Slurm.
import { existsSync, rmSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "../../errors.ts";
import { type Submission, submit } from "../../sweep/node/slurm.ts";
import { unfinishedWalks, walksOf } from "../../sweep/walks.ts";
import { EXIT } from "../failure.ts";
import { refresher } from "./refresh.ts";
import { collectCommand, type Run } from "./run.ts";

type Site = Pick<Submission, "siteOptions" | "mostTasks">;

function taskCommand({ folder, settings: { backend, threads, cache } }: Run): string[] {
  return [
    ...[process.execPath, fileURLToPath(new URL("../main.js", import.meta.url)), "sweep-task"],
    ...["--threads", String(threads), ...(backend ? ["--backend", backend] : []), ...(cache ? [] : ["--no-cache"])],
    resolve(folder.table),
  ];
}

function submitRest(run: Run, site: Site, folderIsNew: boolean): number {
  const { folder, points, settings, workers, display } = run;
  const walks = unfinishedWalks(walksOf(points), (point) => !folder.result(point));
  const collect = collectCommand(folder);
  if (walks.length === 0) {
    display.note(`All ${points.length} points are done, so nothing is submitted. For the table: ${collect}`);
    return EXIT.done;
  }
  const submission = { ...site, command: taskCommand(run), threads: settings.threads, atOnce: workers };
  const { outcome, job, tasks, failure } = submit(folder, walks, submission);
  // A submission that certainly left no job does not stand in the way of the next one.
  if (folderIsNew && (outcome === "refused" || outcome === "only tested")) rmSync(folder.path, { recursive: true });
  switch (outcome) {
    case "refused": {
      const hint = tasks > 100 ? `. If the site allows no array of ${tasks}, give --tasks` : "";
      throw new InputError(`--slurm: expected Slurm's sbatch to take the job, but it ${failure}${hint}`);
    }
    case "only tested":
      display.note(`An array of ${tasks} was only tested, and not submitted.`);
      return EXIT.done;
    case "unknown":
      display.warn(`sbatch ${failure} and gave no job id, but the job may exist. See squeue, and then: ${collect}`);
      return EXIT.failed;
    case "submitted":
      if (job) console.log(`Submitted batch job ${job}`);
      display.note(`An array of ${tasks}, with its logs in ${folder.path}. For the table so far: ${collect}`);
      return failure ? EXIT.failed : EXIT.done;
  }
}

/** Returns the exit code. It tells of the job alone, so that a script does not submit twice for a locked table. */
export async function runOnSlurm(run: Run, site: Site, folderIsNew: boolean): Promise<number> {
  const code = submitRest(run, site, folderIsNew);
  if (existsSync(run.folder.table) && existsSync(run.folder.path)) {
    await refresher(run.publish, run.display.warn).finish();
  }
  return code;
}
