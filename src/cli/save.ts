// Writes the files that the user names. A slip in the name must not cost another file.
import { relative } from "node:path";
import { writeKeeping } from "../files/node/backup.ts";
import { decodeSolution, type AnySolutionFile, solutionText } from "../files/solution-file.ts";
import type { ProgressFlags } from "./options.ts";
import { openDisplay } from "./progress.ts";

export interface FileKind {
  /** Such as "a solution file". */
  name: string;
  matches(text: string): boolean;
}

export async function save(path: string, content: string, kind: FileKind, flags: ProgressFlags): Promise<void> {
  const backup = writeKeeping(path, content, kind.matches);
  if (backup === undefined) return;
  const nearby = relative(".", backup);
  const kept = nearby.startsWith("..") ? backup : nearby;
  (await openDisplay(flags)).warn(`${path} was not ${kind.name}, so its old content is kept as ${kept}.`);
}

export function saveSolution(path: string, solution: AnySolutionFile, flags: ProgressFlags): Promise<void> {
  const matches = (text: string): boolean => Boolean(decodeSolution(text, path));
  return save(path, solutionText(solution), { name: "a solution file", matches }, flags);
}

export function saveFigure(path: string, svg: string, flags: ProgressFlags): Promise<void> {
  // An editor rewrites the first tag, so a figure that was touched up by hand is kept too.
  const attributes = (text: string): string | undefined => /<svg\s[^>]*>/.exec(text)?.[0].replace(/"[^"]*"/g, "");
  const matches = (text: string): boolean => text.startsWith(svg.slice(0, 4)) && attributes(text) === attributes(svg);
  return save(path, svg, { name: "a figure of qsc plot", matches }, flags);
}
