import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { InputError } from "../../errors.ts";
import { explainingFailure } from "./system-error.ts";

/** The bytes of a file or a pipe. One that is missing, unreadable or too large is an InputError that names it. */
export function readLimited(path: string, mostBytes: number): Uint8Array {
  return explainingFailure(path, "a file that can be read", () => {
    const file = openSync(path, "r");
    try {
      const chunks: Buffer[] = [];
      // A pipe states no size, so the bytes are counted as well.
      const stated = fstatSync(file).size;
      for (let total = 0; Math.max(stated, total) <= mostBytes;) {
        const chunk = Buffer.allocUnsafe(2 ** 16);
        const count = readSync(file, chunk);
        if (count === 0) return Buffer.concat(chunks);
        chunks.push(chunk.subarray(0, count));
        total += count;
      }
      throw new InputError(`${path}: expected a file of at most ${mostBytes / 2 ** 20} MiB, got a larger one`);
    } finally {
      closeSync(file);
    }
  });
}
