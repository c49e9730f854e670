// A sweep's table as text.
import {
  csvCell,
  NAMING_COLUMNS,
  type NamingColumn,
  namingColumns,
  type StateCell,
  stateCells,
  sweepHeadings,
} from "../files/state-cells.ts";
import { parseNumber } from "../numbers/parse.ts";
import type { Summary } from "../solve/result.ts";
import type { AnyState } from "../states/state.ts";
import type { Point } from "./points.ts";

export type Format = "csv" | "json" | "mathematica" | "latex";

export interface Row {
  readonly point: Point;
  readonly result: Summary<AnyState>;
}

type Naming = readonly NamingColumn[];

const LATEX_HEADINGS: Record<string, string> = { L: "$L$", S: "$S$", g: "$g$", Delta: "$\\Delta$" };

export function formatOf(path: string): Format {
  if (/\.tex$/i.test(path)) return "latex";
  return /\.json$/i.test(path) ? "json" : /\.(m|wl)$/i.test(path) ? "mathematica" : "csv";
}

function cellsOf({ point }: Row, naming: Naming): (StateCell | undefined)[] {
  const cells = stateCells(point.state);
  return naming.map((column) => cells[column]);
}

function csvRow(row: Row, naming: Naming): string {
  const { g, delta, error } = row.result;
  return `${[...cellsOf(row, naming), g, delta, error].map(csvCell).join()}\n`;
}

/** L and g are exact, since a machine number would cut the precision of every formula that it enters. */
function mathematicaRow(row: Row, naming: Naming): string {
  const [{ coupling }, { delta, digits, error }] = [row.point, row.result];
  const exact = (value: string | number): string => {
    const { numerator, denominator } = parseNumber(value, "coupling");
    return denominator === 1n ? `${numerator}` : `${numerator}/${denominator}`;
  };
  const name = cellsOf(row, naming).map((cell) => {
    if (cell === undefined) return "Null";
    return typeof cell === "object" ? `{${cell.join(", ")}}` : typeof cell === "string" ? `"${cell}"` : exact(cell);
  });
  const g = "g" in coupling ? exact(coupling.g) : `Sqrt[${exact(coupling.lambda)}]/(4 Pi)`;
  return `{${[...name, g, `${delta}\`${digits}`, error.replace(/e\+?/, "*^")].join(", ")}}`;
}

function latexRow(row: Row, naming: Naming): string {
  const { g, delta, error } = row.result;
  const math = (value: string | number): string => `$${String(value).replace(/e\+?(.*)/, " \\times 10^{$1}")}$`;
  const name = cellsOf(row, naming).map((cell = "", k) => {
    if (typeof cell === "string" || naming[k] === "multiplet") return csvCell(cell);
    return math(typeof cell === "object" ? cell.join(", ") : cell);
  });
  return `${[...name, ...[g, delta, error].map(math)].join(" & ")} \\\\\n`;
}

/** Plain LaTeX, which needs no package. */
function latexHead(naming: Naming): string {
  const headings = sweepHeadings(naming);
  const alignment = headings.map((heading) => (["sol", "L", "S"].includes(heading) ? "r" : "l")).join("");
  const header = headings.map((heading) => LATEX_HEADINGS[heading] ?? heading).join(" & ");
  return `\\begin{tabular}{${alignment}}\n\\hline\n${header} \\\\\n\\hline\n`;
}

function textOf(rows: readonly Row[], format: Format, naming: Naming): string {
  const body = (write: typeof csvRow): string => rows.map((row) => write(row, naming)).join("");
  if (format === "csv") return `${sweepHeadings(naming).join()}\n${body(csvRow)}`;
  if (format === "latex") return `${latexHead(naming)}${body(latexRow)}\\hline\n\\end{tabular}\n`;
  const [open, close] = format === "json" ? "[]" : "{}";
  const lines = rows.map(
    (row) => `\n  ${format === "json" ? JSON.stringify(row.result) : mathematicaRow(row, naming)}`,
  );
  return `${open}${lines.join()}\n${close}\n`;
}

/** @param planned All points of the sweep. They decide the columns, which so stay the same while the table grows. */
export function tableText(
  rows: readonly Row[],
  format: Format,
  planned: readonly Point[] = rows.map(({ point }) => point),
): string {
  return textOf(rows, format, namingColumns(planned.map(({ state }) => state)));
}

/** Whether the text begins as tableText's does, even if it is cut short. */
export function looksLikeTable(text: string, format: Format): boolean {
  const plain = text.replaceAll("\r", "");
  return Object.values(NAMING_COLUMNS).some((naming) => {
    const empty = textOf([], format, naming);
    const head = { csv: empty, json: '[\n  {"', mathematica: "{\n  {", latex: latexHead(naming) }[format];
    return plain.startsWith(head) || head.startsWith(plain) || plain === empty;
  });
}
