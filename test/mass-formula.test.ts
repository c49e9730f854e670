import { describe, expect, it } from "vitest";
import { evaluate } from "../src/analysis/expression.ts";
import { fit, readSpectrum } from "../src/analysis/index.ts";
import { toSignificant } from "../src/numbers/format.ts";

const BITS = 300;
const COUPLINGS = [1, 2, 3, 5, 7, 10, 14, 20, 30, 50, 70, 100];
const number = (formula: string) => evaluate(formula, {}, BITS);

/** Fits a table of (Δ + 2)² = 4 level/x + j + k x + tail, with x = 1/√λ. */
function fitted(level: string, j: string, k: string, digits: number, tail = "90 x^2 / (1 + 3x)") {
  const rows = COUPLINGS.map((g) => {
    const formula = `sqrt(4 (${level}) / x + ${j} + (${k}) x + ${tail}) - 2`;
    const delta = evaluate(formula, { x: number(`1 / (4 pi * ${g})`) }, BITS);
    return `0 0 3 2 2 2 1 0,2,${g},${toSignificant(delta, digits)}`;
  });
  return fit(readSpectrum(["multiplet,sol,g,Delta", ...rows].join("\n")), { terms: 3 }).series[0];
}

describe("the mass formula", () => {
  it("finds the level and a fraction for j from 15 digits, within its errors", () => {
    const { massFormula, multiplet, sol } = fitted("3", "79/2", "-100 pi", 15);
    expect({ multiplet, sol }).toEqual({ multiplet: [0, 0, 3, 2, 2, 2, 1, 0], sol: 2 });
    const terms = [massFormula!.level!, massFormula!.j!, massFormula!.k!];
    expect(terms.map(({ closedForm }) => closedForm)).toEqual(["3", "79/2", undefined]);
    for (const [k, exact] of [3, 39.5, -100 * Math.PI].entries()) {
      expect(Math.abs(Number(terms[k].value) - exact)).toBeLessThanOrEqual(Number(terms[k].error));
      expect(Number(terms[k].error)).toBeLessThan(1e-4);
    }
  });

  it.each([
    ["0", "6 - 12*zeta(3)"],
    ["40 - 3/2*sqrt(17)", "-7/4"],
  ])("finds j = %s and k = %s", (j, k) => {
    expect(fitted("2", j, k, 30, "5 x^2").massFormula).toMatchObject({ j: { closedForm: j }, k: { closedForm: k } });
  });

  it.each([
    ["too few digits", "40", 7],
    ["a number that is only near a whole one", "40.00001", 15],
    ["a number of another kind", "13 pi", 30],
  ])("gives j no closed form for %s", (_, j, digits) => {
    const found = fitted("3", j, "10", digits, "5 x^2").massFormula!.j!;
    expect(found.closedForm).toBeUndefined();
    expect(Math.abs(number(j).sub(number(found.value)).toNumber())).toBeLessThanOrEqual(Number(found.error));
  });

  it("does not take the level to be whole", () => {
    expect(fitted("2.001 + 1e-4 pi", "10", "1", 15).massFormula!.level).toEqual({
      value: expect.stringMatching(/^2\.00131415/),
      error: expect.any(String),
    });
  });
});

describe("terms halfway between the powers of 1/√λ", () => {
  const within = ({ value, error }, exact: string) =>
    expect(Math.abs(number(exact).sub(number(value)).toNumber())).toBeLessThanOrEqual(Number(error));

  it("are found from λ^(−1/4) on, and leave the errors honest", () => {
    const { massFormula, coefficients } = fitted("3", "159/4", "-120", 15, "-6 sqrt(x) + 90 x^2 / (1 + sqrt(x))");
    for (const [name, exact] of Object.entries({ level: "3", j: "159/4", h: "-6", k: "-120" })) {
      within(massFormula![name], exact);
    }
    expect(Number(massFormula!.j!.error)).toBeLessThan(1e-3);
    within(coefficients[1], "159/4 / (4 sqrt(3))");
  });

  it("are allowed for where they begin at λ^(−3/4)", () => {
    const { massFormula } = fitted("3", "40", "-120", 20, "30 x sqrt(x) + 90 x^2 / (1 + sqrt(x))");
    within(massFormula!.k!, "-120");
    expect(massFormula).toMatchObject({ j: { closedForm: "40" } });
    expect(massFormula!.h).toBeUndefined();
  });
});
