import * as fs from "node:fs";
import { basename, dirname, isAbsolute, join, sep } from "node:path";
import { InputError } from "../../errors.ts";
import { errorCode, explainingFailure } from "./system-error.ts";
import { temporaryPath } from "./temporary.ts";

const EXPECTED = "a file that can be written whole, in a folder that exists";

/** Where /dev/stdout and its like lead. */
const DESCRIPTOR = new RegExp(`^/(?:dev|proc/${process.pid})/fd/(\\d+)$`);

/** The end of a chain of links, whether or not a file is there yet. */
function followLinks(path: string): string {
  const place = join(fs.realpathSync.native(dirname(path)), basename(path));
  if (DESCRIPTOR.test(place) || !fs.lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink()) return place;
  const next = fs.readlinkSync(place);
  // `join` would cancel a ".." against a folder that may be a link.
  return followLinks(isAbsolute(next) ? next : dirname(place) + sep + next);
}

/** A file to put in place, or a stream to write into: a device, a pipe, or a file that the shell has opened for us. */
type Destination = { stream: string | number } | { stream?: undefined; target: string; mode?: number };

function destination(path: string): Destination {
  // This also refuses a loop of links.
  const found = fs.statSync(path, { throwIfNoEntry: false });
  if (path === "" || /[/\\]$/.test(path) || found?.isDirectory()) {
    throw new InputError(`${path || '""'}: expected a file name, got ${path ? "a folder" : "none"}`);
  }
  if (found) fs.accessSync(path, fs.constants.W_OK);
  if (found && !found.isFile()) return { stream: path };
  const target = followLinks(path);
  const descriptor = DESCRIPTOR.exec(target);
  return descriptor ? { stream: Number(descriptor[1]) } : { target, mode: found?.mode };
}

export function isStream(path: string): boolean {
  return explainingFailure(path, EXPECTED, () => destination(path).stream !== undefined);
}

/** Writes and syncs a file beside the target, and has it put in place. */
function writeAside(target: string, content: string | Uint8Array, place: (aside: string) => void, mode?: number): void {
  const aside = temporaryPath(dirname(target));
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

/**
 * Writes aside, syncs and renames, so that a reader or a crash finds the old file or the new one, whole.
 * @param beforeReplacing Gets the real path of a file that is about to go, once the new content is safe.
 */
export function writeAtomically(
  path: string,
  content: string | Uint8Array,
  beforeReplacing?: (old: string) => void,
): void {
  explainingFailure(path, EXPECTED, () => {
    const where = destination(path);
    if (where.stream !== undefined) return fs.writeFileSync(where.stream, content);
    const place = (aside: string): void => {
      if (where.mode !== undefined) beforeReplacing?.(where.target);
      fs.renameSync(aside, where.target);
    };
    writeAside(where.target, content, place, where.mode);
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
    const where = destination(path);
    if (where.stream === undefined) writeAside(where.target, "", () => {});
  });
}
