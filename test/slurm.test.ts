// Needs the Slurm of scripts/local-slurm.sh; .ci/slurm starts it and runs this file.
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { until, Workplace } from "./support/qsc.ts";

const asked = Boolean(process.env.QSC_TEST_SLURM && process.env.SLURM_CONF);
if (!asked) process.stderr.write("Skipping the tests on a real Slurm. To run them as root: bash .ci/slurm\n");

const slurm = (program: string, ...args: string[]) => execFileSync(program, args, { encoding: "utf8" });
const queued = (job: string) => slurm("squeue", "--noheader", "--array", "--format=%T", `--jobs=${job}`);
const jobOf = (stdout: string) => /^Submitted batch job (\d+)$/m.exec(stdout)![1];

describe.runIf(asked)("on Slurm", () => {
  it("runs one array with site options, names what is missing, and merges the local table", async () => {
    const place = new Workplace();
    const sweep = "sweep --L 2..4 --g 0.2,0.5 --digits 10 --no-cache --out";
    const table = `it's $(touch oops) "100%j" \`x\`;.csv`;
    const comment = "two words; $(touch oops)";
    const site = ["--hold", "--partition", "short", `--comment=${comment}`];
    const job = jobOf((await place.qsc(sweep, table, "--slurm", "--", ...site)).stdout);
    expect(queued(job)).toBe("PENDING\n".repeat(3));
    expect(slurm("squeue", "--noheader", "--format=%P %k", `--jobs=${job}`)).toBe(`short ${comment}\n`);

    slurm("scancel", `${job}_0`);
    slurm("scontrol", "release", `${job}_[1-2]`);
    await until(() => queued(job) === "", 200);
    const partial = await place.qsc("collect", table);
    expect(partial.code).toBe(1);
    expect(partial.stderr).toMatch(/4 of 6 points[^]*Missing: L = 4, S = 2, modes 1 at g = 0.2, 0.5/);

    const again = await place.qsc(sweep, table, "--slurm", "--", "--wait");
    expect(again).toMatchObject({ code: 0, stderr: expect.stringContaining("An array of 1,") });
    expect((await place.qsc("collect")).code).toBe(0);
    expect(place.read(table)).toBe((await place.qsc(sweep, "-")).stdout);
    expect(readdirSync(place.folder, { recursive: true }).filter((name) => /(^|\/)oops$/.test(`${name}`))).toEqual([]);
    expect(existsSync(place.env.QSC_CACHE_DIR!)).toBe(false);
  });

  it("gives states that share their Δ one task", async () => {
    const place = new Workplace();
    const sweep = "sweep --multiplet 0,1,2,2,1,1,1,0 --multiplet 0,0,1,1,1,1,0,0 --g 0.05 --digits 5 --out";
    expect((await place.qsc(sweep, "a.csv", "--slurm", "--", "--wait")).stderr).toContain("An array of 2,");
    expect((await place.qsc("collect")).stderr).toContain("3 of 3 points");
    expect(place.read("a.csv")).toBe((await place.qsc(sweep, "-")).stdout);
  });

  it("survives a requeue", async () => {
    const place = new Workplace();
    const sweep = "sweep --L 2 --g 0.1..3:0.1 --digits 20 --out";
    const job = jobOf((await place.qsc(sweep, "a.csv", "--slurm")).stdout);
    const points = place.path("a.csv.sweep/points");
    await until(() => existsSync(points) && readdirSync(points).some((name) => name.endsWith(".json")));
    slurm("scontrol", "requeue", job);
    await until(() => queued(job) === "PENDING\n", 200);
    expect((await place.qsc("collect")).code).toBe(1);
    // Slurm would hold a requeued job back for two minutes.
    slurm("scontrol", "update", `JobId=${job}`, "StartTime=now");
    await until(() => queued(job) === "", 200);
    expect(place.read(`a.csv.sweep/slurm-${job}_0.out`)).toMatch(/Stopped by SIGTERM[^]*Resuming: [1-9]/);
    expect((await place.qsc("collect")).code).toBe(0);
    expect(place.read("a.csv")).toBe((await place.qsc(sweep, "-")).stdout);
  });

  it("runs a quiet array of fewer tasks than states, under ulimit -v", async () => {
    const place = new Workplace();
    const sweep = "sweep --L 2..4 --g 0.1 --digits 5 --out a.csv --slurm --tasks 2 -- --quiet --wait";
    expect(await place.shell(`ulimit -v 8000000; qsc ${sweep}`)).toMatchObject({ code: 0, stdout: "" });
    expect(readdirSync(place.path("a.csv.sweep")).filter((name) => name.endsWith(".out"))).toHaveLength(2);
    expect((await place.qsc("collect")).stderr).toContain("3 of 3 points");
  });

  it("passes a refusal on, and leaves nothing behind", async () => {
    const place = new Workplace();
    const refused = await place.qsc("sweep --L 2 --g 1 --out a.csv --slurm -- --partition=none");
    expect(refused).toMatchObject({ code: 2, stderr: expect.stringMatching(/invalid partition/i) });
    expect(readdirSync(place.folder)).toEqual([]);
  });
});
