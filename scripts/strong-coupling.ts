// Regenerates the results of docs/results.md: solves the rows that data/strong-coupling/ lacks, then fits each table.
// Every row is on disk as soon as it is solved, so an interrupted run resumes. Delete a table to solve it afresh.
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { Argument, Command } from "commander";
import { createProgram } from "../src/cli/program.ts";
import { writeAtomically } from "../src/files/node/write.ts";
import { createSolver, type Result, type Solver } from "../src/node.ts";

interface Table {
  readonly n: number;
  readonly twists: readonly number[];
  /** Ascending, and spread evenly in ln g. Stronger couplings would need wider arithmetic, which costs more than rows. */
  readonly couplings: readonly number[];
  readonly digits: (g: number) => number;
  /** How many coefficients to report. */
  readonly terms: number;
}

const FOLDER = new URL("../data/strong-coupling/", import.meta.url);
const HEADER = "L,S,modes,g,Delta,error";
const DECADE = [15, 18, 21, 25, 30, 36, 42, 50, 59, 70, 83, 99, 120, 140];

const TABLES: Readonly<Record<string, Table>> = {
  konishi: {
    n: 1,
    twists: [2],
    couplings: [...DECADE, 160, 190, 230, 270, 320, 380, 460, 540, 640, 760, 900, 1100, 1300],
    // The weaker couplings only serve to remove the high orders, so they weigh less.
    digits: (g) => Math.round(46 + 7 * Math.log10(g)),
    terms: 8,
  },
  mode2: { n: 2, twists: [4, 5, 6, 7, 8, 9, 10], couplings: DECADE, digits: () => 30, terms: 4 },
  mode3: { n: 3, twists: [6, 7, 8, 9, 10], couplings: DECADE, digits: () => 30, terms: 4 },
};

/** Each solve goes on from the one before. */
async function* walk(L: number, { n, couplings, digits }: Table, threads?: string): AsyncGenerator<Result> {
  let solver: Solver | undefined;
  let last: Result | undefined;
  try {
    for (const g of couplings) {
      if (!solver || last?.digits !== digits(g)) {
        solver?.close();
        solver = createSolver({ L, n, digits: digits(g), from: last?.solution, threads });
      }
      yield (last = await solver.at({ g }));
    }
  } finally {
    solver?.close();
  }
}

async function complete(path: string, table: Table, threads?: string): Promise<void> {
  const rows = existsSync(path) ? readFileSync(path, "utf8").trim().split(/\r?\n/).slice(1) : [];
  const cell = (row: string, column: number): number => Number(row.split(",")[column]);
  for (const L of table.twists) {
    const couplings = table.couplings.filter((g) => !rows.some((row) => cell(row, 0) === L && cell(row, 3) === g));
    for await (const { g, delta, error } of walk(L, { ...table, couplings }, threads)) {
      rows.push([L, 2, table.n, g, delta, error].join());
      rows.sort((a, b) => cell(a, 0) - cell(b, 0) || cell(a, 3) - cell(b, 3));
      writeAtomically(path, [HEADER, ...rows, ""].join("\n"));
      console.error(`L = ${L}, n = ${table.n}, g = ${g}: ${delta}`);
    }
  }
}

async function regenerate(names: string[], { threads }: { threads?: string }): Promise<void> {
  mkdirSync(FOLDER, { recursive: true });
  for (const name of names.length > 0 ? names : Object.keys(TABLES)) {
    const path = fileURLToPath(new URL(`${name}.csv`, FOLDER));
    await complete(path, TABLES[name], threads);
    await createProgram().parseAsync(["fit", path, "--identify", "--terms", `${TABLES[name].terms}`], { from: "user" });
  }
}

await new Command("strong-coupling")
  .addArgument(new Argument("[tables...]", "all by default").choices(Object.keys(TABLES)))
  .option("--threads <count>", "threads of each solve (default: all cores)")
  .action(regenerate)
  .parseAsync();
