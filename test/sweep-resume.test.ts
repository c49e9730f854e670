// The sweep's folder and walks, with a solver that notes what it is asked.
import * as fs from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { ConvergenceError } from "../src/errors.ts";
import type { SolutionFile } from "../src/files/solution-file.ts";
import type { Solver } from "../src/node.ts";
import type { SolverOptions } from "../src/solve/options.ts";
import { pointName, SweepFolder } from "../src/sweep/node/folder.ts";
import { assertEarlierCopy, claim, writeTable } from "../src/sweep/node/table.ts";
import { runWalk } from "../src/sweep/node/walk.ts";
import { type Point, pointsIn } from "../src/sweep/points.ts";
import { scratchFolder } from "./support/scratch.ts";

const planOf = (g: string, digits = 10) => ({
  format: "csv" as const,
  points: pointsIn({ L: "2", g }, digits, () => {}),
});
const plan = planOf("1..12");
const newFolder = () => new SweepFolder(join(scratchFolder(), "table.csv"));

/** Returns the solvers' starts and the couplings that they tried. The process "dies" once `lifetime` points are settled. */
async function walk(table: string, { lifetime = Infinity, failing = [] as string[] } = {}): Promise<string[]> {
  const tried: string[] = [];
  const createSolver = ({ from }: SolverOptions) => {
    if (from) tried.push(`from ${Object.values((from as SolutionFile).coupling)}`);
    const at = async ({ g }: { g: string }) => {
      tried.push(g);
      if (failing.includes(g)) throw new ConvergenceError("continuation-stalled", "Stuck.", "Try again.");
      return { state: plan.points[0].state, g, delta: `>${g}`, error: "0", solution: { coupling: { g } } };
    };
    return { at, close() {} } as unknown as Solver;
  };
  const settled = () => {
    if (--lifetime === 0) throw "killed";
  };
  await runWalk(plan.points, { folder: new SweepFolder(table), createSolver, settled }).catch((error) => {
    if (error !== "killed") throw error;
  });
  return tried;
}

function tableOf({ table }: SweepFolder): string {
  writeTable(new SweepFolder(table), plan);
  return fs.readFileSync(table, "utf8");
}

describe("a walk", () => {
  it.each([1, 5, 11])("goes on from its latest solution when it is killed after %i points", async (lifetime) => {
    const [whole, cut] = [newFolder(), newFolder()];
    await walk(whole.table);
    await walk(cut.table, { lifetime });
    expect(cut.rows(plan.points)).toHaveLength(lifetime);
    const rest = plan.points.slice(lifetime).flatMap(({ coupling }) => Object.values(coupling));
    expect(await walk(cut.table)).toEqual([`from ${lifetime}`, ...rest]);
    expect(tableOf(cut)).toBe(tableOf(whole));
    expect(await walk(cut.table)).toEqual([]);
    expect(fs.readdirSync(join(cut.path, "restart"))).toHaveLength(1);
  });

  it("computes a damaged or misnamed point again", async () => {
    const folder = newFolder();
    await walk(folder.table);
    const expected = tableOf(folder);
    const [first, second, third] = plan.points.map((point) => join(folder.path, "points", `${pointName(point)}.json`));
    fs.writeFileSync(first, fs.readFileSync(first, "utf8").replace(">1", ">7"));
    fs.copyFileSync(third, second);
    expect(writeTable(new SweepFolder(folder.table), plan)).toEqual(plan.points.slice(0, 2));
    expect(await walk(folder.table)).toEqual(["1", "2"]);
    expect(tableOf(folder)).toBe(expected);
  });

  it("goes on after a failure, gives up after three, and tries again next time", async () => {
    const folder = newFolder();
    const tried = await walk(folder.table, { failing: ["2", "6", "7", "8"] });
    expect(tried.join()).toBe("1,2,from 1,3,4,5,6,from 5,7,from 5,8");
    expect(folder.rows(plan.points).map(({ result }) => result.g)).toEqual(["1", "3", "4", "5"]);
    expect(folder.failure(plan.points[1])).toMatch(/continuation-stalled/);
    expect(folder.failure(plan.points[11])).toMatch(/not tried/);
    await walk(folder.table);
    expect(folder.rows(plan.points)).toHaveLength(12);
    expect(folder.failure(plan.points[1])).toBeUndefined();
  });
});

describe("claiming a table", () => {
  const take = (folder: SweepFolder, wanted: { format: "csv"; points: Point[] }, overwrite = false) => {
    const notes: string[] = [];
    claim(folder, wanted, overwrite, (note) => notes.push(note));
    return notes;
  };

  it("leaves someone else's file alone, even one with the same columns", () => {
    const folder = newFolder();
    fs.writeFileSync(folder.table, "L,S,modes,g,Delta,error\n2,2,1,7,1,0\n");
    expect(() => take(folder, plan)).toThrow(/table\.csv: .*--overwrite/);
    expect(fs.existsSync(folder.path)).toBe(false);
    take(folder, plan, true);
    fs.writeFileSync(folder.table, "my notes");
    expect(() => take(folder, plan)).toThrow(/--overwrite/);
  });

  it("resumes or extends the same sweep, and refuses another", () => {
    const folder = newFolder();
    take(folder, plan);
    expect(take(folder, plan)).toEqual([]);
    expect(() => take(folder, planOf("1..12", 20))).toThrow(/different one, with L = 2.* 10 digits/);
    expect(() => take(folder, planOf("2..13"))).toThrow(/different one.*g = 1 /);
    expect(take(folder, planOf("1..14"))).toEqual([expect.stringMatching(/Adding 2/)]);
    take(folder, planOf("3"), true);
    expect(folder.plan()).toEqual(planOf("3"));
  });

  it("refuses the folder of a newer version", () => {
    const folder = newFolder();
    fs.mkdirSync(folder.path);
    fs.writeFileSync(join(folder.path, "plan.json"), '{"version": 2}');
    expect(() => take(folder, plan)).toThrow(/newer/);
  });

  it("replaces a copy elsewhere only if no line is lost", async () => {
    const folder = newFolder();
    const copy = `${folder.table}.copy`;
    await walk(folder.table, { lifetime: 2 });
    writeTable(folder, plan, copy);
    await walk(folder.table);
    expect(() => assertEarlierCopy(folder, plan, copy)).not.toThrow();
    fs.appendFileSync(copy, "a line of mine\n");
    expect(() => assertEarlierCopy(folder, plan, copy)).toThrow(/--overwrite/);
  });
});
