import { afterAll, describe, expect, it } from "vitest";
import { Monitor } from "../src/curve/progress.ts";
import { parseState, statesOf } from "../src/states/state.ts";
import { ConvergenceError, InputError } from "../src/errors.ts";
import { decodeSolution, encodeSolution } from "../src/files/solution-file.ts";
import { createWasmKernel } from "../src/kernel/create.ts";
import { leastSquares } from "../src/kernel/least-squares.ts";
import { solve } from "../src/node.ts";
import { Complex } from "../src/numbers/complex.ts";
import { parseNumber } from "../src/numbers/parse.ts";
import { Real } from "../src/numbers/real.ts";
import { oneLoopGamma } from "../src/states/bethe.ts";
import { seriesSolver } from "./support/series.ts";

const kernel = await createWasmKernel();
afterAll(() => kernel.close());

const exact = (text) => parseNumber(text, "number").toReal(700);
const solverOf = (options, more?) => seriesSolver(kernel, parseState(options), more);

/** The estimate has that many digits, and its error covers its distance from a value that is known to `slack`. */
function expectCovers({ solution: { delta }, error }, digits, value, slack) {
  expect(error.div(delta).log10()).toBeLessThan(-digits);
  expect(delta.sub(value).abs().compare(error.add(slack))).toBe(-1);
}

/** Konishi to six loops, as published by Leurent, Serban and Volin and by Bajnok and Janik. */
function konishi(g) {
  const [z3, z5, z7, z9] = ["1.2020569031595942853997", "1.03692775514336992633", "1.0083492773819228", "1.002008392826082"].map(exact); // prettier-ignore
  const sum = (...terms) => terms.reduce((so, [factor, value = 1]) => so.add(Real.from(value, 700).mul(factor)), exact("0")); // prettier-ignore
  const loops = [
    ...[2, 12, -48, 336],
    sum([-2496], [576, z3], [-1440, z5]),
    sum([15168], [6912, z3], [-5184, z3.square()], [-8640, z5], [30240, z7]),
    sum([-7680], [-262656, z3], [-20736, z3.square()], [112320, z5], [155520, z3.mul(z5)], [75600, z7], [-489888, z9]),
  ];
  return loops.reduceRight((so, term) => so.mul(g.square()).add(term), exact("0"));
}

describe("the weak-coupling series", () => {
  // From the database of the Fast QSC Solver (Gromov, Hegedűs, Julius and Sokolova, arXiv:2306.12379).
  it.each([
    [{ L: 2 }, "0.2", "2.418859880802350962250362"],
    [{ L: 3 }, "0.1", "3.077726152898286085481800"],
    [{ L: 6, n: 3 }, "0.2", "6.534432706516606078026608"],
    [{ L: 4, modes: [2, 2] }, "0.1", "6.223196579997733579083741"],
    [{ L: 2, S: 6 }, "0.1", "6.188431616463496390256232"],
    [{ L: 4, star: true }, "0.1", "6.045084035492626077651000"],
  ])("meets the published value of %j at g = %s", async (state, g, delta) => {
    expectCovers(await solverOf(state)(g, 18), 18, exact(delta), 1e-19);
  });

  it.each([
    ["0.01", 21],
    ["1e-5", 50],
    ["1e-30", 70],
    ["1e-30", 120],
    ["1e-300", 120],
  ])("meets six loops for Konishi at g = %s to %i digits", async (g, digits) => {
    // The seventh loop is below 10⁷ g¹⁴, and the zeta values above hold 20 digits of the fourth.
    const slack = exact(g).pow(14).mul(1e7).add(exact(g).pow(8).mul(1e-16));
    expectCovers(await solverOf({ L: 2 })(g, digits), digits, konishi(exact(g)), slack);
  });

  it.each([
    [{ L: 5, n: 2 }, "0.16"],
    [{ L: 4, modes: [1, 2] }, "0.03"],
    [{ L: 4, star: true }, "1e-9"],
  ])("covers the error of %j at g = %s that a far finer run shows", async (state, g) => {
    const fine = await solverOf(state)(g, 45);
    for (const digits of [1, 9, 25]) {
      expectCovers(await solverOf(state)(g, digits), digits, fine.solution.delta, fine.error);
    }
  });

  it("gives the same values in any order of couplings", async () => {
    const [solveAt, couplings] = [
      solverOf({ L: 3 }),
      ["0.1", "1e-40", "0.2", "0", "0.1", "0.100001", "0.004", "0.1", "1e-40"],
    ];
    for (const g of couplings) {
      const fresh = await solverOf({ L: 3 })(g, 15);
      expectCovers(await solveAt(g, 12), 12, fresh.solution.delta, fresh.error.add(1e-99));
    }
  });

  it("is exact at g = 0, with a solution that opens again", async () => {
    const { delta, gamma, error, solution } = await solve({ L: 5, modes: [1, 2], g: 0, digits: 5 });
    expect([delta, gamma, error]).toEqual(["7.0000", "0.0000", "0"]);
    const again = await solve({ from: solution, g: "0.001", digits: 8, threads: 1 });
    expect(Number(again.gamma) / 1e-6).toBeCloseTo(oneLoopGamma(again.state, 53).toNumber(), 0);
  });

  it.each([
    [7, [3, 3]],
    [6, [1, 2, 2]],
    [12, [6]],
    [2, [1, 1, 1, 1, 1, 1]],
  ])("starts L = %i, modes %j on its own branch", async (L, modes) => {
    const { delta, state } = (await solverOf({ L, modes })("0.001", 12)).solution;
    const gamma = delta.sub(L + 2 * modes.length - 2).toNumber() / 1e-6;
    // Two loops lower γ, by a part of at most about 4 g².
    expect(1 - gamma / oneLoopGamma(state, 53).toNumber()).toBeGreaterThan(0);
    expect(1 - gamma / oneLoopGamma(state, 53).toNumber()).toBeLessThan(5e-6);
  });

  it("keeps the states of one twist and spin apart", async () => {
    for (const state of statesOf(6, 4)) {
      const { solution } = await seriesSolver(kernel, state)("0.003", 9);
      expect(solution.delta.sub(8).toNumber() / 9e-6 / oneLoopGamma(state, 53).toNumber()).toBeCloseTo(1, 3);
    }
  });

  it("goes on from a saved series, and past a misleading one", async () => {
    const saved = decodeSolution(encodeSolution(await solverOf({ L: 4 })("0.1", 8)), "saved").solution;
    const other = { ...(await solverOf({ L: 4, n: 2 })("0.15", 5)).solution, delta: exact("4.1") };
    for (const from of [saved, other]) {
      const estimate = await solverOf({ L: 4 }, { from })(from === saved ? "0.1" : "0.2", 12);
      expectCovers(estimate, 12, exact(from === saved ? "4.054160745463684663" : "4.205020797295680697"), 1e-17);
    }
  });

  it("names the reason when a state outside sl(2) has no sound start", async () => {
    const state = { L: 4, S: 2, modes: [], family: "imported(L=4,Delta0=6,gamma1=4.500000000)" };
    const start = (from) => seriesSolver(kernel, state, { from })("0.1", 5);
    await expect(start(undefined)).rejects.toThrow(InputError);
    const { solution } = await solverOf({ L: 4, star: true })("0.1", 5);
    const failure = await start({ ...solution, state, delta: exact("6.3") }).catch((error) => error);
    expect(failure).toBeInstanceOf(ConvergenceError);
    expect(failure.reason).toBe("start-failed");
  });
});

describe("progress of the series", () => {
  it("reports rising points and fractions, and then the refinement", async () => {
    const reports = [];
    await solverOf({ L: 4, n: 2 }, { monitor: new Monitor((report) => reports.push(report)) })("0.15", 20);
    const points = reports.filter(({ event }) => event === "point");
    const rising = (values) => expect(values).toEqual([...values].sort((a, b) => a - b));
    expect(points.length).toBeGreaterThan(2);
    rising(points.map(({ delta }) => delta));
    expect(points.at(-1)).toMatchObject({ g: expect.closeTo(0.15, 12), fraction: 1, phase: "start" });
    rising(reports.map(({ phase, fraction }) => fraction + (phase === "refinement" ? 1 : 0)));
    expect(reports.at(-1)).toMatchObject({ phase: "refinement", fraction: 1 });
  });

  it.each([1, 8, 17])("frees the kernel's memory when aborted at report %i", async (last) => {
    const [controller, before] = [new AbortController(), kernel.machine.stack.top];
    let count = 0;
    const monitor = new Monitor(() => ++count === last && controller.abort(new Error("stop")), controller.signal);
    await expect(solverOf({ L: 2 }, { monitor })("0.13", 60)).rejects.toThrow("stop");
    expect(kernel.machine.stack.top).toBe(before);
  });
});

describe("least squares", () => {
  it("finds real factors of complex columns of very different sizes", () => {
    const vector = (...pairs) => kernel.vector(pairs.map(([re, im]) => Complex.of(re, im, 128)), 128); // prettier-ignore
    const [small, large] = [vector([2 ** -1030, 0], [0, 2 ** -1030]), vector([0, 2 ** 900], [0, 2 ** 900])];
    // (3, 0, 0, 3) + (0, 5, 0, 5), plus (−1, −1, 7, 1), which is orthogonal to both.
    const [first, second] = leastSquares([small, large], vector([2, 4], [7, 9])).toReals();
    expect([first.scale(-1030).toNumber(), second.scale(900).toNumber()]).toEqual(
      [3, 5].map((x) => expect.closeTo(x, 14)),
    );
  });
});
