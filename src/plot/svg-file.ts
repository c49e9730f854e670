import { drawFigure } from "./draw.ts";
import type { Figure } from "./figure.ts";
import { SVG_NAMESPACE } from "./typeset.ts";

/** The text of an SVG file, black on white. */
export function svgFileOf(figure: Figure, document: Document, width: number): string {
  const svg = drawFigure(figure, document, width);
  const paper = document.createElementNS(SVG_NAMESPACE, "rect");
  for (const [name, value] of Object.entries({ width: "100%", height: "100%", fill: "white" })) {
    paper.setAttribute(name, value);
  }
  svg.firstElementChild!.after(paper);
  svg.setAttribute("xmlns", SVG_NAMESPACE);
  svg.setAttribute("color", "black");
  // Hundredths of a pixel are enough, and make the file much smaller.
  for (const element of Array.from(svg.querySelectorAll("[d], [transform]"))) {
    for (const name of ["d", "transform"].filter((name) => element.hasAttribute(name))) {
      element.setAttribute(name, element.getAttribute(name)!.replace(/(\.\d\d)\d+/g, "$1"));
    }
  }
  return `<?xml version="1.0" encoding="UTF-8"?>\n${svg.outerHTML}\n`;
}
