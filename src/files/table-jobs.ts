import type { Coupling } from "../curve/coupling.ts";
import { LIMITS } from "../limits.ts";
import { parseInteger, type State } from "../states/state.ts";
import type { Column } from "./table-columns.ts";
import { couplingOf, noteCouplings, refuseUnnamed, stateOf } from "./table-state.ts";
import { readTable, type TableKind, type TableNote } from "./table.ts";

export interface JobRow {
  readonly line: number;
  readonly state: State;
  readonly coupling: Coupling;
  /** Undefined where the table leaves it open. */
  readonly digits?: number;
}

const NAMING: Column[] = ["modes", "n", "S", "star"];
const JOBS: TableKind = { required: [["L"], NAMING, ["g", "lambda"]], optional: ["digits"] };

/** Reads a table of L, modes (or S and n, which default to 2 and 1), g or lambda, and optionally digits. */
export function readJobs(source: Uint8Array | string, name: string, note?: TableNote): JobRow[] {
  const rows = readTable(source, name, JOBS, note);
  refuseUnnamed(rows);
  const jobs = rows.map((row) => {
    if (!NAMING.some((column) => row.text(column))) throw row.error("modes: expected a value, got an empty cell");
    const digits = row.number("digits")?.value.toString();
    return {
      line: row.line,
      state: stateOf(row),
      coupling: couplingOf(row),
      digits: digits === undefined ? undefined : row.check(() => parseInteger(digits, "digits", 1, LIMITS.digits)),
    };
  });
  noteCouplings(rows, name, note);
  return jobs;
}
