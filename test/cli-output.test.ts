import * as fs from "node:fs";
import { describe, expect, it } from "vitest";
import { encodeSolution, solutionText } from "../src/files/solution-file.ts";
import { until, Workplace } from "./support/qsc.ts";
import { arbitraryEstimate } from "./support/solutions.ts";

const TABLE = "L,S,modes,g,Delta\n2,2,1,0.2,2.418859881\n2,2,1,0.5,3.712723425\n";
const SOLVE = "solve --L 2 --g 0 --digits 5 -q";
const DENSITIES = "densities --L 2 --g 0.2 --digits 2 --points 3 -q";

function withTable(): Workplace {
  const place = new Workplace();
  fs.writeFileSync(place.path("t.csv"), TABLE);
  return place;
}

describe.runIf(process.platform === "linux")("a failed write", () => {
  const commands = ["plot t.csv", "states --L 4", "predict --L 2 --g 1", SOLVE, "sweep --L 2 --g 0 -q", "--help"];

  it.each(commands)("of %s is reported when only a part fits", async (words) => {
    const place = withTable();
    // The limit is in blocks of 512 bytes, and leaves room for ten more.
    fs.writeFileSync(place.path("out"), Buffer.alloc(200 * 512 - 10));
    const { code, stderr } = await place.shell(`ulimit -f 200; qsc ${words} >> out`);
    expect(stderr).toMatch(/^qsc: standard output: .*file too large/m);
    expect(code).toBe(2);
  });

  it.each(["> /dev/full", "--save /dev/full"])("to a full disk is reported, with %s", async (target) => {
    const { code, stderr } = await new Workplace().shell(`qsc ${SOLVE} ${target}`);
    expect({ code, stderr }).toEqual({ code: 2, stderr: expect.stringContaining("no space left on device") });
  });

  it("leaves the old file as it was, and nothing beside it", async () => {
    const place = withTable();
    fs.writeFileSync(place.path("f.svg"), "old");
    expect((await place.shell("ulimit -f 1; qsc plot t.csv --out f.svg")).code).toBe(2);
    expect(place.read("f.svg")).toBe("old");
    expect(fs.readdirSync(place.folder)).toEqual(["f.svg", "t.csv"]);
  });

  it("does not happen to a log that /dev/stdout stands for", async () => {
    const place = withTable();
    expect((await place.shell(`qsc ${SOLVE} --save /dev/stdout >> t.csv`)).code).toBe(0);
    expect(place.read("t.csv")).toMatch(/^L,S,modes[^]*"qsc-solution"[^]*^Delta /m);
    expect(fs.readdirSync(place.folder)).toEqual(["t.csv"]);
  });
});

describe("a file in the way", () => {
  it.each([
    [`${SOLVE} --save`, "a.csv"],
    [`${DENSITIES} --out`, "a.csv"],
    [`${DENSITIES} --out`, "a.json"],
    ["plot t.csv --out", "a.svg"],
  ])("of %s %s is kept, unless it is of the same kind", async (words, name) => {
    const place = withTable();
    fs.writeFileSync(place.path(name), TABLE);
    expect(await place.qsc(words, name)).toMatchObject({ code: 0, stderr: expect.stringContaining(`as ${name}.bak`) });
    expect(await place.qsc(words, name)).toMatchObject({ code: 0, stderr: "" });
    expect(place.read(`${name}.bak`)).toBe(TABLE);
    expect(fs.readdirSync(place.folder)).toEqual([name, `${name}.bak`, "t.csv"]);
  });

  it("does not displace an earlier backup", async () => {
    const place = new Workplace();
    const newer = solutionText(encodeSolution(arbitraryEstimate({ L: 4 }, "1"))).replace(/"version": ?/, "$&9");
    fs.writeFileSync(place.path("a.json"), newer);
    fs.writeFileSync(place.path("a.json.bak"), "earlier");
    expect((await place.qsc(`${SOLVE} --save a.json`)).stderr).toContain("a.json.bak.2");
    expect([place.read("a.json.bak"), place.read("a.json.bak.2")]).toEqual(["earlier", newer]);
  });
});

it("clears the scratch folder of a killed sweep, but not that of a running one", async () => {
  const place = new Workplace();
  place.env.TMPDIR = place.folder;
  const { child, outcome } = place.start("sweep --L 2 --g 1..100 --digits 30");
  await until(() => fs.readdirSync(place.folder).length > 0);
  await place.qsc("sweep --L 2 --g 0");
  expect(fs.readdirSync(place.folder)).toHaveLength(1);
  child.kill("SIGKILL");
  await outcome;
  await place.qsc("sweep --L 2 --g 0");
  expect(fs.readdirSync(place.folder)).toEqual([]);
});
