// Fits (Δ + 2)² = 4δ√λ + j + h/λ^(1/4) + k/√λ + … to each state in tables of the same columns.
// Usage: tsx scripts/atlas-levels.ts levels TABLE…   prints the coefficients
//        tsx scripts/atlas-levels.ts jobs TABLE…     prints further points for the states whose j has no closed form
import { readFileSync } from "node:fs";
import { MASS_TERMS, type MassTerm, type SeriesFit } from "../src/analysis/fit-types.ts";
import { fit, readSpectrum } from "../src/analysis/index.ts";
import { listStates } from "../src/node.ts";

/** Enough where the series has twice the terms. A j that is not whole takes more digits to confirm, and a slow point. */
const FURTHER = { couplings: [200, 500, 1000], notWhole: 2000, digits: 18 };

const nameOf = ({ multiplet, sol }: SeriesFit): string => `${multiplet!.join(" ")},${sol}`;
const cellsOf = (term?: MassTerm): string[] => [term?.value ?? "", term?.error ?? "", term?.closedForm ?? ""];

function levels(series: readonly SeriesFit[]): string[] {
  const rows = series.map((state) => {
    const { oneLoopGamma } = listStates({ multiplet: state.multiplet })[state.sol! - 1];
    return [nameOf(state), oneLoopGamma, ...MASS_TERMS.flatMap((name) => cellsOf(state.massFormula?.[name]))].join();
  });
  return [
    ["multiplet,sol,oneLoopGamma", ...MASS_TERMS.map((name) => `${name},${name}Error,${name}Form`)].join(),
    ...rows,
  ];
}

function jobs(series: readonly SeriesFit[]): string[] {
  const open = series.filter(({ massFormula }) => !massFormula?.j?.closedForm);
  const rows = open.flatMap((state) => {
    const j = Number(state.massFormula?.j?.value);
    const couplings = Math.abs(j - Math.round(j)) < 0.01 ? FURTHER.couplings : [...FURTHER.couplings, FURTHER.notWhole];
    return couplings.map((g) => [nameOf(state), g, FURTHER.digits].join());
  });
  return ["multiplet,sol,g,digits", ...rows];
}

const [command, ...paths] = process.argv.slice(2);
const { series } = fit(readSpectrum(paths.map((path) => readFileSync(path, "utf8")).join("")), { terms: 3 });
console.log((command === "jobs" ? jobs : levels)(series).join("\n"));
