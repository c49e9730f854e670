// Values of γ marked "Fast QSC Solver" are from its database (Gromov, Hegedűs, Julius and Sokolova, arXiv:2306.12379).
import { describe, expect, it } from "vitest";
import { InputError, listStates } from "../src/index.ts";
import { tabulate } from "../src/numbers/integers.ts";
import { Real } from "../src/numbers/real.ts";
import { statesOfMultiplet } from "../src/states/catalogue.ts";
import { countOf, multipletsOf } from "../src/states/count.ts";
import { conjugateOf, parseMultiplet, sl2Multiplet, starMultiplet } from "../src/states/multiplet.ts";
import { solOf, solOfBilinear, solOfPolynomials, twistNameOf } from "../src/states/names.ts";
import { betheOneLoop } from "../src/states/one-loop/bethe-start.ts";
import { bilinearOf } from "../src/states/one-loop/factorise.ts";
import { oneLoopOf } from "../src/states/one-loop/general-start.ts";
import { toNumbers } from "../src/states/one-loop/symmetry.ts";
import type { OneLoop } from "../src/states/one-loop/types.ts";
import { parseSol } from "../src/states/reach.ts";
import { findMultiplets } from "../src/states/search.ts";
import { parseState, statesOf } from "../src/states/state.ts";
import { Workplace } from "./support/qsc.ts";

const named = (digits: string) => [...digits].map(Number);
const polynomialsOf = ({ gamma, lower, upper }: OneLoop) => [[gamma], ...lower, ...upper];

/** To that many bits of the largest coefficient of each polynomial. */
function expectAgreement(found: OneLoop, expected: OneLoop, bits: number) {
  polynomialsOf(expected).forEach((p, a) => {
    const own = polynomialsOf(found)[a];
    const size = Math.max(...p.map((c) => c.magnitude));
    expect(own).toHaveLength(p.length);
    p.forEach((c, k) => expect(c.sub(own[k]).magnitude).toBeLessThanOrEqual(size - bits));
  });
}

describe("oscillator numbers", () => {
  it.each(
    [
      "0,0,3,2,2,2,1,0",
      " 0 0 3 2 2 2 1 0\n",
      "[0 0|3 2 2 2|1 0]",
      "[0, 0 | 3, 2, 2, 2 | 1, 0]",
      "{0,0,3,2,2,2,1,0}",
      "{{0, 0}, {3, 2, 2, 2}, {1, 0}}",
      "[0. 0. 3. 2. 2. 2. 1. 0.]",
      "array([0, 0, 3, 2, 2, 2, 1, 0])",
      "0.000e+00 0.000e+00 3.000e+00 2.000e+00 2.000e+00 2.000e+00 1.000e+00 0.000e+00",
      [0, 0, "3", 2, 2, 2, 1, 0],
    ].map((value) => [value]),
  )("are read from %j", (value) => expect(parseMultiplet(value)).toEqual(named("00322210")));

  it.each(["", "0,0,3,2,2,2,1", "0,0,3,2,2,2,1,0,0", "0,0,3,,2,2,1,0", "0,0,3,2,2,2,1,-1", "0,0,3,2,2,2,1.5,0", null])(
    "are not read from %j",
    (value) => expect(() => parseMultiplet(value)).toThrow(/expected eight whole numbers .*, got /),
  );

  it("are counted as by Marboe and Volin, who have 495 states up to Δ₀ = 6.5", () => {
    const counts = tabulate(13, (k) => multipletsOf(2 + k / 2).map(countOf));
    const totals = counts.map((sets) => sets.reduce((sum, count) => sum + count, 0));
    expect(totals).toEqual([1, 0, 1, 0, 10, 0, 27, 36, 144, 276, 918, 2204, 6918]);
    expect(counts.map((sets) => sets.length)).toEqual([1, 0, 1, 0, 7, 0, 13, 12, 39, 36, 77, 84, 180]);
  });

  it("are found by their labels, at every length", () => {
    expect(findMultiplets({ Delta0: "2..4", spins: [0, 0], dynkin: "[0 0 0]" })).toEqual(
      ["00111100", "00222200"].map(named),
    );
    expect(findMultiplets({ Delta0: 7, spins: "1,1", dynkin: "0,0,0" })).toEqual(
      expect.arrayContaining(["12222221", "01333310"].map(named)),
    );
    expect(findMultiplets({ Delta0: "4.5" })).toEqual([]);
  });

  it.each([
    ["0 0 1 1 1 1 1 0", 1, /whole length .*\(here 2\.5\)/],
    ["0 0 2 2 2 0 0 0", 1, /nf4 ≥ 1/],
    ["0 0 2 2 2 2 0 2", 1, /na1 ≥ na2/],
    ["1 1 1 1 1 1 2 0", 1, /nb1 = 0/],
    ["0 1 1 1 1 1 1 0", 1, /no single trace of length 2.*qsc states --Delta0 3/],
    ["0 0 11 11 1 1 0 0", 1, /length is 12.*qsc states --L 12 --S 2/],
    ["0 12 1 1 1 1 12 0", 1, /spin is too high/],
    ["9 10 8 6 4 2 10 9", 1, /more than 4000 states.*up to Delta0 = 8\.5/],
    ["0 1 4 4 3 3 1 0", 211, /expected 1 to 210, .*got "211"/],
    ["0 0 2 2 2 2 0 0", undefined, /expected 1 to 2, .*got none/],
    ["0 0 1 1 1 1 0 0", 0, /the only state/],
  ])("%s with sol %s is refused", (numbers, sol, reason) => {
    const attempt = () => parseSol(parseMultiplet(numbers), sol);
    expect(attempt).toThrow(InputError);
    expect(attempt).toThrow(reason);
  });
});

describe("a state at one loop", () => {
  it("has K = 6v − 6u for Konishi, in the left-right symmetric gauge", () => {
    const konishi = oneLoopOf(named("00111100"), 1, 53);
    expect(toNumbers(bilinearOf(2, konishi))).toEqual([
      [0, 6],
      [-6, 0],
    ]);
    expect(toNumbers(konishi.lower)).toEqual([[], [-6], [0, 1], [-0.5, 0, -2]]);
    expect(toNumbers(konishi.upper)).toEqual([[0.5, 0, 2], [0, 1], [6], []]);
  });

  it.each([
    ["00222200", [6.59687576256715, 19.4031242374328], true, true],
    ["00322100", [12], true, true], // singular Bethe roots
    ["00333100", [6.78889744907202, 21.211102550928], true, false],
    ["01221110", [15, 15], false, true],
    ["00432100", [10, 10], false, true],
  ])("has the γ of the Fast QSC Solver in %s", (digits, gammas, parity, leftRight) => {
    const states = statesOfMultiplet(named(digits));
    expect(states.map(({ gamma }) => gamma.toNumber())).toEqual(gammas.map((gamma) => expect.closeTo(gamma, 12)));
    for (const state of states) expect(state).toMatchObject({ parity, leftRight });
  });

  it("is fermionic in [0 0|3 2 2 2|1 0], where γ = (35 − √5)/2 is exact to 1300 bits", () => {
    const state = oneLoopOf(named("00322210"), 1, 1300);
    expect(state).toMatchObject({ parity: false, leftRight: false, mixing: [0, 0] });
    expect(state.gamma.sub(Real.from(5, 1400).sqrt().neg().add(35).scale(-1)).magnitude).toBeLessThan(-1290);
    expect(state.lower.map((p) => p.length)).toEqual([1, 3, 4, 5]);
    expect(state.upper.map((p) => p.length)).toEqual([5, 3, 2, 1]);
  });

  it("has p^a = χ_a p_(5−a) and exact zeros where it has the symmetries", () => {
    const { lower, upper } = oneLoopOf(starMultiplet(4), 1, 200);
    upper.forEach((p, a) => expect(p).toEqual(lower[3 - a].map((c) => (a % 2 ? c : c.neg()))));
    const odd = lower.flatMap((p) => p.filter((_, k) => (p.length - 1 - k) % 2));
    expect(odd.map((c) => c.isZero())).toEqual(tabulate(6, () => true));
  });

  it.each([
    [2, 12],
    [3, 6],
    [5, 4],
    [6, 2],
  ])("is the same from Bethe roots, for L = %i and S = %i", (L, S) => {
    for (const state of statesOf(L, S)) {
      const { multiplet, sol } = solOf(state);
      expect(multiplet).toEqual(sl2Multiplet(L, S));
      expectAgreement(oneLoopOf(multiplet, sol, 300), betheOneLoop(state, 300), 290);
      expect(twistNameOf(multiplet, sol)).toEqual(state);
    }
  });

  it("keeps its Bethe start, to all bits, where the chain is too large", () => {
    const state = parseState({ L: 16, modes: [1, 2, 4, 5, 7, 8] });
    expect(solOf(state)).toBeUndefined();
    expectAgreement(betheOneLoop(state, 100), betheOneLoop(state, 400), 96);
  });

  // Δ at g = 0.3, by continuation in the twist from Δ* at L = 4. Two loops lower γ by about 3% there.
  it.each([
    [5, 7.3235844],
    [6, 8.2692136],
    [7, 9.2266926],
    [8, 10.193058],
  ])("is Δ* at twist %i", (L, delta) => {
    const star = parseState({ L, star: true });
    const { multiplet, sol } = solOf(star);
    const ratio = (delta - L - 2) / 0.3 ** 2 / oneLoopOf(multiplet, sol, 53).gamma.toNumber();
    expect(Math.abs(ratio - 0.97)).toBeLessThan(0.01);
    expect(twistNameOf(multiplet, sol)).toEqual(star);
  });

  it("is recognised from its polynomials in another gauge", () => {
    const multiplet = named("01332210");
    const { lower, upper } = oneLoopOf(multiplet, 13, 64);
    const scaled = (side: OneLoop["lower"], sign: number) => side.map((p, a) => p.map((c) => c.scale(sign * a)));
    expect(solOfPolynomials(multiplet, { lower: scaled(lower, 1), upper: scaled(upper, -1) })).toBe(13);
    expect(
      solOfBilinear(named("00111100"), [
        [0, 5],
        [-5, 0],
      ]),
    ).toBeUndefined();
  });
});

describe("the numbering", () => {
  it("ascends in γ", () => {
    // Fast QSC Solver
    const gammas = [
      4.52456312096429, 7.62747860983335, 10.6735155099992, 14, 14, 16, 16, 17.8975030941019, 20.3907247895405,
      24.8862148755608,
    ];
    const states = statesOfMultiplet(starMultiplet(4));
    expect(states.map(({ gamma }) => gamma.toNumber())).toEqual(gammas.map((gamma) => expect.closeTo(gamma, 12)));
  });

  it.each(["01221110", "00442200", "02433200", "00211130"])("breaks the ties of %s by K, row by row", (digits) => {
    const multiplet = named(digits);
    const keys = tabulate(countOf(multiplet), (n) => oneLoopOf(multiplet, n + 1, 100)).map((state) => [
      state.gamma.toNumber(),
      ...toNumbers(bilinearOf(state.lower[0].length + state.upper[0].length - 1, state)).flat(),
    ]);
    const firstGaps = keys
      .slice(1)
      .map((key, n) => key.map((x, k) => x - keys[n][k]).find((gap) => Math.abs(gap) > 1e-9));
    expect(Math.min(...firstGaps)).toBeGreaterThan(0);
  });
});

describe("states that share their Δ", () => {
  it("are two of the three with γ = 23.1231 in [0 2|4 3 3 2|0 0], and their conjugates", () => {
    const multiplet = named("02433200");
    const three = statesOfMultiplet(multiplet).filter(({ gamma }) => Math.abs(gamma.toNumber() - 23.1231) < 1e-4);
    expect(three.map(({ sameDelta }) => sameDelta.map(({ by }) => by).join()).sort()).toEqual([
      "left-right",
      "parity,left-right,both",
      "parity,left-right,both",
    ]);
    for (const { by, multiplet: other } of three.flatMap(({ sameDelta }) => sameDelta)) {
      expect(other).toEqual(by === "parity" ? multiplet : conjugateOf(multiplet));
    }
  });

  it("have other lengths where lengths mix", () => {
    const mixed = (digits: string) => statesOfMultiplet(named(digits)).find(({ lengthsMix }) => lengthsMix);
    const four = ["12222221", "01222221", "12333310", "01333310"].map(mixed);
    const starts = four.map(({ multiplet, sol }) => oneLoopOf(multiplet, sol, 100));
    expect(starts.map(({ mixing }) => mixing)).toEqual([
      [-1, -1],
      [1, -1],
      [-1, 1],
      [1, 1],
    ]);
    for (const start of starts) {
      expect(start).toMatchObject({ multiplet: named("01333310"), parity: false, leftRight: false });
      expect(start.gamma.toNumber()).toBeCloseTo(50 / 3, 13);
      expectAgreement(start, starts[0], 96);
    }
    // The series gives Δ = 7.16267502070126 at g = 0.1 for the first and the last.
    four.forEach(({ sameDelta }, n) =>
      expect(sameDelta).toMatchObject([{ multiplet: four[3 - n].multiplet, sol: four[3 - n].sol }]),
    );
  });
});

describe("the list", () => {
  it("has the 219 states of the Fast QSC Solver, with each kind of symmetry", () => {
    const rows = listStates({ Delta0: "2..6" });
    const count = (parity: boolean, leftRight: boolean) =>
      rows.filter((row) => row.parity === parity && row.leftRight === leftRight).length;
    expect([count(true, true), count(false, true), count(true, false), count(false, false)]).toEqual([45, 36, 56, 82]);
  });

  it.each([
    [{}, /got none/],
    [{ L: 4, Delta0: 4 }, /got Delta0 and L/],
    [{ Delta0: "4.25" }, /Delta0: expected whole or half/],
    [{ Delta0: "6..2" }, /Delta0: expected/],
    [{ Delta0: "2..9" }, /can be diagonalised/],
    [{ spins: "1/2,0" }, /twice the Lorentz spins/],
    [{ delta0: 4 }, /Did you mean Delta0/],
  ])("refuses %j", (options, reason) => expect(() => listStates(options)).toThrow(reason));

  it("is what qsc states prints", async () => {
    const place = new Workplace();
    expect(
      JSON.parse((await place.qsc("states --json --digits 40 --multiplet", "[0 0|3 3 1 1|0 0]")).stdout)[0],
    ).toEqual({
      state: { multiplet: named("00331100"), sol: 1 },
      bareDimension: 4,
      oneLoopGamma: "5.527864045000420607181652662537447529119", // 10 − 2√5
      length: 4,
      spins: [0, 0],
      dynkin: [0, 2, 0],
      parity: true,
      leftRight: true,
      lengthsMix: false,
      sameDelta: [],
      alias: { L: 4, S: 2, modes: [1] },
    });
    expect((await place.qsc("states --Delta0 4 --spins 0,2 --digits 3")).stdout).toMatch(
      /^1 +18\.0 +parity +\[0 2\|2 2 2 2\|0 0\] 1 +-$/m,
    );
    expect((await place.qsc("states --Delta0 2.5")).stdout).toBe("No such state with Delta0 = 2.5.\n");
    expect(await place.qsc("states --multiplet 0,1,1,1,1,1,1,0")).toMatchObject({ code: 2, stdout: "" });
  });
});
