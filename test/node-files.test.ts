import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { basename, join } from "node:path";
import { describe, expect, it } from "vitest";
import { InputError } from "../src/errors.ts";
import { openCache, userCacheFolder } from "../src/files/node/cache.ts";
import { readLimited } from "../src/files/node/read.ts";
import { temporaryPath } from "../src/files/node/temporary.ts";
import { assertWritable, writeAtomically } from "../src/files/node/write.ts";
import { scratchFolder } from "./support/scratch.ts";
import { arbitraryEstimate } from "./support/solutions.ts";

describe("writing", () => {
  it("replaces a file whole, and leaves nothing beside it", () => {
    const folder = scratchFolder();
    const path = join(folder, "a");
    fs.writeFileSync(path, "old", { mode: 0o600 });
    const reader = fs.openSync(path, "r");
    writeAtomically(path, "new");
    assertWritable(join(folder, "b"));
    expect([fs.readFileSync(reader, "utf8"), fs.readFileSync(path, "utf8")]).toEqual(["old", "new"]);
    expect(fs.statSync(path).mode & 0o777).toBe(0o600);
    expect(fs.readdirSync(folder)).toEqual(["a"]);
    fs.closeSync(reader);
  });

  it("writes through a link", () => {
    const folder = scratchFolder();
    fs.writeFileSync(join(folder, "real"), "old");
    fs.symlinkSync("real", join(folder, "link"));
    writeAtomically(join(folder, "link"), "new");
    expect(fs.readFileSync(join(folder, "real"), "utf8")).toBe("new");
  });

  it("follows a chain of links to a file that is not yet written", () => {
    const folder = scratchFolder();
    fs.mkdirSync(join(folder, "deep/er"), { recursive: true });
    fs.symlinkSync("deep/er", join(folder, "short"));
    fs.symlinkSync("short/../second", join(folder, "first"));
    fs.symlinkSync("real", join(folder, "deep/second"));
    assertWritable(join(folder, "first"));
    writeAtomically(join(folder, "first"), "new");
    expect(fs.readFileSync(join(folder, "deep/real"), "utf8")).toBe("new");
    expect(fs.readlinkSync(join(folder, "first"))).toBe("short/../second");
  });

  it.each(["link", "missing/a"])("refuses a link to %s, and leaves it", (target) => {
    const link = join(scratchFolder(), "link");
    fs.symlinkSync(target, link);
    expect(() => writeAtomically(link, "")).toThrow(InputError);
    expect(fs.readlinkSync(link)).toBe(target);
  });

  it("clears what killed runs left, and nothing that may be in use", () => {
    const folder = scratchFolder();
    const ended = spawnSync(process.execPath, ["--version"]).pid;
    const running = basename(temporaryPath(scratchFolder()));
    const kept = [running, `.qsc-${ended}-elsewhere_a.tmp`, "notes.tmp"];
    const old = `.qsc-${ended}-elsewhere_b.tmp`;
    for (const name of [...kept, old, running.replace(/\d+/, `${ended}`)]) fs.writeFileSync(join(folder, name), "");
    for (const name of [old, "notes.tmp"]) fs.utimesSync(join(folder, name), 0, 0);
    writeAtomically(join(folder, "a"), "");
    expect(fs.readdirSync(folder).sort()).toEqual([...kept, "a"].sort());
  });

  it.each(["missing/a", ".", "file/a"])("refuses %s by name", (name) => {
    const folder = scratchFolder();
    fs.writeFileSync(join(folder, "file"), "");
    expect(() => assertWritable(join(folder, name))).toThrow(InputError);
    expect(() => writeAtomically(join(folder, name), "")).toThrow(`${join(folder, name)}: expected`);
  });
});

describe("reading", () => {
  it("reads up to the limit, and refuses the rest by name", () => {
    const path = join(scratchFolder(), "a");
    expect(() => readLimited(path, 10)).toThrow(/a: expected a file that can be read, got "no such file/);
    fs.writeFileSync(path, Buffer.alloc(2 ** 20, "xyz"));
    expect(Buffer.compare(readLimited(path, 2 ** 20), fs.readFileSync(path))).toBe(0);
    expect(() => readLimited(path, 2 ** 19)).toThrow(/at most 0.5 MiB/);
  });
});

describe("the cache", () => {
  const at = (g: string, L = 4, nodes = 3) => arbitraryEstimate({ L }, g, nodes).solution;
  const { state } = at("1");

  it("finds the state's nearest coupling on a logarithmic scale, and the finer of two", async () => {
    const cache = openCache(scratchFolder());
    for (const solution of [at("1"), at("100"), at("100", 4, 9), at("20", 6)]) await cache.keep(solution);
    expect((await cache.nearest(state, 9))?.coupling.roughG).toBe(1);
    expect(await cache.nearest(state, 20)).toMatchObject({ state, grid: { circleNodes: 9 } });
    expect(await cache.nearest(at("1", 5).state, 1)).toBeUndefined();
  });

  it("skips a damaged entry", async () => {
    const folder = scratchFolder();
    const cache = openCache(folder);
    await cache.keep(at("2"));
    fs.truncateSync(join(folder, "solutions", fs.readdirSync(join(folder, "solutions"))[0]), 500);
    await cache.keep(at("5"));
    expect((await cache.nearest(state, 2))?.coupling.roughG).toBe(5);
  });

  it("is only a miss where it cannot be written", async () => {
    const path = join(scratchFolder(), "file");
    fs.writeFileSync(path, "");
    await openCache(path).keep(at("1"));
    expect(await openCache(path).nearest(state, 1)).toBeUndefined();
  });

  it("stays within its budget, and removes only its own files", async () => {
    const folder = scratchFolder();
    const cache = openCache(folder, { bytes: 1e9, entries: 4 });
    await cache.keep(at("1"));
    fs.writeFileSync(join(folder, "solutions", "notes.json"), "");
    for (let g = 2; g < 12; g++) await cache.keep(at(String(g)));
    const names = fs.readdirSync(join(folder, "solutions"));
    expect(names).toContain("notes.json");
    expect(names.length).toBeLessThanOrEqual(5);
    expect((await cache.nearest(state, 1))?.coupling.roughG).toBeGreaterThan(1);
  });

  it("lives where the environment says", () => {
    const env = { HOME: "/h", XDG_CACHE_HOME: "/x", QSC_CACHE_DIR: "/q" };
    expect(userCacheFolder(env, "linux")).toBe("/q");
    expect(userCacheFolder({ ...env, QSC_CACHE_DIR: "" }, "linux")).toBe("/x/qsc-densities");
    expect(userCacheFolder({ HOME: "/h" }, "linux")).toBe("/h/.cache/qsc-densities");
    expect(userCacheFolder({ HOME: "/h" }, "darwin")).toBe("/h/Library/Caches/qsc-densities");
  });
});
