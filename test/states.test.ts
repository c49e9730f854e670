import { describe, expect, it } from "vitest";
import { statesOf } from "../src/states/state.ts";
import { oneLoopGamma } from "../src/states/bethe.ts";
import { Workplace } from "./support/qsc.ts";

const gammas = (L, S) => statesOf(L, S).map((state) => oneLoopGamma(state, 64).toNumber());

describe("one loop", () => {
  it.each([2, 5, 16])("is 16 sin²(πn / (L + 1)) for S = 2 and L = %i", (L) => {
    const expected = statesOf(L, 2).map(({ modes: [n] }) => 16 * Math.sin((Math.PI * n) / (L + 1)) ** 2);
    expect(gammas(L, 2)).toEqual(expected.map((value) => expect.closeTo(value, 12)));
  });

  it("is a harmonic sum for L = 2 and L = 3", () => {
    const harmonic = (n) => (n ? 1 / n + harmonic(n - 1) : 0);
    expect(gammas(2, 12)).toEqual([expect.closeTo(8 * harmonic(12), 12)]);
    expect(gammas(3, 12)).toEqual([expect.closeTo(8 * harmonic(6), 12)]);
  });

  it("finds 83 states with L + S ≤ 12, each with its own γ", () => {
    const sectors = [2, 4, 6, 8, 10].flatMap((S) => Array.from({ length: 11 - S }, (_, k) => gammas(k + 2, S)));
    expect(sectors.flatMap((values) => [...new Set(values.map((value) => value.toFixed(6)))])).toHaveLength(83);
  });
});

describe("qsc states", () => {
  it("lists the states, as text and as JSON", async () => {
    const place = new Workplace();
    expect((await place.qsc("states --L 5 --digits 3")).stdout).toContain("modes  gamma\n1      4.00\n2      12.0\n");
    const [first] = JSON.parse((await place.qsc("states --L 4 --json --digits 40")).stdout);
    // 10 − 2√5
    const oneLoopGamma = "5.527864045000420607181652662537447529119";
    expect(first).toEqual({ state: { L: 4, S: 2, modes: [1] }, bareDimension: 4, oneLoopGamma });
  });

  it.each(["", "--L 17", "--L 4.5", "--L 4 --S 3"])("refuses %j", async (flags) => {
    expect(await new Workplace().qsc(`states ${flags}`)).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/expected .*, got /),
    });
  });
});
