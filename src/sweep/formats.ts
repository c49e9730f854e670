// A sweep's table as text.
import { STAR } from "../states/state.ts";
import { parseNumber } from "../numbers/parse.ts";
import type { Summary } from "../solve/result.ts";
import type { Point } from "./points.ts";

export type Format = "csv" | "json" | "mathematica";

export interface Row {
  readonly point: Point;
  readonly result: Summary;
}

const CSV_HEADER = "L,S,modes,g,Delta,error";

export function formatOf(path: string): Format {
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

export function tableText(rows: readonly Row[], format: Format): string {
  if (format === "csv") return [CSV_HEADER, ...rows.map(csvRow), ""].join("\n");
  const [open, close] = format === "json" ? "[]" : "{}";
  const lines = rows.map((row) => `\n  ${format === "json" ? JSON.stringify(row.result) : mathematicaRow(row)}`);
  return `${open}${lines.join()}\n${close}\n`;
}

/** Whether the text begins as tableText's does, even if it is cut short. */
export function looksLikeTable(text: string, format: Format): boolean {
  const head = { csv: `${CSV_HEADER}\n`, json: '[\n  {"', mathematica: "{\n  {" }[format];
  const plain = text.replaceAll("\r", "");
  return plain.startsWith(head) || head.startsWith(plain) || plain === tableText([], format);
}
