import { readFileSync, writeFileSync } from "node:fs";
import { DOMParser } from "linkedom";
import { describe, expect, it } from "vitest";
import { InputError } from "../src/errors.ts";
import { plot } from "../src/plot/index.ts";
import { multipletStatesIn } from "../src/sweep/multiplets.ts";
import { Workplace } from "./support/qsc.ts";

type Point = [number, number];

const csv = (header: string, rows: (string | number)[][]) => [header, ...rows.map((row) => row.join())].join("\n");
const parse = (svg: string) => new DOMParser().parseFromString(svg, "image/svg+xml") as unknown as Document;
const labels = (svg: string) => [...parse(svg).querySelectorAll("text")].map((text) => text.textContent);
const pairs = (text: string) => [...text.matchAll(/(-?[\d.]+),(-?[\d.]+)/g)].map(([, x, y]): Point => [+x, +y]);

/** Reads a panel as a person would: the positions of its marks, measured against its first and last tick labels. */
function read(svg: string, index = 0, log = [false, false]): { dots: Point[]; lines: Point[][] } {
  const panel = [...parse(svg).documentElement.children].filter(({ localName }) => localName === "g")[index];
  const all = (selector: string) => [...panel.querySelectorAll(selector)];
  const place = (mark: Element): Point =>
    mark.hasAttribute("cx")
      ? [+mark.getAttribute("cx")!, +mark.getAttribute("cy")!]
      : pairs(mark.getAttribute("transform")!)[0];
  const [x, y] = ["x", "y"].map((name, axis) => {
    const ticks = all(`[aria-label="${name}-axis tick label"] text`).map((tick) => {
      const text = tick.textContent.replace("−", "-");
      const value = Number(tick.children.length ? text.replace(/^10/, "1e").replace("×10", "e") : text);
      return [place(tick)[axis], log[axis] ? Math.log10(value) : value];
    });
    const [[p0, v0], [p1, v1]] = [ticks[0], ticks.at(-1)!];
    return (pixel: number) => v0 + ((v1 - v0) * (pixel - p0)) / (p1 - p0);
  });
  const measure = ([px, py]: Point): Point => [x(px), y(py)];
  return {
    dots: all("[aria-label=dot] > *").map(place).map(measure),
    lines: all("[aria-label=line] path").map((path) => pairs(path.getAttribute("d")!).map(measure)),
  };
}

const near = (points: number[][]) => points.map((point) => point.map((value) => expect.closeTo(value, 2)));

// Gromov, Levkovich-Maslyuk and Sizov, arXiv:1504.06640
const KONISHI = [
  [0.1, 2.115506378],
  [0.2, 2.418859881],
  [0.5, 3.712723425],
  [2, 8.404821743],
];
const SPECTRUM = csv(
  "L,modes,g,Delta",
  KONISHI.map((row) => [2, 1, ...row]),
);

/** Gaussians that scale exactly as the densities of n = 2 do. */
function densityTable(scaled: boolean): string {
  const rows = [10, 40].flatMap((g) =>
    [-1, 0, 1].map((t) => {
      const [at, bump] = [scaled ? t : t / Math.sqrt(2 * Math.PI * g), Math.exp(-t * t)];
      return [4, 2, 2, g, at, 0, g ** 1.5 * bump, 0, -(g ** 1.5) * bump, at, Math.sqrt(g) * bump, 1];
    }),
  );
  return csv(
    `L,S,modes,g,${scaled ? "t" : "theta"},rho1_re,rho1_im,rho2_re,rho2_im,${scaled ? "s" : "psi"},eta1,eta2`,
    rows,
  );
}

describe("plot", () => {
  it("draws the spectrum where its axes say, between the two expansions", () => {
    const svg = plot(SPECTRUM);
    const { dots, lines } = read(svg);
    expect(dots).toEqual(near(KONISHI));
    const [, weak, strong] = lines;
    expect([weak[0], strong.at(-1)]).toEqual(near([KONISHI[0], KONISHI[3]]));
    expect(labels(svg)).toEqual(
      expect.arrayContaining(["dimension Δ", "L = 2, S = 2, modes 1", "weak coupling, 6 loops"]),
    );
    expect(read(plot(SPECTRUM, { log: true }), 0, [true, true]).dots).toEqual(
      near(KONISHI.map((row) => row.map(Math.log10))),
    );
  });

  it("names families in the legend once the colours run out", () => {
    const rows = [4, 5, 6, 7].flatMap((L) => [1, 2].map((n) => [L, n, 10, 20 * n + L]));
    expect(labels(plot(csv("L,n,g,Delta", rows)))).toContain("L = 4…7, S = 2, modes 2");
  });

  it("labels twists, and says which curve is the leading order only", () => {
    const rows = [6, 7, 8, 9].flatMap((L) => [1, 3].flatMap((n) => [10, 20].map((g) => [L, n, g, g * n + 2 * L])));
    const svg = plot(csv("L,n,g,Delta", rows));
    const tags = [...parse(svg).querySelectorAll('[aria-label=text][font-size="10"]')].map((tag) => tag.textContent);
    expect(tags.sort().join("")).toBe("66778899");
    expect(labels(svg)).toContain("strong coupling, leading order only");
    // Four curves for n = 1, and one for all of n = 3.
    expect(read(svg).lines).toHaveLength(5);
  });

  it("draws Δ and (Δ + 2)²/√λ against the fourth root of λ", () => {
    const root = (g: number) => Math.sqrt(4 * Math.PI * g);
    const { dots, lines } = read(plot(SPECTRUM, { axes: "root" }));
    expect(dots).toEqual(near(KONISHI.map(([g, delta]) => [root(g), delta])));
    expect([lines[1][0]]).toEqual(near([[0, 2]]));
    const masses = KONISHI.map(([g, delta]) => [root(g), ((delta + 2) / root(g)) ** 2]);
    expect(read(plot(SPECTRUM, { axes: "mass" })).dots).toEqual(near(masses));
  });

  it("shows the ranges that are asked for, and fits the other axis to what is left", () => {
    const ticks = (svg: string, axis: string) =>
      [...parse(svg).querySelectorAll(`[aria-label="${axis}-axis tick label"] text`)].map((tick) => +tick.textContent);
    const svg = plot(SPECTRUM, { xRange: "0..0.5" });
    expect([ticks(svg, "x")[0], ticks(svg, "x").at(-1)]).toEqual([0, 0.5]);
    expect(ticks(svg, "y").at(-1)).toBeLessThan(4);
    expect(svg).toMatch(/<svg [^>]*viewBox="56 10 [^>]*><g [^>]*aria-label="line"/);
    expect(ticks(plot(SPECTRUM, { yRange: [undefined, 20] }), "y").at(-1)).toBe(20);
  });

  it("colours hundreds of states by their bare dimension, from which each line starts", () => {
    const states = multipletStatesIn({ Delta0: "2..6" });
    const rows = states.flatMap(({ multiplet, sol }) => [0.1, 9].map((g) => [multiplet.join(" "), sol, g, 7 + g]));
    const table = csv("multiplet,sol,g,Delta", rows);
    const svg = plot(table, { axes: "root" });
    const { dots, lines } = read(svg);
    expect([dots.length, lines.length]).toEqual([0, 219]);
    expect([lines[0][0], lines[218][0]]).toEqual(
      near([
        [0, 6],
        [0, 2],
      ]),
    );
    expect(labels(svg).filter((label) => label.startsWith("Δ₀"))).toHaveLength(6);
    expect(labels(plot(table, { only: { Delta0: "5..5.5" } }))).toContain("Δ₀ = 5.5 (36 states)");
  });

  it("draws no residual far below the digits of the data", () => {
    const table = readFileSync(new URL("../data/spectrum.csv", import.meta.url));
    const { dots } = read(plot(table, { kind: "residuals", only: { L: 2, S: 2 } }), 0, [true, true]);
    // The errors of these 25 digits start at 6e-25.
    expect(Math.min(...dots.map(([, y]) => y))).toBeGreaterThan(-26.5);
  });

  it.each([false, true])("makes rescaled densities coincide (stretched table: %s)", (scaled) => {
    const svg = plot(densityTable(scaled));
    const bump = near([
      [-1, 1 / Math.E],
      [0, 1],
      [1, 1 / Math.E],
    ]);
    const [rawRho, rho, eta] = [0, 1, 5].map((panel) => read(svg, panel).lines);
    expect([rho[0], rho[2], ...eta]).toEqual([bump, bump, bump, bump]);
    expect(rawRho[2][2][0]).toBeCloseTo(1 / Math.sqrt(80 * Math.PI), 3);
    expect(rawRho[2][1][1]).toBeCloseTo(40 ** 1.5, 0);
    expect(plot(densityTable(scaled).toUpperCase())).toBe(svg);
  });

  it("draws the densities of any other state raw", () => {
    const table = densityTable(false)
      .replace("L,S,modes", "multiplet,sol")
      .replace(/^4,2,2/gm, "0 0 3 2 2 1 0 0,1");
    expect(read(plot(table)).lines).toEqual(read(plot(densityTable(false), { scaled: false })).lines);
    expect(() => plot(table, { scaled: true })).toThrow(/scaled: expected sl\(2\) states/);
  });

  it("subtracts Δ from Δ* beyond float64", () => {
    const rows = [
      [4, 2, 1, "9.00000000000000000000001"],
      [4, "star", 1, "9.00000000000000000000004"],
      [4, 2, 2, 13],
      [5, "star", 1, 10],
    ];
    const { dots } = read(plot(csv("L,modes,g,Delta", rows), { kind: "star", log: true }), 0, [true, true]);
    expect(dots).toEqual(near([[0, Math.log10(3e-23)]]));
  });

  it("shows the rounding of a table as its residuals", () => {
    const exact = (g: number) => 2 * Math.sqrt(4 * Math.PI * g) + 2 / Math.sqrt(4 * Math.PI * g) - 2;
    const couplings = Array.from({ length: 40 }, (_, k) => 10 + k);
    const table = csv(
      "g,Delta",
      couplings.map((g) => [g, exact(g).toFixed(8)]),
    );
    const { dots } = read(plot(table, { kind: "residuals" }), 1);
    const rounding = couplings.map((g) => (Number(exact(g).toFixed(8)) - exact(g)) / 0.5e-8);
    // The fit's few terms absorb little of 40 independent roundings.
    expect(Math.hypot(...dots.map(([, y], k) => y - rounding[k]))).toBeLessThan(0.5 * Math.hypot(...rounding));
    expect(dots.map(([g]) => Math.round(g))).toEqual(couplings);
  });

  it("measures errors against the finest grid", () => {
    const table = csv("unknowns,Delta", [
      [300, `2.${"0".repeat(24)}1`],
      [100, "2.00001"],
      [400, "2"],
    ]);
    const { dots } = read(plot(table), 0, [false, true]);
    expect(dots.map((point) => point.map(Math.round))).toEqual([
      [100, -5],
      [300, -25],
    ]);
  });

  it("keeps labels as text", () => {
    const label = "</text><script>a&b]]>&lt;</script>";
    const svg = plot(csv("label,g,Delta", [[`${label}\x01`, 1, 2]]));
    expect(labels(svg)).toContain(`${label} `);
    expect(svg).not.toMatch(/<script|&b|\]\]>|[^\P{Cc}\n]/u);
  });

  it.each([
    [SPECTRUM, { kind: "star" }, /"star" and "2"/],
    [SPECTRUM, { kind: "densities" }, /line 1: expected a column theta or t/],
    [SPECTRUM, { only: { L: 9 } }, /expected one that the table holds/],
    [SPECTRUM, { xRange: "3..1" }, /x-range: expected an ascending range/],
    [SPECTRUM, { xRange: "5.." }, /x-range: expected one that meets the data/],
    [SPECTRUM, { yRange: "0..9", log: true }, /y-range: expected ends above 0/],
    [SPECTRUM, { kind: "star", axes: "root" }, /axes: expected them only for the kind spectrum/],
    [SPECTRUM, { width: 10 }, /width: expected/],
    [`${SPECTRUM}\n2,1,3,1e400`, {}, /too large to draw/],
    ["unknowns,Delta\n10,2", {}, /too few points/],
    [`${densityTable(true)}\n4,2,2,10,0,0,0,0,0,7,0,0`, {}, /line 8: duplicate of line 3/],
  ] as const)("refuses what it cannot draw (%#)", (table, options, message) => {
    expect(() => plot(table, options)).toThrow(InputError);
    expect(() => plot(table, options)).toThrow(message);
  });
});

describe("qsc plot", () => {
  it("needs only a table and --out, and never overwrites the table", async () => {
    const place = new Workplace();
    writeFileSync(place.path("t.csv"), SPECTRUM);
    expect(await place.qsc("plot t.csv --out t.svg")).toEqual({ code: 0, stdout: "", stderr: "" });
    expect(place.read("t.svg")).toBe(plot(SPECTRUM));
    expect(await place.qsc("plot t.csv --out t.csv")).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(".svg"),
    });
  });

  it("solves for the error against the grid size, which falls below the reported bound", async () => {
    const { stdout } = await new Workplace().qsc("plot --kind convergence --L 2 --g 1 --digits 12");
    const { dots, lines } = read(stdout, 0, [false, true]);
    expect(dots.at(-1)![1]).toBeLessThan(Math.min(-11, dots[0][1] - 4));
    for (const [k, [, error]] of dots.entries()) expect(error).toBeLessThan(lines[1][k][1]);
  });
});
