// Tables in JSON, Mathematica and LaTeX, and tables without a header.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError } from "../src/errors.ts";
import { readJobs } from "../src/files/table-jobs.ts";
import { readSpectrum } from "../src/files/table-spectrum.ts";
import { TABLE_LIMITS } from "../src/files/table-text.ts";
import { plot } from "../src/plot/index.ts";
import { parseState } from "../src/states/state.ts";
import { type Row, tableText } from "../src/sweep/formats.ts";

const SEEDED = { seed: 11, numRuns: 200 };
const tex = String.raw;

const rowsOf = (text: string) =>
  readSpectrum(text, "t").flatMap(({ label, points }) => points.map((p) => `${label}: ${p.coupling.value} ${p.delta}`));
const jobsOf = (text: string) =>
  readJobs(text, "t").map(({ state, coupling, digits }) => ({ state, coupling, digits }));
const notesOf = (text: string) => readSpectrum(text, "t")[0].notes ?? [];

type Pair = readonly [g: string, delta: string];
const each = (rows: readonly Pair[], write: (g: string, delta: string) => string, between = "\n") =>
  rows.map(([g, delta]) => write(g, delta)).join(between);
const broken = (number: string) => `${number.slice(0, 9)}\\\n${number.slice(9)}\`40.`;

const FORMS: Record<string, (rows: readonly Pair[]) => string> = {
  "bare columns": (rows) => each(rows, (g, d) => `${g}\t${d}`),
  "bare columns below a title": (rows) => `My second run\n# of today\n${each(rows, (g, d) => `  ${g}   ${d}`)}`,
  "bare columns with decimal commas": (rows) => each(rows, (g, d) => `${g};${d}`).replaceAll(".", ","),
  "a spaced header over commas": (rows) => `# g Delta\n${each(rows, (g, d) => `${g}, ${d}`)}`,
  "a header with commas over spaces": (rows) => `# g,Delta\n${each(rows, (g, d) => `${g} ${d}`)}`,
  Put: (rows) => `{${each(rows, (g, d) => `{${g}, ${broken(d)}}`, ", \n ")}}`,
  Save: (rows) =>
    `(* by Save *)\ndata = {{g, \\[CapitalDelta]}, ${each(rows, (g, d) => `{${g}, ${d} (* ok *)}`, ",")}};`,
  "a list on each line": (rows) => each(rows, (g, d) => `{${g}, ${d}}`),
  associations: (rows) => `{${each(rows, (g, d) => `<|"Delta" -> ${d}, "g" -> ${g}|>`, ", ")}}`,
  rules: (rows) => `{${each(rows, (g, d) => `{g -> ${g}, Δ \\[Rule] ${d}}`, ", ")}}`,
  "JSON rows": (rows) => `[${each(rows, (g, d) => `[${g},${d}]`, ",")}]`,
  "JSON lines": (rows) => each(rows, (g, d) => `{"g": ${g}, "\\u0394": ${d}}`),
  "JSON columns": (rows) => JSON.stringify({ g: rows.map(([g]) => g), Delta: rows.map(([, d]) => d) }, null, 1),
  "JSON columns by index": (rows) =>
    JSON.stringify({ g: { ...rows.map(([g]) => g) }, Delta: { ...rows.map(([, d]) => d) } }),
  "JSON split": (rows) => JSON.stringify({ columns: ["g", "Delta"], index: [], data: rows }),
  TeXForm: (rows) => tex`\left(\begin{array}{cc} ${each(rows, (g, d) => tex`${g} & ${d} \\`)} \end{array}\right)`,
  "a paper's table": (rows) => tex`\begin{table}[t]\caption{All {\it our} 2 columns}
    \begin{tabular}{@{}r|p{3cm}@{}} \toprule % g & Delta \\
    \multicolumn{2}{c}{Konishi} \\ \cmidrule(lr){1-2}
    \multicolumn{1}{c}{$g$} & \textbf{$\Delta(g)$} \\[2pt] \midrule
    ${each(rows, (g, d) => tex`\num{${g}} & $${d.replace(/\.\d{5}/, "$&\\,")}\ldots$`, "\\\\\n")}
    \\ \bottomrule \end{tabular}\end{table}`,
  "LaTeX rows alone": (rows) => tex`g & \Delta \\ \hline` + `\n${each(rows, (g, d) => tex`${g} & ${d} \\`)}`,
};

const pairs = fc
  .uniqueArray(fc.tuple(fc.integer({ min: 1, max: 9999 }), fc.bigInt(10n ** 28n, 10n ** 29n)), {
    selector: ([g]) => g,
    minLength: 1,
    maxLength: 5,
  })
  .map((rows) => rows.sort(([a], [b]) => a - b).map(([g, digits]): Pair => [`${g}.5`, `7.${digits}1`]));

describe("every format", () => {
  test.each(Object.keys(FORMS))("%s gives every digit", (form) => {
    fc.assert(
      fc.property(pairs, fc.constantFrom("\n", "\r\n"), (rows, newline) => {
        expect(rowsOf(FORMS[form](rows).replaceAll("\n", newline))).toEqual(rows.map(([g, d]) => `Δ: ${g} ${d}`));
      }),
      { ...SEEDED, numRuns: 20 },
    );
  });

  test("is read or refused when damaged, and never crashes the reader", () => {
    const clean = Object.values(FORMS).map((write) => write([["2", "8.404821743"], ["3", "10.59378133"]])); // prettier-ignore
    const junk = fc.string({ unit: fc.constantFrom(...'{}[]()<|>*"\\&%$,:=-` \n1x'), maxLength: 4 });
    fc.assert(
      fc.property(fc.constantFrom(...clean), fc.nat(), fc.nat(6), junk, (text, place, cut, inserted) => {
        const start = place % text.length;
        try {
          expect(readSpectrum(text.slice(0, start) + inserted + text.slice(start + cut))).not.toHaveLength(0);
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
        }
      }),
      { ...SEEDED, numRuns: 3000 },
    );
  });

  test.each(["Put", "JSON rows", "TeXForm", "bare columns"])("%s is refused past the limit of rows", (form) => {
    const rows = new Array<Pair>(TABLE_LIMITS.rows + 1).fill(["1", "2.123456789"]);
    expect(() => readSpectrum(FORMS[form](rows))).toThrow(/at most 20000 rows/);
  });
});

describe("a sweep's table", () => {
  const row = (options: Parameters<typeof parseState>[0], g: string, delta: string): Row => {
    const state = parseState(options);
    const result = { state, g, delta, deltaBar: "0", gamma: "0", error: "6e-8", digits: 8 };
    return { point: { state, coupling: { g }, digits: 8 }, result };
  };
  const rows = [row({ L: 6, modes: [1, 2] }, "0.1", "9.1234567"), row({ L: 4.5, star: true }, "2", "7.7654321")];
  const content = (text: string) =>
    readSpectrum(text).map((series) => ({ ...series, points: series.points.map((point) => ({ ...point, line: 0 })) }));

  test.each(["json", "mathematica", "latex"] as const)("reads the same in %s as in CSV", (format) => {
    const [text, csv] = [tableText(rows, format), tableText(rows, "csv")];
    expect(content(text)).toEqual(content(csv));
    expect(jobsOf(text)).toEqual(jobsOf(csv));
    expect(plot(text)).toBe(plot(csv));
  });

  test("is written as plain LaTeX", () => {
    expect(tableText(rows, "latex").split("\n").slice(4)).toEqual([
      tex`$6$ & $4$ & $1, 2$ & $0.1$ & $9.1234567$ & $6 \times 10^{-8}$ \\`,
      tex`$4.5$ & $2$ & star & $2$ & $7.7654321$ & $6 \times 10^{-8}$ \\`,
      tex`\hline`,
      tex`\end{tabular}`,
      "",
    ]);
  });

  test.each([
    ["Sqrt[1000]/(4 Pi)", "1000"],
    ["(5*Sqrt[5/2])/(2*Pi)", "250"],
    ["5/(2*Pi)", "100"],
  ])("keeps λ exact in g = %s", (g, lambda) => {
    const { variable, value } = readSpectrum(`{{2, 2, {1}, ${g}, 5.5, 1*^-3}}`)[0].points[0].coupling;
    expect([variable, value.toString()]).toEqual(["lambda", lambda]);
  });
});

describe("spectrum files of the Fast QSC Solver", () => {
  const file = (numbers: string, rows: string) => `SpectralData[{${numbers}}] = \n  {${rows}}\n`;
  const labels = (text: string) => readSpectrum(text).map(({ label }) => label);

  test("name an sl(2) state by its values, whatever their sol is", () => {
    // At L = 4 the one-loop γ is 10 ∓ 2√5, and at strong coupling (Δ + 2)² ≈ 4 n √λ.
    const twistFour = "4, 0, 0, 3, 3, 1, 1, 0, 0, 1";
    expect(labels(file(twistFour, "{0, 4}, {1/20, 4.0358}"))).toEqual(["L = 4, S = 2, modes 2"]);
    expect(labels(file(twistFour, "{0, 4}, {1/20, 4.0137}"))).toEqual(["L = 4, S = 2, modes 1"]);
    expect(labels(file(twistFour, "{100, 98.36}"))).toEqual(["L = 4, S = 2, modes 2"]);
    expect(labels(file("4, 0, 2, 1, 1, 1, 1, 2, 0, 1", "{1, 8.5}"))).toEqual(["L = 2, S = 4, modes 1,1"]);
  });

  test("label any other state, also in joined files", () => {
    const files = [
      file("11/2, 0, 0, 3, 2, 2, 2, 1, 0, 3", "{0, 11/2}"),
      file("2, 0, 0, 1, 1, 1, 1, 0, 0, 1", "{0, 2}"),
      // The pair without parity, whose one-loop γ is 46/3.
      file("6, 0, 2, 3, 3, 1, 1, 2, 0, 4", "{1/20, 6.03801}"),
    ];
    expect(labels(files.join(""))).toEqual([
      "[0 0|3 2 2 2|1 0], Fast QSC sol 3",
      "L = 2, S = 2, modes 1",
      "[0 2|3 3 1 1|2 0], Fast QSC sol 4",
    ]);
  });
});

test("densities are drawn from their JSON as from their CSV", () => {
  const at = ["-1", "0", "1"];
  const circle = at.map((at, k) => ({ at, rho1: { re: `${k}`, im: "2" }, rho2: { re: "3", im: `${-k}` } }));
  const line = at.map((at, k) => ({ at, eta1: `${k * k}`, eta2: "5" }));
  const json = JSON.stringify([{ state: { L: 2, S: 2, modes: [1] }, g: "10", scaled: true, circle, line }]);
  const rows = at.map((at, k) => `2,2,1,10,${at},${k},2,3,${-k},${at},${k * k},5`);
  expect(plot(json)).toBe(plot(["L,S,modes,g,t,rho1_re,rho1_im,rho2_re,rho2_im,s,eta1,eta2", ...rows].join("\n")));
});

test.each([
  [
    "halves side by side",
    tex`\begin{tabular}{llll} g&\Delta&g&\Delta \\ \frac{1}{2}&3.7&2&8.4 \\ 1&5.6&& \end{tabular}`,
    ["Δ: 0.5 3.7", "Δ: 1 5.6", "Δ: 2 8.4"],
  ],
  ["Δ̄ in LaTeX", tex`\begin{array}{cc} g & \bar{\Delta} \\ 2 & 1{,}04 \cdot 10^{1} \end{array}`, ["Δ: 2 8.4"]],
  ["named lists", "low = {{2, 8.4}};\nhigh = {{2, 9.4}};", ["low: 2 8.4", "high: 2 9.4"]],
  ["a list of lists of rows", "{{{2, 8.4}}, {{2, 9.4}}}", ["list 1: 2 8.4", "list 2: 2 9.4"]],
  ["a state beside its rows", '{"L": 4, "modes": [1, 2], "rows": [[2, 8.4]]}', ["L = 4, S = 4, modes 1,2: 2 8.4"]],
  ["JSON in a Markdown fence", "```json\n[[2, 8.4]]\n```\n", ["Δ: 2 8.4"]],
  ["spaces around commas", "# g Delta\n,\n2 ,8.4\n3,10.6\n", ["Δ: 2 8.4", "Δ: 3 10.6"]],
  ["headings in brackets", "[g],[Delta]\n2,8.4\n", ["Δ: 2 8.4"]],
])("read %s", (_, text, expected) => {
  expect(rowsOf(text)).toEqual(expected);
});

test.each(["8.404(20)", "8.404 ± 0.02", tex`8.404 \pm 2\times 10^{-2}`])("%s has its error", (cell) => {
  const [{ delta, error }] = readSpectrum(tex`\begin{array}{cc} 2 & ${cell} \end{array}`)[0].points;
  expect([`${delta}`, `${error}`]).toEqual(["8.404", "0.02"]);
});

test("columns without names are taken for something, and a note says for what", () => {
  expect(notesOf("2 8.4\n")).toEqual(["t: There is no header, so the columns were taken as g and Δ."]);
  expect(notesOf("{{2, 8.404, 1*^-2}}")).toEqual([expect.stringContaining("as g, Δ and error")]);
  expect(jobsOf("{{4, {1, 2}, 1/2}}")).toEqual(jobsOf("L,modes,g\n4,1 2,0.5"));
  expect(() => jobsOf("4 0.5\n")).toThrow(/line 1: expected a header that names the columns, such as L,modes,g/);
});

test.each([
  ["2 10 20.6\n", /line 1: expected a header .* got 3 columns without names/],
  ["# lambda E\n200 6.1\n", /line 1: expected a header/],
  ["x y\n2 8.4\n", /line 1: expected a header/],
  ["2 8.4x\n3 10.6\n", /line 1: Delta: expected a number, got "8.4x"/],
  ["2 8.4\n3\n", /line 2: expected 2 cells/],
  ["{{2, 8.4},\n {3, 10.6, 1}}", /line 2: expected 2 values/],
  ["{{2, 8.4},\n {3, 10.", /line 2: .*cut short/],
  ['{{2, 8.4},\n {3, Run["ls"]}}', /line 2: Delta: expected a number/],
  ["{{2, 8.4}}\nQuit[]", /line 2: expected a list/],
  ["[".repeat(100_000), /nested at most/],
  ["{{2, 8.4},\n (* open, {3, 10.6}}", /cut short/],
  [tex`\begin{array}{c} ${"1&".repeat(300)} \end{array}`, /at most 200 columns/],
  ["[]", /expected rows/],
  ['[{"g": 2, "Delta": 8.4, "g": 3}]', /g appears twice/],
  ['{"g": [2, 3], "Delta": [8.4]}', /expected 2 values in each column/],
  ['{"format": "qsc-solution"}', /got a solution file/],
  ["(*This is a Mathematica binary dump file.*)\0", /Put or Save/],
  [tex`\begin{tabular}{ll} 2 & 8.4 \\`, /cut short/],
  ["\\begin{tabular}{ll}\n2 & 8.4 \\\\\n3 & \\input{x} \\end{tabular}", /line 3: Delta: expected a number/],
  [
    "\\begin{tabular}{ll}\n2 & 8.4 \\\\\n\\multicolumn{2}{c}{L = 3} \\\\ 3 & 9.4 \\end{tabular}",
    /line 3: expected 2 cells/,
  ],
])("refuse case %#", (text, message) => {
  expect(() => readSpectrum(text, "t")).toThrow(message);
});
