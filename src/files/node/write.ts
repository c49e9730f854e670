import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { InputError } from "../../errors.ts";
import { errorCode, explainingFailure } from "./system-error.ts";

const EXPECTED = "a file that can be written, in a folder that exists";

/** The name of a file that is being written, or was when its process was killed. */
export const UNFINISHED = /^\.qsc-\d+-\w*\.tmp$/;

/** The random part keeps apart threads, and machines that share a folder. */
function pathBeside(path: string): string {
  return join(dirname(path), `.qsc-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
}

/** Where the content belongs. Links are followed, and a device or a pipe is a stream, which is never replaced. */
function destination(path: string): { target: string; stream: boolean; mode?: number } {
  const found = fs.statSync(path, { throwIfNoEntry: false });
  if (path === "" || /[/\\]$/.test(path) || found?.isDirectory()) {
    throw new InputError(`${path || '""'}: expected a file name, got ${path ? "a folder" : "none"}`);
  }
  if (!found) return { target: path, stream: false };
  fs.accessSync(path, fs.constants.W_OK);
  const stream = !found.isFile();
  return { target: stream ? path : fs.realpathSync(path), stream, mode: found.mode };
}

/** Writes and syncs a file beside the target, and has it put in place. */
function writeAside(target: string, content: string | Uint8Array, place: (aside: string) => void, mode?: number): void {
  const aside = pathBeside(target);
  const file = fs.openSync(aside, "wx", mode);
  try {
    try {
      fs.writeFileSync(file, content);
      fs.fsyncSync(file);
    } finally {
      fs.closeSync(file);
    }
    place(aside);
  } finally {
    fs.rmSync(aside, { force: true });
  }
}

/** Writes aside, syncs and renames, so that a reader or a crash finds the old file or the new one, whole. */
export function writeAtomically(path: string, content: string | Uint8Array): void {
  explainingFailure(path, EXPECTED, () => {
    const { target, stream, mode } = destination(path);
    if (stream) fs.writeFileSync(target, content);
    else writeAside(target, content, (aside) => fs.renameSync(aside, target), mode);
  });
}

/** Like writeAtomically, but leaves an existing file alone. Of several processes that try, one gets true. */
export function createAtomically(path: string, content: string): boolean {
  let created = true;
  const place = (aside: string): void => {
    try {
      fs.linkSync(aside, path);
    } catch (error) {
      // Any other failure may be a file system without hard links.
      created = errorCode(error) !== "EEXIST" && !fs.existsSync(path);
      if (created) fs.renameSync(aside, path);
    }
  };
  explainingFailure(path, EXPECTED, () => writeAside(path, content, place));
  return created;
}

/** Throws now the InputError that writeAtomically would throw after a long computation. Changes nothing. */
export function assertWritable(path: string): void {
  explainingFailure(path, EXPECTED, () => {
    const { target, stream } = destination(path);
    if (!stream) writeAside(target, "", () => {});
  });
}
