import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { expansionCurves } from "../src/analysis/curves.ts";
import { evaluate } from "../src/analysis/expression.ts";
import { predict, type PredictOptions, readSpectrum } from "../src/analysis/index.ts";
import { parseState } from "../src/states/state.ts";
import { Real } from "../src/numbers/real.ts";

const BITS = 300;

/** Evaluates an expression in the predictions, with r = √λ. Digits in a name are spelled as letters: A1 is Aa. */
function combine(options: PredictOptions, expression: string, more: Record<string, string> = {}): Real {
  const named = predict({ ...options, digits: 80 }).predictions.map(({ formula, quantity, value }) => {
    const name = quantity === "Delta" ? formula.replace("-", "") : quantity;
    return [name.replace(/\d/g, (digit) => "oabcdefg"[Number(digit)]), value];
  });
  const r = options.g ? `4 pi * ${options.g}` : `sqrt(${options.lambda})`;
  const texts = [...named, ["r", r], ["L", `${options.L}`], ["S", `${options.S ?? 2}`], ...Object.entries(more)];
  const variables: Record<string, Real> = {};
  for (const [name, text] of texts) variables[name] = evaluate(text, variables, BITS);
  return evaluate(expression, variables, BITS);
}

/** The power of λ with which an expression falls. */
function fallingPower(state: PredictOptions, expression: string, more?: Record<string, string>): number {
  const [near, far] = ["1e8", "1e10"].map((lambda) => combine({ ...state, lambda }, expression, more));
  return far.div(near).log10() / 2;
}

const SQUARED = [
  "L^2 + S r (Aa + Ab/r + Ac/r^2 + Ad/r^3 + Ae/r^4 + Af/r^5 + Ag/r^6)",
  "S^2 (Ba + Bb/r + Bc/r^2 + Bd/r^3 + Be/r^4)",
  "S^3 (Ca + Cb/r + Cc/r^2) / r + S^4 (Da + Db/r) / r^2 + S^5 Ea / r^3",
].join(" + ");

describe("formula against formula", () => {
  test("Konishi's strong expansion is the paper's printed one", () => {
    const printed =
      "sqrt(r) (2 + 2/r + (1/2 - 3 ζ3)/r^2 + (6 ζ3 + 15/2 ζ5 + 1/2)/r^3 + (-81/4 ζ3^2 + ζ3/4 - 40 ζ5 - 315/16 ζ7 - 27/16)/r^4) - 2";
    expect(combine({ L: 2, g: 3 }, `strong - (${printed})`).log10()).toBeLessThan(-75);
  });

  test.each([
    [3, 4],
    [7, 6],
  ])("the lists A to E give the paper's printed Δ(L, S) at L = %d, S = %d", (L, S) => {
    const orders = {
      a: "L^2/4 + 3 S^2/8 - S/4",
      b: "-L^4/64 + S L^2/32 - 21 S^4/256 + S^2 (5 L^2 - 3)/64 + S^3 (3/32 - 3 ζ3/8)",
      c: `L^6/512 - 3 S L^4/512 + 187 S^6/4096 + S^2 (5 L^2/512 - 7 L^4/1024) + S^3 (L^2 (3 ζ3/64 + 7/128) - 11/512)
        + S^4 (-73 L^2/2048 - 21 ζ3/64 + 41/1024) + S^5 (39 ζ3/128 + 15 ζ5/64 - 129/2048)`,
      d: `-5 L^8/16384 + 5 S L^6/4096 + S^2 (9 L^6 - 21 L^4)/8192 + S^3 ((-9 ζ3/1024 - 29/4096) L^4 + 19 L^2/4096)
        + S^4 (-139 L^4/32768 + (27 ζ3/512 + 419/8192) L^2 - 253/16384)
        + S^5 ((63 ζ3/1024 + 45 ζ5/512 - 1015/16384) L^2 - 423 ζ3/1024 - 15 ζ5/64 + 11/2048)
        + S^6 (969 L^2/32768 - 81 ζ3^2/256 + 99 ζ3/128 - 45 ζ5/512 + 409/32768)
        + S^7 (-1477 ζ3/4096 - 305 ζ5/1024 - 315 ζ7/2048 + 687/16384) - 9261 S^8/262144`,
    };
    const miss = "sqrt(2 y) (1 + a/y + 2 b/y^2 + 4 c/y^3 + 8 d/y^4) - 2 - strong";
    expect(combine({ L, S, g: 3 }, miss, { y: "S r", ...orders }).log10()).toBeLessThan(-75);
  });

  test("the square for n = 2 gives the paper's printed Δ", () => {
    const orders = {
      R: "sqrt(L^4 - 4 L^2 + 36)",
      b: "(-4 L^4 + 288 L^2 - 192 R - 64 (17 + 96 ζ3)) / 512",
      c: `3 (L^6 - 64 L^4 + 180 L^2 - 432) / (128 R)
        + (L^6 - 68 L^4 + 16 (96 ζ3 + 191) L^2 + 192 (96 ζ3 + 640 ζ5 + 3)) / 2048`,
    };
    const miss = "sqrt(r/2) (4 + (L^2 + 4)/4/r + b/r^2 + c/r^3) - 2 - strong";
    expect(combine({ L: 5, n: 2, g: 3 }, miss, orders).log10()).toBeLessThan(-75);
  });

  test("the A_n expand the slope function", () => {
    const remainder = "2 L (1 + slope) - r (Aa + Ab/r + Ac/r^2 + Ad/r^3 + Ae/r^4 + Af/r^5 + Ag/r^6)";
    expect(fallingPower({ L: 3 }, remainder)).toBeCloseTo(-3, 2);
  });

  test.each([2, 3, 7])("the intercept is a root of the series in S at L = %d", (L) => {
    // The intercept is off by λ^−4, and Δ̄² changes by 2√λ for each unit of S.
    expect(fallingPower({ L }, SQUARED, { S: "So" })).toBeCloseTo(-3.5, 2);
  });

  test("the mixing matrix has the eigenvalues Δ̄² of n = 2 and of Δ*", () => {
    const more = { mean: "(Maa + Mbb)/2", gap: "sqrt((Maa - Mbb)^2/4 + Mab^2)" };
    expect(fallingPower({ L: 5, n: 2 }, "mean - gap - (strong + 2)^2", more)).toBeCloseTo(-1.5, 2);
    expect(fallingPower({ L: 5, n: 2 }, "mean + gap - (DeltaStar + 2)^2", more)).toBeCloseTo(-1.5, 2);
  });

  test("the folded string's series leaves 𝒮⁷ of its elliptic form", () => {
    // 𝒥 = 0.8 in both, while 𝒮 halves.
    const miss = (L: number) =>
      combine(
        { L, lambda: (L / 0.8) ** 2 },
        "((classical + 2)^2 - (classicalseries + 2)^2) / r^2 / (S/r)^7",
      ).toNumber();
    expect(miss(16) / miss(8)).toBeCloseTo(1, 0);
    expect(fallingPower({ L: 4, S: 4, n: 2 }, "((classical + 2)^2 - (classicalseries + 2)^2) / r^2")).toBeCloseTo(
      -3.5,
      2,
    );
  });

  test("the classical string misses the quantum one by λ^(−1/4)", () => {
    expect(fallingPower({ L: 3, S: 4 }, "classical - strong")).toBeCloseTo(-0.25, 2);
  });

  test("the slope at weak coupling is that of the twist-two harmonic sum 8 g² S₁(S)", () => {
    expect(combine({ L: 2, g: "1e-10" }, "slope / (8e-20 zeta(2))").toNumber()).toBeCloseTo(1, 14);
  });
});

test("Δ* has the paper's one-loop coefficient", () => {
  expect(combine({ L: 4, star: true, g: 1 }, "oneloop - 6").toNumber()).toBeCloseTo(4.524563121, 9);
});

test("only the formulas that apply are listed", () => {
  const formulas = (options: PredictOptions) => [...new Set(predict(options).predictions.map((p) => p.formula))];
  expect(formulas({ L: 2, g: 0 })).toEqual(["one-loop", "six-loop"]);
  expect(formulas({ L: 6, modes: [1, 2], g: 5 })).toEqual(["one-loop", "strong"]);
  expect(formulas({ L: 4.5, star: true, g: 5 })).toEqual(["strong", "partner", "mixing-matrix"]);
  expect(() => predict({ L: 2, g: 1, digits: 1001 })).toThrow(/digits: expected/);
});

test("the curves for drawing follow the formulas", () => {
  const [weak, strong] = expansionCurves(parseState({ L: 2 }));
  expect(weak.delta(0.2)).toBeCloseTo(combine({ L: 2, g: 0.2 }, "sixloop").toNumber(), 12);
  expect(strong.delta(3)).toBeCloseTo(combine({ L: 2, g: 3 }, "strong").toNumber(), 12);
});

test("a formula is marked outside its range, and is near the truth inside it", () => {
  const outside = (options: PredictOptions) => [
    ...new Set(predict(options).predictions.flatMap(({ formula, inRange }) => (inRange ? [] : formula))),
  ];
  expect(outside({ L: 2, g: 1 })).toEqual(["one-loop", "six-loop"]);
  expect(outside({ L: 2, g: 0.1 })).toEqual(["strong", "classical", "classical-series", "intercept"]);
  expect(outside({ L: 4, star: true, g: 0.1 })).toEqual(["strong", "partner", "mixing-matrix"]);
  // Here the flat-space mass is below even the bare dimension.
  expect(outside({ L: 16, modes: [1, 2], g: 2 })).toEqual(["one-loop", "strong"]);

  const misses = readSpectrum(readFileSync(new URL("../data/spectrum.csv", import.meta.url))).flatMap(
    ({ state, points }) =>
      points.slice(0, 2).flatMap(({ coupling, delta }) => {
        const { L, family, modes } = state!;
        const { predictions } = predict({ L, ...(family ? { star: true } : { modes }), g: coupling.roughG, digits: 4 });
        const trusted = predictions.filter(({ quantity, inRange }) => quantity === "Delta" && inRange);
        return trusted.map(({ value }) => Math.abs(Number(value) / delta.toNumber() - 1));
      }),
  );
  expect(misses.length).toBeGreaterThan(100);
  expect(Math.max(...misses)).toBeLessThan(0.1);
});
