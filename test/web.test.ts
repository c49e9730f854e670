// The built page in a real Chromium, served as plain files from a subfolder, with no special headers.
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { build, preview, type PreviewServer } from "vite";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { findBrowser, launchBrowser, NO_BROWSER } from "./support/browser.ts";
import { Workplace } from "./support/qsc.ts";

const executable = findBrowser();
if (!executable) process.stderr.write(`Skipping the tests of the web page: there is ${NO_BROWSER}\n`);

const MARKUP = "<img src=x onerror=alert(1)>";

describe.runIf(executable)("the web page", () => {
  let browser: Browser;
  let server: PreviewServer;
  let site: string;

  beforeAll(async () => {
    site = fs.mkdtempSync(join(tmpdir(), "qsc-site-"));
    const root = fileURLToPath(new URL("../src/web", import.meta.url));
    await build({ root, logLevel: "warn", build: { outDir: join(site, "some/folder") } });
    const hosting = { host: "127.0.0.1", port: 0 };
    server = await preview({ configFile: false, appType: "mpa", build: { outDir: site }, preview: hosting });
    browser = await launchBrowser(executable!);
  });

  afterAll(async () => {
    await Promise.all([browser?.close(), server?.close()]);
    fs.rmSync(site, { recursive: true, force: true });
  });

  /** Loads the page and cuts the network. The test fails on any later request, dialog or word in the console. */
  async function visit(address = "", options: BrowserContextOptions = {}): Promise<Page> {
    const context = await browser.newContext({ permissions: ["clipboard-read", "clipboard-write"], ...options });
    context.setDefaultTimeout(120_000);
    const page = await context.newPage();
    const noise: string[] = [];
    page.on("console", (message) => noise.push(message.text()));
    page.on("pageerror", (error) => noise.push(error.message));
    page.on("dialog", (dialog) => noise.push(`dialog: ${dialog.message()}`) && void dialog.dismiss());
    await page.goto(`${server.resolvedUrls!.local[0]}some/folder/${address}`);
    context.on("request", (request) => /^(?:blob|data):/.test(request.url()) || noise.push(request.url()));
    await context.setOffline(true);
    onTestFinished(async () => {
      await context.close();
      expect(noise).toEqual([]);
    });
    return page;
  }

  const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).first().click();
  const text = async (page: Page, selector: string) => (await page.locator(selector).first().textContent())!;
  const deltas = (page: Page) => page.locator("[data-part=delta]").allTextContents();
  const clipboard = (page: Page) => page.evaluate(() => navigator.clipboard.readText());

  async function idle(page: Page): Promise<void> {
    await page.locator("#cancel:disabled").waitFor();
    expect(await text(page, "#failure")).toBe("");
  }

  async function solve(page: Page, fields: Record<string, string>): Promise<void> {
    for (const [id, value] of Object.entries(fields)) await page.fill(`#${id}`, value);
    await press(page, "Solve");
  }

  /** QSC_SCREENSHOTS names a folder to keep pictures in. */
  async function screenshot(page: Page, name: string): Promise<void> {
    const folder = process.env.QSC_SCREENSHOTS;
    if (folder) await page.screenshot({ path: join(folder, `${name}.png`), fullPage: true });
  }

  it("gives the digits of Node, and exchanges solution files with qsc", async () => {
    const place = new Workplace();
    const inNode = place.qsc("solve --L 2 --g 1 --digits 18 --no-cache --json --save node.json");
    const page = await visit();
    await solve(page, { L: "2", modes: "1", coupling: "1", digits: "18" });
    await idle(page);
    const { delta, error } = JSON.parse((await inNode).stdout);
    expect(await deltas(page)).toEqual([delta]);
    expect(await text(page, "[data-part=error]")).toBe(`${error} (18 digits)`);
    expect(await text(page, "[data-part=time]")).toMatch(/^[\d.]+ s$/);
    expect(await text(page, "#spectrum")).toMatch(/weak coupling, 6 loops.*strong coupling/);
    expect(await text(page, "#densities")).toMatch(/ρ₁.*ρ₂.*η₁₃.*η₂₄/);

    await press(page, "Copy Δ");
    expect(await clipboard(page)).toBe(delta);
    const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Download solution")]);
    await download.saveAs(place.path("page.json"));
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
    await solve(page, { L: "6", modes: "3", coupling: "100", digits: "100" });
    await page.locator("#spectrum svg > g:first-of-type [aria-label=dot] > *").nth(3).waitFor({ state: "attached" });
    await screenshot(page, "solving");
    expect(page.workers()).toHaveLength(1);
    await Promise.all([page.workers()[0].waitForEvent("close"), press(page, "Cancel")]);
    expect(await text(page, "#status")).toBe("Cancelled.");
    expect(await deltas(page)).toEqual([]);

    await solve(page, { L: "2", modes: "1", coupling: "1/10", digits: "12" });
    await idle(page);
    // Gromov, Levkovich-Maslyuk and Sizov, arXiv:1504.06640
    expect(await deltas(page)).toEqual(["2.11550637795"]);
  });

  it("compares the states of a link, at the width of a phone", async () => {
    const address = "#L=2&modes=1&g=1/2&digits=8;L=3&modes=1,1&lambda=30&digits=8";
    const page = await visit(address, { viewport: { width: 360, height: 740 }, isMobile: true, colorScheme: "dark" });
    await idle(page);
    expect(await deltas(page)).toHaveLength(2);
    for (const chart of ["#spectrum", "#densities"]) {
      expect(await text(page, chart)).toMatch(/L = 2, S = 2, modes 1, g = 0.5.*L = 3, S = 4, modes 1,1, λ = 30/);
    }
    await page.check("#scaled");
    expect(await text(page, "#densities")).toContain("t = √(2πg) θ");
    await press(page, "Copy link");
    expect(new URL(await clipboard(page)).hash).toBe(address);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    await screenshot(page, "phone");
    await page.setViewportSize({ width: 1280, height: 800 });
    await page.emulateMedia({ colorScheme: "light" });
    await screenshot(page, "desktop");
  });

  it("shows bad input beside its field, as text, and works by keyboard", async () => {
    const page = await visit(`#L=4&modes=3&g=${encodeURIComponent(MARKUP)}&digits=0`);
    expect(await text(page, "#L-error")).toBe("");
    expect(await text(page, "#modes-error")).toMatch(/from 1 to 2, got "3"/);
    expect(await text(page, "#coupling-error")).toContain(MARKUP);
    expect(await text(page, "#digits-error")).toMatch(/got "0"/);
    await page.setInputFiles("#file", { name: MARKUP, mimeType: "application/json", buffer: Buffer.from("{}") });
    expect(await text(page, "#file-error:not(:empty)")).toContain(`${MARKUP}: expected a solution file`);
    expect(await page.locator("img").count()).toBe(0);
    await screenshot(page, "errors");

    // The first wrong field has the focus.
    const keys = ["ControlOrMeta+a", "2", "Tab", "Tab", "Tab", "0", "Tab", "5", "Enter"];
    for (const key of keys) await page.keyboard.press(key);
    await idle(page);
    expect(await text(page, "[data-part=title]")).toBe("L = 4, S = 2, modes 2, g = 0");
    expect((await deltas(page)).map(Number)).toEqual([4]);
    expect(await page.locator("[aria-invalid=true]").count()).toBe(0);
  });

  it("reads S and n in a link, and solves none that is misspelt", async () => {
    const page = await visit("#L=4&S=4&n=2&g=0&digits=5");
    await idle(page);
    expect(await text(page, "[data-part=title]")).toBe("L = 4, S = 4, modes 2,2, g = 0");
    await page.evaluate(() => (location.hash = "#L=4&N=2&g=0"));
    expect(await text(page, "#failure:not(:empty)")).toMatch(/got "N". Did you mean n\?/);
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
    await open("g,Detla\n1,5.6\n");
    expect(await text(page, "#file-error:not(:empty)")).toContain("Did you mean Delta?");
    expect(await page.locator("img").count()).toBe(0);
  });

  it("links to the licences of all that it holds", async () => {
    const page = await visit();
    const names = await page
      .locator("footer a")
      .evaluateAll((links) => links.map((link) => link.getAttribute("href")!));
    const texts = names.map((name) => fs.readFileSync(join(site, "some/folder", name), "utf8")).join("\n");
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

  it("benchmarks both kernels, which agree", async () => {
    const page = await visit();
    await press(page, "Benchmark WASM against TypeScript");
    await idle(page);
    expect(await text(page, "#benchmark-result")).toMatch(/WASM [\d.]+ s, TypeScript [\d.]+ s.*Both give Δ = \d/);
  });
});
