// Makes every failed write to standard output end the command with a message, whichever code prints.
import { closeSync, writeFileSync } from "node:fs";
import { errorCode, explained } from "../files/node/system-error.ts";
import { reportFailure } from "./failure.ts";

function report(error: unknown): number {
  return reportFailure(explained("standard output", "a file that can be written whole", error));
}

/** Node writes to a file once, and takes no notice if a full disk or a size limit lets only a part through. */
function writeWhole(stdout: typeof process.stdout): void {
  stdout._write = (chunk: Uint8Array, _encoding, done) => {
    try {
      writeFileSync(stdout.fd, chunk);
    } catch (error) {
      return done(error as Error);
    }
    done();
  };
  // A network file system may tell of a full quota only when the file is closed.
  process.on("exit", () => {
    try {
      closeSync(stdout.fd);
    } catch (error) {
      process.exitCode ||= report(error);
    }
  });
}

export function guardStreams(): void {
  const { stdout, stderr } = process;
  // Terminals and pipes are sockets, which finish their writes.
  if (!("connecting" in (stdout as object))) writeWhole(stdout);
  // A reader that has seen enough, as `head` does, is no failure, and a lost display does not end the work.
  stdout.on("error", (error) => process.exit(errorCode(error) === "EPIPE" ? undefined : report(error)));
  stderr.on("error", () => {});
}
