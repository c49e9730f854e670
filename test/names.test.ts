// One solve of a state that is named by its multiplet. Values are from the Fast QSC Solver's database (Gromov, Hegedűs,
// Julius and Sokolova, arXiv:2306.12379).
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import { describe, expect, it } from "vitest";
import { publishedSchema } from "../scripts/schema.ts";
import { predict, sampleDensities } from "../src/analysis/index.ts";
import { checksum } from "../src/files/checksum.ts";
import { decodeSolution, encodeSolution } from "../src/files/solution-file.ts";
import { createSolver, InputError, solve } from "../src/node.ts";
import { plot } from "../src/plot/index.ts";
import { Workplace } from "./support/qsc.ts";
import { scratchFolder } from "./support/scratch.ts";

const KONISHI = { multiplet: [0, 0, 1, 1, 1, 1, 0, 0], sol: 1 };
/** Both symmetries, parity alone, left-right symmetry alone, and neither. */
const SINGULAR = { multiplet: [0, 0, 3, 2, 2, 1, 0, 0], sol: 1 };
const CHIRAL = { multiplet: [0, 0, 1, 1, 1, 1, 2, 0], sol: 1 };
const ODD_SPIN = { multiplet: [0, 1, 2, 2, 1, 1, 1, 0], sol: 1 };
const FERMION = { multiplet: [0, 0, 3, 2, 2, 2, 1, 0], sol: 3 };

const QUICK = { digits: 7, threads: 1 };
const cache = (): string => scratchFolder();

/** The result, and the weakest coupling on the way to it. */
async function watched(options) {
  let weakest = Infinity;
  const result = await solve({ ...QUICK, ...options, onProgress: ({ g }) => (weakest = Math.min(weakest, g)) });
  return { result, weakest };
}

describe("the name of a state", () => {
  it.each(["[0 0|3 2 2 1|0 0]", "{0,0,3,2,2,1,0,0}", SINGULAR.multiplet])("may be %j", async (multiplet) => {
    const { state, delta } = await solve({ ...QUICK, multiplet, g: 0 });
    expect([state, delta]).toEqual([SINGULAR, "4.000000"]);
  });

  it.each([
    [{ multiplet: FERMION.multiplet }, /^sol: expected 1 to 4.*got none/],
    [{ ...FERMION, sol: 5 }, /^sol: expected 1 to 4/],
    [{ multiplet: [0, 0, 3, 3] }, /^multiplet: expected eight/],
    [{ multiplet: [0, 0, 4, 1, 1, 0, 0, 0] }, /^multiplet: expected a long multiplet/],
    [{ multiplet: [0, 0, 11, 11, 1, 1, 0, 0], sol: 1 }, /can be diagonalised/],
    [{ ...KONISHI, L: 2 }, /either multiplet or L/],
    [{ L: 4, sol: 2 }, /^sol: expected it with a multiplet/],
    [{ multiplets: KONISHI.multiplet }, /Did you mean multiplet/],
    [{ ...CHIRAL, method: "gauss" }, /expected an sl\(2\) state or Δ\* with the method "gauss"/],
    [{ ...CHIRAL, crossCheck: true }, /or a cross-check/],
  ])("%j is refused before any solve", (options, message) => {
    expect(() => createSolver(options)).toThrow(InputError);
    expect(() => createSolver(options)).toThrow(message);
  });

  it("cannot be changed by at()", async () => {
    const solver = createSolver({ ...FERMION, ...QUICK });
    await expect(solver.at({ ...FERMION, sol: 1, g: 0 })).rejects.toThrow(/^sol: expected it in createSolver/);
    expect((await solver.at({ ...solver.state, g: 0 })).delta).toBe("5.500000");
    solver.close();
  });
});

describe("a state with two names", () => {
  const byMultiplet = { multiplet: [0, 0, 3, 3, 1, 1, 0, 0], sol: 2 };
  const byModes = { L: 4, S: 2, modes: [2] };

  it("is reported under the one asked for, and shares its cache and its files with the other", async () => {
    const folder = cache();
    const { result: first } = await watched({ ...byMultiplet, g: "0.6", cache: folder });
    expect([first.state, first.delta, first.solution.state]).toEqual([byMultiplet, "6.766560", byMultiplet]);
    expect(readdirSync(join(folder, "solutions"))).toEqual([expect.stringMatching(/^L4-S2-2_/)]);

    const cached = await watched({ ...byModes, g: "0.6", cache: folder });
    const others = [
      await watched({ ...byModes, g: "0.6", from: first.solution }),
      await watched({ ...byMultiplet, g: "0.6", from: cached.result.solution }),
    ];
    expect([cached, ...others].map(({ result, weakest }) => [result.state, result.delta, weakest])).toEqual(
      [byModes, byModes, byMultiplet].map((state) => [state, "6.766560", 0.6]),
    );
    for (const other of [{ ...byMultiplet, sol: 1 }, { L: 4, n: 1 }, CHIRAL]) {
      expect(() => createSolver({ ...other, from: first.solution })).toThrow(/got one for another state/);
    }
  });

  it("takes the Gauss method under its multiplet too", async () => {
    const { delta, gauss } = await solve({ ...KONISHI, ...QUICK, g: 5, method: "gauss" });
    expect([delta, gauss.chpw > 0]).toEqual(["14.09984", true]);
  });

  it("may be an imported one", async () => {
    const name = { multiplet: [0, 0, 2, 2, 2, 2, 0, 0], sol: 1 };
    const { solution, delta } = await solve({ ...name, ...QUICK, g: "0.1" });
    const estimate = decodeSolution(solution, "file");
    const state = { L: 2, S: 2, modes: [], family: "imported(L=2,Delta0=4,gamma1=6.596875763)" };
    const from = encodeSolution({ ...estimate, solution: { ...estimate.solution, state } });
    expect((await solve({ ...name, ...QUICK, g: "0.1", from })).delta).toBe(delta);
    expect(() => createSolver({ ...name, sol: 2, from })).toThrow(/another state/);
  });

  it("is predicted alike", () => {
    const [own, other] = [byMultiplet, byModes].map((name) => predict({ ...name, g: 2 }));
    expect(own).toEqual({ ...other, state: byMultiplet });
  });
});

describe("Δ*", () => {
  it("starts from one loop at a twist above 4, as far as its multiplet is within the limits", async () => {
    const { gamma } = await solve({ L: 5, star: true, g: "0.001", digits: 12, threads: 1 });
    const [oneLoop] = predict({ L: 5, star: true, g: "0.001" }).predictions;
    expect(Number(gamma) / (Number(oneLoop.value) - 7)).toBeCloseTo(1, 5);
    await expect(solve({ L: 9, star: true, g: "0.01" })).rejects.toThrow(/from L = 4, so expected g ≥ 0.2,/);
  });
});

describe("predict", () => {
  it("gives one loop alone for any other state", () => {
    const { state, predictions } = predict({ ...FERMION, g: "0.1" });
    expect(state).toEqual(FERMION);
    // γ = (35 + √5)/2
    const value = expect.closeTo(5.5 + (35 + Math.sqrt(5)) / 200, 13);
    expect(predictions.map((one) => [one.formula, Number(one.value)])).toEqual([["one-loop", value]]);
  });
});

describe("solution files of version 2", () => {
  const validate = new Ajv().compile(publishedSchema());
  const rewritten = (file, changes) => {
    const content = { ...file, ...changes, checksum: undefined };
    return { ...content, checksum: checksum(content) };
  };

  it.each([
    [SINGULAR, "0.05", "4.029779", { parity: true, leftRight: true }, 4],
    [CHIRAL, "0.6", "7.083429", { parity: true, leftRight: false }, 16],
    [ODD_SPIN, "0.6", "6.848704", { parity: false, leftRight: true }, 16],
  ])("hold %j at g = %s, and are refined from where they stand", async (state, g, delta, symmetries, rows) => {
    const folder = cache();
    const { solution } = await solve({ ...state, ...QUICK, digits: 5, g, cache: folder });
    expect(solution).toMatchObject({ version: 2, state, symmetries });
    expect([validate(solution), (solution.parts ?? solution.coefficients).length]).toEqual([true, rows]);
    for (const start of [{ from: JSON.stringify(solution) }, { ...state, cache: folder }]) {
      const { result, weakest } = await watched({ ...start, g });
      expect([result.state, result.delta, weakest]).toEqual([state, delta, Number(g)]);
    }
  });

  it("are refused if they do not fit their state", async () => {
    const { solution } = await solve({ ...FERMION, ...QUICK, g: 0 });
    expect(solution.coefficients).toHaveLength(8);
    for (const [changes, message] of [
      [{ symmetries: { parity: true, leftRight: false } }, /symmetries.parity: expected false/],
      [{ coefficients: solution.coefficients.slice(4) }, /coefficients: expected 8 rows/],
      [{ state: { ...FERMION, sol: 9 } }, /^file: sol: expected 1 to 4/],
      [{ state: { L: 2, S: 2, modes: [1] } }, /damaged.*state.multiplet/],
      [{ version: 1 }, /damaged.*state.L/],
    ]) {
      expect(() => decodeSolution(rewritten(solution, changes), "file")).toThrow(message);
    }
  });
});

describe("the command line", () => {
  const rowsOf = (text: string): string[][] =>
    text
      .trim()
      .split("\n")
      .map((line) => line.split(","));

  it("solves, saves and goes on under the name of a multiplet", async () => {
    const place = new Workplace();
    const first = await place.qsc("solve --g 0.05 --digits 8 --save a.json --multiplet", "[0 0|3 2 2 1|0 0]");
    expect(first.stdout).toMatch(/^state +\[0 0\|3 2 2 1\|0 0\], sol 1\ng +0.05\nDelta +4.0297788\n/);
    const again = await place.qsc("solve --from a.json --digits 12 --json");
    expect(JSON.parse(again.stdout)).toMatchObject({ state: SINGULAR, delta: "4.02977884311" });
    const other = await place.qsc("solve --from a.json --L 4");
    expect([other.code, other.stderr]).toEqual([2, expect.stringMatching(/a.json: .*another state: \[0 0\|3 2 2 1/)]);
  });

  it("exports sixteen functions with P_a P^a = 0 and Q_i Q^i = 0", async () => {
    const flags = "--multiplet 0,0,1,1,1,1,2,0 --g 0.3 --digits 6 --threads 1 --u 0.7 --im 0.5";
    const [header, ...rows] = rowsOf((await new Workplace().qsc(`densities ${flags}`)).stdout);
    expect(header.join()).toBe("multiplet,sol,g,u_re,u_im,function,re,im");
    const values = new Map(rows.map((row) => [row[5], row.slice(6).map(Number)]));
    expect(values.size).toBe(16);
    for (const side of ["P", "Q"]) {
      const products = [1, 2, 3, 4].map((a) => {
        const [[x, y], [v, w]] = [values.get(`${side}_${a}`), values.get(`${side}^${a}`)];
        return [x * v - y * w, x * w + y * v];
      });
      const sum = products.reduce(([x, y], [v, w]) => [x + v, y + w]);
      expect(Math.hypot(...sum) / Math.hypot(...products.flat())).toBeLessThan(1e-3);
    }
  });

  it("exports and draws each set of densities, and says what does not apply", async () => {
    const place = new Workplace();
    const state = "--multiplet 0,1,2,2,1,1,1,0 --sol 1";
    await place.qsc(`densities ${state} --g 0.3 --digits 3 --points 3 --threads 1 --out a.csv`);
    const table = place.read("a.csv");
    const [header, ...rows] = rowsOf(table);
    expect(header.slice(0, 5)).toEqual(["multiplet", "sol", "g", "label", "theta"]);
    expect(rows.map((row) => row[3])).toEqual(["lower", "lower mirrored"].flatMap((label) => [label, label, label]));
    expect(plot(table)).toContain("lower mirrored, [0 1|2 2 1 1|1 0], sol 1");
    expect(() => plot(table, { scaled: true })).toThrow(/^scaled: expected sl\(2\) states/);
    const refused = await place.qsc(`densities ${state} --growth`);
    expect([refused.code, refused.stderr]).toEqual([2, expect.stringMatching(/for an analysis of densities/)]);
  });
});

describe("the densities of a state without parity", () => {
  it("are those of its mirror image, mirrored", async () => {
    const [own, image] = await Promise.all(
      [1, 2].map((sol) => solve({ ...ODD_SPIN, sol, g: "0.3", digits: 9, threads: 1 })),
    );
    // No scale of Q changes η₁₃ η₂₄ at a fixed gauge of the mixing, but for its sign.
    const product = ({ solution }, mirrored) => {
      const { eta1, eta2 } = sampleDensities(solution, { points: 3, mirrored }).line[1];
      return Math.abs(eta1 * eta2);
    };
    expect(product(own, true) / product(image, false)).toBeCloseTo(1, 2);
    expect(product(own, true) / product(own, false)).not.toBeCloseTo(1, 1);
  });
});
