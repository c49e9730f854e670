// What a figure shows, as plain data in float64. draw.ts turns it into SVG.

export type Point = readonly [x: number, y: number];

/** Colour is never the only difference between two pens of a figure's legend, unless it stands for an ordered value. */
export interface Pen {
  readonly colour: string;
  readonly line?: "solid" | "dashed" | "dotted" | "dash-dotted";
  /** A thin and smooth line, as one of hundreds. */
  readonly fine?: boolean;
  readonly symbol?: (typeof SYMBOLS)[number];
  /** Of the symbol, in pixels, where it must stand out. */
  readonly radius?: number;
}

export interface Trace {
  readonly pen: Pen;
  readonly points: readonly Point[];
  /** A few characters to set where the curve begins. */
  readonly tag?: string;
}

/** An end that is undefined follows the data. */
export type Range = readonly [least: number | undefined, most: number | undefined];

export interface Axis {
  readonly label: string;
  readonly log?: boolean;
  /** Values that the axis must reach, whether or not there are points. */
  readonly including?: readonly number[];
  /** Where the axis ends, whatever lies beyond. */
  readonly range?: Range;
  /** A range that misses the data is drawn empty, as while panning, and not refused. */
  readonly mayMiss?: boolean;
}

export interface Panel {
  readonly x: Axis;
  readonly y: Axis;
  readonly traces: readonly Trace[];
}

export interface LegendEntry {
  readonly pen: Pen;
  readonly label: string;
}

export interface Figure {
  /** For screen readers. A paper gives the caption itself. */
  readonly title: string;
  /** Several panels stand two abreast where there is room. */
  readonly panels: readonly Panel[];
  readonly legend: readonly LegendEntry[];
}

/** Black, or the text colour of the page around the figure. */
export const INK = "currentColor";

/** Okabe and Ito's palette for colour-blind readers, without the yellow, which is too faint on white. */
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", INK];
const SYMBOLS = ["circle", "square", "triangle", "diamond", "cross", "wye", "star"] as const;

export const DISTINCT_COLOURS = COLOURS.length;

/** The symbols shift against the colours on each round, which gives 49 different pairs. */
export function penOf(index: number): Pen {
  const round = Math.floor(index / COLOURS.length);
  return { colour: COLOURS[index % COLOURS.length], symbol: SYMBOLS[(index + round) % SYMBOLS.length], line: "solid" };
}

/** A number in a label. */
export function short(value: number): string {
  return String(Number(value.toPrecision(6))).replace("-", "−");
}

/** Points of a function from `least` to `most`, evenly spaced on an axis. */
export function sampled(f: (x: number) => number, least: number, most: number, log: boolean): Point[] {
  const steps = 80;
  return Array.from({ length: steps + 1 }, (_, k) => {
    const x = log ? least * (most / least) ** (k / steps) : least + ((most - least) * k) / steps;
    return [x, f(x)];
  });
}

export function extent(values: readonly number[]): [least: number, most: number] {
  return [values.reduce((a, b) => Math.min(a, b), Infinity), values.reduce((a, b) => Math.max(a, b), -Infinity)];
}
