import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { evaluate } from "../src/analysis/expression.ts";
import { fit, type FitOptions, readSpectrum } from "../src/analysis/index.ts";
import { toSignificant } from "../src/numbers/format.ts";
import { tabulate } from "../src/numbers/integers.ts";
import { Real } from "../src/numbers/real.ts";

const BITS = 300;
const number = (formula: string) => evaluate(formula, {}, BITS);

/** A table of Δ = λ^(1/4) y − 2, for y given as a formula in L and x = 1/√λ. */
function table(y: string, couplings: number[], digits: number, twists = [2]): string {
  const rows = twists.flatMap((L) =>
    couplings.map((g) => {
      const delta = evaluate(`(${y}) / sqrt(x) - 2`, { x: number(`1 / (4 pi * ${g})`), L: Real.from(L, BITS) }, BITS);
      return `${L},${g},${toSignificant(delta, digits)}`;
    }),
  );
  return ["L,g,Delta", ...rows].join("\n");
}

const fitText = (text: string, options?: FitOptions) => fit(readSpectrum(text), options);
const doubling = (count: number) => tabulate(count, (k) => 2 ** (k + 1));
const GEOMETRIC = "2 + x / (1 + 5x)";

describe("errors", () => {
  // Poles that crowd towards x = 0 make the series diverge, as Δ's does.
  const poles = fc.array(fc.integer({ min: -99, max: 99 }), { minLength: 12, maxLength: 12 });
  const design = fc.record({
    count: fc.integer({ min: 6, max: 24 }),
    first: fc.integer({ min: 1, max: 20 }),
    even: fc.boolean(),
    digits: fc.integer({ min: 12, max: 40 }),
    padding: fc.constantFrom("", "", "000"),
  });

  test("cover the truth, even where zeros pad the digits, and are rarely 1000 times too wide", () => {
    const shares: number[] = [];
    fc.assert(
      fc.property(poles, design, (weights, { count, first, even, digits, padding }) => {
        const terms = weights.map((weight, j) => ({ size: `${weight || 1} / 50 / 3^${j}`, rate: `${3 * (j + 1)}` }));
        const y = ["2", ...terms.map(({ size, rate }) => `${size} x / (1 + ${rate} x)`)].join(" + ");
        const truth = (k: number) => (k ? terms.map(({ size, rate }) => `${size} (-${rate})^${k - 1}`).join("+") : "2");
        const couplings = tabulate(count, (k) => (even ? first + 2 * k : Math.round(first * 1.28 ** k) + k));
        const text = table(y, couplings, digits).replace(/\d$/gm, `$&${padding}`);
        fitText(text).series[0].coefficients.forEach(({ value, error }, k) => {
          shares.push(
            number(`(${value} - (${truth(k)})) / ${error}`)
              .abs()
              .toNumber(),
          );
          expect(shares.at(-1)).toBeLessThan(1);
        });
      }),
      { seed: 5, numRuns: 40 },
    );
    expect(shares.length).toBeGreaterThan(150);
    expect(shares.filter((share) => share > 0 && share < 1e-3).length).toBeLessThan(shares.length / 10);
  });

  test("widen for a wrong row, with a note", () => {
    const text = table(
      GEOMETRIC,
      tabulate(30, (k) => 2 * k + 2),
      25,
    );
    const { series, notes } = fitText(text.replace(/^(2,50,\d+\.\d{11})\d+/m, "$1999999999999"));
    expect(notes).toEqual([expect.stringMatching(/rows scatter/)]);
    const { value, error } = series[0].coefficients[2];
    expect(Math.abs(Number(value) + 5)).toBeLessThan(Number(error));
  });
});

test("held coefficients sharpen the others", () => {
  const text = table(GEOMETRIC, doubling(8), 20);
  const third = (options?: FitOptions) => fitText(text, options).series[0].coefficients[2];
  const held = third({ hold: { "1/4": "L", "-0.25": 1, "-5/4": "5^2" } });
  expect(Number(held.error)).toBeLessThan(Number(third().error) / 100);
  expect(Math.abs(Number(held.value) + 5)).toBeLessThan(Number(held.error));
});

test("the square is expanded on request", () => {
  const { coefficients } = fitText(table(GEOMETRIC, doubling(12), 40), {
    quantity: "DeltaBar2",
    identify: true,
    terms: 3,
  }).series[0];
  expect(coefficients.map(({ power, closedForm }) => `${closedForm} at ${power}`)).toEqual([
    "4 at 1/2",
    "4 at 0",
    "-19 at -1/2",
  ]);
});

describe("across L", () => {
  const across = (coefficient: string, options: FitOptions = {}) => {
    const text = table(`2 + (${coefficient}) x + x^2 / (1 + L x)`, doubling(12), 40, [3, 4, 5, 6, 7, 8, 9]);
    return fitText(text, { terms: 2, identify: true, ...options }).acrossL.find(({ power }) => power === "-1/4");
  };

  test("a polynomial or a root is found unaided, and nothing else is mistaken for one", () => {
    expect(across("ζ3 - 1 + L^4/8")?.closedForm).toBe("-1 + zeta(3) + 1/8*L^4");
    expect(across("L^2 - 3 sqrt(L^4 + 7 L^2 - 11)")?.closedForm).toBe("L^2 - 3*sqrt(L^4 + 7*L^2 - 11)");
    expect(across("log(L + 50)")).toBeUndefined();
  });

  test("a chosen basis is judged", () => {
    expect(across("L + 2/L", { basis: ["L", "1/L"] })).toMatchObject({ verdict: "holds", closedForm: "L + 2/L" });
    expect(across("L + 2/L", { basis: ["L", "1"] })).toMatchObject({ verdict: "fails", closedForm: undefined });
    expect(() => across("L", { basis: ["L", "2L"] })).toThrow(/"2L" depends on those before/);
  });
});

test.each<[string, string, FitOptions, RegExp]>([
  ["three points", table(GEOMETRIC, doubling(3), 20), {}, /too few points: expected at least 4/],
  ["weak couplings", table(GEOMETRIC, [0.1, 0.2, 0.3, 0.4], 20), {}, /Left out 4 of the rows/],
  ["two digits", table(GEOMETRIC, doubling(10), 2), {}, /too few digits/],
  ["a power of the wrong series", table(GEOMETRIC, doubling(5), 20), { hold: { "1/2": 4 } }, /hold: expected a power/],
  ["known terms of no state", table(GEOMETRIC, doubling(5), 20), { holdKnown: true }, /columns L and modes/],
  ["more functions than twists", table(GEOMETRIC, doubling(5), 20), { basis: ["1", "L"] }, /2 values of L, got 1/],
])("%s cannot be fitted", (_, text, options, message) => {
  expect(() => fitText(text, options)).toThrow(message);
});
