import fc from "fast-check";
import { expect, it } from "vitest";
import { atan2, cosAndSin, exp, log, pi } from "../src/numbers/elementary.ts";
import { toSignificant } from "../src/numbers/format.ts";
import { parseNumber } from "../src/numbers/parse.ts";
import { Real } from "../src/numbers/real.ts";

const SEEDED = { seed: 2406, numRuns: 200 };
const one = Real.from(1, 200);
const moderate = fc.double({ min: 1e-3, max: 50, noNaN: true });

it("gives the known digits of π, e, ln 2, √2 and sin 1", () => {
  const values = [pi(200), exp(one), log(one.add(1)), one.add(1).sqrt(), cosAndSin(one)[1]];
  expect(values.map((value) => toSignificant(value, 40))).toEqual([
    "3.141592653589793238462643383279502884197",
    "2.718281828459045235360287471352662497757",
    "0.6931471805599453094172321214581765680755",
    "1.414213562373095048801688724209698078570",
    "0.8414709848078965066525023216302989996226",
  ]);
});

it("agrees with float64 arithmetic, which rounds correctly", () => {
  fc.assert(
    fc.property(moderate, moderate, (a, b) => {
      const x = Real.from(a, 200);
      const results = [x.add(b), x.sub(b), x.mul(b), x.div(b), x.sqrt()].map((value) => value.toNumber());
      expect(results).toEqual([a + b, a - b, a * b, a / b, Math.sqrt(a)]);
    }),
    SEEDED,
  );
});

it("inverts its functions to the full precision", () => {
  fc.assert(
    fc.property(moderate, fc.integer({ min: 64, max: 1200 }), (a, bits) => {
      const x = Real.from(a, bits).div(17);
      const [cos, sin] = cosAndSin(x);
      expect(log(exp(x)).sub(x).magnitude).toBeLessThan(8 - bits);
      expect(atan2(sin, cos).sub(x).magnitude).toBeLessThan(8 - bits);
    }),
    { ...SEEDED, numRuns: 40 },
  );
});

it("prints a decimal as it was read", () => {
  fc.assert(
    fc.property(fc.bigInt(10n ** 59n, 10n ** 60n - 1n), fc.integer({ min: 1, max: 59 }), (digits, point) => {
      const text = `${String(digits).slice(0, point)}.${String(digits).slice(point)}`;
      expect(toSignificant(parseNumber(text, "x").toReal(220), 60)).toBe(text);
    }),
    SEEDED,
  );
});
