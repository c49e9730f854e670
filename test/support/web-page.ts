// The built page in a real Chromium, served as plain files from a subfolder, with no special headers.
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Browser, BrowserContextOptions, Locator, Page } from "playwright-core";
import { build, preview, type PreviewServer } from "vite";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { findBrowser, launchBrowser, NO_BROWSER } from "./browser.ts";

export const executable = findBrowser();
if (!executable) process.stderr.write(`Skipping the tests of the web page: there is ${NO_BROWSER}\n`);

export const LAPTOP = { viewport: { width: 1366, height: 680 } };
export const PHONE = { viewport: { width: 390, height: 664 }, isMobile: true, hasTouch: true };

/** For a poll that waits on a worker. */
export const SLOW = { timeout: 60_000 };

export interface Site {
  /** Loads the page and cuts the network. The test fails on any later request, dialog or word in the console. */
  visit(address?: string, options?: BrowserContextOptions): Promise<Page>;
  /** Where a file of the build lies. */
  path(name: string): string;
}

/** Builds and serves the page for the tests of this suite. */
export function serveSite(): Site {
  let browser: Browser;
  let server: PreviewServer;
  let site: string;

  beforeAll(async () => {
    site = fs.mkdtempSync(join(tmpdir(), "qsc-site-"));
    const root = fileURLToPath(new URL("../../src/web", import.meta.url));
    await build({ root, logLevel: "warn", build: { outDir: join(site, "some/folder") } });
    const hosting = { host: "127.0.0.1", port: 0 };
    server = await preview({ configFile: false, appType: "mpa", build: { outDir: site }, preview: hosting });
    browser = await launchBrowser(executable!);
  });

  afterAll(async () => {
    await Promise.all([browser?.close(), server?.close()]);
    fs.rmSync(site, { recursive: true, force: true });
  });

  async function visit(address = "", options: BrowserContextOptions = LAPTOP): Promise<Page> {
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

  return { visit, path: (name) => join(site, "some/folder", name) };
}

export const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).first().click();
export const text = async (page: Page, selector: string) => (await page.locator(selector).first().textContent())!;
export const deltas = (page: Page) => page.locator("[data-part=delta]").allTextContents();
export const clipboard = (page: Page) => page.evaluate(() => navigator.clipboard.readText());

export async function idle(page: Page): Promise<void> {
  await page.locator("#cancel:disabled").waitFor();
  expect(await text(page, "#failure")).toBe("");
}

export async function solve(page: Page, fields: Record<string, string>): Promise<void> {
  for (const [id, value] of Object.entries(fields)) await page.fill(`#${id}`, value);
  await press(page, "Solve");
}

/** QSC_SCREENSHOTS names a folder to keep pictures in. */
export async function screenshot(page: Page, name: string): Promise<void> {
  const folder = process.env.QSC_SCREENSHOTS;
  if (folder) await page.screenshot({ path: join(folder, `${name}.png`) });
}

/** The text of the file that the button downloads. */
export async function downloaded(page: Page, button: string): Promise<string> {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, button)]);
  return fs.readFileSync(await download.path(), "utf8");
}

/** The texts of an SVG file, as the browser's strict XML parser reads them. */
export function textsOfSvg(page: Page, svg: string): Promise<string[]> {
  return page.evaluate((source) => {
    const parsed = new DOMParser().parseFromString(source, "image/svg+xml");
    if (parsed.querySelector("parsererror, img, script")) throw new Error("The SVG is broken, or holds markup");
    return [...parsed.querySelectorAll("text")].map((label) => label.textContent);
  }, svg);
}

/** Whether all of the element can be seen without scrolling, with nothing on top of it. */
export function isInView(element: Locator): Promise<boolean> {
  return element.first().evaluate((own) => {
    const { left, right, top, bottom } = own.getBoundingClientRect();
    return [top + 2, bottom - 2].every((y) => own.contains(document.elementFromPoint((left + right) / 2, y)));
  });
}
