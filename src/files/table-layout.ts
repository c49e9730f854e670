// Finds the header of a table and its delimiter, and splits lines into cells.
// package.json picks the build: the one for browsers sets __proto__, which Deno and hardened Node lack.
import { CsvError, parse } from "#csv-parse";
import { InputError } from "../errors.ts";

/** The columns that we know, and their other names in lower case without spaces or punctuation. */
const ALIASES = {
  L: ["twist"],
  S: ["spin"],
  modes: ["mode", "modenumbers"],
  n: ["modenumber"],
  g: ["coupling", "couplingg"],
  lambda: ["λ"],
  Delta: ["δ", "∆", "dimension", "capitaldelta"],
  DeltaBar: ["δ\u0304", "δ+2", "delta+2"],
  error: ["err", "errors", "uncertainty"],
  digits: [],
  label: ["name"],
  // Tables of densities.
  theta: ["θ"],
  psi: ["ψ"],
  t: [],
  s: [],
  rho1_re: ["rho1re"],
  rho1_im: ["rho1im"],
  rho2_re: ["rho2re"],
  rho2_im: ["rho2im"],
  eta1: [],
  eta2: [],
  // Tables of the error against the size of a discretisation
  unknowns: [],
  chpw: [],
} as const satisfies Record<string, readonly string[]>;

export type Column = keyof typeof ALIASES;

const COLUMN_BY_NAME = new Map(
  Object.entries(ALIASES).flatMap(([column, aliases]) =>
    [column.toLowerCase(), ...aliases].map((alias): [string, Column] => [alias, column as Column]),
  ),
);

export interface Layout {
  /** The header's line, counted from 1. */
  readonly line: number;
  /** A space stands for any run of spaces and tabs. */
  readonly delimiter: string;
  readonly headings: readonly string[];
  /** What each heading means; undefined for a column that is not ours. */
  readonly columns: readonly (Column | undefined)[];
}

export interface CellLine {
  readonly line: number;
  readonly cells: string[];
}

const DELIMITERS = [",", ";", "\t", "|", " "];
// A spreadsheet's #DIV/0! or #N/A is a bad cell, not a comment.
const HASH = /#+(?!#|N\/A|[A-Z/0]+[!?])/.source;
const COMMENT = new RegExp(String.raw`^\s*(?:"?${HASH}|%+|//|!|\(\*)`);
const TRAILING_COMMENT = new RegExp(String.raw`\s${HASH}`);
const LINES_ABOVE_HEADER = 1000;
const LONGEST_HEADER = 2000;

function columnNamed(heading: string): Column | undefined {
  const name = heading.normalize("NFKC").toLowerCase();
  return COLUMN_BY_NAME.get(name.replace(/[\s_\-$\\[\]{}*:'"]/g, ""));
}

/** What each heading means. Beside t, the last small s, or else the last S, is the densities' variable and not the spin. */
export function columnsNamed(headings: readonly string[]): (Column | undefined)[] {
  const columns = headings.map(columnNamed);
  const small = headings.lastIndexOf("s");
  const variable =
    !columns.includes("t") || !columns.includes("eta1") ? -1 : small >= 0 ? small : columns.lastIndexOf("s");
  return columns.map((column, index) => (column === "s" && index !== variable ? "S" : column));
}

/** Drops a comment that fills the line, or that follows it after " #" outside quotes. */
function withoutComment(line: string): string {
  if (COMMENT.test(line)) return "";
  const start = line.search(TRAILING_COMMENT);
  return start >= 0 && line.slice(0, start).split('"').length % 2 === 1 ? line.slice(0, start) : line;
}

/** Splits lines into cells; `first` is the number of the first line. Throws a CsvError for an unclosed quote. */
function split(lines: readonly string[], first: number, delimiter: string): CellLine[] {
  const tidy = (line: string): string => (delimiter === " " ? line.trim().replace(/\s+/g, " ") : line);
  const records: CellLine[] = [];
  parse(lines.map((line) => tidy(withoutComment(line))).join("\n"), {
    delimiter,
    record_delimiter: "\n",
    ltrim: delimiter !== " " && delimiter !== "\t",
    relax_column_count: true,
    relax_quotes: true,
    skip_empty_lines: true,
    on_record: (cells, { lines: count }) => {
      records.push({ line: first + count - 1, cells: cells.map(unquoted) });
      return null;
    },
  });
  return records;
}

/** Also undoes what keeps a spreadsheet from rounding a cell: ="1.5" and '1.5. */
function unquoted(cell: string): string {
  return cell
    .trim()
    .replace(/^=?["“](.*)["”]$|^'(.*)'$|^'(?=[\d.+-]+(?:e[+-]?\d+)?$)/is, "$1$2")
    .trim();
}

function cellsOfLine(line: string, delimiter: string): string[] {
  try {
    return split([line], 1, delimiter)[0]?.cells ?? [];
  } catch (error) {
    if (error instanceof CsvError) return [];
    throw error;
  }
}

export function recordsBelow(lines: readonly string[], { line, delimiter }: Layout, name: string): CellLine[] {
  try {
    return split(lines.slice(line), line + 1, delimiter);
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const open = lines.findIndex((text, index) => index >= line && withoutComment(text).split('"').length % 2 === 0);
    throw new InputError(`${name}, line ${Math.max(open, line) + 1}: a quote is opened and never closed`);
  }
}

const knownCount = (layout: Layout): number => layout.columns.filter(Boolean).length;
const knownShare = (layout: Layout): number => knownCount(layout) / layout.headings.filter(Boolean).length;

/** The line as a header, under the delimiter that reveals most known columns. */
function asHeader(text: string, line: number): Layout | undefined {
  if (text.length > LONGEST_HEADER || !/\p{L}/u.test(text)) return undefined;
  const layouts = DELIMITERS.map((delimiter): Layout => {
    const headings = cellsOfLine(text.replace(COMMENT, ""), delimiter);
    return { line, delimiter, headings, columns: columnsNamed(headings) };
  });
  const best = layouts.reduce((a, b) => (knownCount(b) > knownCount(a) ? b : a));
  return knownCount(best) >= 2 || knownShare(best) === 1 ? best : undefined;
}

function holdsData(text: string, { delimiter, columns }: Layout): boolean {
  const cells = cellsOfLine(text, delimiter);
  return columns.filter((column, index) => column && /^\W*\d/.test(cells[index] ?? "")).length >= 2;
}

/**
 * The header is the last line above the data that names known columns, so a title may mention them too.
 * It may be a comment, as NumPy and gnuplot write it, unless a plain line names them as well.
 */
export function findLayout(lines: readonly string[]): Layout | undefined {
  let found: Layout | undefined;
  for (const [index, text] of lines.slice(0, LINES_ABOVE_HEADER).entries()) {
    if (found && holdsData(text, found)) break;
    const candidate = asHeader(text, index + 1);
    if (!candidate) continue;
    const doubtful = COMMENT.test(text) || /\d/.test(text);
    if (!found || !doubtful || knownShare(candidate) > knownShare(found)) found = candidate;
  }
  return found;
}
