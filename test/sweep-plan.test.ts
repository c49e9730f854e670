import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { describeState } from "../src/states/state.ts";
import { InputError } from "../src/errors.ts";
import { readSpectrum } from "../src/files/table-spectrum.ts";
import { looksLikeTable, type Row, tableText } from "../src/sweep/formats.ts";
import { batchScript, checkSiteOptions } from "../src/sweep/node/slurm.ts";
import { pointsIn, type Ranges, withoutRepeats } from "../src/sweep/points.ts";
import { doubtsAbout, parseRanges } from "../src/sweep/ranges.ts";
import { Forecast, unfinishedWalks, walksOf } from "../src/sweep/walks.ts";

const points = (ranges: Ranges, notes: string[] = []) => pointsIn(ranges, 10, (note) => notes.push(note));
const states = (ranges: Ranges) => points({ ...ranges, g: "1" }).map(({ state }) => describeState(state));

describe("ranges", () => {
  it.each([
    ["2..5", "2 3 4 5"],
    ["2..7:2", "2 4 6"],
    ["0.1..0.3:0.1", "0.1 0.2 0.3"],
    ["1/3..1:1/3", "1/3 2/3 1"],
    ["1e-2, 2.5*^-1,3..3", "0.01 0.25 3"],
    ["1.000000000000000000001..3", "1.000000000000000000001 2.000000000000000000001"],
  ])("reads %s exactly", (text, values) => {
    expect(parseRanges(text, "g").join(" ")).toBe(values);
  });

  it.each(["", "1,", "a..b", "3..1", "1..2:0", "1..2:-1", "1..", "1:2", "1...3", "1..2..3", "0..1:1e-4000"])(
    "refuses %j",
    (text) => expect(() => parseRanges(text, "g")).toThrow(/^g: expected .*, got /),
  );

  it.each([
    ["0.1..1", /holds only 0.1. Another step goes after a colon/],
    ["0.5..3", /ends at 2.5/],
    ["1..2:10", /holds only 1\.$/],
    ["0,5", /written 0\.5/],
    ["2,5", /written 2\.5/],
    ["3,1,000", /written 1\.000/],
    ["1,2,5,10..20:5", /^$/],
    ["0.1,0.2", /^$/],
  ])("has its doubts about %s", (text, doubt) => expect(doubtsAbout(text, "g").join()).toMatch(doubt));
});

describe("the points of a sweep", () => {
  it("has the paper's 21 states, and a note for each impossible one", () => {
    const notes: string[] = [];
    expect(points({ L: "2..10", n: "1..3", g: "2..100:2" }, notes)).toHaveLength(21 * 50);
    expect(notes).toHaveLength(27 - 21);
    expect(notes[0]).toMatch(/^Skipped: L = 2, n = 2 .*at most L\/2/);
  });

  it("names states by spin, modes and star", () => {
    expect(states({ L: "2", S: "2..4" })).toEqual(["L = 2, S = 2, modes 1", "L = 2, S = 4, modes 1,1"]);
    expect(states({ L: "3,4", modes: [["2", "1"]] })).toEqual(["L = 4, S = 4, modes 1,2"]);
    expect(states({ L: "6", S: "4", modes: [["all"]] })).toHaveLength(6);
    expect(states({ L: "3,4", star: true })).toEqual(["L = 4, S = 2, star"]);
    expect(states({ L: "4", n: "2", star: true })).toEqual(["L = 4, S = 2, modes 2", "L = 4, S = 2, star"]);
  });

  it.each<Ranges>([
    { L: "2" },
    { g: "1" },
    { L: "2", g: "1", lambda: "1" },
    { L: "2", g: "-1..1" },
    { L: "2..1000", g: "1" },
    { L: "2", n: "2", g: "1" },
    { L: "2", modes: [["1"], ["x"]], g: "1" },
    { L: "2..10", g: "0..2000" },
  ])("refuses %j", (ranges) => expect(() => points(ranges)).toThrow(InputError));

  it("computes a repeated point once, at the most digits", () => {
    const [a, b, c] = points({ L: "2", g: "0.5,1,1/2" });
    const notes: string[] = [];
    expect(withoutRepeats([a, b, { ...c, digits: 20 }], (note) => notes.push(note))).toEqual([{ ...a, digits: 20 }, b]);
    expect(notes).toEqual(["Duplicate, computed once: L = 2, S = 2, modes 1, g = 0.5"]);
  });
});

describe("walks", () => {
  const all = points({ L: "2,6", n: "1,3", g: "10,1,2" });

  it("ascend in the coupling, and the costliest goes first", () => {
    const walks = unfinishedWalks(walksOf(all), ({ state }) => state.L === 6);
    expect(walks.map(([{ state }]) => state.modes)).toEqual([[3], [1]]);
    expect(walks[0].map(({ coupling }) => coupling)).toEqual([{ g: "1" }, { g: "2" }, { g: "10" }]);
  });

  it("take no less time with more workers than walks", () => {
    const [walk] = walksOf(all);
    const forecast = new Forecast(walk, 8);
    expect(forecast.secondsLeft).toBeUndefined();
    forecast.settle(walk[0], 5);
    expect(forecast.secondsLeft).toBeCloseTo(10);
  });
});

describe("tables", () => {
  const rows: Row[] = [...points({ L: "4", S: "4", g: "0.1" }), ...points({ L: "4.5", star: true, lambda: "1e3" })].map(
    (point, k) => ({
      point,
      result: { delta: "6.250", deltaBar: "", gamma: "", g: `${k}.1`, error: "5.1e-4", digits: 4, state: point.state },
    }),
  );

  it("writes CSV that the table reader opens", () => {
    const text = tableText(rows, "csv");
    expect(text).toBe("L,S,modes,g,Delta,error\n4,4,1 1,0.1,6.250,5.1e-4\n4.5,2,star,1.1,6.250,5.1e-4\n");
    expect(readSpectrum(text).map(({ state }) => state)).toEqual(rows.map(({ point }) => point.state));
  });

  it("writes JSON as solve does", () => {
    expect(JSON.parse(tableText(rows, "json"))).toEqual(rows.map(({ result }) => result));
    expect(JSON.parse(tableText([], "json"))).toEqual([]);
  });

  it("writes Mathematica with exact couplings and precision marks", () => {
    expect(tableText(rows, "mathematica").replace(/\s+/g, " ")).toBe(
      '{ {4, 4, {1, 1}, 1/10, 6.250`4, 5.1*^-4}, {9/2, 2, "star", Sqrt[1000]/(4 Pi), 6.250`4, 5.1*^-4} } ',
    );
  });

  it.each(["csv", "json", "mathematica"] as const)("knows its own %s, however it is cut", (format) => {
    const text = tableText(rows, format);
    for (let end = 0; end <= text.length; end++) expect(looksLikeTable(text.slice(0, end), format)).toBe(true);
    expect(looksLikeTable(tableText([], format), format)).toBe(true);
    expect(looksLikeTable("L,S,notes\n", format)).toBe(false);
  });
});

describe("the batch script", () => {
  it("hands any text to the command as it is", () => {
    const text = fc.string({ unit: fc.constantFrom(..."a '\"$`\\;&|<>()*?~#!%=\n\té") });
    fc.assert(
      fc.property(fc.array(text), (words) => {
        const script = batchScript(["first", "second,third"], ["printf", "[%s]", ...words]);
        const env = { ...process.env, SLURM_ARRAY_TASK_ID: "1" };
        const printed = execFileSync("sh", ["-c", script], { env, encoding: "utf8" });
        expect(printed).toBe([...words, "second,third"].map((word) => `[${word}]`).join(""));
      }),
      { seed: 3, numRuns: 30 },
    );
  });

  it("keeps the array and the script to itself", () => {
    for (const option of ["--array=1-3", "-a", "--wrap", "job.sh"]) {
      expect(() => checkSiteOptions([option])).toThrow(InputError);
    }
    expect(() => checkSiteOptions(["-A", "physics", "--account=a", "--wait"])).not.toThrow();
  });
});
