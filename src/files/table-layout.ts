// Tables of delimited lines: finds the header and the delimiter, and splits lines into cells.
// package.json picks the build: the one for browsers sets __proto__, which Deno and hardened Node lack.
import { CsvError, parse } from "#csv-parse";
import { InputError, quote } from "../errors.ts";
import { type Column, columnMeant, columnsNamed } from "./table-columns.ts";
import { bareGrid, type CellLine, type Grid, type Layout, layoutOf, MissingHeader } from "./table-grid.ts";
import { looksNumeric } from "./table-numbers.ts";
import { checkRowCount } from "./table-text.ts";

const DELIMITERS = [",", ";", "\t", "|", " "];
// A spreadsheet's #DIV/0! or #N/A is a bad cell, not a comment.
const HASH = /#+(?!#|N\/A|[A-Z/0]+[!?])/.source;
const COMMENT = new RegExp(String.raw`^\s*(?:"?${HASH}|%+|//|!|\(\*)`);
const TRAILING_COMMENT = new RegExp(String.raw`\s${HASH}`);
const LINES_ABOVE_HEADER = 1000;
const LONGEST_HEADER = 2000;
/** A line is still the header if it misspells one of these. */
const KEY_COLUMNS: readonly Column[] = ["lambda", "Delta", "DeltaBar", "g", "L", "modes", "multiplet"];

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

function recordsBelow(lines: readonly string[], line: number, delimiter: string, name: string): CellLine[] {
  try {
    return split(lines.slice(line), line + 1, delimiter);
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const open = lines.findIndex((text, index) => index >= line && withoutComment(text).split('"').length % 2 === 0);
    throw new InputError(`${name}, line ${Math.max(open, line) + 1}: a quote is opened and never closed`);
  }
}

const knownCount = (layout: Layout): number => new Set(layout.columns.filter(Boolean)).size;
const knownShare = (layout: Layout): number =>
  layout.columns.filter(Boolean).length / layout.headings.filter(Boolean).length;

/** Between spaces, a heading such as "spin S" falls into two that mean the same. */
function joinedHeadings(words: readonly string[]): string[] {
  const columns = columnsNamed(words);
  const joins = (k: number): boolean =>
    k > 0 && !!columns[k] && columns[k] === columns[k - 1] && words[k].toLowerCase() !== words[k - 1].toLowerCase();
  return words.flatMap((word, k) => (joins(k) ? [] : joins(k + 1) ? `${word} ${words[k + 1]}` : word));
}

/** The line as a header, under the delimiter that reveals most known columns. */
function asHeader(text: string, line: number, misspelt: boolean): Layout | undefined {
  if (text.length > LONGEST_HEADER || !/\p{L}/u.test(text)) return undefined;
  const count = (layout: Layout): number =>
    misspelt
      ? layout.headings.filter((heading, k) => layout.columns[k] ?? columnMeant(heading, KEY_COLUMNS)).length
      : knownCount(layout);
  const layouts = DELIMITERS.map((delimiter): Layout => {
    const cells = cellsOfLine(text.replace(COMMENT, ""), delimiter);
    return layoutOf(delimiter === " " ? joinedHeadings(cells) : cells, line, delimiter);
  });
  // Headings of several words are whole between tabs, unless spaces part columns too.
  const isWhole = (heading: string): boolean => knownCount(layoutOf(heading.split(" "), line)) < 2;
  const tabbed = layouts[DELIMITERS.indexOf("\t")];
  if (count(tabbed) >= 2 && tabbed.headings.every((heading, k) => tabbed.columns[k] ?? isWhole(heading))) return tabbed;
  const best = layouts.reduce((a, b) => (count(b) > count(a) ? b : a));
  return count(best) >= 2 || knownShare(best) === 1 ? best : undefined;
}

function holdsData(text: string, { delimiter, columns }: Layout): boolean {
  const cells = cellsOfLine(text, delimiter);
  return columns.filter((column, index) => column && /^\W*\d/.test(cells[index] ?? "")).length >= 2;
}

/**
 * The header is the last line above the data that names known columns, so a title may mention them too.
 * It may be a comment, as NumPy and gnuplot write it, unless a plain line names them as well.
 */
function findLayout(lines: readonly string[], misspelt: boolean): Layout | undefined {
  let found: Layout | undefined;
  for (const [index, text] of lines.slice(0, LINES_ABOVE_HEADER).entries()) {
    if (found && holdsData(text, found)) break;
    const candidate = asHeader(text, index + 1, misspelt);
    if (!candidate) continue;
    const doubtful = COMMENT.test(text) || /\d/.test(text);
    if (!found || !doubtful || knownShare(candidate) > knownShare(found)) found = candidate;
  }
  return found;
}

/** The delimiter that cuts the line into numbers, and how many. */
function asNumbers(text: string): { delimiter: string; count: number } | undefined {
  if (text.length > 10 * LONGEST_HEADER) return undefined;
  // Commas come late, since they may be decimal.
  for (const delimiter of [";", "\t", "|", ",", " "]) {
    const cells = cellsOfLine(text, delimiter).filter(Boolean);
    if (cells.length > 1 && cells.every(looksNumeric)) return { delimiter, count: cells.length };
  }
  return undefined;
}

const firstRowBelow = (lines: readonly string[], { line }: Layout): string =>
  lines.slice(line).find((text) => /[^\s,;]/.test(withoutComment(text))) ?? "";

/** NumPy writes the header as it is given, whatever separates the numbers. */
function withDelimiterOfData(layout: Layout, lines: readonly string[]): Layout {
  const first = firstRowBelow(lines, layout);
  const data = asNumbers(first);
  // In a row such as 2,5 the comma may be decimal, and the other cell missing.
  const certain = data?.delimiter !== "," || first.includes(".");
  const own = cellsOfLine(first, layout.delimiter);
  const fits = own.length > 1 && !own[0].endsWith(",") && !own[1].startsWith(",");
  return !fits && certain && data?.count === layout.headings.length ? { ...layout, delimiter: data.delimiter } : layout;
}

/** Rows of numbers, with nothing above them that could be a header with names that we do not know. */
function gridWithoutHeader(lines: readonly string[], name: string): Grid | undefined {
  const sound = lines.slice(0, LINES_ABOVE_HEADER).find((text) => asNumbers(text));
  if (sound === undefined) return undefined;
  const { delimiter, count } = asNumbers(sound)!;
  // A damaged first row must not pass for a title.
  const start = lines.findIndex((text) => text === sound || looksNumeric(cellsOfLine(text, delimiter)[0] ?? ""));
  const isHeader = (text: string): boolean =>
    DELIMITERS.some((mark) => {
      const cells = cellsOfLine(text.replace(COMMENT, ""), mark).filter(Boolean);
      const named = cells.length === count && columnsNamed(cells).some(Boolean);
      const plain = !COMMENT.test(text) && cells.length === count;
      return named || (plain && mark === delimiter && !/^sep=/.test(text));
    });
  const header = lines.slice(0, start).findLastIndex(isHeader);
  if (header >= 0) throw new MissingHeader(header + 1, quote(lines[header]));
  const records = recordsBelow(lines, start, delimiter, name).map(({ line, cells }) => {
    return { line, cells: cells.filter(Boolean) };
  });
  const rows = records.filter(({ cells }) => cells.length > 0);
  const odd = rows.find(({ cells }) => cells.length !== count);
  if (!odd) return bareGrid(rows, delimiter);
  throw new InputError(
    `${name}, line ${odd.line}: expected ${count} cells as in the other rows, got ${quote(odd.cells.join(" | "))}`,
  );
}

export function delimitedGrid(lines: readonly string[], name: string): Grid {
  const content = lines.filter((line) => /[^\s,;]/.test(line));
  checkRowCount(content.length, name);
  if (content.length === 0) throw new MissingHeader(undefined, "an empty file");
  const header = findLayout(lines, false) ?? findLayout(lines, true);
  // A title above bare numbers may mention g and Delta too.
  const width = header && asNumbers(firstRowBelow(lines, header))?.count;
  const isTitle = header && width === 2 && header.headings.filter(Boolean).length > 3 && knownShare(header) <= 0.5;
  if (header && !isTitle) {
    const layout = withDelimiterOfData(header, lines);
    return { layout, records: recordsBelow(lines, layout.line, layout.delimiter, name), notes: [] };
  }
  const bare = gridWithoutHeader(lines, name);
  if (!bare) throw new MissingHeader(lines.indexOf(content[0]) + 1, quote(content[0]));
  return bare;
}
