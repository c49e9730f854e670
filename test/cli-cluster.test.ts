// The command on a login node: limits, a mock of sbatch, and a table that cannot be written.
import * as fs from "node:fs";
import { delimiter, join } from "node:path";
import { describe, expect, it } from "vitest";
import { until, Workplace } from "./support/qsc.ts";
import { scratchFolder } from "./support/scratch.ts";

// Konishi at g = 0.1 (Gromov, Levkovich-Maslyuk and Sizov, arXiv:1504.06640).
const KONISHI = "2.11551";

describe.runIf(process.platform === "linux")("under ulimit -v", () => {
  it.each([2_000_000, 8_000_000, 16_000_000])("%i, a solve and a sweep work", async (kilobytes) => {
    const place = new Workplace();
    const limited = (words: string) => place.shell(`ulimit -v ${kilobytes}; qsc ${words} --g 0.1 --digits 6`);
    expect((await limited("solve --L 2 --save /dev/fd/3 3> a.json")).stdout).toContain(KONISHI);
    expect(place.read("a.json")).toContain("qsc-solution");
    const { code, stdout } = await limited("sweep --L 2..5 --workers 3");
    expect({ code, rows: stdout.match(/^\d/gm)?.length }).toEqual({ code: 0, rows: 4 });
    expect((await limited("solve --L 1")).code).toBe(2);
  });

  it.each([
    ["SIGTERM", 143],
    ["SIGKILL", "SIGKILL"],
  ] as const)("%s ends the whole sweep", async (signal, code) => {
    const place = new Workplace();
    const { child, outcome } = place.startShell(
      "ulimit -v 8000000; qsc sweep --L 2 --g 1..1000 --digits 60 --out a.csv",
    );
    await until(() => place.read("a.csv") !== "");
    child.kill(signal);
    // The outcome comes only when no process holds the pipes any more.
    expect((await outcome).code).toBe(code);
  });

  it("the library names the remedy, which works", async () => {
    const place = new Workplace();
    const entry = new URL("../dist/node.js", import.meta.url);
    const use = `import { solve } from "${entry}"; console.log((await solve({ L: 2, g: 0.1, digits: 6 })).delta);`;
    fs.writeFileSync(place.path("use.mjs"), use);
    const { stderr } = await place.shell('ulimit -v 8000000; "$0" use.mjs');
    const [flag] = /--disable[\w-]+/.exec(stderr.split("ConvergenceError: out-of-memory")[1])!;
    expect((await place.shell(`ulimit -v 8000000; "$0" ${flag} use.mjs`)).stdout).toBe(`${KONISHI}\n`);
  });
});

describe("--slurm", () => {
  async function submitted(sbatch: string, more = "") {
    const [place, bin] = [new Workplace(), scratchFolder()];
    fs.writeFileSync(join(bin, "sbatch"), `#!/bin/sh\necho "$@" > arguments\n${sbatch}\n`, { mode: 0o755 });
    place.env.PATH = bin + delimiter + process.env.PATH;
    const outcome = await place.qsc(`sweep --L 2..6 --g 0 --out a.csv --slurm ${more}`);
    return { ...outcome, place, kept: fs.existsSync(place.path("a.csv.sweep")) };
  }

  it.each([
    ["exit 0", "-- --quiet", { code: 0, stdout: "", kept: true }],
    ["echo '3 jobs are waiting'; echo '12;far'", "", { code: 0, stdout: "Submitted batch job 12 on cluster far\n" }],
    ["touch a.csv.sweep/slurm-1_0.out; exit 1", "-- --quiet --wait", { code: 1, kept: true }],
    ["echo 'Socket timed out on send/recv operation' >&2; exit 1", "", { code: 1, kept: true }],
    ["exit 0", "-- --test-only", { code: 0, stdout: "", kept: false }],
    ["echo 'Invalid account' >&2; exit 1", "", { code: 2, kept: false, stderr: expect.stringMatching(/Invalid acc/) }],
  ])("understands an sbatch that does: %s %s", async (sbatch, more, expected) => {
    expect(await submitted(sbatch, more)).toMatchObject(expected);
  });

  it("deals every state out to at most --tasks tasks", async () => {
    const { place } = await submitted("echo 1", "--tasks 2 --workers 1");
    expect(place.read("arguments")).toContain("--array=0-1%1 ");
    for (const task of [0, 1]) await place.shell(`SLURM_ARRAY_TASK_ID=${task} sh a.csv.sweep/job-*.sh`);
    expect(await place.qsc("collect")).toMatchObject({ code: 0, stderr: expect.stringContaining("5 of 5 points") });
  });
});

describe("a table that cannot be refreshed", () => {
  /** Fails the first renames onto the table, as Windows does while a spreadsheet has it open. */
  function lockedFor(tries: number): Workplace {
    const place = new Workplace();
    const lock = `const fs = require("fs"), rename = fs.renameSync;
      let left = ${tries};
      fs.renameSync = (from, to) => {
        if (!to.endsWith("a.csv") || left-- <= 0) return rename(from, to);
        throw Object.assign(new Error("EPERM: operation not permitted, rename"), { code: "EPERM" });
      };
      require("module").syncBuiltinESMExports();`;
    fs.writeFileSync(place.path("lock.cjs"), lock);
    place.env.NODE_OPTIONS = "--require ./lock.cjs";
    return place;
  }
  const sweep = "sweep --L 2,3 --g 0 --out a.csv --quiet";

  it("for a while costs one warning", async () => {
    const place = lockedFor(2);
    expect(await place.qsc(sweep)).toMatchObject({ code: 0, stderr: expect.stringMatching(/^a\.csv: .*goes on.*\n$/) });
    expect(place.read("a.csv").match(/^\d/gm)).toHaveLength(2);
  });

  it("to the end fails the command, and costs no point", async () => {
    const place = lockedFor(Infinity);
    expect(await place.qsc(sweep)).toMatchObject({ code: 2, stderr: expect.stringContaining("run qsc collect a.csv") });
    delete place.env.NODE_OPTIONS;
    expect(await place.qsc("collect a.csv")).toMatchObject({ code: 0, stderr: expect.stringContaining("2 of 2") });
  });
});
