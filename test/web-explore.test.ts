// Looking states up on the page: the atlas, the three ways to name a state, and curves.
import { readFileSync, writeFileSync } from "node:fs";
import type { Locator, Page } from "playwright-core";
import { describe, expect, it } from "vitest";
import { bareDimensionOf, parseMultiplet } from "../src/states/multiplet.ts";
import { interpolate } from "../src/web/atlas/interpolate.ts";
import { Workplace } from "./support/qsc.ts";
import {
  deltas,
  downloaded,
  executable,
  idle,
  isInView,
  LAPTOP,
  PHONE,
  press,
  screenshot,
  serveSite,
  SLOW,
  solve,
  text,
  textsOfSvg,
} from "./support/web-page.ts";

const rowsOf = (csv: string) =>
  csv
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(","));
const [ATLAS, LEVELS, SPECTRUM] = ["atlas", "atlas-levels", "spectrum"].map((name) =>
  rowsOf(readFileSync(new URL(`../data/${name}.csv`, import.meta.url), "utf8")),
);
const stored = (multiplet: string, sol: number, g: number) =>
  ATLAS.find((row) => row.slice(0, 3).join() === [multiplet, sol, g].join())![3];

const KONISHI = "0 0 1 1 1 1 0 0";
const SINGULAR = "0 0 3 2 2 1 0 0";

const rows = (page: Page) => page.locator("#list-body tr");
const options = (page: Page) => page.locator("#state option").allTextContents();
const ticks = (page: Page) => page.locator("#atlas [aria-label='x-axis tick label'] text").allTextContents();

async function middleOf(mark: Locator): Promise<[number, number]> {
  await mark.page().evaluate(() => new Promise(requestAnimationFrame));
  const { x, y, width, height } = (await mark.boundingBox())!;
  return [x + width / 2, y + height / 2];
}

/** Where the chosen state's stored value is drawn, counting from g = 0. */
const storedDot = (page: Page, index: number) => middleOf(page.locator("#atlas [aria-label=dot] > circle").nth(index));

it("draws Konishi between stored couplings to a thousandth", () => {
  const points = ATLAS.filter(([multiplet]) => multiplet === KONISHI).map(
    (row) => [Number(row[2]), Number(row[3])] as const,
  );
  const deltaAt = interpolate([[0, 2], ...points]);
  // Gromov, Levkovich-Maslyuk and Sizov, arXiv:1504.06640, and then the paper's spectrum.
  const spectrum = SPECTRUM.filter((row) => row.slice(0, 3).join() === "2,2,1").map((row) =>
    row.slice(3, 5).map(Number),
  );
  expect(spectrum.length).toBeGreaterThan(20);
  for (const [g, delta] of [[0.2, 2.418859881], ...spectrum])
    expect(Math.abs(deltaAt(g) / delta - 1)).toBeLessThan(1e-3);
});

describe.runIf(executable)("exploring on the web page", () => {
  const { visit } = serveSite();

  it("opens on every stored state without solving, and filters plot, list and downloads alike", async () => {
    const page = await visit();
    const states = [...new Set(ATLAS.map(([multiplet, sol]) => `${multiplet},${sol}`))];
    expect(await rows(page).count()).toBe(states.length);
    await page.locator("#atlas [aria-label=line]").nth(20).waitFor({ state: "attached" });
    expect(await isInView(page.locator("#atlas"))).toBe(true);
    expect(page.workers()).toHaveLength(0);
    await screenshot(page, "atlas");
    expect(rowsOf(await downloaded(page, "Download the atlas' values as CSV")).sort()).toEqual(ATLAS.toSorted());

    await page.selectOption("#filter-level", "3");
    expect(await rows(page).count()).toBe(LEVELS.filter((row) => Math.round(Number(row[3])) === 3).length);
    await page.selectOption("#filter-level", "");
    await page.selectOption("#filter-dimension", "4");
    const fourth = states.filter((name) => bareDimensionOf(parseMultiplet(name.split(",")[0])) === 4);
    expect(await text(page, "#list-count")).toBe(`${fourth.length} of ${states.length} states`);
    await page.selectOption("#filter-spins", "[0 0]");
    await page.selectOption("#filter-dynkin", "[0 2 0]");
    const listed = rowsOf(await downloaded(page, "Download the list as CSV"));
    expect(listed.map(([multiplet, sol]) => [multiplet, sol].join())).toEqual([
      "0 0 3 3 1 1 0 0,1",
      "0 0 3 3 1 1 0 0,2",
    ]);
    expect(listed[0].slice(6)).toEqual(LEVELS.find((row) => row[0] === listed[0][0])!.slice(2));
    expect(Number(listed[0][6])).toBeCloseTo(10 - 2 * Math.sqrt(5), 12);
    // Those two, and the chosen Konishi.
    await expect.poll(() => page.locator("#atlas [aria-label=line]").count()).toBe(3);
    const labels = await textsOfSvg(page, await downloaded(page, "Download the atlas as SVG"));
    expect(labels.filter((label) => label.startsWith("Δ₀"))).toEqual(["Δ₀ = 4"]);
  });

  it("names the states under the pointer, steps through those of one curve, and zooms", async () => {
    const page = await visit();
    await page.mouse.move(...(await storedDot(page, 4)));
    expect(await text(page, "#tip")).toMatch(new RegExp(`Konishi.*Δ = ${stored(KONISHI, 1, 1)} at g = 1, stored`));
    await screenshot(page, "hover");

    await page.selectOption("#filter-dimension", "5");
    await page.selectOption("#filter-dynkin", "[0 0 2]");
    await page.selectOption("#filter-spins", "[0 0]");
    await rows(page).first().click();
    await page.selectOption("#filter-dynkin", "");
    const place = await storedDot(page, 3);
    await page.mouse.move(...place);
    expect(await text(page, "#tip")).toMatch(
      /\[0 0\|3 3 3 1\|0 0\], sol 1.*\[0 0\|4 2 2 2\|0 0\], sol 1.*2 states share/,
    );
    await page.mouse.click(...place);
    expect(await text(page, "#facts-title")).toBe("[0 0|4 2 2 2|0 0], sol 1");

    const whole = await ticks(page);
    await page.mouse.wheel(0, -1000);
    await expect.poll(() => ticks(page)).not.toContain("0");
    // The point under the pointer stays there.
    expect(await text(page, "#tip")).toContain(`Δ = ${stored("0 0 3 3 3 1 0 0", 1, 0.5)} at g = 0.5`);
    for (const key of ["+", "+", "+", "+", ...Array<string>(30).fill("ArrowDown"), "0"])
      await page.press("#atlas", key, { delay: 5 });
    await expect.poll(() => ticks(page)).toEqual(whole);
    await page.selectOption("#axes", "mass");
    await expect.poll(() => text(page, "#atlas")).toContain("(Δ + 2)² / √λ");
  });

  it("chooses a state by a tap on its curve", async () => {
    const page = await visit("#L=3", PHONE);
    await page.evaluate(() => scrollTo(0, 0));
    const place = await storedDot(page, 3);
    await page.selectOption("#filter-dimension", "3");
    await page.fill("#L", "2");
    await page.evaluate(() => scrollTo(0, 0));
    await page.touchscreen.tap(...place);
    expect(await text(page, "#dock-state")).toBe("L = 3, S = 2, modes 1");
    expect(await isInView(page.locator("#solve"))).toBe(true);
    expect(await page.isVisible("#tip")).toBe(true);
    await screenshot(page, "tap");
  });

  it("goes through the list by keyboard, and tells a stored value from a solved one", async () => {
    const page = await visit();
    await page.fill("#coupling", "1/4");
    await page.focus("#atlas-csv");
    // Past the seven headings.
    for (const key of [...Array<string>(8).fill("Tab"), "End", "Home", "ArrowDown"]) await page.keyboard.press(key);
    expect(await text(page, "#facts-title")).toBe("L = 3, S = 2, modes 1");
    const value = stored("0 0 2 2 1 1 0 0", 1, 0.25);
    // γ = 8 g² at twist three, and j = L² + 4 on the first level.
    expect(await text(page, "#facts")).toMatch(
      new RegExp(`Dynkin \\[0 1 0\\].*3 \\+ 8 g².*δ = 1, j = 13,.*${value} at g = 0.25 stored`),
    );
    expect(await deltas(page)).toEqual([]);
    await page.keyboard.press("Enter");
    await idle(page);
    expect(await deltas(page)).toEqual([value]);
    expect(await text(page, ".result h3")).toContain("solved here");
    // The stored values are circles, and this one lies on that of g = 1/4 in another shape.
    const [fresh, old] = [page.locator("#atlas [aria-label=dot] > path"), await storedDot(page, 2)];
    expect(await middleOf(fresh)).toEqual(old.map((pixel) => expect.closeTo(pixel, 0)));

    const [multiplet, sol, , , , , , , , h] = LEVELS.find((row) => row[9] && !row[11])!;
    await page.evaluate((address) => (location.hash = address), `#multiplet=${multiplet}&sol=${sol}`);
    await expect.poll(() => text(page, "#facts")).toMatch(new RegExp(`j \\+ h/λ.*h = ${h.replace("-", "−")} ±`));

    const gammas = async () => (await page.locator("#list-body td:nth-child(5)").allTextContents()).map(Number);
    const unsorted = await gammas();
    expect(unsorted.slice(0, 2)).toEqual([12, 8]);
    await press(page, "γ₁");
    expect(await gammas()).toEqual(unsorted.sort((a, b) => a - b));
  });

  it("lists the states of a twist and spin, of quantum numbers, and of oscillator numbers", async () => {
    const page = await visit();
    await page.fill("#L", "5");
    await page.fill("#S", "4");
    await expect
      .poll(() => options(page), SLOW)
      .toEqual(["1,1", "1,2", "2,2"].map((modes) => expect.stringMatching(`modes ${modes} .*γ₁`)));
    await page.check("#star");
    expect([await page.isDisabled("#state"), await page.isDisabled("#S")]).toEqual([true, true]);
    expect(await text(page, "#facts-title")).toBe("Δ* of twist 5");

    await page.check("#by-labels");
    for (const [id, value] of Object.entries({ Delta0: "7", spins: "", dynkin: "" })) await page.fill(`#${id}`, value);
    expect(await options(page)).toHaveLength(918);
    for (const [id, value] of Object.entries({ spins: "0 0", dynkin: "[0 5 0]" })) await page.fill(`#${id}`, value);
    // Beyond the atlas. With S = 2, γ = 16 sin²(πn/(L + 1)) g².
    await expect
      .poll(() => text(page, "#facts"), SLOW)
      .toContain(`7 + ${(16 * Math.sin(Math.PI / 8) ** 2).toFixed(14).slice(0, -2)}`);
    await expect.poll(() => new URL(page.url()).hash, SLOW).toBe("#multiplet=0,0,6,6,1,1,0,0&sol=1");

    await page.check("#by-multiplet");
    expect(await page.inputValue("#multiplet")).toBe("0 0 6 6 1 1 0 0");
    await solve(page, { multiplet: "[0 0|1 2 2 1|0 0]" });
    expect(await text(page, "#multiplet-error")).toMatch(/expected a long multiplet/);
    await page.evaluate((address) => (location.hash = address), `#multiplet=${SINGULAR}&sol=9`);
    expect(await text(page, "#state-error:not(:empty)")).toMatch(/sol: expected 1, the only state/);
  });

  it("solves a range outside sl(2), goes on from it, and keeps every result", async () => {
    const place = new Workplace();
    const page = await visit(`#multiplet=${SINGULAR}&g=0.05..0.25:0.05&digits=15`);
    await idle(page);
    const table = await downloaded(page, "Download Δ as CSV");
    expect(rowsOf(table).map((row) => row[2])).toEqual(["0.05", "0.1", "0.15", "0.2", "0.25"]);
    expect([1, 4].map((k) => rowsOf(table)[k][3])).toEqual([0.1, 0.25].map((g) => stored(SINGULAR, 1, g)));
    expect(await page.isHidden("[data-part=operator]")).toBe(true);
    expect(await textsOfSvg(page, await downloaded(page, "Download the curves as SVG"))).toContain(
      "[0 0|3 2 2 1|0 0], sol 1, g = 0.05 to 0.25",
    );
    writeFileSync(place.path("densities.csv"), await downloaded(page, "Download the densities as CSV"));
    expect((await place.qsc("plot densities.csv")).stdout).toContain("sol 1: g = 0.25");
    const solution = await downloaded(page, "Download solution");

    await solve(page, { coupling: "0.26", digits: "6" });
    await idle(page);
    expect(await text(page, "[data-part=time]")).toMatch(/, from g = 0.25$/);

    const address = [2, 3, 4, 5, 6, 7].map((L) => `L=${L}&g=0&digits=3`).join(";");
    await page.evaluate((hash) => (location.hash = hash), address);
    await expect.poll(() => deltas(page), SLOW).toHaveLength(8);
    await page.setInputFiles("#file", {
      name: "singular.json",
      mimeType: "application/json",
      buffer: Buffer.from(solution),
    });
    await expect.poll(() => deltas(page), SLOW).toHaveLength(9);
    expect(Number((await deltas(page))[0])).toBeCloseTo(Number(stored(SINGULAR, 1, 0.25)), 13);
    expect(await text(page, "[data-part=time]")).toContain("from singular.json");
    // g = 0.25 was solved twice.
    expect(rowsOf(await downloaded(page, "↓ All results as CSV"))).toHaveLength(5 + 1 + 6);
  });

  it("keeps the couplings that were solved before a cancel", async () => {
    const page = await visit("#L=2&g=0,0.01,10000&digits=30");
    await expect.poll(() => text(page, "#status"), SLOW).toBe("Coupling 3 of 3…");
    await page.keyboard.press("Escape");
    expect(await text(page, "[data-part=note]")).toBe("Stopped after 2 of 3 couplings.");
    // 2 + 12 g² − 48 g⁴ + 336 g⁶
    expect(Number((await deltas(page))[0])).toBeCloseTo(2.001199520336, 11);
  });

  it.each(Object.entries({ laptop: LAPTOP, phone: PHONE }))(
    "keeps button, clock and result in view on a %s",
    async (name, screen) => {
      const page = await visit("#L=2&g=100&digits=100", screen);
      await expect.poll(async () => parseFloat(await text(page, "#clock")), SLOW).toBeGreaterThan(0.5);
      for (const part of ["#solve", "#progress", "#clock", "#facts-title"])
        expect(await isInView(page.locator(part)), part).toBe(true);
      await screenshot(page, `${name}-solving`);
      await press(page, "Cancel");

      await page.getByRole("link", { name: "Konishi at g = 1" }).press("Enter");
      expect(await text(page, "[data-part=delta]")).toBe(stored(KONISHI, 1, 1));
      for (const part of ["#solve", "#status", ".delta"]) expect(await isInView(page.locator(part)), part).toBe(true);
      expect(await page.evaluate(() => document.activeElement!.id)).toBe("solve");
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(screen.viewport.width);
      await screenshot(page, name);
    },
  );
});
