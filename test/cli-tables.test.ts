import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { Workplace } from "./support/qsc.ts";

const KONISHI = fileURLToPath(new URL("../data/strong-coupling/konishi.csv", import.meta.url));

test("a table is read where __proto__ is deleted, and its fit shows progress on request", async () => {
  const place = new Workplace();
  place.env.NODE_OPTIONS = "--disable-proto=delete";
  const { code, stdout, stderr } = await place.qsc("fit --terms 3 --progress lines", KONISHI);
  expect([code, stdout]).toEqual([0, expect.stringContaining("-3.10617")]);
  expect(stderr).toMatch(/fit 100% +48 of 48 rows/);
});

test("a sweep names the columns that it ignores, even when quiet, and writes LaTeX that it reads again", async () => {
  const place = new Workplace();
  writeFileSync(place.path("jobs.csv"), "L,n,g,spin S,owner\n2,1,0,4,me\n");
  const { code, stderr } = await place.qsc("sweep --jobs jobs.csv --digits 3 --quiet --out table.tex");
  expect([code, stderr]).toEqual([0, expect.stringContaining('Ignored the column "owner"')]);
  expect(place.read("table.tex")).toContain("$2$ & $4$ & $1, 1$ & $0$ & $4.00$");
  expect((await place.qsc("sweep --jobs table.tex --digits 3")).stdout).toContain("2,4,1 1,0,4.00,");
});

test("predict marks the lines of formulas that are outside their range", async () => {
  const { stdout } = await new Workplace().qsc("predict --L 2 --g 1");
  const marked = stdout.split("\n").filter((line) => line.includes("OUTSIDE ITS RANGE"));
  expect(marked.map((line) => line.split(" ")[0])).toEqual(["one-loop", "six-loop"]);
});
