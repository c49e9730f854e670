// The table on disk. It is only ever a view of the sweep's folder, and never replaces someone else's file.
import { existsSync, statSync } from "node:fs";
import { InputError } from "../../errors.ts";
import { canonicalJson } from "../../files/checksum.ts";
import { readLimited } from "../../files/node/read.ts";
import { assertWritable, isStream, writeAtomically } from "../../files/node/write.ts";
import { decodeText } from "../../files/text.ts";
import { describeState } from "../../states/state.ts";
import { type Format, looksLikeTable, tableText } from "../formats.ts";
import { describeCoupling, type Note, type Point } from "../points.ts";
import { type Plan, type SweepFolder } from "./folder.ts";

const LARGEST_TABLE_BYTES = 32 * 2 ** 20;
const REMEDY = "Choose another --out, or add --overwrite to replace it";

/** Refuses to replace a file that has content, unless `isOwn` accepts its text. */
function assertReplaceable(path: string, isOwn: (text: string) => boolean): void {
  const size = statSync(path, { throwIfNoEntry: false })?.size;
  if (!size || (size <= LARGEST_TABLE_BYTES && isOwn(decodeText(readLimited(path, LARGEST_TABLE_BYTES))))) return;
  throw new InputError(`${path}: expected a new file or this sweep's own table, got a file that exists. ${REMEDY}`);
}

/** The sweep's table may be out of date or cut short. */
export function assertOwnTable({ table }: SweepFolder, format: Format): void {
  assertReplaceable(table, (text) => looksLikeTable(text, format));
}

/** Any other file may be replaced if none of its lines is lost by that. */
export function assertEarlierCopy(folder: SweepFolder, { points, format }: Plan, path: string): void {
  const linesOf = (text: string): string[] => text.split(/,?\r?\n/);
  const lines = new Set(linesOf(tableText(folder.rows(points), format, points)));
  assertReplaceable(path, (text) => linesOf(text).every((line) => lines.has(line)));
}

/** A sweep may grow. Any other change would drop rows, and is another problem. */
function assertExtends(plan: Plan, earlier: Plan, table: string): void {
  const rowOf = ({ state, coupling, digits }: Point): string => canonicalJson([state, coupling, digits]);
  const rows = new Set(plan.points.map(rowOf));
  const lost = earlier.points.find((point) => !rows.has(rowOf(point)));
  if (!lost) return;
  const example = `${describeState(lost.state)}, ${describeCoupling(lost.coupling)} to ${lost.digits} digits`;
  throw new InputError(
    `${table}: expected the same sweep or part of it, got a different one, with ${example}. ${REMEDY}`,
  );
}

/** Makes the folder that of this plan. Finished points are always kept, so a command with `overwrite` resumes too. */
export function claim(folder: SweepFolder, plan: Plan, overwrite: boolean, note: Note): void {
  const { table } = folder;
  assertWritable(table);
  if (isStream(table)) {
    throw new InputError(`${table}: expected a plain file, got a device or a pipe. Without --out the table is printed`);
  }
  // A process that starts at the same moment makes its folder before its table, so the order of these looks matters.
  if (!overwrite && existsSync(table) && !existsSync(folder.path)) assertReplaceable(table, () => false);
  if (!overwrite) assertOwnTable(folder, folder.plan()?.format ?? plan.format);
  if (folder.createPlan(plan)) return;
  folder.clearAbandoned();
  const earlier = folder.plan();
  if (!earlier) note(`The plan in ${folder.path} is damaged, and is written again.`);
  else if (!overwrite) {
    assertExtends(plan, earlier, table);
    const added = plan.points.length - earlier.points.length;
    if (added > 0) note(`Adding ${added} to the ${earlier.points.length} points of the earlier sweep.`);
  }
  folder.replacePlan(plan);
}

/** Writes the points that are finished, and returns the others. */
export function writeTable(folder: SweepFolder, { points, format }: Plan, path = folder.table): Point[] {
  const rows = folder.rows(points);
  writeAtomically(path, tableText(rows, format, points));
  const written = new Set(rows.map(({ point }) => point));
  return points.filter((point) => !written.has(point));
}
