// Fits (Δ + 2)² = 4δ√λ + j + k/√λ + … to each state of data/atlas.csv, and writes data/atlas-levels.csv.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { MassTerm } from "../src/analysis/fit-types.ts";
import { fit, readSpectrum } from "../src/analysis/index.ts";
import { writeAtomically } from "../src/files/node/write.ts";
import { listStates } from "../src/node.ts";

const inData = (name: string): string => fileURLToPath(new URL(`../data/${name}`, import.meta.url));
const HEADER = "multiplet,sol,oneLoopGamma,level,levelError,levelForm,j,jError,jForm,k,kError,kForm";

const cellsOf = (term?: MassTerm): string[] => [term?.value ?? "", term?.error ?? "", term?.closedForm ?? ""];

const { series, notes } = fit(readSpectrum(readFileSync(inData("atlas.csv"))), { terms: 3 });
const rows = series.map(({ multiplet, sol, massFormula: { level, j, k } = {} }) => {
  const { oneLoopGamma } = listStates({ multiplet })[sol! - 1];
  return [multiplet!.join(" "), sol, oneLoopGamma, ...[level, j, k].flatMap(cellsOf)].join();
});
writeAtomically(inData("atlas-levels.csv"), [HEADER, ...rows, ""].join("\n"));
for (const note of notes) console.error(note);
console.log(`data/atlas-levels.csv: ${rows.length} states`);
