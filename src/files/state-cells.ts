// The columns that name a state in the tables that we write.
import { type AnyState, isSl2, labelOf } from "../states/state.ts";

export const NAMING_COLUMNS = {
  twist: ["L", "S", "modes"],
  multiplet: ["multiplet", "sol"],
  both: ["multiplet", "sol", "L", "S", "modes"],
} as const;

export type NamingColumn = (typeof NAMING_COLUMNS.both)[number];

/** A number, a list of numbers, or a word of ours such as "star". */
export type StateCell = number | readonly number[] | string;

export function namingColumns(states: readonly AnyState[]): readonly NamingColumn[] {
  const count = states.filter((state) => "multiplet" in state).length;
  return NAMING_COLUMNS[count === 0 ? "twist" : count === states.length ? "multiplet" : "both"];
}

export function stateCells(state: AnyState): Partial<Record<NamingColumn, StateCell>> {
  return "multiplet" in state ? state : { L: state.L, S: state.S, modes: isSl2(state) ? state.modes : labelOf(state) };
}

/** A list has spaces between its numbers, so that it stays one cell, and text in a spreadsheet. */
export function csvCell(cell: StateCell = ""): string {
  const text = typeof cell === "object" ? cell.join(" ") : String(cell);
  return text.includes(",") ? `"${text}"` : text;
}

export function sweepHeadings(naming: readonly NamingColumn[]): string[] {
  return [...naming, "g", "Delta", "error"];
}

export function areSweepHeadings(headings: readonly string[]): boolean {
  return Object.values(NAMING_COLUMNS).some((naming) => sweepHeadings(naming).join() === headings.join());
}

/** The cells that name the state, for a CSV table whose states are all named alike. */
export function csvName(state: AnyState): string {
  const cells = stateCells(state);
  return namingColumns([state])
    .map((column) => csvCell(cells[column]))
    .join();
}
