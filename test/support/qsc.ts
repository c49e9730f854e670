// Runs the built command line as a user would.
import { type ChildProcess, spawn } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import { scratchFolder } from "./scratch.ts";

const MAIN = process.env.QSC_TEST_MAIN ?? fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));

export interface Outcome {
  /** The exit code, or the signal that ended the process. */
  code: number | string;
  stdout: string;
  stderr: string;
}

interface Started {
  child: ChildProcess;
  outcome: Promise<Outcome>;
}

/** An empty working folder with a cache of its own. */
export class Workplace {
  readonly folder = scratchFolder();
  readonly env: NodeJS.ProcessEnv = { ...process.env, QSC_CACHE_DIR: join(scratchFolder(), "cache") };

  path(name: string): string {
    return join(this.folder, name);
  }

  /** Empty if there is no such file. */
  read(name: string): string {
    return existsSync(this.path(name)) ? readFileSync(this.path(name), "utf8") : "";
  }

  /** `words` is split at spaces; the further arguments are passed as they are. */
  start(words: string, ...more: string[]): Started {
    return this.spawn(process.execPath, [MAIN, ...words.split(" ").filter(Boolean), ...more]);
  }

  /** A line for the POSIX shell, for limits and redirections. Its `qsc` takes the place of the shell. */
  startShell(line: string): Started {
    return this.spawn("sh", ["-c", `main=$1; qsc() { exec "$0" "$main" "$@"; }; ${line}`, process.execPath, MAIN]);
  }

  shell(line: string): Promise<Outcome> {
    return this.startShell(line).outcome;
  }

  private spawn(program: string, args: string[]): Started {
    const child = spawn(program, args, { cwd: this.folder, env: this.env });
    onTestFinished(() => void child.kill("SIGKILL"));
    const output = { stdout: "", stderr: "" };
    child.stdout.on("data", (data) => (output.stdout += data));
    child.stderr.on("data", (data) => (output.stderr += data));
    const outcome = new Promise<Outcome>((resolve) =>
      child.on("close", (code, signal) => resolve({ code: code ?? signal!, ...output })),
    );
    return { child, outcome };
  }

  qsc(words: string, ...more: string[]): Promise<Outcome> {
    return this.start(words, ...more).outcome;
  }
}

export async function until(condition: () => boolean, pauseMs = 10): Promise<void> {
  while (!condition()) await setTimeout(pauseMs);
}
