import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { describe, expect, it, vi } from "vitest";
import { reportFailure } from "../src/cli/failure.ts";
import { ConvergenceError } from "../src/errors.ts";
import { encodeSolution, solutionText } from "../src/files/solution-file.ts";
import { Workplace } from "./support/qsc.ts";
import { arbitraryEstimate } from "./support/solutions.ts";

// Konishi, from the Fast QSC Solver's database (Gromov, Hegedűs, Julius and Sokolova, arXiv:2306.12379).
const KONISHI = { "0.2": 2.418859880802351, "0.5": 3.712723424787739 };

describe("qsc", () => {
  it("prints its version", async () => {
    const { version } = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));
    expect(await new Workplace().qsc("--version")).toEqual({ code: 0, stdout: `${version}\n`, stderr: "" });
  });

  it.each([
    ["solv", /unknown command 'solv'/],
    ["solve --L 2 --g", /argument missing/],
    ["solve --L 2 --g -1", /expected a coupling from 0 .*, got "-1"/],
    ["solve --L 2 --S 3 --g 1", /expected an even spin .*, got "3"/],
    ["solve --L 2 --g 1 --backend gpu", /'gpu' is invalid.*wasm, ts/],
    [
      "solve --L 2 --g 1000 --digits 100 --save missing/a.json",
      /missing\/a\.json: expected a file that can be written/,
    ],
    ["sweep --L 2 --g 1 2", /commas in a list, got the word "2"/],
    ["solve --l 2", /Did you mean --L\?/],
    ["solve -L 2", /Did you mean --L\?/],
    ["sweep -g0.5", /Did you mean --g\?/],
    ["solve L=2", /Did you mean --L\?/],
    ["solve --spin=4", /Did you mean --S\?/],
    ["fit t.csv --Twist 4", /Did you mean --L\?/],
    ["solve -digits 4", /Did you mean --digits\?/],
    ["solve --out a.json", /Did you mean --save\?/],
    ["solve --L 2 --g 1 --digits=abc", /digits: expected a whole number from 1 to \d+, got "abc"/],
    ["solve --L 2 --g 1 --S abc", /expected an even spin/],
    ["solve --L abc --g 1", /expected a twist/],
    ["solve --L 2 --n 2 --g 1", /with L = 2\): expected 1, got "2"/],
    ["collect", /expected one sweep/],
  ])("ends %j with exit code 2 and a message", async (words, message) => {
    const { code, stdout, stderr } = await new Workplace().qsc(words);
    expect({ code, stdout }).toEqual({ code: 2, stdout: "" });
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/^\s+at /m);
  });

  it.each([
    ["sweep --L 2 --g 0..0.5", /range 0..0.5 goes in steps of 1, and so holds only 0\. /],
    ["densities --L 2 --g 0.1..1 --digits 1 --points 3", /holds only 0\.1\. /],
    ["sweep --L 2 --g 0,5 --digits 1", /Understood: L = 2; g = 0, 5 \(2 values\)[^]*A decimal is written 0\.5/],
    ["predict --L 2 --g 1 --g 2", /--g is given more than once, and only the last counts: "2"/],
    ["predict --L 4 --g 1 --modes 1 --modes 2", /--modes is given more than once/],
    ["sweep --L 2 --L 3 --g 0", /^Understood: L = 2, 3 /],
  ])("says how it reads %j", async (words, message) => {
    expect((await new Workplace().qsc(words)).stderr).toMatch(message);
  });

  it("ends a solve that does not converge with exit code 1, the reason and the remedy", () => {
    const printed = vi.spyOn(console, "error").mockImplementation(() => {});
    expect(reportFailure(new ConvergenceError("continuation-stalled", "Stuck.", "Try this.", "7"))).toBe(1);
    expect(printed.mock.calls).toEqual([["qsc: continuation-stalled: Stuck. Last good coupling: g = 7. Try this."]]);
    printed.mockRestore();
  });

  it("is quiet when its reader has gone", async () => {
    const { child, outcome } = new Workplace().start("solve --help");
    child.stdout!.destroy();
    expect(await outcome).toMatchObject({ code: 0, stderr: "" });
  });
});

describe("qsc solve", () => {
  it("prints JSON, saves, goes on from the file, and stores nothing else with --no-cache", async () => {
    const place = new Workplace();
    const first = await place.qsc("solve --L 2 --g 0.2 --digits 10 --json --save a.json --no-cache --progress json");
    const result = JSON.parse(first.stdout);
    expect(result).toMatchObject({ g: "0.2", digits: 10, state: { L: 2, S: 2, modes: [1] } });
    expect(Math.abs(result.delta - KONISHI["0.2"])).toBeLessThanOrEqual(Number(result.error));
    for (const line of first.stderr.trim().split("\n")) expect(JSON.parse(line)).toHaveProperty("phase");

    const second = await place.qsc("solve --from a.json --g 1/2 --digits 10 --no-cache");
    expect(second.stdout).toMatch(new RegExp(`^Delta +${KONISHI["0.5"].toFixed(9)}$`, "m"));
    expect(second.stderr).toMatch(/^continuation +\d+%/m);
    expect(second.stderr).not.toMatch(/^start|\r|\[/m);
    expect(readdirSync(place.folder)).toEqual(["a.json"]);
    expect(existsSync(place.env.QSC_CACHE_DIR!)).toBe(false);
  });

  it("starts from the cache", async () => {
    const place = new Workplace();
    expect((await place.qsc("solve --L 2 --g 0.4 --digits 10")).stderr).toMatch(/^start/m);
    const { stdout, stderr } = await place.qsc("solve --L 2 --g 0.5 --digits 10");
    expect(stderr).not.toMatch(/^start/m);
    expect(stdout).toContain(KONISHI["0.5"].toFixed(9));
  });

  it("refuses a damaged file, and one for another twist, by name", async () => {
    const place = new Workplace();
    const text = solutionText(encodeSolution(arbitraryEstimate({ L: 4 }, "1")));
    writeFileSync(place.path("four.json"), text);
    writeFileSync(place.path("cut.json"), text.slice(0, -100));
    expect(await place.qsc("solve --L 5 --g 1 --from four.json")).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/four\.json: expected a solution for L = 5.*another state: L = 4/),
    });
    expect(await place.qsc("solve --L 4 --g 1 --from cut.json")).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/cut\.json: damaged/),
    });
  });
});
