// States by multiplet and sol in tables, and in the plans of sweeps.
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { ConvergenceError } from "../src/errors.ts";
import { type Selection, selectSeries } from "../src/files/selection.ts";
import { readJobs } from "../src/files/table-jobs.ts";
import { readSpectrum } from "../src/files/table-spectrum.ts";
import type { Solver } from "../src/node.ts";
import { type AnyState, describeState } from "../src/states/state.ts";
import { looksLikeTable, type Row, tableText } from "../src/sweep/formats.ts";
import { SweepFolder } from "../src/sweep/node/folder.ts";
import { claim } from "../src/sweep/node/table.ts";
import { runWalk } from "../src/sweep/node/walk.ts";
import { pointsIn, type Ranges, withStandIns } from "../src/sweep/points.ts";
import { walksOf } from "../src/sweep/walks.ts";
import { scratchFolder } from "./support/scratch.ts";

const FERMION = { multiplet: [0, 0, 3, 2, 2, 2, 1, 0], sol: 2 };
const KONISHI = { L: 2, S: 2, modes: [1] };
const PARITY_PAIR = "0,1,2,2,1,1,1,0";
const ignore = () => {};
const pointsOf = (ranges: Ranges) => pointsIn({ g: "1", ...ranges }, 10, ignore);
const read = (text: string) =>
  readSpectrum(text).map(({ label, points }) => [label, ...points.map(({ delta }) => String(delta))]);

describe("the columns multiplet and sol", () => {
  it.each([
    "multiplet,sol,g,Delta\n0 0 3 2 2 2 1 0,2,1,9.5",
    "multiplet,sol,g,Delta\n[0 0|3 2 2 2|1 0],2.0,1,9.5",
    'g,Sol,Multiplet,Delta\n1,2,"{0, 0, 3, 2, 2, 2, 1, 0}",9.5',
    "multiplet,sol,g,Delta,error\n0,0,3,2,2,2,1,0,2,1,9.5",
    "g;oscillator numbers;sol;Delta\n1;0,0,3,2,2,2,1,0;2;9,5",
    "sol multiplet g Delta\n2 [ 0 0 | 3 2 2 2 | 1 0 ] 1 9.5",
    "| multiplet | sol | g | Delta |\n|---|---|---|---|\n| [0 0|3 2 2 2|1 0] | 2 | 1 | 9.5 |",
    "multiplet,sol,L,g,gamma\n0 0 3 2 2 2 1 0,2,5,1,4",
    '{"multiplet": [0,0,3,2,2,2,1,0], "sol": 2, "g": [1], "Delta": [9.5]}',
    '[{"multiplet": [0,0,3,2,2,2,1,0], "sol": 2, "g": 1, "Delta": 9.5}]',
    "{{0, 0, 3, 2, 2, 2, 1, 0}, 2, 1, 9.5}",
    String.raw`multiplet & sol & $g$ & $\Delta$ \\ $[0\,0\mid 3\,2\,2\,2\mid 1\,0]$ & 2 & 1 & 9.5 \\`,
  ])("are read from %j", (text) => {
    expect(read(text)).toEqual([["[0 0|3 2 2 2|1 0], sol 2", "9.5"]]);
  });

  it.each([
    ["0 0 3 2 2 2 1,1,,", /line 3: multiplet: expected eight/],
    ["0 0 1 2 2 2 1 0,1,,", /line 3: multiplet: expected a long multiplet/],
    ["0 0 3 2 2 2 1 0,,,", /line 3: sol: expected 1 to \d+.*got none/],
    ["0 0 1 1 1 1 0 0,2,,", /line 3: sol: expected 1, the only state/],
    ["0 0 3 3 1 1 0 0,2,4,1", /line 3: state: .* is L = 4, S = 2, modes 2/],
    [",2,,", /line 3: multiplet: expected a value as in the other rows/],
  ])("refuse %j", (name, message) => {
    const text = `multiplet,sol,L,modes,g,Delta\n0 0 2 2 1 1 0 0,1,,,1,7\n${name},1,9.5`;
    expect(() => readSpectrum(text)).toThrow(message);
    expect(() => readJobs(text, "jobs")).toThrow(message);
  });

  it("leave a table by twist alone, whatever else it calls sol", () => {
    expect(read("L,modes,sol,tol,g,Delta\n2,1,first,3,1,5.6")).toEqual([["L = 2, S = 2, modes 1", "5.6"]]);
  });

  const rowOf = (state: AnyState): Row => ({
    point: { state, coupling: { g: "0.5" }, digits: 3 },
    result: { state, g: "0.5", delta: "7.25", deltaBar: "9.25", gamma: "1.75", error: "6e-3", digits: 3 },
  });

  describe.each(["csv", "json", "mathematica", "latex"] as const)("in %s", (format) => {
    it.each([[[FERMION]], [[FERMION, KONISHI]], [[KONISHI, FERMION]]])("come back as they were written", (states) => {
      const text = tableText(states.map(rowOf), format);
      expect(looksLikeTable(text, format)).toBe(true);
      expect(read(text)).toEqual(states.map((state) => [describeState(state), "7.25"]));
      expect(readSpectrum(text).map(({ points }) => String(points[0].error))).toEqual(states.map(() => "0.006"));
      expect(readJobs(text, "jobs").map(({ state }) => state)).toEqual(states);
    });
  });

  it("are there before the first row is", () => {
    expect(tableText([], "csv", [rowOf(FERMION).point])).toBe("multiplet,sol,g,Delta,error\n");
  });
});

describe("a choice of states", () => {
  const rows = ["0 0 3 2 2 2 1 0,2,,", "0 0 3 3 1 1 0 0,1,,", ",,4,2", ",,2,1"];
  const table = readSpectrum(["multiplet,sol,L,modes,g,Delta", ...rows.map((row) => `${row},1,9`)].join("\n"));

  it.each<[Selection, number[]]>([
    [{ Delta0: "2..4" }, [1, 2, 3]],
    [{ Delta0: 5.5 }, [0]],
    [{ multiplet: "[0 0|3 3 1 1|0 0]" }, [1, 2]],
    [{ sol: "2..3" }, [0, 2]],
    [{ L: 4, n: 1 }, [1]],
  ])("takes either name: %j", (selection, places) => {
    expect(selectSeries(table, selection).map((one) => table.indexOf(one))).toEqual(places);
  });

  it("says what a twist is", () => {
    expect(() => selectSeries(table, { L: "abc" })).toThrow('L: expected a twist from 2 to 16, got "abc"');
  });
});

describe("a sweep of multiplets", () => {
  it("has the 219 states of Gromov, Hegedűs, Julius and Sokolova (arXiv:2306.12379) up to Δ₀ = 6", () => {
    expect(pointsOf({ Delta0: "2..6" })).toHaveLength(219);
  });

  it("takes the values of sol that each multiplet has", () => {
    const points = pointsOf({ multiplet: ["0,0,1,1,1,1,0,0", PARITY_PAIR], sol: "2,1" });
    expect(points.map(({ state }) => describeState(state))).toEqual([
      "[0 0|1 1 1 1|0 0], sol 1",
      "[0 1|2 2 1 1|1 0], sol 2",
      "[0 1|2 2 1 1|1 0], sol 1",
    ]);
  });

  it.each<[Ranges, RegExp]>([
    [{ multiplet: [PARITY_PAIR], sol: "1..3" }, /sol: expected 1 to 2/],
    [{ multiplet: [PARITY_PAIR], sol: "2..1" }, /sol: expected a number, a list/],
    [{ multiplet: [PARITY_PAIR], L: "2" }, /either --multiplet or --L/],
    [{ multiplet: [PARITY_PAIR], Delta0: "4" }, /got both/],
    [{ sol: "1" }, /got --sol alone/],
    [{ Delta0: "2.5" }, /a bare dimension with states/],
    [{ Delta0: "8.5" }, /at most 10000 points/],
  ])("refuses %j", (ranges, message) => expect(() => pointsOf(ranges)).toThrow(message));

  const planOf = (ranges: Ranges) => ({ format: "csv" as const, points: withStandIns(pointsOf(ranges), ignore) });

  it.each([[[PARITY_PAIR]], [["0,2,2,2,2,2,0,0", "0,0,1,1,1,1,2,0"]]])(
    "solves the two states of %j once, and has a row for each",
    async (multiplet) => {
      const { points } = planOf({ multiplet, g: "1,2" });
      const folder = new SweepFolder(join(scratchFolder(), "table.csv"));
      const tried: string[] = [];
      const at = async ({ g }: { g: string }) => {
        tried.push(g);
        if (g === "2") throw new ConvergenceError("continuation-stalled", "Stuck.", "Try again.");
        return { state: points.find(({ standIn }) => !standIn)!.state, g, solution: {} };
      };
      const createSolver = () => ({ at, close: ignore }) as unknown as Solver<AnyState>;
      for (const walk of walksOf(points)) await runWalk(walk, { folder, createSolver, settled: ignore });
      expect(tried).toEqual(["1", "2"]);
      expect(folder.rows(points).map(({ result }) => result.state)).toEqual([points[0].state, points[2].state]);
      expect([points[1], points[3]].map((point) => folder.failure(point))).toEqual([
        expect.stringContaining("Stuck"),
        expect.stringContaining("Stuck"),
      ]);
    },
  );

  it("does not drop the row of a partner unasked", () => {
    const folder = new SweepFolder(join(scratchFolder(), "table.csv"));
    claim(folder, planOf({ multiplet: [PARITY_PAIR] }), false, ignore);
    expect(() => claim(folder, planOf({ multiplet: [PARITY_PAIR], sol: "1" }), false, ignore)).toThrow(/sol 2/);
  });
});
