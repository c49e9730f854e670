import { describe, expect, test } from "vitest";
import { evaluate } from "../src/analysis/expression.ts";
import { expansionCurves, predict, type PredictOptions } from "../src/analysis/index.ts";
import { parseState } from "../src/curve/state.ts";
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
