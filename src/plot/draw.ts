// Figures as SVG elements, by Observable Plot: on the web page's document, or on one made up in Node.
import * as Plot from "@observablehq/plot";
import { InputError } from "../errors.ts";
import { finestTick, isWithin, scaleOf } from "./axes.ts";
import {
  type Axis,
  extent,
  type Figure,
  type LegendEntry,
  type Panel,
  type Point,
  short,
  type Trace,
} from "./figure.ts";
import { tagMarks, TAGS } from "./tags.ts";
import { FONT_SIZE, printable, SVG_NAMESPACE, textWidth, typesetExponents } from "./typeset.ts";

const DASHES = { solid: undefined, dashed: "6 4", dotted: "0.1 4", "dash-dotted": "10 4 0.1 4" };
const LARGEST_VALUE = 1e150;
const NARROWEST_PANEL = 290;
const LEGEND = { left: 12, sample: 30, gap: 6, spacing: 18, row: 20, mostEntries: 60 };

function marksOf({ pen, points }: Trace, radius: number): Plot.Markish[] {
  const strokeWidth = pen.fine ? 0.8 : pen.line === "dotted" ? 2 : pen.symbol || pen.line === "dashed" ? 1.1 : 1.5;
  const stroke = { stroke: pen.colour, strokeWidth, strokeDasharray: pen.line && DASHES[pen.line] };
  return [
    pen.line &&
      Plot.line(points, {
        ...stroke,
        curve: pen.symbol || pen.fine ? "monotone-x" : undefined,
        strokeLinecap: pen.line === "dashed" ? "butt" : "round",
      }),
    pen.symbol && Plot.dot(points, { fill: pen.colour, symbol: pen.symbol, r: pen.radius ?? radius }),
  ];
}

/** The heights of the points within the range of x, and those at which lines enter and leave it. */
function visibleHeights({ pen, points }: Trace, axis: Axis): number[] {
  const along = axis.log ? Math.log : Number;
  const crossings = (pen.line ? (axis.range ?? []) : []).flatMap((end) => {
    const next = points.findIndex(([x]) => x > (end ?? Infinity));
    if (end === undefined || next < 1) return [];
    const [[x0, y0], [x1, y1]] = [points[next - 1], points[next]];
    return y0 + ((y1 - y0) * (along(end) - along(x0))) / (along(x1) - along(x0));
  });
  return [...points.filter(([x]) => isWithin(axis, x)).map(([, y]) => y), ...crossings];
}

/** Cuts the curves and symbols at the frame. A nested viewport does so without an id, which two figures could share. */
function clip(plot: Element, [left, top, width, height]: readonly number[]): void {
  const viewport = plot.ownerDocument.createElementNS(SVG_NAMESPACE, "svg");
  const attributes = { x: left, y: top, width, height, viewBox: [left, top, width, height].join(" ") };
  for (const [name, value] of Object.entries(attributes)) viewport.setAttribute(name, String(value));
  viewport.append(...Array.from(plot.querySelectorAll("[aria-label=line], [aria-label=dot]")));
  plot.append(viewport);
}

/** One panel with its scales. Its exponents are still to be typeset. */
export function drawPanel(panel: Panel, document: Document, width: number, height: number): Element & Plot.Plot {
  const fits = (value: number, log?: boolean): boolean => {
    if (!(Math.abs(value) < LARGEST_VALUE)) throw new InputError(`${panel.y.label}: a value is too large to draw`);
    return !log || value > 1 / LARGEST_VALUE;
  };
  const traces = panel.traces.map((trace) => ({
    ...trace,
    points: trace.points.filter(([x, y]) => fits(x, panel.x.log) && fits(y, panel.y.log)),
  }));
  const places = traces.flatMap(({ points }) => points.map(([x]) => x));
  const heights = traces.flatMap((trace) => visibleHeights(trace, panel.x));
  for (const [name, axis, values] of [
    ["x", panel.x, places],
    ["y", panel.y, heights],
  ] as const) {
    const [least, most] = extent(values);
    const [from = -Infinity, to = Infinity] = axis.range ?? [];
    if (axis.mayMiss || values.length === 0 || (least <= to && most >= from)) continue;
    throw new InputError(
      `${name}-range: expected one that meets the data, which lie in ${short(least)}..${short(most)}, got ${axis.range?.join("..")}`,
    );
  }
  const { ticks: xTicks, tickFormat: xFormat, ...x } = scaleOf(panel.x, places, Math.floor(width / 55));
  const { ticks: yTicks, tickFormat: yFormat, ...y } = scaleOf(panel.y, heights, Math.floor(height / 36));
  const grid = { stroke: "currentColor", strokeOpacity: 0.1 };
  const labelled = { labelAnchor: "center", labelArrow: "none", tickSize: 4 } as const;
  const symbols = traces.reduce((count, { pen, points }) => count + (pen.symbol ? points.length : 0), 0);
  // The margin on the left grows with the longest tick label.
  const yValues = Array.isArray(yTicks) ? yTicks : y.domain.map((end) => 1.5 * Number(end.toPrecision(1)));
  const finest = panel.y.range && !Array.isArray(yTicks) ? [finestTick(y.domain, yTicks)] : [];
  const marginLeft = Math.max(56, ...[...yValues, ...finest].map((value) => 30 + textWidth(yFormat(value))));
  const margins = { marginLeft, marginRight: 16, marginTop: 10, marginBottom: 44 };
  const [right, bottom] = [width - margins.marginRight, height - margins.marginBottom];
  const start = marginLeft + (traces.some(({ tag }) => tag) ? TAGS.room : 0);
  const scales = { x: { ...x, range: [start, right] }, y: { ...y, range: [bottom, margins.marginTop] } };
  const [xScale, yScale] = [Plot.scale({ x: scales.x }), Plot.scale({ y: scales.y })];
  const pixelsOf = ([x, y]: Point): Point | undefined =>
    isWithin(panel.x, x) && isWithin(panel.y, y) ? [xScale.apply(x), yScale.apply(y)] : undefined;
  const plot = Plot.plot({
    ...{ document, width, height, ...scales, ...margins },
    marks: [
      Plot.gridX({ ...grid, ticks: xTicks }),
      Plot.gridY({ ...grid, ticks: yTicks }),
      Plot.frame(),
      Plot.axisX({ ...labelled, ticks: xTicks, text: xFormat, label: panel.x.label, labelOffset: 38 }),
      Plot.axisY({ ...labelled, ticks: yTicks, text: yFormat, label: panel.y.label, labelOffset: marginLeft - 8 }),
      ...traces.flatMap((trace) => marksOf(trace, symbols > 150 ? 1.9 : 3)),
      ...tagMarks(traces, pixelsOf),
    ],
  });
  const left = panel.x.range ? start : marginLeft;
  if (panel.x.range || panel.y.range) clip(plot, [left, margins.marginTop, right - left, bottom - margins.marginTop]);
  return plot;
}

/** Plot's own legends are HTML, so this one is a plot in pixel coordinates. Its entries flow like words. */
function drawLegend(entries: readonly LegendEntry[], document: Document, width: number): [Element, number] {
  const { left, sample, gap, spacing, row, mostEntries } = LEGEND;
  const hidden = entries.length - mostEntries;
  const more = hidden > 0 ? [{ pen: { colour: "none" }, label: `and ${hidden} more` }] : [];
  const longest = Math.floor((width - left - sample - gap) / textWidth("x"));
  let [x, y] = [left, row / 2];
  const marks = [...entries.slice(0, mostEntries), ...more].flatMap(({ pen, label }: LegendEntry) => {
    const text = printable(label, longest);
    const needed = sample + gap + textWidth(text);
    if (x > left && x + needed > width) [x, y] = [left, y + row];
    const [start, middle, end, words] = [0, sample / 2, sample, sample + gap].map((dx): Point => [x + dx, y]);
    x += needed + spacing;
    return [
      marksOf({ pen: { ...pen, symbol: undefined }, points: [start, end] }, 3),
      marksOf({ pen: { ...pen, line: undefined }, points: [middle] }, 3),
      Plot.text([words], { text: () => text, textAnchor: "start" }),
    ];
  });
  const height = y + row / 2 + 4;
  const pixels = { type: "identity", axis: null } as const;
  return [Plot.plot({ document, width, height, margin: 0, x: pixels, y: pixels, marks }), height];
}

/** One self-contained element: the panels, and below them the legend. */
export function drawFigure({ title, panels, legend }: Figure, document: Document, width: number): Element {
  const element = (name: string, attributes: Record<string, string | number> = {}): Element => {
    const made = document.createElementNS(SVG_NAMESPACE, name);
    for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, String(value));
    return made;
  };
  const place = (plot: Element, x: number, y: number): Element => {
    const group = element("g", { transform: `translate(${x},${y})` });
    group.append(...Array.from(plot.children).filter((child) => child.localName !== "style"));
    return group;
  };
  const columns = panels.length > 1 && width >= 2 * NARROWEST_PANEL ? 2 : 1;
  const panelWidth = Math.floor(width / columns);
  const panelHeight = Math.round(Math.max(panels.length > 1 ? 220 : 270, 0.6 * panelWidth));
  const top = Math.ceil(panels.length / columns) * panelHeight;
  const [key, keyHeight] = drawLegend(legend, document, width);
  const height = top + keyHeight;

  const font = { "font-family": "Helvetica, Arial, sans-serif", "font-size": FONT_SIZE, "text-anchor": "middle" };
  const svg = element("svg", {
    role: "img",
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    fill: "currentColor",
    ...font,
  });
  svg.appendChild(element("title")).textContent = printable(title, 200);
  for (const [index, panel] of panels.entries()) {
    const plot = drawPanel(panel, document, panelWidth, panelHeight);
    svg.append(place(plot, (index % columns) * panelWidth, Math.floor(index / columns) * panelHeight));
  }
  svg.append(place(key, 0, top));
  typesetExponents(svg);
  return svg;
}
