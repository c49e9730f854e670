import { describe, expect, it } from "vitest";
import { PAPER_RUNS } from "../bench/paper.ts";
import { sampleDensities } from "../src/analysis/index.ts";
import { ConvergenceError, InputError, type Progress, type Result, solve, type SolveOptions } from "../src/node.ts";
import { parseNumber } from "../src/numbers/parse.ts";
import { compareMethods } from "../src/solve/answer.ts";
import { summarise } from "../src/solve/rounding.ts";
import { arbitraryEstimate } from "./support/solutions.ts";

/** L = 4, n = 1, g = 10, on the grids. */
const BENCHMARK = "20.86442430779582764256398972277715314899";

const real = (text: string) => parseNumber(text, "value").toReal(400);
const distance = (a: string, b: string) => real(a).sub(real(b)).abs().toNumber();
const run = (options: SolveOptions) => solve({ threads: 1, ...options });

let rough: Promise<Result> | undefined;
async function benchmark(options: SolveOptions) {
  const { solution } = await (rough ??= run({ L: 4, g: 10, digits: 6 }));
  return run({ from: solution, g: 10, method: "gauss", ...options });
}

/** Both as printed and before rounding. */
function expectCovered(result: Result, exact: string) {
  for (const { delta, error } of [result, result.solution]) expect(distance(delta, exact)).toBeLessThan(Number(error));
}

describe("the method gauss", () => {
  it.each(PAPER_RUNS.filter(({ g, chpw }) => g === 10 && chpw <= 90))(
    "comes within a factor 100 of the paper's error at ChPW = $chpw, without solving on a grid",
    async ({ chpw, error }) => {
      const reports: Progress[] = [];
      const result = await benchmark({ chpw, onProgress: (progress) => reports.push(progress) });
      expect(result.gauss?.chpw).toBe(chpw);
      expect(Number(result.solution.error) / Number(BENCHMARK)).toBeLessThan(100 * error);
      expectCovered(result, BENCHMARK);
      expect(reports.filter(({ event }) => event === "point")).toHaveLength(3);
    },
  );

  // From the Fast QSC Solver's database (Gromov, Hegedűs, Julius and Sokolova, arXiv:2306.12379).
  it.each([
    { L: 3, modes: [1], g: 2, exact: "8.661396874087254361640229" },
    { L: 4, modes: [2], g: 2, exact: "12.81474142387589664100162" },
    { L: 2, modes: [1, 1], g: 3, exact: "16.00750137760653476951619" },
  ])("solves L = $L, modes $modes at g = $g from nothing", async ({ exact, ...point }) => {
    const result = await run({ ...point, method: "gauss", chpw: 60 });
    expect(result.digits).toBeGreaterThanOrEqual(8);
    expectCovered(result, exact);
  });

  it("chooses the degree from the digits", async () => {
    const result = await benchmark({ digits: 12 });
    expect(result.delta).toBe("20.8644243078");
    expectCovered(result, BENCHMARK);
  });

  it("prints fewer digits if the working precision is too low for the degree", async () => {
    // The degree alone would give 19 digits or so.
    const narrow = await benchmark({ chpw: 170, wp: 20 });
    expect(narrow.gauss).toEqual({ chpw: 170, wp: 20 });
    expect(narrow.digits).toBeLessThan(18);
    expectCovered(narrow, BENCHMARK);
  });

  it("gives a solution that the grids go on from, with the same densities", async () => {
    const byGauss = await benchmark({ chpw: 70 });
    const byGrids = await run({ from: byGauss.solution, g: 10, digits: 18 });
    expectCovered(byGrids, BENCHMARK);
    const [ours, theirs] = [byGauss, byGrids].map(({ solution }) => sampleDensities(solution, { points: 9 }));
    ours.circle.forEach(({ rho1 }, k) => expect(distance(rho1.im, theirs.circle[k].rho1.im)).toBeLessThan(1e-4));
    ours.line.forEach(({ eta2 }, k) => expect(distance(eta2, theirs.line[k].eta2)).toBeLessThan(1e-5));
  });

  it("names a degree too low for the state", async () => {
    const failure = run({ L: 2, S: 4, g: 10, method: "gauss", chpw: 20 });
    await expect(failure).rejects.toThrow(/does not converge on polynomials of degree 20.*Raise chpw/);
  });

  it.each([
    [{ method: "chebyshev" }, /method: expected "grid" or "gauss", got "chebyshev"/],
    [{ chpw: 90 }, /chpw: expected it with the method "gauss"/],
    [{ method: "grid", wp: 40 }, /wp: expected it with the method "gauss"/],
    [{ method: "gauss", chpw: 90.5 }, /chpw: expected a whole number from 20 to 600, got "90.5"/],
    [{ method: "gauss", chpw: 1e4 }, /chpw: expected a whole number from 20 to 600/],
    [{ method: "gauss", wp: "many" }, /wp: expected/],
    [{ method: "gauss", wp: 20, digits: 25 }, /wp: expected more than the 25 digits/],
    [{ method: "gauss", digits: 60 }, /digits: expected at most 35/],
    [{ method: "gauss", g: "1.9" }, /g: expected at least 2 .*got 1.9/],
    [{ crossCheck: true, g: 0 }, /g: expected at least 2 .*cross-check, got 0/],
    [{ crossCheck: "yes" }, /crossCheck: expected true or false, got "yes"/],
    [{ method: "gauss", L: 4.5 }, /L: expected an integer .*got 4.5/],
  ])("refuses %j before any work", async (options, message) => {
    const onProgress = () => expect.unreachable();
    const failure = run({ L: 4, g: 10, onProgress, ...(options as SolveOptions) });
    await expect(failure).rejects.toThrow(InputError);
    await expect(failure).rejects.toThrow(message);
  });
});

describe("the cross-check", () => {
  it("answers by the grids, and shares no more digits than the polynomials hold", async () => {
    const result = await benchmark({ method: "grid", crossCheck: true, chpw: 50 });
    const { grid, gauss, sharedDigits } = result.crossCheck!;
    expect([result.delta, grid]).toEqual(["20.8644243077958", "20.8644243077958"]);
    expect(sharedDigits).toBeGreaterThanOrEqual(9);
    expect(sharedDigits).toBeLessThan(13);
    expect(distance(gauss, BENCHMARK)).toBeLessThan(10 ** (2 - sharedDigits));
  });

  function answer(delta: string, error: string) {
    const estimate = {
      solution: { ...arbitraryEstimate({ L: 2 }, "3").solution, delta: real(delta) },
      error: real(error),
    };
    return { estimate, summary: summarise(estimate, 15) };
  }

  it("counts digits across a carry", () => {
    expect(compareMethods(answer("2.00000001", "1e-20"), answer("1.99999999", "3e-8")).sharedDigits).toBe(8);
  });

  it("fails if the methods differ by more than their errors", () => {
    expect(() => compareMethods(answer("2.00001", "1e-9"), answer("2.00002", "1e-9"))).toThrow(ConvergenceError);
  });
});
