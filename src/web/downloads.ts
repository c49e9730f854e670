import type { Figure } from "../plot/figure.ts";
import { svgFileOf } from "../plot/svg-file.ts";
import { type AnyState, isSl2, labelOf } from "../states/state.ts";

const TYPES = { json: "application/json", csv: "text/csv", svg: "image/svg+xml" };
/** In pixels, as `qsc plot` draws. A file does not depend on the window. */
const FIGURE_WIDTH = 720;

export function download(name: string, extension: keyof typeof TYPES, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: TYPES[extension] }));
  const fileName = `${name.replace(/[^\w.-]+/g, "_").slice(0, 80)}.${extension}`;
  Object.assign(document.createElement("a"), { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function downloadTable(name: string, lines: readonly string[]): void {
  download(name, "csv", `${lines.join("\n")}\n`);
}

export function downloadFigure(name: string, figure: Figure): void {
  download(name, "svg", svgFileOf(figure, document, FIGURE_WIDTH));
}

export function fileNameOf(state: AnyState): string {
  if ("multiplet" in state) return `multiplet${state.multiplet.join("_")}-sol${state.sol}`;
  return `L${state.L}-${isSl2(state) ? "modes" : ""}${labelOf(state, "_")}`;
}
