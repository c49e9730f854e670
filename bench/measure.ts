// Times solves, each in a new process, without the cache, and on one thread unless it asks for more.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { AnySolveOptions } from "../src/node.ts";
import type { Run } from "./one-solve.ts";
import type { Table } from "./table.ts";

const SCRIPT = fileURLToPath(new URL("one-solve.js", import.meta.url));
/** A solve is repeated up to three times within this many seconds. */
const PATIENCE = 15;
/** Another release is stopped after this many seconds. */
export const LONGEST = 120;
const runs = new Map<string, Run>();

function runOnce(options: AnySolveOptions, release?: string): Run | undefined {
  const { status, signal, stdout, stderr } = spawnSync(process.execPath, release ? [SCRIPT, release] : [SCRIPT], {
    input: JSON.stringify({ threads: 1, ...options }),
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    timeout: release ? 1000 * LONGEST : undefined,
  });
  if (release && signal === "SIGTERM") return undefined;
  if (status !== 0) throw new Error(`A solve failed: ${stderr}`);
  return JSON.parse(stdout) as Run;
}

function medianOf(once: () => Run | undefined): Run | undefined {
  const first = once();
  if (!first || 3 * first.seconds > PATIENCE) return first;
  return [first, once()!, once()!].sort((a, b) => a.seconds - b.seconds)[1];
}

export function medianRun(options: AnySolveOptions): Run {
  const key = JSON.stringify(Object.entries({ threads: 1, ...options }).sort());
  if (!runs.has(key))
    runs.set(
      key,
      medianOf(() => runOnce(options))!,
    );
  return runs.get(key)!;
}

/** The same by the built checkout of another release. Undefined if that takes too long. */
export function medianRunOf(release: string, options: AnySolveOptions): Run | undefined {
  return medianOf(() => runOnce(options, release));
}

export function phaseColumns({ seconds, phases, peakMebibytes, unknowns }: Run): Table["rows"][number] {
  const times = Object.entries({ ...phases, total: seconds }).map(([name, time]) => [`${name} s`, +time.toFixed(2)]);
  return { unknowns, ...Object.fromEntries(times), MiB: Math.round(peakMebibytes) };
}
