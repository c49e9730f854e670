// Installs the package as its users do, in empty folders, and uses it there. It needs the npm registry.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { preview } from "vite";
import { findBrowser, launchBrowser, NO_BROWSER } from "../test/support/browser.ts";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const manifest = JSON.parse(fs.readFileSync(join(ROOT, "package.json"), "utf8"));
const scratch = fs.mkdtempSync(join(tmpdir(), "qsc-package-"));
const browserPath = findBrowser();

/** Konishi at g = 0.1, to 12 digits of the value of Gromov, Levkovich-Maslyuk and Sizov, arXiv:1504.06640. */
const KONISHI = "2.11550637795";
const CALL = 'solve({ L: 2, modes: [1], g: "0.1", digits: 12 })';
/** All that `solve` may need. The other dependencies belong to the command line, the tables and the charts. */
const SOLVER_DEPENDENCIES = ["ml-matrix", "valibot"];

const TYPED_USE = `
import { type Result, solve } from "qsc-densities";
import { predict } from "qsc-densities/analysis";
import { plot } from "qsc-densities/plot";
const result: Result = await ${CALL};
export const texts: string[] = [result.delta, plot("g,Delta"), predict.name];
export const twist: number = (await ${CALL}).state.L;
export const sol: number = (await solve({ multiplet: [0, 0, 1, 1, 1, 1, 0, 0], g: 0 })).state.sol;
// @ts-expect-error Δ is a string, so the types are more than "any".
export const wrong: number = result.delta;
`;

// Vite bundles a worker as a classic script, which fails on a top-level await.
const VITE_APP = {
  "index.html": '<!doctype html><link rel="icon" href="data:,"><script type="module" src="main.js"></script>',
  "main.js": `import { solve } from "qsc-densities";
    const show = (text) => document.body.append(Object.assign(document.createElement("p"), { textContent: text }));
    ${CALL}.then(({ delta }) => delta, String).then(show);
    new Worker(new URL("./worker.js", import.meta.url), { type: "module" }).onmessage = ({ data }) => show(data);`,
  "worker.js": `import { solve } from "qsc-densities";
    ${CALL}.then(({ delta }) => delta, String).then((text) => postMessage(text));`,
};

/** The tools that users have, which the project itself does not need. */
const USERS_TOOLS = ["webpack@5", "deno@2", "bun@1"];

/** Uses every entry, and prints what must not depend on the bundler or the runtime. */
const EVERY_ENTRY = `
import { solve } from "qsc-densities";
import { fit, identify, predict, readSpectrum, sampleDensities } from "qsc-densities/analysis";
import { plot } from "qsc-densities/plot";
${CALL}.then(async ({ delta }) => {
  const states = [{ L: 2 }, { L: 4, n: 2 }, { L: 4, star: true }, { L: 6, n: 3 }, { L: 4, modes: [1, 2] }];
  const predictions = states.map((state) => predict({ ...state, g: 10 }));
  const strong = (g) => predict({ L: 2, g }).predictions.find(({ formula }) => formula === "strong").value;
  const table = ["L,modes,g,Delta", ...[10, 15, 20, 30, 40, 60, 80, 100].map((g) => [2, 1, g, strong(g)])].join("\\n");
  const densities = sampleDensities((await solve({ L: 2, g: "0.5", digits: 8, threads: 1 })).solution, { points: 3 });
  const fitted = fit(readSpectrum(table), { identify: true });
  console.log(JSON.stringify([delta, predictions, fitted, identify("0.333333333333333333"), plot(table), densities]));
});
`;

const WEBPACK_BUILD = `
import webpack from "webpack";
const builds = ["web", "node"].map((target) => {
  return { mode: "production", target, entry: "./entries.js", output: { path: process.cwd(), filename: target + ".cjs" } };
});
webpack(builds, (error, stats) => {
  if (error || stats.hasErrors()) throw error ?? new Error(stats.toString("errors-only"));
});
`;

const SHIPPED_FILES = `
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
const { resolve } = createRequire(import.meta.url);
for (const name of ["schema/solution.schema.json", "data/spectrum.csv"]) readFileSync(resolve("qsc-densities/" + name));
`;

/** Fails with the command's output unless it succeeds. */
function run(folder: string, program: string, ...args: string[]): { stdout: string; stderr: string } {
  const env = { ...process.env, QSC_CACHE_DIR: join(scratch, "cache"), DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" };
  const { status, stdout, stderr, error } = spawnSync(program, args, { cwd: folder, env, encoding: "utf8" });
  assert.equal(status, 0, `${program} ${args.join(" ")} failed in ${folder}\n${error ?? stdout + stderr}`);
  return { stdout, stderr };
}

function write(folder: string, files: Record<string, string>): void {
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(join(folder, name), text);
}

function install(name: string, ...packages: string[]): string {
  const folder = join(scratch, name);
  fs.mkdirSync(folder);
  write(folder, { "package.json": '{ "private": true, "type": "module" }' });
  run(folder, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", ...packages);
  return folder;
}

function checkImport(folder: string): void {
  write(folder, { "use.js": `import { solve } from "qsc-densities"; console.log((await ${CALL}).delta);` });
  assert.equal(run(folder, "node", "use.js").stdout.trim(), KONISHI);
}

function checkInstalled(folder: string, source: string): void {
  const qsc = (words: string): string => run(folder, "npx", "--no", "--", "qsc", ...words.split(" ")).stdout;
  assert.equal(JSON.parse(qsc("solve --L 2 --g 0.1 --digits 12 --no-cache --json")).delta, KONISHI);
  // A sweep starts worker threads from files of the package, and a plot loads the chart library.
  qsc("sweep --L 2,3 --g 0.1,0.2 --digits 8 --no-cache --out table.csv");
  assert.match(qsc("plot table.csv"), /<svg[^]*L = 3/);
  checkImport(folder);
  write(folder, { "use.ts": TYPED_USE });
  const tsc = [join(ROOT, "node_modules/typescript/bin/tsc"), "use.ts", "--noEmit", "--strict", "--target", "es2022"];
  run(folder, "node", ...tsc, "--module", "nodenext");
  run(folder, "node", ...tsc, "--module", "esnext", "--moduleResolution", "bundler");
  console.log(`ok: from ${source}, npx qsc and import work, with types under nodenext and bundler`);
}

function checkShippedFiles(folder: string): void {
  write(folder, { "files.js": SHIPPED_FILES });
  run(folder, "node", "files.js");
  const shipped = (name: string): string => fs.readFileSync(join(folder, "node_modules", manifest.name, name), "utf8");
  for (const name of ["LICENSE", "CITATION.cff"]) assert.match(shipped(name), /the qsc-densities authors/);
  for (const name of ["as-bignum/LICENSE", "assemblyscript/NOTICE"]) {
    const theirs = fs.readFileSync(join(ROOT, "node_modules", name), "utf8");
    assert.ok(shipped("NOTICE").includes(theirs), `NOTICE lacks the text of ${name}`);
  }
  console.log("ok: schema/ and data/ can be imported, and the licence, the notices and the citation ship");
}

function checkEveryEntry(folder: string): void {
  write(folder, { "entries.js": EVERY_ENTRY, "bundle.js": WEBPACK_BUILD });
  const expected = run(folder, "node", "entries.js").stdout;
  assert.equal(JSON.parse(expected)[0], KONISHI);
  run(folder, "node", "bundle.js");
  for (const name of ["web.cjs", "node.cjs"]) assert.equal(run(folder, "node", name).stdout, expected, name);
  for (const runtime of [["deno", "run", "--allow-read"], ["bun"]]) {
    assert.equal(run(folder, "npx", "--no", "--", ...runtime, "entries.js").stdout, expected, runtime[0]);
  }
  console.log("ok: every entry gives the same minified by webpack, for the web and for Node, and in Deno and Bun");
}

/** Whatever still works after this cannot have imported the packages that are gone. */
function removeOtherDependencies(folder: string): void {
  const others = Object.keys(manifest.dependencies).filter((name) => !SOLVER_DEPENDENCIES.includes(name));
  for (const name of others) fs.rmSync(join(folder, "node_modules", name), { recursive: true });
  checkImport(folder);
  console.log(`ok: solve works without ${others.join(", ")}`);
}

function checkViteBuild(folder: string): void {
  write(folder, VITE_APP);
  const { stdout, stderr } = run(folder, "npx", "--no", "--", "vite", "build");
  assert.doesNotMatch(stdout + stderr, /externalized|failed to resolve/i);
  for (const name of fs.readdirSync(join(folder, "dist/assets"))) {
    assert.match(name, /\.js$/);
    assert.doesNotMatch(fs.readFileSync(join(folder, "dist/assets", name), "utf8"), /["'`]node:|vite-browser-external/);
  }
  console.log("ok: a Vite app builds without them and without configuration, with no Node built-in and no .wasm file");
}

async function checkViteApp(folder: string, executable: string): Promise<void> {
  const browser = await launchBrowser(executable);
  const server = await preview({ root: folder, configFile: false, preview: { host: "127.0.0.1", port: 0 } });
  try {
    const page = await browser.newPage();
    await page.goto(server.resolvedUrls!.local[0]);
    await page.locator("p").nth(1).waitFor({ timeout: 120_000 });
    assert.deepEqual(await page.locator("p").allTextContents(), [KONISHI, KONISHI]);
    console.log("ok: the Vite app solves in a browser, on the page and in a worker");
  } finally {
    await Promise.all([browser.close(), server.close()]);
  }
}

try {
  run(ROOT, "npm", "pack", "--pack-destination", scratch);
  const archive = join(scratch, `${manifest.name}-${manifest.version}.tgz`);
  const packed = install("packed", archive, `vite@${manifest.devDependencies.vite}`, ...USERS_TOOLS);
  checkInstalled(packed, "npm pack");
  checkShippedFiles(packed);
  checkEveryEntry(packed);
  removeOtherDependencies(packed);
  checkViteBuild(packed);
  if (browserPath) await checkViteApp(packed, browserPath);
  else console.log(`skipped: solving in the Vite app, since there is ${NO_BROWSER}`);
  checkInstalled(
    install("cloned", `git+${pathToFileURL(ROOT).href.replace(/\/$/, "")}`),
    "a git URL (the last commit)",
  );
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}
