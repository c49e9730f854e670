// A table of any format as headings and cells of text, before they have a meaning.
import { InputError } from "../errors.ts";
import { type Column, columnsNamed } from "./table-columns.ts";
import { areSweepHeadings, NAMING_COLUMNS, sweepHeadings } from "./state-cells.ts";
import { anyNumber, looksNumeric } from "./table-numbers.ts";

export interface Layout {
  /** The header's line, counted from 1. */
  readonly line: number;
  /** A space stands for any run of spaces and tabs. Empty if the format is not one of delimited lines. */
  readonly delimiter: string;
  readonly headings: readonly string[];
  /** What each heading means; undefined for a column that is not ours. */
  readonly columns: readonly (Column | undefined)[];
}

export interface CellLine {
  readonly line: number;
  readonly cells: string[];
}

export interface Grid {
  readonly layout: Layout;
  readonly records: readonly CellLine[];
  /** What was assumed in reading it. */
  readonly notes: readonly string[];
  /** Set if the headings are ours, since the table has none. */
  readonly nameless?: boolean;
}

/** A table that does not say what its columns are. Whoever knows which are needed words the message. */
export class MissingHeader extends InputError {
  constructor(
    readonly line: number | undefined,
    readonly got: string,
  ) {
    super(`expected a header that names the columns, got ${got}`);
  }
}

export function layoutOf(headings: readonly string[], line: number, delimiter = ""): Layout {
  return { line, delimiter, headings, columns: columnsNamed(headings) };
}

/** An error is far smaller than its value, which no other third column is. */
const LARGEST_RELATIVE_ERROR = 0.01;

function isErrorOf(error: string, value: string): boolean {
  const [small, large] = [error, value].map((cell) => anyNumber(cell)?.value.toNumber() ?? NaN);
  return small <= LARGEST_RELATIVE_ERROR * large;
}

function bareHeadings(records: readonly CellLine[]): readonly string[] | undefined {
  const [{ cells }] = records;
  if (cells.length === 2) return ["g", "Delta"];
  if (cells.length === 3 && records.every(({ cells: [, value = "", error = ""] }) => isErrorOf(error, value))) {
    return ["g", "Delta", "error"];
  }
  // A sweep's Mathematica list, or its first columns. Where it names states in both ways, the first cell may be empty.
  const isMultiplet = /^\{(?:\d+, ){7}\d+\}$/.test(cells[0]);
  const both = sweepHeadings(NAMING_COLUMNS.both);
  if ((isMultiplet || cells[0] === "") && cells.length === both.length) return both;
  if (isMultiplet)
    return cells.length <= 5 ? sweepHeadings(NAMING_COLUMNS.multiplet).slice(0, cells.length) : undefined;
  // A list of mode numbers shows where the state ends.
  const modes = cells.findIndex((cell) => /^(?:\{.*\}|star)$/.test(cell));
  if (modes === 1 && cells.length === 3) return ["L", "modes", "g"];
  const fits = modes === 2 ? cells.length >= 4 && cells.length <= 6 : cells.length === 6 && cells.every(looksNumeric);
  return fits ? sweepHeadings(NAMING_COLUMNS.twist).slice(0, cells.length) : undefined;
}

/** Names the columns of rows without a header, where their shape leaves no doubt. */
export function bareGrid(records: readonly CellLine[], delimiter = ""): Grid {
  const [{ line, cells }] = records;
  const headings = bareHeadings(records);
  if (!headings) throw new MissingHeader(line, `${cells.length} column${cells.length > 1 ? "s" : ""} without names`);
  const own = areSweepHeadings(headings) && delimiter === "";
  const names = `${headings.slice(0, -1).join(", ")} and ${headings.at(-1)}`.replace("Delta", "Δ");
  const notes = own ? [] : [`There is no header, so the columns were taken as ${names}.`];
  return { layout: layoutOf(headings, line, delimiter), records, notes, nameless: true };
}
