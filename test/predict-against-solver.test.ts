// Each expansion against the solver: what is left over must fall with the first power that the formula omits.
import { expect, test } from "vitest";
import { predict } from "../src/analysis/index.ts";
import type { StateOptions } from "../src/states/state.ts";
import { createSolver } from "../src/node.ts";
import { parseNumber } from "../src/numbers/parse.ts";

/** The power of g in Δ − formula, between two couplings. */
async function remainderPower(state: StateOptions, formula: string, couplings: number[], digits: number) {
  const solver = createSolver({ ...state, digits, threads: 1 });
  const remainders: number[] = [];
  for (const g of couplings) {
    const { delta, error } = await solver.at({ g });
    const { value } = predict({ ...state, g, digits: 40 }).predictions.find((p) => p.formula === formula)!;
    remainders.push(parseNumber(delta, "Δ").sub(parseNumber(value, formula)).toNumber());
    expect(Math.abs(remainders.at(-1)!)).toBeGreaterThan(100 * Number(error));
  }
  solver.close();
  return Math.log(remainders[1] / remainders[0]) / Math.log(couplings[1] / couplings[0]);
}

test.each<[StateOptions, string, number]>([
  [{ L: 3, S: 4, n: 1 }, "λ^(-9/4)", -4.5],
  [{ L: 4, n: 2 }, "λ^(-7/4)", -3.5],
  [{ L: 4, star: true }, "λ^(-7/4)", -3.5],
  [{ L: 4, S: 4, n: 2 }, "λ^(-5/4)", -2.5],
  [{ L: 4, modes: [1, 2] }, "λ^(-1/4)", -0.5],
])("the strong expansion of %j leaves %s", async (state, _, power) => {
  // A wrong last coefficient would add 1 to the power.
  expect(Math.abs((await remainderPower(state, "strong", [15, 30], 13)) - power)).toBeLessThan(0.2);
});

test.each<[StateOptions, string, number]>([
  [{ L: 2 }, "six-loop", 14],
  [{ L: 5, modes: [1, 2] }, "one-loop", 4],
  [{ L: 4, star: true }, "one-loop", 4],
])("for %j, %s leaves g^%d", async (state, formula, power) => {
  expect(await remainderPower(state, formula, [0.02, 0.04], power + 8)).toBeCloseTo(power, 1);
});
