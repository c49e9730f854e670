// Which states share a pen, so that a legend stays short.
import * as Plot from "@observablehq/plot";
import { bareDimensionIn, type Series } from "../files/state-table.ts";
import { groupBy } from "../group.ts";
import { describeState } from "../states/state.ts";
import { DISTINCT_COLOURS, extent, type LegendEntry, type Pen, penOf, short } from "./figure.ts";

type Named = Omit<Series, "points">;

/** Symbols and expansions would hide more curves than these. */
export const MOST_WITH_SYMBOLS = 40;

export interface Pens {
  /** One for each series. */
  readonly pens: Pen[];
  readonly legend: LegendEntry[];
  /** What the series of one pen have in common, unless each has its own. */
  readonly sharing?: "family" | "dimension";
}

/** Colours for an ordered list: distinct ones while they last, and then the colour-blind-safe ramp viridis. */
export function orderedColours(count: number): string[] {
  const ramp = Plot.scale({ color: { type: "linear", scheme: "viridis", domain: [0, 1.15 * (count - 1)] } });
  return Array.from({ length: count }, (_, k) => (count < DISTINCT_COLOURS ? penOf(k).colour : ramp.apply(k)));
}

function ownLabel({ label, multiplet, state }: Named): string {
  return multiplet && state ? `${label} (${describeState(state)})` : label;
}

function familyLabel(group: readonly Named[]): string {
  const [least, most] = extent(group.flatMap(({ L }) => L ?? []));
  return (least < most ? `L = ${short(least)}…${short(most)}, ` : "") + group[0].family;
}

function byDimension(series: readonly Named[]): Pens {
  const dimensions = series.map((one) => bareDimensionIn(one) ?? Infinity);
  const values = [...new Set(dimensions)].sort((a, b) => a - b);
  const colours = orderedColours(values.length);
  const legend = values.map((value, k): LegendEntry => {
    const count = dimensions.filter((own) => own === value).length;
    const name = value < Infinity ? `Δ₀ = ${short(value)}` : "unnamed";
    return { pen: { ...penOf(k), colour: colours[k] }, label: `${name} (${count} state${count > 1 ? "s" : ""})` };
  });
  return { pens: dimensions.map((own) => legend[values.indexOf(own)].pen), legend, sharing: "dimension" };
}

/**
 * A pen for each series while the colours last. Beyond that, series that differ only in L share one. If that leaves
 * too many, or the states go by multiplet, those of one bare dimension do.
 */
export function pensFor(series: readonly Named[]): Pens {
  const families = groupBy(series, ({ family }) => family);
  const crowded = series.length > DISTINCT_COLOURS;
  const isLong = families.size > 2 * DISTINCT_COLOURS;
  const spansDimensions = new Set(series.map(bareDimensionIn)).size > 1;
  const wantsDimensions = isLong || (crowded && series.some(({ multiplet }) => multiplet));
  if (spansDimensions ? wantsDimensions : families.size > MOST_WITH_SYMBOLS && bareDimensionIn(series[0])) {
    return byDimension(series);
  }
  const shared = crowded && (families.size > 1 || series.length > 2 * DISTINCT_COLOURS);
  const groups = shared ? [...families.values()] : series.map((one) => [one]);
  const pens = new Map(groups.flatMap((group, index) => group.map((one) => [one, penOf(index)])));
  const legend = groups.map((group, index) => ({
    pen: penOf(index),
    label: group.length > 1 ? familyLabel(group) : ownLabel(group[0]),
  }));
  const sharing = groups.length < series.length ? "family" : undefined;
  return { pens: series.map((one) => pens.get(one)!), legend, sharing };
}
