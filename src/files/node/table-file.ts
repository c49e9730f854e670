import { checkTableSize, TABLE_LIMITS } from "../table-text.ts";
import { readLimited } from "./read.ts";

/** The bytes of a table, from standard input for "-". Reading stops at the size limit. */
export async function readTableFile(path: string): Promise<Uint8Array> {
  if (path !== "-") return readLimited(path, TABLE_LIMITS.bytes);
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    checkTableSize((size += chunk.length), "standard input");
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
