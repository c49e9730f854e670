// Checks a table of published values against the solver. Each row must be met to 12 digits by a state of its own, whatever
// the table's numbering. The columns are multiplet, oneLoopGamma, g and Delta.
// Usage: npm run check:multiplets -- TABLE.csv
import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { listStates, solve } from "../src/node.ts";

type Row = Record<"multiplet" | "oneLoopGamma" | "g" | "Delta", string>;

const agree = (a: string, b: string): boolean => Math.abs(Number(a) / Number(b) - 1) < 1e-12;
const taken = new Set<string>();
const solved = new Map<string, string>();

/** The first state that has the row's two values and has met no other row. */
async function meet({ multiplet, oneLoopGamma, g, Delta }: Row): Promise<string> {
  const tried: string[] = [];
  for (const { state } of listStates({ multiplet }).filter((listed) => agree(listed.oneLoopGamma, oneLoopGamma))) {
    const name = `${multiplet} sol ${state.sol}`;
    if (taken.has(name)) continue;
    const key = `${name} at ${g}`;
    if (!solved.has(key)) solved.set(key, (await solve({ ...state, g, digits: 14, threads: 1 })).delta);
    tried.push(solved.get(key)!);
    if (!agree(solved.get(key)!, Delta)) continue;
    taken.add(name);
    return `sol ${state.sol}`;
  }
  throw new Error(tried.length ? `its states give ${tried.join(", ")}` : "no state is left with that one-loop γ");
}

if (process.argv.length !== 3) {
  console.error("Expected the path of one table");
  process.exit(2);
}
const rows = parse<Row>(readFileSync(process.argv[2]), {
  columns: true,
  bom: true,
  skip_empty_lines: true,
  trim: true,
});
for (const row of rows) {
  const began = performance.now();
  const outcome = await meet(row).catch((error: Error) => `FAILED: ${error.message}`);
  const seconds = ((performance.now() - began) / 1000).toFixed(1);
  console.log(`${row.multiplet}  g = ${row.g.padEnd(6)}${row.Delta.padEnd(18)}${seconds.padStart(6)} s  ${outcome}`);
}
console.log(`${taken.size} of ${rows.length} rows are met, each by a state of its own.`);
process.exitCode = rows.length > 0 && taken.size === rows.length ? 0 : 1;
