import { LIMITS } from "../limits.ts";
import { optionsNaming, requireTwistName } from "../states/naming.ts";
import { isStar, type State } from "../states/state.ts";
import { decodeSolution, encodeSolution, LARGEST_SOLUTION_BYTES, type SolutionFile } from "../files/solution-file.ts";
import type { Series } from "../files/state-table.ts";
import { readSpectrum } from "../files/table-spectrum.ts";
import { decodeText } from "../files/text.ts";
import type { Inputs } from "./inputs.ts";

export interface OpenedFile {
  readonly name: string;
  readonly state: State;
  readonly solution: SolutionFile;
  /** The file's state and coupling, and the digits that it claims. */
  readonly inputs: Inputs;
  /** Whether the form can name the state. */
  readonly nameable: boolean;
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

/** @throws InputError that names the file, unless it is an intact solution or a table of Δ. */
export async function openFile(file: File): Promise<OpenedFile | OpenedTable> {
  // One byte past the limit is enough to be refused.
  const bytes = new Uint8Array(await file.slice(0, LARGEST_SOLUTION_BYTES + 1).arrayBuffer());
  const table = tableIn(bytes, file.name);
  if (table) return table;
  const estimate = decodeSolution(bytes, file.name);
  const { coupling, delta } = estimate.solution;
  const state = requireTwistName(estimate.solution.state, `in ${file.name}, as this page solves no others`);
  const claimed = estimate.error.isZero() ? 15 : Math.floor(delta.log10() - estimate.error.log10());
  const solution = encodeSolution({ ...estimate, solution: { ...estimate.solution, state } }) as SolutionFile;
  const inputs = {
    L: String(state.L),
    modes: state.modes.join() || "1",
    star: isStar(state),
    variable: coupling.variable,
    coupling: Object.values(solution.coupling)[0],
    digits: String(Math.min(LIMITS.digits, Math.max(1, claimed))),
  };
  return { name: file.name, state, solution, inputs, nameable: optionsNaming(state) !== undefined };
}
