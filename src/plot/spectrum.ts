// Δ against the coupling, with the known expansions overlaid.
import { type ExpansionCurve, expansionCurves } from "../analysis/curves.ts";
import { WEAK_REACH } from "../analysis/known/reach.ts";
import { bareDimensionIn, type Series } from "../files/state-table.ts";
import { groupBy } from "../group.ts";
import type { AnyState } from "../states/state.ts";
import {
  type Axis,
  DISTINCT_COLOURS,
  extent,
  type Figure,
  INK,
  type LegendEntry,
  type Pen,
  type Point,
  type Range,
  sampled,
  short,
  type Trace,
} from "./figure.ts";
import { couplingFrame, type Frame, frameOf } from "./frames.ts";
import type { PlotAxes } from "./kinds.ts";
import { MOST_WITH_SYMBOLS, pensFor } from "./pens.ts";
import { raised } from "./typeset.ts";

/** (g, Δ) of one state. */
export interface Level extends Trace {
  /** Its expansions are overlaid. */
  readonly state?: AnyState;
}

export interface SpectrumOptions {
  axes?: PlotAxes;
  log?: boolean;
  xRange?: Range;
  onNote?: (note: string) => void;
}

function strokeOf({ regime, leadingOnly }: ExpansionCurve): NonNullable<Pen["line"]> {
  return regime === "weak" ? "dotted" : leadingOnly ? "dash-dotted" : "dashed";
}

/** Names the order of an expansion if all the curves share it. */
function expansionLegend(curves: readonly ExpansionCurve[]): LegendEntry[] {
  return [...groupBy(curves, strokeOf).values()].map(([first, ...others]) => {
    const { regime, order } = first;
    const shared = others.every((other) => other.order === order);
    const typeset = order.replace(/\^\((.*?)\)/, (_, power: string) => raised(power));
    const label = shared ? `${regime} coupling, ${typeset}` : `${regime}-coupling expansions`;
    return { pen: { colour: INK, line: strokeOf(first) }, label };
  });
}

/** Each expansion is drawn where its range meets that of the axis. */
function framedFigure(levels: readonly Level[], legend: readonly LegendEntry[], frame: Frame): Figure {
  const { title, x, y, xOf, gOf, yOf } = frame;
  const couplings = [...levels.flatMap(({ points }) => points.map(([g]) => g)), ...(x.including ?? []).map(gOf)];
  const [least, most] = extent(couplings.filter((g) => g > 0 || !x.log));
  const [left = 0, right = Infinity] = x.range ?? [];
  const [start, end] = [Math.max(least, gOf(Math.max(0, left))), Math.min(most, gOf(Math.max(0, right)))];
  const visible = levels
    .flatMap(({ pen, state }) => (state ? expansionCurves(state) : []).map((curve) => ({ pen, curve })))
    .map((one) => ({ ...one, from: Math.max(start, one.curve.range[0]), to: Math.min(end, one.curve.range[1]) }))
    .filter(({ from, to }) => from < to);
  // All states of one string level have the same leading order, whose dashes would merge into a line.
  const drawn = [
    ...groupBy(visible, (one) =>
      one.curve.leadingOnly ? `at ${one.curve.delta(1)}` : `${visible.indexOf(one)}`,
    ).values(),
  ].map((same) => same.reduce((a, b) => (b.from < a.from ? b : a)));
  const overlays = drawn.map(({ pen, curve, from, to }): Trace => ({
    pen: { colour: pen.line ? INK : pen.colour, line: strokeOf(curve) },
    points: sampled(gOf, xOf(from), xOf(to), !!x.log).map(([, g]): Point => [g, curve.delta(g)]),
  }));
  const traces = [...levels, ...overlays].map((trace) => ({
    ...trace,
    // (Δ + 2)²/√λ has no value at g = 0.
    points: trace.points.filter(([g]) => yOf(g, 0) < Infinity).map(([g, delta]): Point => [xOf(g), yOf(g, delta)]),
  }));
  return {
    title,
    panels: [{ x, y, traces }],
    legend: [...legend, ...expansionLegend(drawn.map(({ curve }) => curve))],
  };
}

/** Δ against g, on that axis of g. */
export function levelsFigure(levels: readonly Level[], legend: readonly LegendEntry[], x: Axis): Figure {
  const curves = levels.map(({ points }) => points);
  return framedFigure(levels, legend, couplingFrame(x, curves));
}

/** A bare line goes on to Δ₀ at g = 0, if the table starts where Δ is still near that. */
function fromBareDimension(series: Series, points: readonly Point[]): readonly Point[] {
  const [bare, [weakest]] = [bareDimensionIn(series), points[0]];
  return bare && weakest > 0 && weakest <= WEAK_REACH ? [[0, bare], ...points] : points;
}

export function spectrumFigure(
  series: readonly Series[],
  { axes = "g", log, xRange, onNote }: SpectrumOptions = {},
): Figure {
  const { pens, legend, sharing } = pensFor(series);
  const curves = series.map(({ points }) =>
    points.map(({ coupling, delta }): Point => [coupling.roughG, delta.toNumber()]),
  );
  const frame = frameOf(axes, curves, log);
  if (curves.some(([[g]]) => g === 0)) {
    if (frame.x.log) onNote?.("Left out g = 0, which a logarithmic axis lacks.");
    else if (axes === "mass") onNote?.("Left out g = 0, where (Δ + 2)²/√λ is infinite.");
  }
  const onlyLines = sharing === "dimension" || series.length > MOST_WITH_SYMBOLS;
  // Among a few dozen states that all have expansions, lines are left to those.
  const onlySymbols = series.length > DISTINCT_COLOURS && series.every(({ state }) => state);
  const restyled = (pen: Pen): Pen =>
    onlyLines ? { colour: pen.colour, line: "solid", fine: true } : onlySymbols ? { ...pen, line: undefined } : pen;
  const levels = series.map((one, k): Level => {
    const { state, multiplet, sol, L } = one;
    const tag = sharing === "family" && L !== undefined ? short(L) : undefined;
    if (!onlyLines) {
      const named = state ?? (multiplet && sol ? { multiplet, sol } : undefined);
      return { pen: restyled(pens[k]), tag, state: named, points: curves[k] };
    }
    const points = frame.x.including?.includes(0) ? fromBareDimension(one, curves[k]) : curves[k];
    return { pen: curves[k].length > 1 ? restyled(pens[k]) : pens[k], tag, points };
  });
  // The few low states go on top of the many high ones.
  const order = legend.map(({ pen }) => pen.colour);
  if (sharing === "dimension") levels.sort((a, b) => order.indexOf(b.pen.colour) - order.indexOf(a.pen.colour));
  const entries = legend.map(({ pen, label }) => ({ pen: { ...restyled(pen), fine: false }, label }));
  const twists = sharing === "family" ? [{ pen: { colour: INK }, label: "numbers: the twist L" }] : [];
  return framedFigure(levels, [...entries, ...twists], { ...frame, x: { ...frame.x, range: xRange } });
}
