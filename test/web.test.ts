// The page's solver, links and files.
import * as fs from "node:fs";
import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import { Workplace } from "./support/qsc.ts";
import {
  clipboard,
  deltas,
  downloaded,
  executable,
  idle,
  PHONE,
  press,
  screenshot,
  serveSite,
  SLOW,
  solve,
  text,
  textsOfSvg,
} from "./support/web-page.ts";

const MARKUP = "<img src=x onerror=alert(1)>";

describe.runIf(executable)("the web page", () => {
  const { visit, path } = serveSite();

  it("gives the digits of Node, and exchanges solution files with qsc", async () => {
    const place = new Workplace();
    const inNode = place.qsc("solve --L 2 --g 1 --digits 18 --no-cache --json --save node.json");
    const page = await visit();
    await solve(page, { L: "2", coupling: "1", digits: "18" });
    await idle(page);
    const { delta, deltaBar, error } = JSON.parse((await inNode).stdout);
    expect(await deltas(page)).toEqual([delta]);
    expect(await text(page, "[data-part=operator]")).toMatch(new RegExp(`Δ \\+ 2 =\\s*${deltaBar}, of tr`));
    expect(await text(page, "[data-part=error]")).toBe(`${error} (18 digits)`);
    expect(await text(page, "[data-part=time]")).toMatch(/^[\d.]+ s$/);
    expect(await text(page, "#spectrum")).toMatch(/weak coupling, 6 loops.*strong coupling/);
    expect(await text(page, "#densities")).toMatch(/ρ₁.*ρ₂.*η₁₃.*η₂₄/);

    await press(page, "Copy Δ");
    expect(await clipboard(page)).toBe(delta);
    fs.writeFileSync(place.path("page.json"), await downloaded(page, "Download solution"));
    await press(page, "Copy solution");
    expect(await clipboard(page)).toBe(place.read("page.json"));
    const reopened = await place.qsc("solve --from page.json --digits 18 --no-cache --json");
    expect(JSON.parse(reopened.stdout).delta).toBe(delta);

    await press(page, "Remove");
    expect(await deltas(page)).toEqual([]);
    await page.setInputFiles("#file", {
      name: MARKUP,
      mimeType: "application/json",
      buffer: Buffer.from(place.read("node.json")),
    });
    expect((await text(page, "[data-part=delta]")).slice(0, 17)).toBe(delta.slice(0, 17));
    expect(await text(page, "[data-part=time]")).toContain(`from ${MARKUP}`);
  });

  it("draws while it solves, can be cancelled, and then solves again", async () => {
    const page = await visit();
    await solve(page, { coupling: "100", digits: "100" });
    const curve = page.locator("#spectrum [aria-label=line] path").first();
    await expect.poll(() => curve.getAttribute("d"), SLOW).toMatch(/L.*L.*L/);
    await Promise.all([page.workers().at(-1)!.waitForEvent("close"), press(page, "Cancel")]);
    expect(await text(page, "#status")).toBe("Cancelled.");
    expect(await deltas(page)).toEqual([]);
    expect(page.workers()).toHaveLength(0);

    await solve(page, { L: "2", coupling: "1/10", digits: "12" });
    await idle(page);
    // Gromov, Levkovich-Maslyuk and Sizov, arXiv:1504.06640
    expect(await deltas(page)).toEqual(["2.11550637795"]);
  });

  it("compares the states of a link, at the width of a phone", async () => {
    const address = "#L=2&modes=1&g=1/2&digits=8;L=3&modes=1,1&lambda=30&digits=8";
    const page = await visit(address, { ...PHONE, colorScheme: "dark" });
    await idle(page);
    expect(await deltas(page)).toHaveLength(2);
    for (const chart of ["#spectrum", "#densities"]) {
      expect(await text(page, chart)).toMatch(/L = 2, S = 2, modes 1, g = 0.5.*L = 3, S = 4, modes 1,1, λ = 30/);
    }
    await page.check("#scaled");
    expect(await text(page, "#densities")).toContain("t = √(2πg) θ");
    await press(page, "Copy link");
    expect(new URL(await clipboard(page)).hash).toBe(address);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.viewport.width);
    await screenshot(page, "dark");
  });

  it("shows bad input beside its field, as text, and works by keyboard", async () => {
    const page = await visit(`#L=4&modes=3&g=${encodeURIComponent(MARKUP)}&digits=0`);
    expect(await text(page, "#L-error")).toBe("");
    expect(await text(page, "#state-error")).toMatch(/from 1 to 2, got "3"/);
    expect(await text(page, "#coupling-error")).toContain(MARKUP);
    expect(await text(page, "#digits-error")).toMatch(/got "0"/);
    await page.setInputFiles("#file", { name: MARKUP, mimeType: "application/json", buffer: Buffer.from("{}") });
    expect(await text(page, "#file-error:not(:empty)")).toContain(`${MARKUP}: expected a solution file`);
    expect(await page.locator("img").count()).toBe(0);
    await screenshot(page, "errors");

    // The first wrong field has the focus.
    const keys = ["End", "Tab", "Tab", "0", "Tab", "5", "Enter"];
    for (const key of keys) await page.keyboard.press(key);
    await idle(page);
    expect(await text(page, "[data-part=title]")).toBe("L = 4, S = 2, modes 2, g = 0");
    expect((await deltas(page)).map(Number)).toEqual([4]);
    expect(await page.locator("[aria-invalid=true]").count()).toBe(0);

    expect(await text(page, "#status")).toMatch(/^Solved/);
    await solve(page, { digits: "many" });
    expect([await text(page, "#digits-error"), await text(page, "#status")]).toEqual([
      expect.stringMatching(/many/),
      "",
    ]);
  });

  it("reads S and n in a link, and solves none that is misspelt", async () => {
    const page = await visit("#L=4&S=4&n=2&g=0&digits=5");
    await idle(page);
    expect(await text(page, "[data-part=title]")).toBe("L = 4, S = 4, modes 2,2, g = 0");
    await page.evaluate(() => (location.hash = "#L=4&N=2&g=0"));
    expect(await text(page, "#failure:not(:empty)")).toMatch(/got "N". Did you mean n\?/);
    await page.evaluate(() => (location.hash = "#L=4&multiplet=0,0,1,1,1,1,0,0&g=0"));
    await expect.poll(() => text(page, "#failure")).toMatch(/either multiplet or L/);
    expect(await deltas(page)).toHaveLength(1);
  });

  it("draws a table that is opened, and says what is wrong with a bad one", async () => {
    const page = await visit();
    const open = (content: string) =>
      page.setInputFiles("#file", { name: MARKUP, mimeType: "text/plain", buffer: Buffer.from(content) });
    await open("{{1, 5.6040707`8}, {2, 8.4048217`8}, {3, 10.593781`8}}");
    await page.locator("#table svg [aria-label=dot] > *").nth(2).waitFor({ state: "attached" });
    expect(await text(page, "#table-title")).toBe(MARKUP);
    expect(await text(page, "#table-notes")).toContain("taken as g and Δ");
    await screenshot(page, "table");
    await open(`label,g,Delta\n${MARKUP}&,1,5.6\n${MARKUP}&,2,8.4\n`);
    await expect.poll(() => text(page, "#table")).toContain(MARKUP);
    expect(await textsOfSvg(page, await downloaded(page, "Download the table's plot as SVG"))).toContain(`${MARKUP}&`);
    await open("g,Detla\n1,5.6\n");
    expect(await text(page, "#file-error:not(:empty)")).toContain("Did you mean Delta?");
    expect(await page.locator("img").count()).toBe(0);
  });

  it("links to the licences of all that it holds", async () => {
    const page = await visit();
    const names = await page
      .locator("footer a")
      .evaluateAll((links) => links.map((link) => link.getAttribute("href")!));
    const texts = names.map((name) => fs.readFileSync(path(name), "utf8")).join("\n");
    for (const work of [
      "qsc-densities authors",
      "as-bignum",
      "AssemblyScript",
      "@observablehq/plot",
      "d3-scale",
      "valibot",
    ]) {
      expect(texts).toContain(work);
    }
  });

  it("links to the paper, and to a manual whose links all lead somewhere", async () => {
    const page = await visit();
    const target = async (name: string) => (await page.getByRole("link", { name, exact: true }).getAttribute("href"))!;
    expect(await target("Paper")).toBe("https://arxiv.org/abs/2406.02698");
    const contents = new URL(await target("Manual"), pathToFileURL(path("index.html")));
    expect(fs.readFileSync(contents, "utf8")).toContain(`id="${contents.hash.slice(1)}"`);
    const addresses = new Set([contents.href]);
    for (const address of addresses) {
      const content = fs.readFileSync(new URL(address), "utf8");
      const links = /manual\/.*\.html/.test(address)
        ? content.matchAll(/<\w+ [^>]*?(?:href|src)="(?!\w+:)([^"#]+)/g)
        : [];
      for (const [, link] of links) addresses.add(new URL(link, address).href);
    }
    expect(fs.readFileSync(path("manual/docs/web.html"), "utf8")).toMatch(/<h1.*The web page.*<table>/s);
    expect(addresses).toContain(pathToFileURL(path("manual/docs/web.html")).href);
  });

  it("benchmarks both kernels, which agree", async () => {
    const page = await visit();
    await press(page, "Benchmark WASM against TypeScript");
    await idle(page);
    expect(await text(page, "#benchmark-result")).toMatch(/WASM [\d.]+ s, TypeScript [\d.]+ s.*Both give Δ = \d/);
  });
});
