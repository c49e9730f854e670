// Δ against g, with the known expansions overlaid.
import { type ExpansionCurve, expansionCurves } from "../analysis/curves.ts";
import type { Series } from "../files/state-table.ts";
import type { State } from "../states/state.ts";
import {
  type Axis,
  DISTINCT_COLOURS,
  extent,
  type Figure,
  groupBy,
  INK,
  type LegendEntry,
  type Pen,
  penOf,
  type Point,
  sampled,
  short,
  type Trace,
} from "./figure.ts";
import { raised } from "./typeset.ts";

/** (g, Δ) of one state. */
export interface Level {
  readonly pen: Pen;
  readonly state?: State;
  readonly points: readonly Point[];
}

const STROKES = { weak: "dotted", strong: "dashed" } as const;

/** The axis of g over these couplings: logarithmic if they are positive and span a factor of 30 or more. */
export function couplingAxis(couplings: readonly number[], log?: boolean): Axis {
  const [least, most] = extent(couplings);
  return { label: "coupling g = √λ / 4π", log: log ?? (least > 0 && most >= 30 * least) };
}

/** Names the order of an expansion if all the curves share it. */
function expansionLegend(curves: readonly ExpansionCurve[]): LegendEntry[] {
  return [...groupBy(curves, ({ regime }) => regime).values()].map(([{ regime, order }, ...others]) => {
    const shared = others.every((other) => other.order === order);
    const typeset = order.replace(/\^\((.*?)\)/, (_, power: string) => raised(power));
    const label = shared ? `${regime} coupling, ${typeset}` : `${regime}-coupling expansions`;
    return { pen: { colour: INK, line: STROKES[regime] }, label };
  });
}

/** Each expansion is drawn where its range meets that of the axis. */
export function levelsFigure(levels: readonly Level[], legend: readonly LegendEntry[], x: Axis): Figure {
  const couplings = [...levels.flatMap(({ points }) => points.map(([g]) => g)), ...(x.including ?? [])];
  const [least, most] = extent(couplings.filter((g) => g > 0 || !x.log));
  const positive = levels.every(({ points }) => points.every(([, delta]) => delta > 0));
  const drawn: ExpansionCurve[] = [];
  const overlays = levels.flatMap(({ pen, state }) =>
    (state ? expansionCurves(state) : []).flatMap((curve): Trace[] => {
      const [from, to] = [Math.max(least, curve.range[0]), Math.min(most, curve.range[1])];
      if (from >= to) return [];
      drawn.push(curve);
      const colour = pen.line ? INK : pen.colour;
      return [{ pen: { colour, line: STROKES[curve.regime] }, points: sampled(curve.delta, from, to, !!x.log) }];
    }),
  );
  return {
    title: "The scaling dimension Δ against the coupling g",
    panels: [{ x, y: { label: "dimension Δ", log: x.log && positive }, traces: [...levels, ...overlays] }],
    legend: [...legend, ...expansionLegend(drawn)],
  };
}

/** A pen for each series while the colours last. Beyond that, series that differ only in L share one. */
export function pensFor(series: readonly Omit<Series, "points">[]): { pens: Pen[]; legend: LegendEntry[] } {
  const families = groupBy(series, ({ family }) => family);
  const crowded = series.length > DISTINCT_COLOURS && families.size > 1;
  const groups = crowded ? [...families.values()] : series.map((one) => [one]);
  const pens = new Map(groups.flatMap((group, index) => group.map((one) => [one, penOf(index)])));
  const legend = groups.map((group, index) => {
    const [least, most] = extent(group.flatMap(({ L }) => L ?? []));
    const twists = least < most ? `L = ${short(least)}…${short(most)}, ` : "";
    return { pen: penOf(index), label: group.length > 1 ? twists + group[0].family : group[0].label };
  });
  return { pens: series.map((one) => pens.get(one)!), legend };
}

export function spectrumFigure(series: readonly Series[], log?: boolean, onNote?: (note: string) => void): Figure {
  const { pens, legend } = pensFor(series);
  // Among many states, lines are left to the expansions.
  const lighten = (pen: Pen): Pen => (series.length > DISTINCT_COLOURS ? { ...pen, line: undefined } : pen);
  const levels = series.map(({ state, points }, index) => ({
    pen: lighten(pens[index]),
    state,
    points: points.map(({ coupling, delta }): Point => [coupling.roughG, delta.toNumber()]),
  }));
  const x = couplingAxis(
    levels.flatMap(({ points }) => points.map(([g]) => g)),
    log,
  );
  if (x.log && levels.some(({ points }) => points[0][0] === 0))
    onNote?.("Left out g = 0, which a logarithmic axis lacks.");
  return levelsFigure(
    levels,
    legend.map(({ pen, label }) => ({ pen: lighten(pen), label })),
    x,
  );
}
