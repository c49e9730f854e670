import { parseHTML } from "linkedom";
import type { Figure } from "./figure.ts";
import { svgFileOf } from "./svg-file.ts";

/** The text of an SVG file. It needs no browser. */
export function svgOf(figure: Figure, width: number): string {
  return svgFileOf(figure, parseHTML("<html></html>").document, width);
}
