// The state and the coupling that a row names.
import { Coupling } from "../curve/coupling.ts";
import { parseState, STAR, type State, type StateOptions } from "../states/state.ts";
import { quote } from "../errors.ts";
import type { Row } from "./table.ts";

function exactText(row: Row, column: "L" | "S" | "g" | "lambda"): string | undefined {
  return row.number(column)?.value.toString();
}

/** `1 1`, `1,1`, `1;1`, `{1, 1}` or `[1, 1]`. */
function modeList(row: Row, text: string): string[] {
  if (/[^\d\s.,;[\]{}()+-]/.test(text)) {
    throw row.error(`modes: expected mode numbers such as 1 or "1 2", or star, got ${quote(text)}`);
  }
  // A spreadsheet or a data frame may print the single mode 1 as 1.0 or 1,00.
  return text
    .replace(/[.,]0+(?!\d)/g, "")
    .split(/[\s,;[\]{}()]+/)
    .filter(Boolean);
}

/** What the columns L, S, modes and n say. A row of an imported `family` has no mode numbers. */
export function stateOptionsOf(row: Row, family?: string): StateOptions {
  const [modes, n] = [row.text("modes"), row.text("n")];
  const charges = { L: exactText(row, "L"), S: exactText(row, "S") };
  if (family) return charges;
  if ([STAR, "*"].includes((modes ?? n ?? "").toLowerCase())) return { ...charges, star: true };
  if (modes !== undefined) return { ...charges, modes: modeList(row, modes) };
  const list = modeList(row, n ?? "");
  return list.length > 1 ? { ...charges, modes: list } : { ...charges, n: list.at(0) };
}

export function stateOf(row: Row): State {
  const options = stateOptionsOf(row);
  return row.check(() => parseState(options));
}

/** From g, or from lambda where the row has no g. */
export function couplingOf(row: Row): Coupling {
  const g = exactText(row, "g");
  const lambda = g === undefined ? exactText(row, "lambda") : undefined;
  if ((g ?? lambda) === undefined) throw row.error("coupling: expected a number, got an empty cell");
  return row.check(() => Coupling.parse({ g, lambda }));
}
