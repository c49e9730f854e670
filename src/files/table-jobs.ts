import type { Coupling } from "../curve/coupling.ts";
import { LIMITS } from "../limits.ts";
import { type AnyState, parseInteger, type State } from "../states/state.ts";
import type { Column } from "./table-columns.ts";
import { couplingOf, multipletStateOf, noteCouplings, refuseUnnamed, stateOf } from "./table-state.ts";
import { readTable, type Row, type TableKind, type TableNote } from "./table.ts";

export interface JobRow {
  readonly line: number;
  readonly state: AnyState;
  readonly coupling: Coupling;
  /** Undefined where the table leaves it open. */
  readonly digits?: number;
}

const NAMING: Column[] = ["modes", "n", "S", "star"];
const JOBS: TableKind = {
  required: [
    ["L", "multiplet"],
    [...NAMING, "multiplet"],
    ["g", "lambda"],
  ],
  optional: ["sol", "digits"],
};

function twistStateOf(row: Row): State {
  if (NAMING.some((column) => row.text(column))) return stateOf(row);
  throw row.error(`${row.text("L") ? "modes" : "state"}: expected a value, got an empty cell`);
}

/**
 * Reads a table of states, g or lambda, and optionally digits. A state is multiplet and sol, or L and modes (or S and n,
 * which default to 2 and 1).
 */
export function readJobs(source: Uint8Array | string, name: string, note?: TableNote): JobRow[] {
  const rows = readTable(source, name, JOBS, note);
  refuseUnnamed(rows);
  const jobs = rows.map((row) => {
    const state = multipletStateOf(row) ?? twistStateOf(row);
    const digits = row.number("digits")?.value.toString();
    return {
      line: row.line,
      state,
      coupling: couplingOf(row),
      digits: digits === undefined ? undefined : row.check(() => parseInteger(digits, "digits", 1, LIMITS.digits)),
    };
  });
  noteCouplings(rows, name, note);
  return jobs;
}
