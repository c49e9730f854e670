// npm run bench [-- NAME…]: prints the tables, and writes them to build/benchmarks.json.
import { writeFileSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { kernelTable } from "./kernels.ts";
import { growthTable, paperTable, ratioTable, solveTable } from "./solves.ts";
import { hardTable, symmetryTable } from "./states.ts";
import { type Table, toMarkdown } from "./table.ts";

const BENCHMARKS = new Map<string, () => Table | Promise<Table>>([
  ["solves", solveTable],
  ["hard", hardTable],
  ["symmetries", symmetryTable],
  ["ratios", ratioTable],
  ["growth", growthTable],
  ["paper", paperTable],
  ["kernels", kernelTable],
]);
const OUTPUT = "build/benchmarks.json";

const known = [...BENCHMARKS.keys()];
const names = process.argv.length > 2 ? process.argv.slice(2) : known;
if (!names.every((name) => BENCHMARKS.has(name))) {
  console.error(`Expected some of ${known.join(", ")}, got ${names.join(", ")}`);
  process.exit(2);
}

const machine = { processor: cpus()[0]?.model, cores: availableParallelism(), node: process.version };
console.log(`${machine.processor}, ${machine.cores} cores, Node ${machine.node}\n`);
const tables: Record<string, Table> = {};
for (const name of names) {
  tables[name] = await BENCHMARKS.get(name)!();
  console.log(toMarkdown(tables[name]));
  writeFileSync(OUTPUT, `${JSON.stringify({ machine, tables }, undefined, 2)}\n`);
}
console.log(`Written to ${OUTPUT}`);
