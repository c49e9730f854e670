import { createReadStream } from "node:fs";
import { InputError } from "../../errors.ts";
import { checkTableSize } from "../table-text.ts";

const CAUSES: Record<string, string> = {
  ENOENT: "no such file",
  EISDIR: "a folder",
  EACCES: "no permission to read it",
};

/** The bytes of a table, from standard input for "-". Reading stops at the size limit. */
export async function readTableFile(path: string): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of path === "-" ? process.stdin : createReadStream(path)) {
      size += (chunk as Buffer).length;
      checkTableSize(size, path);
      chunks.push(chunk as Buffer);
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new InputError(`${path}: expected a table, got ${CAUSES[code] ?? message}`);
  }
  return Buffer.concat(chunks);
}
