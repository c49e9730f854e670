// Labels are only ever set as text nodes, so that nothing in them can become markup.

export const SVG_NAMESPACE = "http://www.w3.org/2000/svg";
export const FONT_SIZE = 13;

/** A character of the private use area, on either side of an exponent. */
const RAISE = "\ue000";

/** An exponent within a label. */
export function raised(exponent: string | number): string {
  return RAISE + String(exponent).replace("-", "−") + RAISE;
}

/** One line without the characters that XML forbids, cut to that many characters. */
export function printable(text: string, most = Infinity): string {
  const characters = [...text.replace(/[\p{Cc}\p{Cs}\s\ufffe\uffff]+/gu, " ")];
  return characters.length > most ? `${characters.slice(0, most - 1).join("")}…` : characters.join("");
}

/** A generous estimate, since Node cannot measure text. */
export function textWidth(text: string): number {
  return FONT_SIZE * (0.52 * text.length + 0.5 * (text.match(/[MWmw\u1100-\u11ff\u2e80-\ud7af]/g)?.length ?? 0));
}

/** Lifts the exponents of every label. It shifts by `dy`, which all SVG readers know, unlike `baseline-shift`. */
export function typesetExponents(svg: Element): void {
  for (const label of Array.from(svg.querySelectorAll("text"))) {
    const parts = label.textContent.split(RAISE);
    if (parts.length === 1) continue;
    label.textContent = parts[0];
    for (const [index, part] of parts.slice(1).entries()) {
      const span = svg.ownerDocument.createElementNS(SVG_NAMESPACE, "tspan");
      const lifted = index % 2 === 0;
      span.setAttribute("dy", String((lifted ? -0.4 : 0.4) * FONT_SIZE));
      if (lifted) span.setAttribute("font-size", String(0.75 * FONT_SIZE));
      span.textContent = part;
      label.append(span);
    }
  }
}
