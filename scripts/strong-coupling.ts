// Regenerates the results of docs/results.md: solves the rows that data/strong-coupling/ lacks, then fits each table.
// Every row is on disk as soon as it is solved, so an interrupted run resumes. Delete a table to solve it afresh.
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { Argument, Command } from "commander";
import { createProgram } from "../src/cli/program.ts";
import { writeAtomically } from "../src/files/node/write.ts";
import { createSolver } from "../src/node.ts";

interface Table {
  readonly n: number;
  readonly twists: readonly number[];
  /** Each solve goes on from the one before. */
  readonly couplings: readonly number[];
  readonly digits: number;
  /** How many coefficients to report. */
  readonly terms: number;
}

const FOLDER = new URL("../data/strong-coupling/", import.meta.url);
const HEADER = "L,S,modes,g,Delta,error";
const DECADE = [15, 18, 21, 25, 30, 36, 42, 50, 59, 70, 83, 99, 120, 140];
// A row costs the same at any coupling. Weak ones lose digits to the omitted orders, and strong ones a factor √λ per
// order to rounding, so the middle is sampled twice as densely.
const KONISHI_COUPLINGS = [
  ...DECADE,
  ...[110, 130, 150, 160, 175, 190, 210, 230, 250, 270, 295, 320, 350, 380, 420, 460, 500, 540, 590, 640, 700, 760],
  ...[830, 900, 1100, 1300, 1600, 2000, 2500, 3200, 4000, 5000, 7000, 10_000],
].sort((a, b) => a - b);

const TABLES: Readonly<Record<string, Table>> = {
  konishi: { n: 1, twists: [2], couplings: KONISHI_COUPLINGS, digits: 120, terms: 8 },
  mode2: { n: 2, twists: [4, 5, 6, 7, 8, 9, 10], couplings: DECADE, digits: 30, terms: 4 },
  mode3: { n: 3, twists: [6, 7, 8, 9, 10], couplings: DECADE, digits: 30, terms: 4 },
};

async function complete(path: string, { n, twists, couplings, digits }: Table, threads?: string): Promise<void> {
  const rows = existsSync(path) ? readFileSync(path, "utf8").trim().split(/\r?\n/).slice(1) : [];
  const cell = (row: string, column: number): number => Number(row.split(",")[column]);
  for (const L of twists) {
    const solver = createSolver({ L, n, digits, threads });
    try {
      for (const g of couplings.filter((g) => !rows.some((row) => cell(row, 0) === L && cell(row, 3) === g))) {
        const { delta, error } = await solver.at({ g });
        rows.push([L, 2, n, g, delta, error].join());
        rows.sort((a, b) => cell(a, 0) - cell(b, 0) || cell(a, 3) - cell(b, 3));
        writeAtomically(path, [HEADER, ...rows, ""].join("\n"));
        console.error(`L = ${L}, n = ${n}, g = ${g}: ${delta}`);
      }
    } finally {
      solver.close();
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
