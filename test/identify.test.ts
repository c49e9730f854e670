import fc from "fast-check";
import { expect, test } from "vitest";
import { combinationSearch, findClosedForm } from "../src/analysis/closed-form.ts";
import { evaluate } from "../src/analysis/expression.ts";
import { identify } from "../src/analysis/index.ts";
import { toFixed } from "../src/numbers/format.ts";

const decimal = (formula: string, places: number) => toFixed(evaluate(formula, {}, 600), places);

test("a planted form is found and written so that it reads back", () => {
  const factors = fc.array(fc.integer({ min: -999, max: 999 }), { minLength: 5, maxLength: 5 });
  fc.assert(
    fc.property(factors, fc.integer({ min: 1, max: 512 }), ([a, b, c, d, e], denominator) => {
      const formula = `(${a} + ${b} ζ3 + ${c} ζ5 + ${d} ζ7 + ${e} ζ3^2) / ${denominator}`;
      const { closedForm = "none", verifiedDigits } = identify(decimal(formula, 32));
      expect(decimal(closedForm, 100)).toBe(decimal(formula, 100));
      expect(verifiedDigits).toBeGreaterThanOrEqual(6);
    }),
    { seed: 5, numRuns: 30 },
  );
  expect(identify(decimal("1/2 - 3 ζ3 + ζ5", 25)).closedForm).toBe("1/2 - 3*zeta(3) + zeta(5)");
});

test("random digits have no closed form", () => {
  const digits = fc.array(fc.noBias(fc.nat(9)), { minLength: 3, maxLength: 45, size: "max" });
  fc.assert(
    fc.property(fc.noBias(fc.nat(999)), digits, (whole, fraction) => {
      expect(identify(`${whole}.${fraction.join("")}`)).toEqual({ moreDigitsNeeded: expect.any(Number) });
    }),
    { seed: 5, numRuns: 200 },
  );
});

test.each(["pi", "log(2)", "sqrt(3)", "ζ3 + 1e-25"])("%s has none either", (formula) => {
  expect(identify(decimal(formula, 40)).closedForm).toBeUndefined();
});

test("too few digits are named, and that many more suffice", () => {
  const formula = "-27/16 + ζ3/4 - 40 ζ5 - 315/16 ζ7 - 81/4 ζ3^2";
  const { closedForm, moreDigitsNeeded = 0 } = identify(decimal(formula, 14));
  expect(closedForm).toBeUndefined();
  expect(identify(decimal(formula, 14 + moreDigitsNeeded)).closedForm).toContain("315/16*zeta(7)");
});

test("the constants of order 7 are tried from that order on", () => {
  const formula = "1/2 - 7*zeta(13) + 3/4*zeta(3)*zeta(9) + zeta(5)*zeta(7) - 5*zeta(3)^2*zeta(5)";
  const number = { value: evaluate(formula, {}, 600), error: evaluate("1e-40", {}, 600) };
  expect(findClosedForm(number, 7).closedForm).toBe(formula);
  expect(findClosedForm(number, 6).closedForm).toBeUndefined();
});

test("the sizes of the factors let fewer digits find a form", () => {
  const formula = "3 + 918273*zeta(3) - 2*zeta(5) + 4*zeta(3,5)";
  const value = evaluate(decimal(formula, 15), {}, 200);
  const names = ["1", "zeta(3)", "zeta(5)", "zeta(3,5)"];
  expect(combinationSearch(value, names, { sizes: [3, 1e6, 3, 3] })(15)).toBe(formula);
  expect(combinationSearch(value, names, {})(15)).not.toBe(formula);
});
