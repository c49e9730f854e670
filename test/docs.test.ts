// Runs the examples of the README and of docs/ against the built package.
//
// A page's blocks in sh, js, ts and python run in order, in one folder that holds a copy of data/. After the language:
//
//     output       what the block before prints, apart from white space; "…" stands for anything
//     exit=2       the block ends with that code, and its output includes stderr
//     file=NAME    the block is written to that file
//     slow         it runs only with QSC_SLOW_EXAMPLES=1
//     manual       it never runs
import { execFile, spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, it, onTestFinished } from "vitest";
import { createProgram } from "../src/cli/program.ts";
import { type Example, examplesOf, showsOutput } from "./support/examples.ts";
import { type Outcome, Workplace } from "./support/qsc.ts";
import { scratchFolder } from "./support/scratch.ts";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const PAGES = ["README.md", ...fs.readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)].filter((name) =>
  name.endsWith(".md"),
);
const SLOW = Boolean(process.env.QSC_SLOW_EXAMPLES);
const HAS_PYTHON = spawnSync("python3", ["--version"]).status === 0;
if (!HAS_PYTHON) process.stderr.write("Skipping the manual's Python examples: no python3 on PATH\n");

const INTERPRETERS: Record<string, [file: string, ...command: string[]]> = {
  sh: ["example.sh", "bash", "-e", "-o", "pipefail"],
  js: ["example.mjs", process.execPath],
  ts: ["example.mts", join(ROOT, "node_modules/.bin/tsx")],
  python: ["example.py", "python3"],
};

/**
 * The tests are running, so `npm install` and `npm test` are under way. Of `npm run X`, only X is checked.
 * There is no bare `qsc`, as there is none after the README's install.
 */
const COMMANDS = {
  qsc: "exit 127",
  npx: '[ "$1" = qsc ] && shift && exec node "$QSC_ROOT/dist/cli/main.js" "$@"',
  npm: `case $1 in install | ci | test) ;; run) grep -q "^    \\"$2\\": " "$QSC_ROOT/package.json" ;; *) exit 1 ;; esac`,
};

/** A folder like that of a user who has installed the package, with a copy of data/. */
function readersPlace(): Workplace {
  const place = new Workplace();
  const bin = scratchFolder();
  for (const [name, body] of Object.entries(COMMANDS))
    fs.writeFileSync(join(bin, name), `#!/bin/sh\n${body}\n`, { mode: 0o755 });
  Object.assign(place.env, {
    PATH: bin + delimiter + process.env.PATH,
    QSC_ROOT: ROOT,
    NO_COLOR: "1",
    FORCE_COLOR: undefined,
  });
  fs.mkdirSync(place.path("node_modules"));
  fs.symlinkSync(ROOT, place.path("node_modules/qsc-densities"));
  if (fs.existsSync(join(ROOT, "data"))) fs.cpSync(join(ROOT, "data"), place.path("data"), { recursive: true });
  return place;
}

function run({ language, code }: Example, place: Workplace): Promise<Outcome> {
  const [file, program, ...options] = INTERPRETERS[language];
  fs.writeFileSync(place.path(file), code);
  return new Promise((resolve) => {
    const child = execFile(
      program,
      [...options, file],
      { cwd: place.folder, env: place.env, maxBuffer: 2 ** 26 },
      (error, stdout, stderr) => resolve({ code: error?.code ?? error?.signal ?? 0, stdout, stderr }),
    );
    child.stdin!.end();
    onTestFinished(() => void child.kill("SIGKILL"));
  });
}

/** As GitHub makes them of the headings. */
const anchorsOf = (markdown: string) =>
  [...markdown.matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );

describe.each(PAGES)("%s", (page) => {
  const markdown = fs.readFileSync(join(ROOT, page), "utf8");
  const examples = examplesOf(markdown).filter(
    ({ slow, language }) => (SLOW || !slow) && (HAS_PYTHON || language !== "python"),
  );

  it("links to files and headings that exist", () => {
    const prose = markdown.replace(/```[^]*?```|`[^`\n]*`/g, "");
    const broken = [...prose.matchAll(/\]\((?!\w+:)([^)#\s]*)(?:#([^)]+))?\)/g)].filter(([, path, anchor]) => {
      const target = path ? join(ROOT, dirname(page), path) : join(ROOT, page);
      return !fs.existsSync(target) || (anchor && !anchorsOf(fs.readFileSync(target, "utf8")).includes(anchor));
    });
    expect(broken.map(([link]) => link)).toEqual([]);
  });

  if (examples.length === 0) return;
  it("has examples that run and print what it shows", { timeout: SLOW ? 0 : undefined }, async () => {
    const place = readersPlace();
    for (const example of examples) {
      if (example.file) {
        fs.writeFileSync(place.path(example.file), example.code);
        continue;
      }
      const { code, stdout, stderr } = await run(example, place);
      const where = `${page}:${example.line}\n${example.code}`;
      expect(code, `${where}${stderr}`).toBe(example.exit);
      const printed = example.exit === 0 ? stdout : stdout + stderr;
      if (example.output !== undefined && !showsOutput(example.output, printed))
        expect.soft(printed, where).toBe(example.output);
    }
  });
});

describe("--help", () => {
  const program = createProgram();
  const commands = program
    .createHelp()
    .visibleCommands(program)
    .filter((command) => command.name() !== "help");

  it.each(commands.map((command) => [command.name(), command] as const))(
    "of %s shows examples whose options exist",
    (name, command) => {
      let help = "";
      command.configureOutput({ writeOut: (text) => void (help += text) }).outputHelp();
      const examples = help.match(new RegExp(`(?<=^  qsc )${name}\\b[^|>#\\n]*`, "gm")) ?? [];
      expect(examples).not.toEqual([]);
      for (const example of examples) {
        const idle = createProgram();
        for (const command of idle.commands) command.action(() => {});
        const words = example.match(/"[^"]*"|'[^']*'|\S+/g)!.map((word) => word.replace(/^["']|["']$/g, ""));
        expect(() => idle.parse(words, { from: "user" }), example).not.toThrow();
      }
    },
  );
});

describe("the reader of examples", () => {
  const fence = (info: string, code: string) => `\`\`\`${info}\n${code}\n\`\`\`\n\n`;

  it("pairs examples with their output, and leaves out the manual ones", () => {
    const page =
      fence("sh exit=2", "a") + fence("text output", "b") + fence("sh manual", "c") + fence("text output", "d");
    expect(examplesOf(page + fence("json", "e"))).toEqual([
      { line: 1, language: "sh", code: "a\n", slow: false, exit: 2, output: "b\n" },
    ]);
    expect(() => examplesOf(fence("sh slwo", "a"))).toThrow("slwo");
  });

  it("accepts only the digits that are shown", () => {
    expect(showsOutput("Δ = 1.25…\n(ok)", "Δ =  1.2567 (ok)\n")).toBe(true);
    for (const printed of ["Δ = 1.26", "Δ = 1x25", "Δ = 1.257"]) expect(showsOutput("Δ = 1.25", printed)).toBe(false);
  });
});
