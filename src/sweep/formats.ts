// A sweep's table as text.
import { STAR } from "../states/state.ts";
import { parseNumber } from "../numbers/parse.ts";
import type { Summary } from "../solve/result.ts";
import type { Point } from "./points.ts";

export type Format = "csv" | "json" | "mathematica" | "latex";

export interface Row {
  readonly point: Point;
  readonly result: Summary;
}

const CSV_HEADER = "L,S,modes,g,Delta,error";
/** Plain LaTeX, which needs no package. */
const LATEX_HEAD = String.raw`\begin{tabular}{rrllll}
\hline
$L$ & $S$ & modes & $g$ & $\Delta$ & error \\
\hline
`;

export function formatOf(path: string): Format {
  if (/\.tex$/i.test(path)) return "latex";
  return /\.json$/i.test(path) ? "json" : /\.(m|wl)$/i.test(path) ? "mathematica" : "csv";
}

function csvRow({ result: { state, g, delta, error } }: Row): string {
  return [state.L, state.S, state.family ?? state.modes.join(" "), g, delta, error].join();
}

/** L and g are exact, since a machine number would cut the precision of every formula that it enters. */
function mathematicaRow({ point: { state, coupling }, result: { delta, digits, error } }: Row): string {
  const exact = (value: string | number): string => {
    const { numerator, denominator } = parseNumber(value, "coupling");
    return denominator === 1n ? `${numerator}` : `${numerator}/${denominator}`;
  };
  const modes = state.family === STAR ? `"${STAR}"` : `{${state.modes.join(", ")}}`;
  const g = "g" in coupling ? exact(coupling.g) : `Sqrt[${exact(coupling.lambda)}]/(4 Pi)`;
  return `{${[exact(state.L), state.S, modes, g, `${delta}\`${digits}`, error.replace(/e\+?/, "*^")].join(", ")}}`;
}

function latexRow({ result: { state, g, delta, error } }: Row): string {
  const math = (value: string | number): string => `$${String(value).replace(/e\+?(.*)/, " \\times 10^{$1}")}$`;
  const modes = state.family ?? math(state.modes.join(", "));
  return `${[math(state.L), math(state.S), modes, ...[g, delta, error].map(math)].join(" & ")} \\\\\n`;
}

export function tableText(rows: readonly Row[], format: Format): string {
  if (format === "csv") return [CSV_HEADER, ...rows.map(csvRow), ""].join("\n");
  if (format === "latex") return `${LATEX_HEAD}${rows.map(latexRow).join("")}\\hline\n\\end{tabular}\n`;
  const [open, close] = format === "json" ? "[]" : "{}";
  const lines = rows.map((row) => `\n  ${format === "json" ? JSON.stringify(row.result) : mathematicaRow(row)}`);
  return `${open}${lines.join()}\n${close}\n`;
}

/** Whether the text begins as tableText's does, even if it is cut short. */
export function looksLikeTable(text: string, format: Format): boolean {
  const head = { csv: `${CSV_HEADER}\n`, json: '[\n  {"', mathematica: "{\n  {", latex: LATEX_HEAD }[format];
  const plain = text.replaceAll("\r", "");
  return plain.startsWith(head) || head.startsWith(plain) || plain === tableText([], format);
}
