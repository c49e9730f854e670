import { LARGEST_SOLUTION_BYTES } from "../files/solution-file.ts";
import type { Series } from "../files/state-table.ts";
import { readSpectrum } from "../files/table-spectrum.ts";
import { decodeText } from "../files/text.ts";
import type { Settings } from "./inputs.ts";
import { askWorker } from "./solver.ts";
import type { Start } from "./starts.ts";

export interface OpenedFile extends Start {
  /** The file's coupling, and the digits that it claims. */
  readonly settings: Settings;
}

export interface OpenedTable {
  readonly name: string;
  readonly series: readonly Series[];
}

/** Undefined for a JSON object that is no table, since that was meant as a solution. */
function tableIn(bytes: Uint8Array, name: string): OpenedTable | undefined {
  try {
    return { name, series: readSpectrum(bytes, name) };
  } catch (error) {
    const text = decodeText(bytes);
    if (/^\s*\{\s*(?:"|\}|$)/.test(text) && !/"deltaBar"|"Delta"/.test(text)) return undefined;
    throw error;
  }
}

/** @throws An error that names the file, unless it is an intact solution or a table of Δ. */
export async function openFile(file: File): Promise<OpenedFile | OpenedTable> {
  // One byte past the limit is enough to be refused.
  const bytes = new Uint8Array(await file.slice(0, LARGEST_SOLUTION_BYTES + 1).arrayBuffer());
  const table = tableIn(bytes, file.name);
  if (table) return table;
  const { state, solution, digits } = await askWorker("open", { name: file.name, bytes });
  const variable = "g" in solution.coupling ? "g" : "lambda";
  const [coupling] = Object.values(solution.coupling);
  return { name: file.name, state, solution, settings: { variable, coupling, digits: String(digits) } };
}
