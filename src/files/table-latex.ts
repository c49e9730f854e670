// Tables in LaTeX, as papers, pandas and Mathematica's TeXForm write them. No macro is expanded.
import { InputError } from "../errors.ts";
import { bareGrid, type CellLine, type Grid, layoutOf } from "./table-grid.ts";
import { looksNumeric } from "./table-numbers.ts";
import { checkColumnCount, checkRowCount } from "./table-text.ts";

/** An argument in braces, which may hold two more levels of them. */
const GROUP = String.raw`\{(?:[^{}]|\{(?:[^{}]|\{[^{}]{0,200}\}){0,200}\}){0,2000}\}`;
const OPTION = String.raw`(?:\[[^\]]{0,200}\])?`;
const BEGIN = new RegExp(
  String.raw`\\begin\s?\{(?:(tabular[*x])\}\s*${GROUP}|(tabular|array|longtable|tblr)\}|([pbv]?matrix)\})`,
  "g",
);
const COLUMN_TYPES = new RegExp(String.raw`^\s*${OPTION}\s*${GROUP}`);
const ROW_END = new RegExp(String.raw`\\\\\*?(?:\[[-\d. ]{1,20}[a-z]{2}\])?|\\tabularnewline|\\cr\b`);
const DECORATION = new RegExp(
  [
    String.raw`\\(?:hline|(?:top|mid|bottom)rule|addlinespace|end(?:first)?head|end(?:last)?foot)${OPTION}`,
    String.raw`\\(?:cline|cmidrule(?:\(\w{1,2}\))?|caption|label|noalign|rowcolor|[hv]?phantom|[hv]space)${OPTION}${GROUP}`,
    String.raw`\\rule${OPTION}${GROUP}${GROUP}`,
  ].join("|"),
  "g",
);
const LONGEST_CELL = 4000;

/** In order. Whatever is left keeps its backslash, and so is no number. */
const PLAIN_TEXT: readonly [RegExp, string][] = [
  [new RegExp(String.raw`^\s*\\multicolumn\s?\{\d+\}\s?${GROUP}`), ""],
  [/\\[,;:! ]|~|\\q?quad\b/g, " "],
  [/\\(?:bar|overline)\s*\{?\s*\\Delta\b/g, "DeltaBar"],
  [/\\[dt]?frac\s*\{\s*([\d.]+)\s*\}\s*\{\s*([\d.]+)\s*\}/g, "$1/$2"],
  [/\\(?:times|cdot)(?![a-z])/g, "×"],
  [/\\(?:mid|vert|textbar)(?![a-z])/g, "|"],
  [/\\pm(?![a-z])/g, "±"],
  [
    /\\(?:(?:text|math)(?:rm|bf|it|tt|sf)?|bm|boldsymbol|mbox|num|tablenum|rm|bf|it|left|right|[lc]?dots)(?![a-z])/g,
    "",
  ],
  [/\\(Delta|lambda|gamma|theta|psi|rho|eta)(?![a-z])/g, "$1"],
  [/\\[(){}]|(?<!\\)\$|[{}]/g, ""],
  [/\\([_%&#$])/g, "$1"],
  [/\s+/g, " "],
  [/ ?× ?10 ?\^ ?/g, "e"],
  [/^ ?10\^(?=-\d)/, "1e"],
];

function plainCell(source: string): string {
  if (source.length > LONGEST_CELL) return source;
  const text = PLAIN_TEXT.reduce((so, [pattern, plain]) => so.replace(pattern, plain), source).trim();
  // Long decimals are set in groups of digits.
  return text.replace(/\.\d[\d ]*\d/, (decimals) => decimals.replaceAll(" ", ""));
}

const lineCount = (text: string): number => text.split("\n").length - 1;
const blanked = (text: string): string => "\n".repeat(lineCount(text));

/** @param line That on which the body starts. */
function rowsOf(body: string, line: number, name: string): CellLine[] {
  const sources = body.replace(DECORATION, blanked).split(ROW_END);
  checkRowCount(sources.filter((source) => source.trim()).length, name);
  return sources.flatMap((source) => {
    const first = line + lineCount(source.slice(0, source.length - source.trimStart().length));
    line += lineCount(source);
    const parts = source.split(/(?<!\\)&/);
    checkColumnCount(parts.length, `${name}, line ${first}`);
    const cells = parts.map(plainCell);
    return cells.some(Boolean) ? [{ line: first, cells }] : [];
  });
}

/** The rows of each environment, or of a whole file that holds rows alone, as for \input. */
function tablesOf(text: string, name: string): CellLine[][] {
  const tables: CellLine[][] = [];
  let [at, line] = [0, 1];
  for (const { 0: opening, 1: wide, 2: usual, 3: matrix, index } of text.matchAll(BEGIN)) {
    if (index < at) continue;
    const start = index + opening.length;
    line += lineCount(text.slice(at, start));
    const closing = `\\end{${wide ?? usual ?? matrix}}`;
    at = text.indexOf(closing, start);
    if (at < 0) throw new InputError(`${name}, line ${line}: expected ${closing}, got a file that is cut short`);
    const body = text.slice(start, at);
    tables.push(rowsOf(matrix ? body : body.replace(COLUMN_TYPES, blanked), line, name));
    line += lineCount(body);
  }
  if (tables.length > 0) return tables;
  const first = text.split("\n").find((row) => /[&\d]/.test(row.replace(DECORATION, "")));
  return first?.includes("&") && ROW_END.test(first) ? [rowsOf(text, 1, name)] : [];
}

/** Undefined unless the file is LaTeX. */
export function latexGrid(lines: readonly string[], name: string): Grid | undefined {
  if (!lines.some((line) => line.includes("\\"))) return undefined;
  const text = lines.map((line) => (/^\s*#/.test(line) ? "" : line.replace(/(?<=^|[^\\]|\\\\)%.*/, ""))).join("\n");
  const tables = tablesOf(text, name);
  if (tables.length === 0) return undefined;
  const rows = tables.flat();
  checkRowCount(rows.length, name);
  const start = rows.findIndex(({ cells }) => cells.some(looksNumeric));
  if (start < 0) throw new InputError(`${name}: expected rows of numbers in the LaTeX table, got none`);
  const notes = tables.length > 1 ? [`Its ${tables.length} tables were read as one.`] : [];
  // A title spans the columns, and so has fewer cells.
  const headers = rows.slice(0, start).filter(({ cells }) => cells.length > 1);
  const layouts = headers.map(({ cells, line }) => layoutOf(cells, line));
  if (layouts.length > 0) {
    const known = layouts.map(({ columns }) => columns.filter(Boolean).length);
    return {
      layout: layouts[known.lastIndexOf(known.reduce((a, b) => Math.max(a, b)))],
      records: rows.slice(start),
      notes,
    };
  }
  const bare = bareGrid(rows.slice(start), "&");
  return { ...bare, notes: [...notes, ...bare.notes] };
}
