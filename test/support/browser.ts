import { accessSync, constants } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

export const NO_BROWSER = "no Chromium or Chrome on PATH, and QSC_BROWSER names none";

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** The program that QSC_BROWSER names, or else the first on PATH. With QSC_REQUIRE_BROWSER set, none is an error. */
export function findBrowser(): string | undefined {
  const { QSC_BROWSER, QSC_REQUIRE_BROWSER, PATH = "" } = process.env;
  const onPath = (name: string) => PATH.split(delimiter).map((folder) => join(folder, name));
  const found = (QSC_BROWSER ? [QSC_BROWSER, ...onPath(QSC_BROWSER)] : NAMES.flatMap(onPath)).find(isExecutable);
  if (!found && QSC_BROWSER) throw new Error(`QSC_BROWSER: expected a program, got ${QSC_BROWSER}`);
  if (!found && QSC_REQUIRE_BROWSER) throw new Error(`QSC_REQUIRE_BROWSER is set, but there is ${NO_BROWSER}`);
  return found;
}

export function launchBrowser(executablePath: string): Promise<Browser> {
  const args = [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
  ];
  return chromium.launch({ executablePath, args });
}
