// What the atlas' plot shows.
import entries from "virtual:atlas";
import { clamp } from "../../numbers/floats.ts";
import {
  extent,
  type Figure,
  INK,
  type LegendEntry,
  type Pen,
  type Point,
  sampled,
  type Trace,
} from "../../plot/figure.ts";
import { type Frame, frameOf } from "../../plot/frames.ts";
import type { PlotAxes } from "../../plot/kinds.ts";
import { nameOf } from "../names.ts";
import { colourOf, type Curve, curvesOf, DIMENSIONS } from "./curves.ts";

export type Span = readonly [least: number, most: number];

export interface View {
  readonly frame: Frame;
  readonly x: Span;
  readonly y: Span;
}

export interface Scene {
  readonly curves: readonly Curve[];
  readonly chosen?: Curve;
  /** (g, Δ) of all that the visitor has solved. */
  readonly solved: readonly Point[];
}

const MARGIN = 1.025;
/** Keeps the mass of a curve finite where it comes down from g = 0. */
const LEAST_X = 1e-3;
const STORED: Pen = { colour: INK, line: "solid", symbol: "circle", radius: 2.5 };
const SOLVED: Pen = { colour: "#e4004b", symbol: "diamond", radius: 3.5 };
const WHOLE = curvesOf(entries);

const penOfDimension = (value: number): Pen => ({ colour: colourOf(value), line: "solid" });

/** For the page, where it is short and never changes, so that the plot keeps its size. */
export const PAGE_LEGEND: readonly LegendEntry[] = [
  ...DIMENSIONS.map((value) => ({ pen: penOfDimension(value), label: String(value) })),
  { pen: STORED, label: "stored" },
  { pen: SOLVED, label: "solved here" },
];

/** The whole atlas up to that coupling, whatever is filtered out, so that a filter moves no curve. */
export function wholeView(axes: PlotAxes, reach: number): View {
  const within = WHOLE.map(({ points }) => points.filter(([g]) => g <= reach));
  const frame = frameOf(axes, within, false);
  const [, highest] = extent(within.map((points) => frame.yOf(...points[points.length - 1])));
  return { frame, x: [0, MARGIN * frame.xOf(reach)], y: [0, frame.y.range?.[1] ?? MARGIN * highest] };
}

export function placeOf({ xOf, yOf }: Frame, [g, delta]: Point): Point {
  return [xOf(g), yOf(g, delta)];
}

/** The height of the curve at that x, or NaN beyond its ends. */
export function heightAt({ gOf, xOf, yOf }: Frame, { points, deltaAt }: Curve, x: number): number {
  return x > 0 && x <= xOf(points[points.length - 1][0]) ? yOf(gOf(x), deltaAt(gOf(x))) : NaN;
}

/** The part of the curve in view. What lies far outside is flattened, since browsers draw huge coordinates badly. */
export function lineOf({ frame, x, y }: View, curve: Curve): Point[] {
  const [from, to] = [Math.max(LEAST_X, x[0]), Math.min(x[1], frame.xOf(curve.points[curve.points.length - 1][0]))];
  const far = 20 * (y[1] - y[0]);
  const height = (at: number): number => clamp(heightAt(frame, curve, Math.min(at, to)), y[0] - far, y[1] + far);
  return from < to ? sampled(height, from, to, false) : [];
}

export function atlasFigure(view: View, { curves, chosen, solved }: Scene): Figure {
  const { frame, x, y } = view;
  const marks = (points: readonly Point[]): Point[] =>
    points
      .map((point) => placeOf(frame, point))
      .filter(([at, height]) => at >= x[0] && at <= x[1] && height < Infinity);
  const dimensionOf = (curve: Curve): number => curve.entries[0].bareDimension;
  // The few low states go on top of the many high ones.
  const traces = curves.toReversed().map((curve): Trace => {
    const pen: Pen = { ...penOfDimension(dimensionOf(curve)), fine: curves.length > 20 };
    return { pen, points: lineOf(view, curve) };
  });
  const legend = DIMENSIONS.filter((value) => curves.some((curve) => dimensionOf(curve) === value)).map((value) => ({
    pen: penOfDimension(value),
    label: `Δ₀ = ${value}`,
  }));
  if (chosen) {
    traces.push({ pen: { ...STORED, symbol: undefined }, points: lineOf(view, chosen) });
    traces.push({ pen: { ...STORED, line: undefined }, points: marks(chosen.points) });
    legend.push({ pen: STORED, label: `stored: ${nameOf(chosen.entries[0].state)}` });
  }
  if (solved.length > 0) {
    traces.push({ pen: SOLVED, points: marks(solved) });
    legend.push({ pen: SOLVED, label: "solved here" });
  }
  const [xAxis, yAxis] = [frame.x, frame.y].map(({ label }, k) => ({ label, range: [x, y][k], mayMiss: true }));
  return { title: frame.title, panels: [{ x: xAxis, y: yAxis, traces }], legend };
}
