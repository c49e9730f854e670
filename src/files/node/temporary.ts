// Temporary files and folders. Their names tell whose they are, so that those of a killed run can be cleared.
import { lstatSync, readdirSync, readlinkSync, rmSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { checksum } from "../checksum.ts";
import { attempt, errorCode } from "./system-error.ts";

/** The process, its machine, and a random part that keeps threads apart. */
const TEMPORARY = /^\.qsc-(\d+)-(?:([a-z\d]+)_)?\w*\.tmp$/;
/** No write takes this long. */
const ABANDONED_AFTER_MS = 3_600_000;

let machine: string | undefined;
const cleared = new Set<string>();

/** Names the place in which process ids have a meaning. Machines and containers may share a folder. */
function thisMachine(): string {
  return (machine ??= checksum([attempt(hostname) ?? "", attempt(() => readlinkSync("/proc/self/ns/pid")) ?? ""]));
}

function hasEnded(pid: number): boolean {
  try {
    return !process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === "ESRCH";
  }
}

function isAbandoned(path: string, [, pid, owner = thisMachine()]: RegExpExecArray): boolean {
  if (owner === thisMachine() && hasEnded(Number(pid))) return true;
  const found = lstatSync(path);
  return found.isFile() && Date.now() - found.mtimeMs > ABANDONED_AFTER_MS;
}

/** Removes what killed runs have left in the folder, as far as it can. */
export function clearAbandoned(folder: string): void {
  for (const name of attempt(() => readdirSync(folder)) ?? []) {
    const match = TEMPORARY.exec(name);
    const path = join(folder, name);
    if (match) attempt(() => isAbandoned(path, match) && rmSync(path, { recursive: true }));
  }
}

/** A new name in the folder. The first one also clears the folder, which may be too large to list every time. */
export function temporaryPath(folder: string): string {
  if (!cleared.has(folder)) clearAbandoned(folder);
  cleared.add(folder);
  return join(folder, `.qsc-${process.pid}-${thisMachine()}_${Math.random().toString(36).slice(2)}.tmp`);
}
