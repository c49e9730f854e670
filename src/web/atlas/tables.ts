// The atlas as CSV.
import { MASS_TERMS } from "../../analysis/fit-types.ts";
import { csvCell, csvName, NAMING_COLUMNS, sweepHeadings } from "../../files/state-cells.ts";
import type { Entry } from "./entry.ts";

/** In the columns of a sweep, which `qsc fit` and `qsc plot` read. */
export function valuesTable(entries: readonly Entry[]): string[] {
  const rows = entries.flatMap(({ state, stored }) =>
    stored.map(({ g, delta, error }) => [csvName(state), g, delta, error].join()),
  );
  return [sweepHeadings(NAMING_COLUMNS.multiplet).join(), ...rows];
}

export function labelsTable(entries: readonly Entry[]): string[] {
  const labels = ["bareDimension", "length", "spins", "dynkin", "oneLoopGamma"] as const;
  const terms = MASS_TERMS.flatMap((name) => [name, `${name}Error`, `${name}Form`]);
  const rows = entries.map((entry) => {
    const fitted = MASS_TERMS.map((name) => entry.mass[name]).flatMap((term) => [term?.value, term?.error, term?.form]);
    return [csvName(entry.state), ...[...labels.map((name) => entry[name]), ...fitted].map(csvCell)].join();
  });
  return [[...NAMING_COLUMNS.multiplet, ...labels, ...terms].join(), ...rows];
}
