// The one reader of tables. table-spectrum.ts and table-jobs.ts give the rows their meaning.
import { InputError, quote } from "../errors.ts";
import { type StatedNumber, tryParseStated } from "../numbers/parse.ts";
import { type CellLine, type Column, columnsNamed, findLayout, type Layout, recordsBelow } from "./table-layout.ts";
import { decimalMarks, type DecimalMarks, withDecimalPoint } from "./table-numbers.ts";
import { TABLE_LIMITS, tableLines } from "./table-text.ts";

const TEXT_COLUMNS: readonly Column[] = ["modes", "n", "label"];
/** Hand-typed rows may stop short of these. */
const OPTIONAL_COLUMNS: readonly (Column | undefined)[] = ["error", "digits", "label", undefined];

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
    const number = tryParseStated(plain);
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

function checkHeader({ line, columns, headings }: Layout, required: readonly Column[][], name: string): void {
  const repeated = columns.find((column, index) => column && columns.indexOf(column) < index);
  if (repeated) throw new InputError(`${name}, line ${line}: the column ${repeated} appears twice in the header`);
  const missing = required.find((choices) => !choices.some((column) => columns.includes(column)));
  if (missing) {
    const got = quote(headings.join(", "));
    throw new InputError(`${name}, line ${line}: expected a column ${missing.join(" or ")} in the header, got ${got}`);
  }
}

/** Not an empty row, a rule such as -----, or the header again where files were joined. */
function isData({ cells }: CellLine, { columns }: Layout): boolean {
  if (cells.every((cell) => /^(?:[-=:+]*|```\w*)$/.test(cell))) return false;
  const named = columnsNamed(cells);
  return !columns.every((column, index) => !column || named[index] === column);
}

/** One cell for each heading, or undefined if there is no telling which is which. */
function alignedCells(cells: string[], { delimiter, headings, columns }: Layout): string[] | undefined {
  const filled = cells.filter(Boolean);
  if (delimiter === "\t" && filled.length === headings.filter(Boolean).length) {
    return headings.map((heading) => (heading ? (filled.shift() ?? "") : "")); // aligned by runs of tabs
  }
  const surplus = cells.findLastIndex(Boolean) + 1 - headings.length;
  if (surplus <= 0) {
    return columns.slice(cells.length).every((column) => OPTIONAL_COLUMNS.includes(column)) ? cells : undefined;
  }
  // Between spaces, a list of mode numbers takes several cells.
  const start = columns.indexOf("modes");
  const modes = cells.slice(start, start + surplus + 1);
  if (delimiter !== " " || start < 0 || !modes.every((mode) => /^[[{(]?[1-9][,)}\]]?$/.test(mode))) return undefined;
  return [...cells.slice(0, start), modes.join(" "), ...cells.slice(start + modes.length)];
}

function cellsByColumn({ line, cells }: CellLine, layout: Layout, name: string): Map<Column, string> {
  const aligned = alignedCells(cells, layout);
  if (!aligned) {
    const expected = `expected ${layout.headings.length} cells as in the header (line ${layout.line})`;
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

/**
 * The rows of a table, however it was saved.
 * @param name Names the table in messages.
 * @param required Lists of columns; the header must hold one of each list.
 */
export function readTable(source: Uint8Array | string, name: string, required: readonly Column[][]): Row[] {
  const lines = tableLines(source, name);
  const content = lines.filter((line) => /[^\s,;]/.test(line));
  if (content.length > TABLE_LIMITS.rows) {
    throw new InputError(`${name}: too large: expected at most ${TABLE_LIMITS.rows} rows, got ${content.length}`);
  }
  const layout = findLayout(lines);
  if (!layout) {
    const expected = `expected a header that names the columns, such as ${required.map(([first]) => first).join()}`;
    if (content.length === 0) throw new InputError(`${name}: ${expected}, got an empty file`);
    throw new InputError(`${name}, line ${lines.indexOf(content[0]) + 1}: ${expected}, got ${quote(content[0])}`);
  }
  checkHeader(layout, required, name);
  const records = recordsBelow(lines, layout, name).filter((record) => isData(record, layout));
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
