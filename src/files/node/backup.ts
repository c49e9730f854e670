import { constants, copyFileSync, linkSync, statSync } from "node:fs";
import { decodeText } from "../text.ts";
import { readLimited } from "./read.ts";
import { attempt, errorCode } from "./system-error.ts";
import { writeAtomically } from "./write.ts";

/** A larger file is kept unread. */
const LARGEST_BYTES = 256 * 2 ** 20;

/** Gives the file the first free name of NAME.bak, NAME.bak.2, …, and returns that. */
function backUp(path: string): string {
  for (let count = 1; ; count++) {
    const backup = count === 1 ? `${path}.bak` : `${path}.bak.${count}`;
    try {
      // A second name needs no room on the disk, but not every file system has them.
      if (!attempt(() => (linkSync(path, backup), true))) copyFileSync(path, backup, constants.COPYFILE_EXCL);
      return backup;
    } catch (error) {
      if (errorCode(error) !== "EEXIST") throw error;
    }
  }
}

/**
 * Writes a file, and first backs up what it would replace, unless that is empty or of the same kind.
 * @param isSameKind Judges the old text. To throw is to say no.
 * @returns The path of the backup, if one was made.
 */
export function writeKeeping(path: string, content: string, isSameKind: (text: string) => boolean): string | undefined {
  let backup: string | undefined;
  writeAtomically(path, content, (old) => {
    if (statSync(old).size === 0 || attempt(() => isSameKind(decodeText(readLimited(old, LARGEST_BYTES))))) return;
    backup = backUp(old);
  });
  return backup;
}
