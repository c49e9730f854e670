import { describe, expect, it } from "vitest";
import { ConvergenceError, createSolver, InputError, solve as solveInNode } from "../src/node.ts";
import { parseNumber } from "../src/numbers/parse.ts";

const solve = (options) => solveInNode({ threads: 1, ...options });
const real = (text) => parseNumber(text, "value").toReal(400);
const distance = (a, b) => real(a).sub(real(b)).abs().toNumber();

/** The bound covers the true error, and is no more than the last digit. */
function expectMeets(result, reference, digits) {
  expect(result.digits).toBe(digits);
  expect(result.delta.replace(".", "")).toHaveLength(digits);
  expect(distance(result.delta, reference)).toBeLessThanOrEqual(Number(result.error));
  expect(Number(result.error)).toBeLessThan(10 ** -result.delta.split(".")[1].length);
}

// From the database of the Fast QSC Solver (Gromov, Hegedűs, Julius and Sokolova, arXiv:2306.12379).
const KONISHI = { "0.1": "2.115506377945221056840042", "0.5": "3.712723424787739030626966", 2: "8.40482174344050611272696", 5: "14.09983932145390471841404" }; // prettier-ignore
const PUBLISHED = [
  [{ L: 3, g: 1 }, "5.979358179051413224913998"],
  [{ L: 4, n: 2, g: 3 }, "15.90176892079575433705064"],
  [{ L: 6, n: 3, g: "0.5" }, "8.333685283282710598741763"],
  [{ L: 2, S: 4, g: 3 }, "16.00750137760653476951619"],
  [{ L: 2, S: 6, g: 2 }, "16.67349982155697006108925"],
  [{ L: 4, star: true, g: 3 }, "15.93945263642973057399903"],
];
// From an independent implementation of the grids in C++.
const TWIST_FOUR = "20.86442430779582764256398972277715314899";

describe("values", () => {
  it.each(PUBLISHED)("meets the published value for %j", async (options, reference) => {
    expectMeets(await solve({ ...options, digits: 12 }), reference, 12);
  });

  it("gives 38 digits, and the same ones on two threads from a rough solution", async () => {
    const rough = await solve({ L: 4, g: 10, digits: 6 });
    const alone = await solve({ from: rough.solution, g: 10, digits: 38 });
    expectMeets(alone, TWIST_FOUR, 38);
    const shared = await solve({ from: rough.solution, g: 10, digits: 38, threads: 2 });
    expect(shared.solution).toEqual(alone.solution);
  });

  it("keeps its digits where float64 cannot hold the Jacobian", async () => {
    expectMeets(await solve({ L: 6, n: 3, g: 100, digits: 14 }), "120.945362480914", 14);
  });

  it("gives the same digits with the TypeScript kernel", async () => {
    const options = { L: 2, g: "0.2", digits: 10 };
    expect(JSON.stringify(await solve({ ...options, backend: "ts" }))).toBe(JSON.stringify(await solve(options)));
  });

  it("goes up and down in g, across the cutting of the circle, at any number of digits", async () => {
    for (const digits of [1, 7, 19]) {
      const solver = createSolver({ L: 2, digits, threads: 1 });
      for (const g of digits === 7 ? ["2", "2", "5", "0.5", "0.1", "2"] : ["0.5", "5"]) {
        const result = await solver.at({ g });
        expect(distance(result.delta, KONISHI[g])).toBeLessThanOrEqual(Number(result.error));
        expect(result.digits).toBeGreaterThanOrEqual(digits);
      }
      solver.close();
    }
  });

  it("reads the coupling exactly, as g or as λ", async () => {
    const start = await solve({ L: 2, g: "1/2", digits: 24 });
    // λ = 4π² to 30 digits
    const byLambda = await solve({ from: start.solution, lambda: "39.4784176043574344753379639995", digits: 24 });
    expect(byLambda.delta).toBe(start.delta);
    const nudged = await solve({ from: start.solution, g: "0.50000000000000000001", digits: 24 });
    // dΔ/dg is near 4.2 here.
    expect(distance(nudged.delta, start.delta) / 1e-20).toBeCloseTo(4.2, 0);
  });

  it("tells the states of one twist and spin apart, in the order of their one-loop γ", async () => {
    const values = [];
    for (const modes of [[1, 1], [1, 2], [2, 2]]) values.push(Number((await solve({ L: 4, modes, g: 1, digits: 6 })).delta)); // prettier-ignore
    expect(values[1] - values[0]).toBeGreaterThan(0.5);
    expect(values[2] - values[1]).toBeGreaterThan(0.5);
  });

  it("gives Δ + 2 and γ to the same place", async () => {
    expect(await solve({ L: 3, g: 1, digits: 8 })).toEqual({
      ...{ delta: "5.9793582", deltaBar: "7.9793582", gamma: "2.9793582", g: "1", error: "6e-8", digits: 8 },
      state: { L: 3, S: 2, modes: [1] },
    });
  });
});

describe("twists between the integers", () => {
  it("leads from one integer to the next", async () => {
    const between = await solve({ L: "3.5", g: 5, digits: 15 });
    const up = await solve({ L: 4, from: between.solution, g: 5, digits: 15 });
    expectMeets(up, "14.47992167804409514052551", 15);
    expect(Number(between.delta)).toBeGreaterThan(14.26);
    expect(Number(between.delta)).toBeLessThan(14.47);
  });

  it("gives fewer digits where the cut circle limits them, and they hold", async () => {
    const result = await solve({ L: "3.00000000000001", g: 2, digits: 11 });
    expect(result.digits).toBeLessThan(11);
    expect(distance(result.delta, "8.661396874087254361640229")).toBeLessThanOrEqual(Number(result.error));
  });
});

describe("control", () => {
  it("reports its phases in order, and stops when aborted", async () => {
    const controller = new AbortController();
    const phases = new Set();
    const onProgress = ({ phase }) => phases.add(phase).has("refinement") && controller.abort(new Error("enough"));
    await expect(solve({ L: 2, g: 1, onProgress, signal: controller.signal })).rejects.toThrow("enough");
    expect([...phases]).toEqual(["start", "continuation", "refinement"]);
  });

  it("serves overlapping calls one after another", async () => {
    const solver = createSolver({ L: 2, digits: 10, threads: 1 });
    const results = await Promise.all([solver.at({ g: "0.5" }), solver.at({ g: "0.1" })]);
    solver.close();
    expect(results.map(({ delta }) => delta)).toEqual(["3.712723425", "2.115506378"]);
  });

  it.each([
    [{ L: 4, S: 3, g: 1 }, /S: expected an even spin .* got "3"/],
    [{ L: 4, modes: [3], g: 1 }, /at most L\/2.* got "3"/],
    [{ L: 4, g: -1 }, /g: expected a coupling from 0 to 10000, got "-1"/],
    [{ L: 4, g: "ten" }, /g: expected .* got "ten"/],
    [{ L: 4, g: 1, lambda: 1 }, /either g or lambda, got both/],
    [{ L: 17, g: 1 }, /L: expected a twist from 2 to 16/],
    [{ L: 4, g: 1, digits: 121 }, /digits: expected a whole number from 1 to 120/],
    [{ L: 12, S: 12, n: 6, g: 10000, digits: 120 }, /digits: expected at most \d+ .* memory/],
    [{ L: 4.5, g: 1, digits: 15 }, /only up to e\^\(−4πg\).* g ≥ 2\.57/],
    [{ L: 12, star: true, g: 0 }, /expected g ≥ 0\.2,/],
    [{ L: 4, g: 1, backend: "gpu" }, /backend: expected "wasm" or "ts"/],
  ])("refuses %j", async (options, message) => {
    const error = await solve(options).catch((caught) => caught);
    expect(error).toBeInstanceOf(InputError);
    expect(error).not.toBeInstanceOf(ConvergenceError);
    expect(error.message).toMatch(message);
  });
});
