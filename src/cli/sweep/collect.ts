import { existsSync, readdirSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { InputError } from "../../errors.ts";
import { assertWritable } from "../../files/node/write.ts";
import { formatOf } from "../../sweep/formats.ts";
import { FOLDER_SUFFIX, type Plan, SweepFolder } from "../../sweep/node/folder.ts";
import { assertEarlierCopy, assertOwnTable, writeTable } from "../../sweep/node/table.ts";
import type { TableFlags } from "./flags.ts";
import { EXIT } from "../failure.ts";
import { describeAbsent } from "./summary.ts";

export function planIn(folder: SweepFolder): Plan {
  const plan = folder.plan();
  if (plan) return plan;
  const got = existsSync(folder.path) ? "no intact plan there. Run the sweep's command again" : "no such folder";
  throw new InputError(`${folder.table}: expected a sweep's progress in ${folder.path}, got ${got}`);
}

/** The sweep of a table, of its own folder, or the only one in some other folder. */
function findSweep(path: string): SweepFolder {
  const name = path.replace(/(.)[/\\]+$/, "$1");
  if (!existsSync(name) || !statSync(name).isDirectory()) return new SweepFolder(name);
  const found = name.endsWith(FOLDER_SUFFIX) ? [name] : readdirSync(name).map((entry) => join(name, entry));
  const tables = found.filter((entry) => entry.endsWith(FOLDER_SUFFIX)).map((entry) => entry.replace(/\.\w+$/, ""));
  if (tables.length === 1) return new SweepFolder(tables[0]);
  const got = tables.length === 0 ? "none" : tables.join(" and ");
  throw new InputError(`collect: expected one sweep in ${resolve(name)}, got ${got}. Name the sweep's table`);
}

/** Returns the exit code. */
export function collect(table: string | undefined, { out, format, overwrite }: TableFlags): number {
  const folder = findSweep(table ?? (out !== undefined && existsSync(out + FOLDER_SUFFIX) ? out : "."));
  const plan = planIn(folder);
  const path = out ?? folder.table;
  const isOwn = resolve(path) === resolve(folder.table);
  const chosen = { ...plan, format: format ?? (isOwn ? plan.format : formatOf(path)) };
  assertWritable(path);
  if (!overwrite && isOwn) assertOwnTable(folder, plan.format);
  if (!overwrite && !isOwn) assertEarlierCopy(folder, chosen, path);
  if (isOwn && chosen.format !== plan.format) folder.replacePlan(chosen);
  const absent = writeTable(folder, chosen, path);
  console.error(`${plan.points.length - absent.length} of ${plan.points.length} points are in ${path}.`);
  if (absent.length === 0) return EXIT.done;
  for (const line of describeAbsent(folder, absent)) console.error(line);
  console.error("If no job is running, the sweep's command computes what is missing.");
  return EXIT.failed;
}
