import { describe, expect, it } from "vitest";
import { parseState } from "../src/states/state.ts";
import { InputError } from "../src/errors.ts";
import { createKernel } from "../src/kernel/create.ts";
import { solve } from "../src/node.ts";
import { Complex } from "../src/numbers/complex.ts";
import { parseNumber } from "../src/numbers/parse.ts";
import { functionsOf } from "../src/solve/functions.ts";
import { seriesSolver } from "./support/series.ts";

const read = (values) =>
  values.map(({ re, im }) => new Complex(parseNumber(re, "re").toReal(200), parseNumber(im, "im").toReal(200)));
const skew = (a, b) => a[1].mul(b[2]).sub(a[0].mul(b[3])).sub(a[2].mul(b[1])).add(a[3].mul(b[0]));
const sharedDigits = (a, b) => -a.sub(b).abs().div(b.abs()).log10();

/** ⟨F(u), F(u + i)⟩ */
function invariant(F, re, im) {
  return skew(read(F({ re, im })), read(F({ re, im: String(Number(im) + 1) })));
}

const POINTS = [["0.3", "0.25"], ["-0.01", "0"], ["4", "0.5"]]; // prettier-ignore

describe.each([
  ["series", { L: 2, g: "0.1" }],
  ["series", { L: 5, modes: [1, 2], g: "0.02" }],
  ["series", { L: 4, star: true, g: "0.1" }],
  ["grid", { L: 3, g: "0.5" }],
  ["grid", { L: 2, S: 4, g: "6" }],
])("the functions of a %s solution of %j", (kind, options) => {
  const solved = solve({ ...options, digits: 20, threads: 1 });

  it("obey ⟨P(u), P(u + i)⟩ = ⟨Q(u), Q(u + i)⟩", async () => {
    const { P, Q, solution } = await solved;
    expect(solution.kind).toBe(kind);
    for (const [re, im] of POINTS) expect(sharedDigits(invariant(P, re, im), invariant(Q, re, im))).toBeGreaterThan(11);
  });

  it("grow with the powers of u that the charges demand", async () => {
    const { P, Q, delta, state } = await solved;
    const [L, S, half] = [state.L / 2, state.S / 2, Number(delta) / 2 + 1];
    const powers = (F) => read(F("1e9")).map((value, a) => value.abs().div(read(F("1e8"))[a].abs()).log10()); // prettier-ignore
    const expected = [-L - 1, -L, L - 1, L, half - S, half + S - 1];
    expect([...powers(P), ...powers(Q).slice(0, 2)]).toEqual(expected.map((power) => expect.closeTo(power, 5)));
  });
});

describe("the functions of a series", () => {
  it.each([[{ L: 2 }], [{ L: 3, S: 4 }]])("agree with those of the grids for %j", async (options) => {
    const grid = await solve({ ...options, g: "0.2", digits: 16, threads: 1 });
    expect(grid.solution.kind).toBe("grid");
    const { solution } = await seriesSolver(await createKernel(), parseState(options))("0.2", 16);
    const series = functionsOf(solution, 16);
    // Both have the same gauge, but the grids hold it only to the digits of their continuation.
    const values = (F) => read([...F.P({ re: 0.2, im: 0.1 }).slice(0, 2), ...F.Q({ re: -0.7, im: -0.1 }), ...F.eta(-1.5), ...F.eta(0.1), ...F.rho(-0.4), ...F.rho(2)]); // prettier-ignore
    const expected = values(grid);
    values(series).forEach((value, k) => expect(sharedDigits(value, expected[k]), `value ${k}`).toBeGreaterThan(5));
    const products = (F) => [F.Q({ re: -0.7, im: -0.1 }), F.eta(-1.5)].map(read).map(([a, b]) => a.mul(b));
    const invariants = (F) => [...products(F), invariant(F.P, "0.2", "0.1")];
    invariants(series).forEach((value, k) => expect(sharedDigits(value, invariants(grid)[k])).toBeGreaterThan(12));
  });

  it("print only digits that a finer solve confirms, near the cut at a tiny coupling too", async () => {
    const [coarse, fine] = await Promise.all([10, 25].map((digits) => solve({ L: 4, g: "1e-6", digits, threads: 1 })));
    const values = (F) =>
      read([...F.P("1e-6"), ...F.Q("1e-6"), ...F.Q({ re: 1, im: 1 }), ...F.rho(0.3), ...F.eta(-13)]);
    const expected = values(fine);
    values(coarse).forEach((value, k) => expect(sharedDigits(value, expected[k]), `value ${k}`).toBeGreaterThan(8));
  });

  it.each(["0", "1e-300"])("are refused at g = %s, with the least coupling that will do", async (g) => {
    const { rho, Q } = await solve({ L: 2, g, threads: 1 });
    expect(() => rho(0)).toThrow(InputError);
    expect(() => Q(1)).toThrow(/singular at g = 0.*expected g ≥ \d/);
  });

  it("refuse bad arguments", async () => {
    const { eta, P } = await solve({ L: 2, g: "0.1", threads: 1 });
    expect(() => eta(101)).toThrow(/psi: expected a size of at most 100/);
    expect(() => P({ re: 1 })).toThrow(/only one of re and im/);
    expect(() => P("i")).toThrow(InputError);
  });
});
