// The one reader of tables. table-spectrum.ts and table-jobs.ts give the rows their meaning.
import { InputError, quote } from "../errors.ts";
import type { StatedNumber } from "../numbers/parse.ts";
import { readLists } from "./nested-lists.ts";
import { type Column, columnMeant, columnsNamed } from "./table-columns.ts";
import { type CellLine, type Grid, type Layout, MissingHeader } from "./table-grid.ts";
import { latexGrid } from "./table-latex.ts";
import { delimitedGrid } from "./table-layout.ts";
import { listGrid } from "./table-lists.ts";
import { decimalMarks, type DecimalMarks, numberInCell, withDecimalPoint } from "./table-numbers.ts";
import { checkRowCount, tableLines } from "./table-text.ts";

/** The columns that one kind of table is read for. Any other is ignored, with a note. */
export interface TableKind {
  /** The header must hold one column of each list. */
  readonly required: readonly (readonly Column[])[];
  readonly optional: readonly Column[];
}

/** Hears what was assumed or ignored in reading a table. */
export type TableNote = (text: string) => void;

const MOST_NAMED = 12;
/** In cells: eight numbers, two bars and two brackets. */
const LONGEST_MULTIPLET = 12;
const TEXT_COLUMNS: readonly Column[] = ["multiplet", "modes", "n", "star", "label"];
/** Hand-typed rows may stop short of these. */
const OPTIONAL_COLUMNS: readonly (Column | undefined)[] = ["error", "digits", "label", "star", undefined];

export class Row {
  constructor(
    private readonly file: string,
    readonly line: number,
    private readonly cells: ReadonlyMap<Column, string>,
    private readonly marks: ReadonlyMap<Column, DecimalMarks>,
  ) {}

  /** Undefined if the cell is empty or the column is missing. */
  text(column: Column): string | undefined {
    return this.cells.get(column) || undefined;
  }

  number(column: Column): StatedNumber | undefined {
    const cell = this.text(column);
    if (cell === undefined) return undefined;
    const plain = withDecimalPoint(cell, this.marks.get(column));
    if (plain === undefined) {
      const readings = `${cell.replace(/[.,]/, "")} or ${cell.replace(",", ".")}0`;
      throw this.error(`${column}: ${quote(cell)} is ambiguous, a decimal mark or thousands: write ${readings}`);
    }
    const number = numberInCell(plain);
    if (!number) throw this.error(`${column}: expected a number, got ${quote(cell)}`);
    return number;
  }

  error(message: string): InputError {
    return new InputError(`${this.file}, line ${this.line}: ${message}`);
  }

  /** Runs a parser of this row's values, and puts the line into its complaint. */
  check<T>(parse: () => T): T {
    try {
      return parse();
    } catch (error) {
      throw error instanceof InputError ? this.error(error.message) : error;
    }
  }
}

/** The layout with only the columns that this kind of table uses. */
function checkHeader(layout: Layout, { required, optional }: TableKind, name: string, note: TableNote): Layout {
  const { line, headings } = layout;
  const refusal = (message: string): InputError => new InputError(`${name}, line ${line}: ${message}`);
  const used = [...required.flat(), ...optional];
  const columns = layout.columns.map((column) => (column && used.includes(column) ? column : undefined));
  const repeated = columns.find((column, index) => column && columns.indexOf(column) < index);
  if (repeated) throw refusal(`the column ${repeated} appears twice in the header`);
  const missing = required.find((choices) => !choices.some((column) => columns.includes(column)));
  const lack = missing && `expected a column ${missing.join(" or ")} in the header`;
  const absent = used.filter(
    (column) => !columns.includes(column) && (column !== "sol" || columns.includes("multiplet")),
  );
  for (const heading of headings.filter((_, index) => !layout.columns[index])) {
    const meant = columnMeant(heading, absent);
    if (!meant) continue;
    const complaint = lack ? `${lack}, got ${quote(heading)}` : `unknown column ${quote(heading)}`;
    throw refusal(`${complaint}. Did you mean ${meant}? If not, give the column another name.`);
  }
  if (lack) throw refusal(`${lack}, got ${quote(headings.join(", "))}`);
  const ignored = headings.filter((heading, index) => heading && !columns[index]);
  if (ignored.length > 0)
    note(
      `Ignored the column${ignored.length > 1 ? "s" : ""} ${ignored.slice(0, MOST_NAMED).map(quote).join(", ")}${ignored.length > MOST_NAMED ? ", …" : ""}.`,
    );
  return { ...layout, columns };
}

/** Papers save space by setting the halves of a table side by side. */
function unfolded(grid: Grid): Grid {
  const { headings, columns } = grid.layout;
  const width = headings.indexOf(headings[0], 1);
  const repeats = headings.length % width === 0 && headings.every((heading, k) => heading === headings[k % width]);
  if (width < 2 || !repeats) return grid;
  const records = grid.records.flatMap(({ line, cells }) =>
    Array.from({ length: Math.ceil(cells.length / width) }, (_, k) => {
      return { line, cells: cells.slice(k * width, (k + 1) * width) };
    }),
  );
  const layout = { ...grid.layout, headings: headings.slice(0, width), columns: columns.slice(0, width) };
  return { ...grid, layout, records };
}

/** Not an empty row, a rule such as -----, or the header again where files were joined. */
function isData({ cells }: CellLine, { columns }: Layout): boolean {
  if (cells.every((cell) => /^[-=:+]*$/.test(cell))) return false;
  if (cells.some((cell, index) => columns[index] && /^\d/.test(cell))) return true;
  const named = columnsNamed(cells);
  return !columns.every((column, index) => !column || named[index] === column);
}

/** The cells with the eight oscillator numbers in one, if the table's delimiter has cut them apart. */
function joinedMultiplet(cells: string[], start: number): string[] | undefined {
  const countTo = (end: number): number =>
    cells
      .slice(start, end)
      .join(" ")
      .match(/\d+(?:\.0*)?/g)?.length ?? 0;
  if (start < 0 || countTo(start + 1) >= 8) return undefined;
  // Bars and brackets may stand alone, and so be cells too.
  const last = cells.findIndex(
    (_, k) => k < start + LONGEST_MULTIPLET && countTo(k + 1) === 8 && !/^[\]})]$/.test(cells[k + 1] ?? ""),
  );
  return last < 0 ? undefined : cells.toSpliced(start, last + 1 - start, cells.slice(start, last + 1).join(" "));
}

/** One cell for each heading, or undefined if there is no telling which is which. */
function alignedCells(cells: string[], layout: Layout): string[] | undefined {
  const { delimiter, headings, columns } = layout;
  const filled = cells.filter(Boolean);
  if (delimiter === "\t" && filled.length === headings.filter(Boolean).length) {
    return headings.map((heading) => (heading ? (filled.shift() ?? "") : "")); // aligned by runs of tabs
  }
  const surplus = cells.findLastIndex(Boolean) + 1 - headings.length;
  if (surplus <= 0) {
    return columns.slice(cells.length).every((column) => OPTIONAL_COLUMNS.includes(column)) ? cells : undefined;
  }
  const joined = joinedMultiplet(cells, columns.indexOf("multiplet"));
  if (joined) return alignedCells(joined, layout);
  // Between spaces, a list of mode numbers takes several cells.
  const start = columns.indexOf("modes");
  const modes = cells.slice(start, start + surplus + 1);
  if (delimiter !== " " || start < 0 || !modes.every((mode) => /^[[{(]?[1-9][,)}\]]?$/.test(mode))) return undefined;
  return [...cells.slice(0, start), modes.join(" "), ...cells.slice(start + modes.length)];
}

function cellsByColumn({ line, cells }: CellLine, layout: Layout, name: string): Map<Column, string> {
  const aligned = alignedCells(cells, layout);
  if (!aligned) {
    const expected = `expected ${layout.headings.length} cells as in line ${layout.line}`;
    const commas = layout.delimiter === "," && cells.length > layout.headings.length;
    const hint = commas ? '. Decimal commas and lists such as "1,2" need quotes, or semicolons between cells' : "";
    throw new InputError(`${name}, line ${line}: ${expected}, got ${cells.length}: ${quote(cells.join(" | "))}${hint}`);
  }
  return new Map(layout.columns.flatMap((column, index) => (column ? [[column, aligned[index] ?? ""]] : [])));
}

/** A column's own decimal marks count first, and those of the whole table where it shows none. */
function marksByColumn(rows: Map<Column, string>[], { columns, delimiter }: Layout): Map<Column, DecimalMarks> {
  const numeric = columns.filter((column): column is Column => !!column && !TEXT_COLUMNS.includes(column));
  const cellsOf = (column: Column): string[] => rows.map((row) => row.get(column) ?? "");
  const overall = decimalMarks(numeric.flatMap(cellsOf), delimiter);
  return new Map(
    numeric.map((column) => {
      const own = decimalMarks(cellsOf(column));
      return [column, own.point || own.comma ? own : overall];
    }),
  );
}

function gridOf(source: Uint8Array | string, name: string): Grid {
  const lines = tableLines(source, name);
  const lists = readLists(lines.join("\n"), name);
  return unfolded(lists ? listGrid(lists, name) : (latexGrid(lines, name) ?? delimitedGrid(lines, name)));
}

/** The columns that a table names, to tell its kind by. */
export function columnsOf(source: Uint8Array | string, name: string): readonly (Column | undefined)[] {
  try {
    return gridOf(source, name).layout.columns;
  } catch (error) {
    if (error instanceof MissingHeader) return [];
    throw error;
  }
}

/** A table without names has only the columns that its shape suggests, and those may not be the required ones. */
function gridFor(source: Uint8Array | string, name: string, { required }: TableKind): Grid {
  try {
    const grid = gridOf(source, name);
    const { line, columns } = grid.layout;
    const lacking = required.some((choices) => !choices.some((column) => columns.includes(column)));
    if (lacking && grid.nameless) throw new MissingHeader(line, "columns without names");
    return grid;
  } catch (error) {
    if (!(error instanceof MissingHeader)) throw error;
    const expected = `expected a header that names the columns, such as ${required.map(([first]) => first).join()}`;
    throw new InputError(`${name}${error.line ? `, line ${error.line}` : ""}: ${expected}, got ${error.got}`);
  }
}

/**
 * The rows of a table, in whatever format and however it was saved.
 * @param name Names the table in messages.
 */
export function readTable(source: Uint8Array | string, name: string, kind: TableKind, note?: TableNote): Row[] {
  const grid = gridFor(source, name, kind);
  const named: TableNote = (text) => note?.(`${name}: ${text}`);
  grid.notes.forEach((text) => named(text));
  const layout = checkHeader(grid.layout, kind, name, named);
  const records = grid.records.filter((record) => isData(record, layout));
  checkRowCount(records.length, name);
  if (records.length === 0) throw new InputError(`${name}: expected rows below the header, got none`);
  const rows = records.map((record) => cellsByColumn(record, layout, name));
  const marks = marksByColumn(rows, layout);
  return rows.map((cells, index) => new Row(name, records[index].line, cells, marks));
}

/** Refuses a row that leaves all of these columns empty while others fill them: it could mean "as above". */
export function refuseGaps(rows: readonly Row[], columns: readonly Column[]): void {
  const filled = (row: Row): boolean => columns.some((column) => row.text(column) !== undefined);
  const gap = rows.some(filled) && rows.find((row) => !filled(row));
  if (gap) throw gap.error(`${columns[0]}: expected a value as in the other rows, got an empty cell`);
}
