// The shipped atlas, against the solver, against an independent implementation, and against its own fit.
import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fit, readSpectrum } from "../src/analysis/index.ts";
import { groupBy } from "../src/group.ts";
import { listStates, solve } from "../src/node.ts";
import { parseNumber } from "../src/numbers/parse.ts";

const read = (path) => readFileSync(new URL(`../${path}`, import.meta.url), "utf8");
const [rows, levels] = ["atlas", "atlas-levels"].map((name) => parse(read(`data/${name}.csv`), { columns: true }));
const nameOf = ({ multiplet, sol }) => `${[multiplet].flat().join(" ")} sol ${sol}`;
const states = listStates({ Delta0: "2..6" });
const COUPLINGS = "0.1 0.25 0.5 1 2 3 5 7 10 14 20 30 50 70 100".split(" ");

describe("the atlas", () => {
  it("has each of the 219 states at each coupling, to 15 digits", () => {
    expect(states).toHaveLength(219);
    expect(rows.map((row) => `${nameOf(row)} at ${row.g}`)).toEqual(
      states.flatMap(({ state }) => COUPLINGS.map((g) => `${nameOf(state)} at ${g}`)),
    );
    expect(rows.filter(({ Delta }) => !/^[\d.]{16}$/.test(Delta))).toEqual([]);
  });

  it("has two states of a multiplet meet only where a symmetry makes them", () => {
    const partners = new Map(states.map(({ state, sameDelta }) => [nameOf(state), sameDelta.map(nameOf)]));
    for (const set of groupBy(rows, ({ multiplet, g }) => `${multiplet} ${g}`).values()) {
      for (const [a, b] of set.flatMap((a, k) => set.slice(0, k).map((b) => [a, b]))) {
        const meet = Math.abs(a.Delta - b.Delta) < 1e-10;
        expect(meet, `${nameOf(a)} and ${b.sol} at g = ${a.g}`).toBe(partners.get(nameOf(a)).includes(nameOf(b)));
      }
    }
  });

  // From an independent implementation in C++. Its coarse grids do not hold these digits for higher states.
  it.each([
    ["0 0 3 2 2 1 0 0", 12, "98.345"],
    ["0 0 2 2 2 2 0 0", 6.5969, "98.305"],
    ["0 1 2 2 1 1 1 0", 15, "98.375"],
    ["0 0 1 1 1 1 2 0", 18, "98.404"],
    ["0 0 3 2 2 2 1 0", 18.618, "120.960"],
    ["0 1 2 2 2 2 1 0", 18, "120.913"],
    ["0 1 3 3 2 2 1 0", 19.611, "121.042"],
  ])("takes %s from γ = %f to Δ = %s at g = 100", (multiplet, gamma, delta) => {
    const sols = levels.filter((row) => row.multiplet === multiplet && Math.abs(row.oneLoopGamma - gamma) < 1e-4);
    const ends = rows.filter((row) => row.g === "100" && sols.some((state) => nameOf(state) === nameOf(row)));
    expect(ends.map(({ Delta }) => Number(Delta).toFixed(delta.split(".")[1].length))).toContain(delta);
  });

  it.each(fc.sample(fc.noBias(fc.constantFrom(...rows)), { seed: 3, numRuns: 3 }))(
    "is within its error of a solve with two more digits: $multiplet, sol $sol, g = $g",
    async ({ multiplet, sol, g, Delta, error }) => {
      const { delta } = await solve({ multiplet, sol, g, digits: 17, threads: 1 });
      const [finer, stored] = [delta, Delta].map((text) => parseNumber(text, "Delta").toReal(128));
      expect(finer.sub(stored).abs().toNumber()).toBeLessThan(Number(error));
    },
  );
});

describe("the table of levels", () => {
  it("is what the fit reads off the atlas", () => {
    const { series } = fit(readSpectrum(read("data/atlas.csv") + read("data/atlas-strong.csv")), { terms: 3 });
    const fitted = series.map(({ massFormula, ...state }) => [
      nameOf(state),
      ...["level", "j", "k"].flatMap((name) => [massFormula[name].value, massFormula[name].closedForm ?? ""]),
    ]);
    expect(levels.map((row) => [nameOf(row), row.level, row.levelForm, row.j, row.jForm, row.k, row.kForm])).toEqual(
      fitted,
    );
  });
});
