// The fit on the shipped tables of data/strong-coupling/, against the formulas of arXiv:2406.02698.
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { evaluate } from "../src/analysis/expression.ts";
import { fit, readSpectrum } from "../src/analysis/index.ts";
import { strongCoefficients } from "../src/analysis/known/strong.ts";
import { squareTerm } from "../src/analysis/power-series.ts";
import { solve } from "../src/node.ts";
import { toSignificant } from "../src/numbers/format.ts";
import { Real } from "../src/numbers/real.ts";

const BITS = 400;
const read = (path: string) => readFileSync(new URL(`../${path}`, import.meta.url), "utf8");
const table = (name: string) => readSpectrum(read(`data/strong-coupling/${name}.csv`));
const number = (formula: string, L = 0) => evaluate(formula, { L: Real.from(L, BITS) }, BITS);

function expectEqual(found: string | undefined, published: string, L?: number) {
  expect(number(`${found} - (${published})`, L).log10()).toBeLessThan(-80);
}

const konishi = fit(table("konishi"), { identify: true }).series[0];
const page = read("docs/results.md").replaceAll("−", "-");
const listedForm = (k: number) => new RegExp(`^ {4}c${"₀₁₂₃₄₅₆₇"[k]} = (.*)`, "m").exec(page)![1];

test("Konishi's λ^(−7/4) coefficient and C₃ come out in the paper's closed forms", () => {
  expectEqual(konishi.coefficients[4].closedForm, "-81 ζ3^2/4 + ζ3/4 - 40 ζ5 - 315 ζ7/16 - 27/16");
  expectEqual(konishi.C3?.closedForm, "-9 ζ3^2 + 21 ζ3 - 15 ζ5/4 + 131/128 + 13/16 L^2", 2);
});

test("the forms of λ^(−9/4) and λ^(−11/4) hold on 30 and 20 unused digits", () => {
  expect(konishi.coefficients[5].verifiedDigits).toBeGreaterThanOrEqual(30);
  expect(konishi.coefficients[6].verifiedDigits).toBeGreaterThanOrEqual(20);
});

test("for n = 2, the λ^(−3/4) coefficient comes out as the paper's function of L", () => {
  const { acrossL } = fit(table("mode2"), { identify: true, terms: 3 });
  const found = acrossL.find(({ power }) => power === "-3/4")?.closedForm;
  const published = "(-4 L^4 + 288 L^2 - 192 sqrt(L^4 - 4 L^2 + 36) - 64 (17 + 96 ζ3)) / (512 sqrt(2))";
  for (const L of [0, 1, 2, 3, 11, 12]) expectEqual(found, published, L);
});

test("on any few rows, cut to any digits, the errors cover the published coefficients", () => {
  const states = [table("konishi"), table("mode2")].map((series) => fc.constantFrom(...series));
  const samples = fc.oneof(...states).chain(({ state, points }) =>
    fc.record({
      state: fc.constant(state!),
      points: fc.subarray([...points], { minLength: 5 }),
      digits: fc.integer({ min: 12, max: 28 }),
      quantity: fc.constantFrom("Delta" as const, "DeltaBar2" as const),
    }),
  );
  const shares: number[] = [];
  fc.assert(
    fc.property(samples, ({ state, points, digits, quantity }) => {
      const rows = points.map(
        ({ coupling, delta }) => `${coupling.value},${toSignificant(delta.toReal(BITS), digits)}`,
      );
      const { coefficients } = fit(readSpectrum(["g,Delta", ...rows].join("\n")), { quantity, terms: 5 }).series[0];
      const published = strongCoefficients(state, quantity, BITS);
      coefficients.slice(0, published.length).forEach(({ value, error }, k) => {
        shares.push(number(value).sub(published[k]).abs().toNumber() / Number(error));
        expect(shares.at(-1)).toBeLessThan(1);
      });
    }),
    { seed: 5, numRuns: 100 },
  );
  expect(shares.length).toBeGreaterThan(300);
  expect(shares.filter((share) => share > 1e-60 && share < 1e-3).length).toBeLessThan(shares.length / 10);
});

test("docs/results.md lists what the tables give", () => {
  const modeThree = fit(table("mode3"), { identify: true, terms: 4 }).series;
  const listed = [...konishi.coefficients.slice(4), konishi.C3!, ...modeThree.flatMap((s) => s.coefficients.slice(2))];
  expect(listed).toHaveLength(15);
  for (const { value, error } of listed) expect(page).toContain(`${value} ± ${error}`);
  for (const k of [5, 6]) expect(listedForm(k)).toBe(konishi.coefficients[k].closedForm);
});

test("the listed form of λ^(−13/4) meets the fitted value, and the listed terms of (Δ + 2)² are its square", () => {
  const { value, error } = konishi.coefficients[7];
  expect(Number(error)).toBeLessThan(1e-82);
  expect(
    number(`${listedForm(7)} - ${value}`)
      .abs()
      .toNumber(),
  ).toBeLessThan(Number(error));

  const series = konishi.coefficients.map(({ closedForm }, k) => number(closedForm ?? listedForm(k)));
  const squared = [...page.matchAll(/^ {4}λ\^\(-(?:2|5\/2|3)\) +(.*?)\n\n/gms)];
  expect(squared).toHaveLength(3);
  squared.forEach(([, text], index) => {
    const formula = text.replace(/[²³]/g, "^$&").normalize("NFKC");
    expect(
      number(formula)
        .sub(squareTerm(series, 5 + index))
        .log10(),
    ).toBeLessThan(-80);
  });
});

test("the new closed forms hold at a coupling that the table lacks", async () => {
  // What they leave, times λ^(13/4), is the next coefficient up to 1/√λ. An error in c₆ counts √λ = 2500 times.
  const { delta } = await solve({ L: 2, g: 200, digits: 28, threads: 1 });
  const terms = konishi.coefficients.slice(0, 7).map(({ closedForm }, k) => `(${closedForm}) / (800 pi)^${k}`);
  const left = number(`((${delta} + 2) / sqrt(800 pi) - (${terms.join(" + ")})) (800 pi)^7`).toNumber();
  expect(Math.abs(left / Number(konishi.coefficients[7].value) - 1)).toBeLessThan(0.01);
});
