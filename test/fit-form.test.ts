// Rows that are not of the form that the fit assumes, made by spoiling the shipped spectrum.
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { evaluate } from "../src/analysis/expression.ts";
import { checkForm } from "../src/analysis/form-check.ts";
import { fit, type FitProgress, readSpectrum, type Series } from "../src/analysis/index.ts";
import { toSignificant } from "../src/numbers/format.ts";
import { tabulate } from "../src/numbers/integers.ts";

const BITS = 200;
const spectrum = readSpectrum(readFileSync(new URL("../data/spectrum.csv", import.meta.url)));
const stateLabelled = (label: string) => spectrum.find((series) => series.label === label)!;
const konishi = stateLabelled("L = 2, S = 2, modes 1");
const modeTwo = stateLabelled("L = 5, S = 2, modes 2");

/** Every so many rows, as formulas in g and D. */
function table({ points }: Series, header: string, formulas: string[], step = 7, digits = 20): Series[] {
  const rows = points
    .filter((_, k) => k % step === 0)
    .map(({ coupling, delta }) => {
      const variables = { g: coupling.g(BITS), D: delta.toReal(BITS) };
      return formulas.map((cell) =>
        /[gD]/.test(cell) ? toSignificant(evaluate(cell, variables, BITS), digits) : cell,
      );
    });
  return readSpectrum([header, ...rows].join("\n"));
}

const NAMED = "L,modes,g,Delta";

test.each<[Series, string, string[], RegExp]>([
  [konishi, NAMED, ["2", "1", "g", "D + 2"], /shifted by 2: they are Δ \+ 2.*DeltaBar/],
  [modeTwo, "g,Delta", ["g", "D + 2"], /they are Δ \+ 2.*DeltaBar.$/],
  [konishi, NAMED, ["2", "1", "g", "D - 2"], /Δ − 2, not Δ. That is γ/],
  [modeTwo, NAMED, ["5", "2", "g", "D - 5"], /Δ − 5, not Δ. That is γ/],
  [modeTwo, "g,Delta", ["g", "D - 5"], /Δ − 5, not Δ. That is γ/],
  [modeTwo, "g,DeltaBar", ["g", "D"], /Δ − 2.*head it Delta/],
  [konishi, "g,Delta", ["g", "(D + 2)^2"], /are \(Δ \+ 2\)²/],
  [konishi, "g,Delta", ["4 pi g", "D"], /column g holds √λ\./],
  [konishi, "g,Delta", ["g^2", "D"], /column g holds g²/],
  [modeTwo, NAMED, ["5", "2", "2 g", "D"], /column g holds √λ\/2π/],
  [konishi, "g,Delta", ["D", "g"], /swapped/],
  [konishi, "g,Delta", ["g", "D + 1/10"], /not of the form.*constant term 0\.(1|099)/],
  [konishi, "g,Delta", ["g", "D + log(g)"], /not of the form/],
  [konishi, "g,Delta", ["g", "3 g"], /goes as g\^0.9[89]/],
  [konishi, NAMED, ["3", "1", "g", "D"], /not of this state.*where it has 3.25. They fit L = 2, S = 2, modes 1/],
  [modeTwo, NAMED, ["5", "1", "g", "D"], /not of this state.*They fit L = 5, S = 2, modes 2/],
  [modeTwo, NAMED, ["5", "star", "g", "D"], /not of this state.*λ\^\(-3\/4\).*They fit L = 5, S = 2, modes 2/],
])("case %# names its cause, in few rows and in many", (series, header, formulas, cause) => {
  for (const step of [1, 7]) expect(() => fit(table(series, header, formulas, step))).toThrow(cause);
});

test("λ under g is named", () => {
  // Konishi's series through λ^(−3/4), since the shipped couplings have too large a λ for the column g.
  const series = "(2 + 2/sqrt(100 g) - 3.106/(100 g)) (100 g)^(1/4) - 2";
  expect(() => fit(table(konishi, "g,Delta", ["100 g", series]))).toThrow(/column g holds λ. Head it lambda/);
});

test("the headings that the messages ask for mend the table", () => {
  const deltas = ([{ points }]: Series[]) => points.map(({ delta }) => delta);
  const expected = deltas([modeTwo]);
  expect(deltas(table(modeTwo, "L,modes,g,DeltaBar", ["5", "2", "g", "D + 2"], 1, 40))).toEqual(expected);
  expect(deltas(table(modeTwo, "L,modes,g,gamma", ["5", "2", "g", "D - 5"], 1, 40))).toEqual(expected);
});

test("a wrong state is left out with a note, and the others are fitted", () => {
  const { series, notes } = fit([konishi, ...table(konishi, NAMED, ["3", "1", "g", "D"])]);
  expect(series.map(({ label }) => label)).toEqual([konishi.label]);
  expect(notes).toEqual([expect.stringMatching(/^L = 3, S = 2, modes 1: not fitted/)]);
});

test("a held value that the rows contradict is refused, or noted if it is only rounded", () => {
  const rows = table(konishi, "g,Delta", ["g", "D"], 2);
  expect(() => fit(rows, { hold: { "-1/4": 3 } })).toThrow(/rows give 2.0.* against the held 3/);
  expect(fit(rows, { hold: { "-3/4": "-3.1062" } }).notes[0]).toMatch(/against the held -3.1062/);
});

test("true rows pass, however few and short", () => {
  const samples = fc.constantFrom(...spectrum).chain((series) =>
    fc.record({
      points: fc.subarray([...series.points], { minLength: 4, maxLength: 12 }),
      digits: fc.integer({ min: 5, max: 24 }),
      series: fc.constant(series),
    }),
  );
  fc.assert(
    fc.property(samples, ({ series, points, digits }) => {
      const rows = points.map(
        ({ coupling, delta }) => `${coupling.value},${toSignificant(delta.toReal(BITS), digits)}`,
      );
      const [bare] = readSpectrum(["g,Delta", ...rows].join("\n"));
      expect([checkForm(bare), checkForm({ ...bare, state: series.state })]).toEqual([undefined, undefined]);
    }),
    { seed: 11, numRuns: 60 },
  );
});

test("float64 numbers printed to 19 digits are fitted within their true errors", () => {
  const rows = konishi.points.slice(-8).map(({ coupling, delta }) => [coupling.roughG, delta.toNumber()]);
  const text = rows.map((row) => row.map((value) => value.toExponential(18)).join(" ")).join("\n");
  const { series, notes } = fit(readSpectrum(`# g Delta\n${text}`));
  expect(notes).toEqual([expect.stringMatching(/float64/)]);
  for (const { value, error } of series[0].coefficients.slice(0, 2)) {
    expect(Math.abs(Number(value) - 2)).toBeLessThan(Number(error));
  }
});

test("a long table is taken in once, with progress, whatever is held later", () => {
  const rows = tabulate(700, (k) => {
    const x = evaluate(`1 / (4 pi * ${k + 10})`, {}, BITS);
    return `${k + 10},${toSignificant(evaluate("(2 + x / (1 + 5x)) / sqrt(x) - 2", { x }, BITS), 30)}`;
  });
  const heard: FitProgress[] = [];
  const { series } = fit(readSpectrum(["g,Delta", ...rows].join("\n")), {
    identify: true,
    terms: 3,
    onProgress: (progress) => heard.push(progress),
  });
  expect(series[0].coefficients.map(({ closedForm }) => closedForm)).toEqual(["2", "1", "-5"]);
  expect(heard).toEqual(tabulate(7, (k) => ({ label: "Δ", done: 100 * (k + 1), rows: 700 })));
});
