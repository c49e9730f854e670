// What a solve does when things go wrong or take long.
import { afterEach, describe, expect, it, vi } from "vitest";
import { checkIdentity } from "../scripts/identity-check.ts";
import { solveStatus } from "../src/cli/progress.ts";
import { decodeSolution, encodeSolution } from "../src/files/solution-file.ts";
import { ConvergenceError, InputError, solve } from "../src/node.ts";
import { Continuation } from "../src/nonlinear/continuation.ts";
import { Forecast } from "../src/solve/forecast.ts";

afterEach(() => vi.restoreAllMocks());

const relabelled = (file, state) => {
  const { solution, error } = decodeSolution(file, "file");
  return encodeSolution({ solution: { ...solution, state }, error });
};

describe("a stalled continuation of a state with no start of its own", async () => {
  const { solution } = await solve({ L: 4, star: true, g: 5, digits: 10, threads: 1 });
  const from = relabelled(solution, { L: 4, S: 2, modes: [], family: "imported(L=4,Delta0=6,gamma1=4.500000000)" });
  function* stall() {
    yield* [];
    return false;
  }

  it("goes on from its file", async () => {
    const advance = vi
      .spyOn(Continuation.prototype, "advance")
      .mockImplementationOnce(stall)
      .mockImplementationOnce(stall);
    // From an independent implementation in C++.
    expect((await solve({ from, g: 100, digits: 10, threads: 1 })).delta).toBe("98.36480637");
    expect(advance.mock.calls.length).toBeGreaterThan(2);
  });

  it("ends with the reason and the last good coupling, and does not blame the request", async () => {
    vi.spyOn(Continuation.prototype, "advance").mockImplementation(stall);
    const error = await solve({ from, g: 100, digits: 10, threads: 1 }).catch((caught) => caught);
    expect(error).toBeInstanceOf(ConvergenceError);
    expect(error).toMatchObject({ reason: "continuation-stalled", lastGoodCoupling: "5.00000" });
  });
});

describe("the check of a state's identity", () => {
  it("passes its own solution, and catches that of another state", async () => {
    const { state, solution } = await solve({ L: 4, n: 1, g: "0.4", digits: 8, threads: 1 });
    await expect(checkIdentity(state, solution)).resolves.toBeUndefined();
    const other = { ...state, modes: [2] };
    await expect(checkIdentity(other, relabelled(solution, other))).rejects.toThrow(/back at g = 0.2 it gives 4.205/);
  });
});

describe("the highest modes", () => {
  it.each([
    [{ L: 16, modes: [8, 8, 8, 8, 8, 8], g: "1e-9" }, /add up to at most 16, or 24 for g ≤ 0.001.* got 48/],
    [{ L: 12, modes: [5, 6, 6], g: 1 }, /got 17 at g = 1/],
  ])("are refused for %j", async (options, message) => {
    const error = await solve(options).catch((caught) => caught);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
  });

  it("are exact at g = 0", async () => {
    expect((await solve({ L: 16, modes: [8, 8, 8, 8, 8, 8], g: 0, digits: 4 })).delta).toBe("26.00");
  });
});

describe("the forecast", () => {
  it("has a figure from the first report, and learns the pace of continuation", () => {
    const forecast = new Forecast({ handover: 1, goal: Math.exp(10), refinement: 1 });
    expect(forecast.hear({ phase: "start", fraction: 0, g: 0.01 }, 1)).toBeGreaterThan(10);
    forecast.hear({ phase: "continuation", fraction: 0, g: 1 }, 0);
    // Each factor e takes 30 s, and half of ten are done.
    const left = [1, 2, 3, 4, 5].map((k) =>
      forecast.hear({ phase: "continuation", fraction: k / 10, g: Math.exp(k) }, 30),
    );
    expect(left[4] / 150).toBeCloseTo(1, 1);
  });

  it("shows in the progress of a long solve only", async () => {
    const reports = [];
    await solve({ L: 2, g: "0.1", digits: 8, threads: 1, onProgress: (report) => reports.push(report) });
    expect(reports.filter(({ secondsLeft }) => !(secondsLeft >= 0 && secondsLeft < Infinity))).toEqual([]);
    const text = (seconds, secondsLeft) => solveStatus({ ...reports[0], seconds, secondsLeft }).text;
    expect([text(1, 2), text(1, 300)]).toEqual([
      expect.stringMatching(/1\.0 s$/),
      expect.stringMatching(/about 5 min left$/),
    ]);
  });
});
