import { CommanderError } from "commander";
import { ConvergenceError, InputError } from "../errors.ts";

export const EXIT = { done: 0, failed: 1, badInput: 2 } as const;

/** Prints one message, without a stack trace unless QSC_DEBUG is set, and returns the exit code. */
export function reportFailure(error: unknown): number {
  // Commander has printed its own message, the help or the version.
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  const foreseen = error instanceof InputError || error instanceof ConvergenceError;
  const message = error instanceof Error ? error.message : String(error);
  console.error(foreseen ? `qsc: ${message}` : `qsc: unexpected failure: ${message} (QSC_DEBUG=1 shows where)`);
  if (process.env.QSC_DEBUG) console.error(error);
  return error instanceof InputError ? EXIT.badInput : EXIT.failed;
}
