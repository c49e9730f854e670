import { describe, expect, it } from "vitest";
import { checkDensities, densityGrowth, limitingDensities, sampleDensities } from "../src/analysis/index.ts";
import { decodeSolution, encodeSolution } from "../src/files/solution-file.ts";
import { createSolver, InputError, solve, type SolutionFile, type StateOptions } from "../src/node.ts";
import { readDensities } from "../src/plot/density-table.ts";
import { Workplace } from "./support/qsc.ts";

const ladders = new Map<string, Promise<SolutionFile[]>>();

/** One state at four strong couplings. */
function ladder(state: StateOptions) {
  const walk = async () => {
    const solver = createSolver({ ...state, digits: 15, threads: 1 });
    const results = await Promise.all([20, 28, 40, 56].map((g) => solver.at({ g }))).finally(() => solver.close());
    return results.map(({ solution }) => solution);
  };
  const key = JSON.stringify(state);
  if (!ladders.has(key)) ladders.set(key, walk());
  return ladders.get(key)!;
}

describe("sampled densities", () => {
  it.each([
    { L: 2, g: 0.5 },
    { L: 3, g: 2 },
    { L: 4, n: 2, g: 2 },
  ])("meet the paper's gauge conditions for %j", async (point) => {
    const { solution } = await solve({ ...point, digits: 14, threads: 1 });
    const { circle, line } = sampleDensities(solution, { points: 3, range: 1 });
    const [left, centre, flank] = circle;
    const size = (text: string) => Math.abs(Number(text));
    expect([left.at, centre.at, flank.at]).toEqual(["-1", "0", "1"]);
    expect(Number(centre.rho1.im)).toBeCloseTo(size(centre.rho2.re), 6);
    expect(Number(line[1].eta1)).toBeCloseTo(size(line[1].eta2), 6);
    expect(size(flank.rho1.im)).toBeGreaterThan(1e-3);
    expect(size(flank.rho1.im)).toBeCloseTo(size(flank.rho2.re), 6);
    if (point.L % 2) expect(size(flank.rho1.im)).toBeCloseTo(size(flank.rho2.im), 6);
    // The tail follows the measure, up to a polynomial.
    expect(size(flank.rho1.im) / size(centre.rho1.im)).toBeLessThan(
      100 * Math.exp(4 * Math.PI * point.g * (Math.cos(1) - 1)),
    );
    expect([Number(left.rho1.re), left.rho1.im]).toEqual([-Number(flank.rho1.re), flank.rho1.im]);
  });

  it("do not depend on the grid, nor on the gauge of the solve", async () => {
    // The first circle is cut and the second is whole.
    const coarse = await solve({ L: 3, g: 4, digits: 11, threads: 1 });
    const fine = await solve({ from: coarse.solution, g: 4, digits: 24, threads: 1 });
    const [a, b] = [coarse, fine].map(({ solution }) => sampleDensities(solution, { points: 11 }));
    a.circle.forEach(({ rho2 }, k) => expect(Number(rho2.re)).toBeCloseTo(Number(b.circle[k].rho2.re), 4));
    a.line.forEach(({ eta1 }, k) => expect(Number(eta1)).toBeCloseTo(Number(b.line[k].eta1), 5));
  });
});

describe("at strong coupling", () => {
  it.each([
    [{ L: 2 }, 1],
    [{ L: 4, n: 2 }, 1.5],
  ])("ρ of %j grows like g^%d, and η like √g", async (state, power) => {
    const { rho, eta } = densityGrowth(await ladder(state));
    for (const [{ value, error }, expected] of [
      [rho, power],
      [eta, 0.5],
    ] as const) {
      // prettier-ignore
      expect(Math.abs(Number(value) - expected)).toBeLessThanOrEqual(Number(error));
      expect(Number(error)).toBeLessThan(1e-3);
    }
  });

  it("the integral relation for n = 1 holds, and √(L² − 1) ρ does not depend on L", async () => {
    const checks = checkDensities([...(await ladder({ L: 2 })), ...(await ladder({ L: 3 }))]);
    expect(checks.map(({ verdict }) => verdict)).toEqual(["holds", "holds", "holds"]);
    expect(Number(checks[1].value) / (8 * Math.PI ** 5)).toBeCloseTo(1, 4);
  });

  it("the relation for n = 2 holds with the lower sign, and for Δ* with the upper one", async () => {
    const checks = checkDensities([...(await ladder({ L: 4, n: 2 })), ...(await ladder({ L: 4, star: true }))]);
    expect(checks.map(({ verdict }) => verdict)).toEqual(["holds", "holds"]);
    // At L = 4 the two values add up to −4 · 512π⁶ / 105.
    expect((Number(checks[0].value) + Number(checks[1].value)) / Math.PI ** 6).toBeCloseTo(-2048 / 105, 1);
  });

  it("a relation fails on the densities of another twist", async () => {
    const mislabelled = (await ladder({ L: 2 })).map((file) => {
      const { solution, error } = decodeSolution(file, "solution");
      return encodeSolution({ solution: { ...solution, state: { ...solution.state, L: 2.5 } }, error });
    });
    const checks = checkDensities([...mislabelled, ...(await ladder({ L: 3 }))]);
    expect(checks.map(({ verdict }) => verdict)).toEqual(["fails", "holds", "fails"]);
  });

  it("the subleading ρ follows the paper's factors L and L − 2/L", async () => {
    // With x^(1 − L/2) taken out, both are multiples of one function of t. This is its value at t = 1.
    const universal = async (L: number) => {
      const { leading, subleading } = limitingDensities(await ladder({ L }), { points: 3, range: 1 });
      const [first, second] = [leading.circle[2], subleading.circle[2]];
      const ofRho1 = (Number(second.rho1.re) + (L / 2 - 1) * Number(first.rho1.im)) / L;
      const ofRho2 = ((L / 2 - 1) * Number(first.rho2.re) - Number(second.rho2.im)) / (L - 2 / L);
      return [ofRho1, ofRho2].map((value) => value * Math.sqrt(L * L - 1));
    };
    const [first, ...others] = [...(await universal(2)), ...(await universal(3))];
    for (const value of others) expect(value / first).toBeCloseTo(1, 3);
  });

  it("refuses what cannot be extrapolated", async () => {
    const [two, three] = [await ladder({ L: 2 }), await ladder({ L: 3 })];
    expect(() => densityGrowth([])).toThrow(InputError);
    expect(() => densityGrowth(two.slice(0, 2))).toThrow(/expected 3 to 20 couplings/);
    expect(() => densityGrowth([...two, two[0]])).toThrow(/got 20 twice/);
    expect(() => densityGrowth([...two.slice(1), three[0]])).toThrow(/expected one state/);
    expect(() => limitingDensities(two, { range: 30 })).toThrow(/expected \|t\| up to 17/);
  });
});

describe("qsc densities", () => {
  it("writes tables that the plots read alike in θ and in t", async () => {
    const place = new Workplace();
    const read = async (options: string) => {
      const { code, stdout } = await place.qsc(
        `densities --L 2 --g 3,4 --points 5 --digits 6 --threads 1 -q ${options}`,
      );
      expect(code).toBe(0);
      return readDensities(stdout, "stdout", {});
    };
    const [plain, scaled] = [await read(""), await read("--scaled")];
    expect(plain.map(({ g, circle, line }) => [g, circle.length, line.length])).toEqual([[3, 5, 5], [4, 5, 5]]); // prettier-ignore
    expect(scaled[1].circle[2]).toEqual(plain[1].circle[2]);
    expect(scaled[1].circle[4][0]).toBeCloseTo(plain[1].circle[4][0], 2);
  });

  it.each([
    ["--L 2 --g 0", /expected a positive coupling/],
    ["--L 2 --g 3 --points 2", /points: expected a whole number from 3/],
    ["--L 2 --g 3,5,7 --growth", /couplings of at least 10, got 3, 5, 7/],
    ["--L 6 --n 3 --check", /for which the paper has relations/],
    ["--L 2 --limit --range 50", /range: expected \|t\| up to 24/],
  ])("refuses %s before solving", async (options, message) => {
    const { code, stderr } = await new Workplace().qsc(`densities ${options} --progress json`);
    expect(code).toBe(2);
    expect(stderr).toMatch(message);
    expect(stderr.trim().split("\n")).toHaveLength(1);
  });
});
