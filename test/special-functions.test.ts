import { expect, test } from "vitest";
import { evaluate } from "../src/analysis/expression.ts";
import { collectFormulas } from "../src/cli/commands/fit.ts";
import { InputError } from "../src/errors.ts";
import { exp, pi } from "../src/numbers/elementary.ts";
import { Real } from "../src/numbers/real.ts";
import { besselRatio, ellipticIntegrals, zeta } from "../src/numbers/special.ts";

const BITS = 1000;
const real = (value: number) => Real.from(value, BITS);

function expectEqual(value: Real, expected: Real): void {
  expect(value.sub(expected).magnitude).toBeLessThan(expected.magnitude - BITS + 12);
}

test("zeta meets Euler's even values and Apéry's series", () => {
  expectEqual(zeta(2, BITS), pi(BITS).square().div(6));
  expectEqual(zeta(10, BITS), pi(BITS).pow(10).div(93555));
  let sum = real(0);
  for (let n = 1n, central = 2n; n < BITS; central = (central * (4n * n + 2n)) / ++n) {
    sum = sum.add(real(n % 2n ? 2.5 : -2.5).div(n ** 3n * central));
  }
  expectEqual(zeta(3, BITS), sum);
});

test.each([
  ["Euler's first sum", "ζ(1,2)", "ζ3"],
  ["Euler's reduction at odd weight", "ζ(2,3)", "3 ζ2 ζ3 - 11/2 ζ5"],
  ["the product of two sums", "ζ(3,5) + ζ(5,3) + ζ8", "ζ3 ζ5"],
  ["the product of three", "ζ(3,5,3) + 2 ζ(3,3,5) + ζ(6,5) + ζ(3,8)", "ζ3 ζ(3,5)"],
  ["Zagier's family", "ζ(1,3,1,3,1,3)", "2 pi^12 / 87178291200"],
  ["the product for the sine", "ζ(2,2,2,2,2)", "pi^10 / 39916800"],
  ["duality, at the greatest depth", `ζ(${"1,".repeat(98)}2)`, "ζ100"],
])("multiple zeta values meet %s", (_, left, right) => {
  expectEqual(evaluate(left, {}, BITS), evaluate(right, {}, BITS));
});

test("ζ(3,5,3) and ζ(3,5) are the sums over k < l < m, and a tiny sum keeps its digits", () => {
  let [single, double, triple] = [0, 0, 0];
  for (let k = 1; k < 1e6; k++)
    [single, double, triple] = [single + k ** -3, double + single / k ** 5, triple + double / k ** 3];
  expect(evaluate("zeta(3, 5)", {}, 64).toNumber()).toBeCloseTo(double, 12);
  expect(evaluate("Zeta[3,5,3]", {}, 64).toNumber()).toBeCloseTo(triple, 12);
  expect(evaluate("zeta(1, 99) * 2^99", {}, 64).toNumber()).toBeCloseTo(1, 15);
});

test.each([0.25, 3, 500, 100_000])("I_{3/2} / I_{1/2} is coth x − 1/x at x = %d", (x) => {
  const decay = exp(real(-2 * x));
  expectEqual(besselRatio(real(0.5), real(x)), decay.add(1).div(real(1).sub(decay)).sub(real(1).div(x)));
});

test("the elliptic integrals obey Legendre's relation and start as they should", () => {
  for (const m of [0.5, 0.125, 2 ** -30]) {
    const [own, other] = [ellipticIntegrals(real(m)), ellipticIntegrals(real(1 - m))];
    expectEqual(own.E.mul(other.K).add(other.E.mul(own.K)).sub(own.K.mul(other.K)), pi(BITS).div(2));
  }
  const { K, E } = ellipticIntegrals(real(1e-6));
  expect(K.toNumber()).toBeCloseTo((Math.PI / 2) * (1 + 1e-6 / 4), 11);
  expect(E.toNumber()).toBeCloseTo((Math.PI / 2) * (1 - 1e-6 / 4), 11);
});

test.each([
  ["-L^2 + 2L - 1/4", -3.25],
  ["2^-1 * 2**3^2", 256],
  ["Sqrt[L^2+16] / (1 - -1)", 2.5],
  ["6 zeta(2) / pi^2", 1],
  ["4^(1/2) * 1e-1", 0.2],
])("the formula %s is %d at L = 3", (formula, expected) => {
  expect(evaluate(formula, { L: real(3) }, 100).toNumber()).toBeCloseTo(expected, 14);
});

test.each(["", "1 +", "(1", "1 2", "x", "1/0", "sqrt(-1)", "zeta(1)", "9^9^9", "constructor", "process.exit()"])(
  "the formula %j is refused",
  (formula) => expect(() => evaluate(formula, {}, 100)).toThrow(InputError),
);

test.each(["zeta(2,1)", "zeta(0,3)", "zeta(1.5,3)", "zeta(50,51)", "zeta(3,)", "zeta(3,5", "sqrt(1,5)", "(1,5)"])(
  "the list in %j is refused",
  (formula) => expect(() => evaluate(formula, {}, 100)).toThrow(InputError),
);

test("a list of formulas is not split within a multiple zeta value", () => {
  expect(collectFormulas("{1, zeta(3,5,3)*L,Zeta[3, 5]; (L)}")).toEqual(["1", "zeta(3,5,3)*L", "Zeta[3, 5]", "(L)"]);
});
