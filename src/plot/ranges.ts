// The parts of the axes that the user asks to see.
import { InputError, quote } from "../errors.ts";
import { tryParseNumber } from "../numbers/parse.ts";
import type { Axis, Figure, Range } from "./figure.ts";

/** "0..10", or its two ends. An end that is left out, as in "..10", follows the data. */
export type RangeOption = string | readonly (number | string | undefined)[];

const LARGEST_END = 1e150;

export function parseRange(value: RangeOption | undefined, name: string): Range | undefined {
  if (value === undefined) return undefined;
  const text = Array.isArray(value) ? value.join("..") : String(value);
  const ends = text
    .split("..")
    .map((end) => (end.trim() ? (tryParseNumber(end.trim())?.toNumber() ?? NaN) : undefined));
  const [least, most] = ends;
  const areNumbers = ends.every((end) => Math.abs(end ?? 0) < LARGEST_END) && !text.includes("...");
  if (ends.length === 2 && areNumbers && (least ?? -Infinity) < (most ?? Infinity)) return [least, most];
  throw new InputError(`${name}: expected an ascending range such as 0..10, 2.. or ..50, got ${quote(text)}`);
}

function limited(axis: Axis, range: Range | undefined, name: string): Axis {
  if (!range) return axis;
  const end = range.find((end) => end !== undefined && end <= 0);
  if (axis.log && end !== undefined) {
    throw new InputError(`${name}: expected ends above 0 on a logarithmic axis, got ${end}`);
  }
  return { ...axis, range: [range[0] ?? axis.range?.[0], range[1] ?? axis.range?.[1]] };
}

/** The ranges hold for every panel. */
export function withRanges(figure: Figure, x: Range | undefined, y: Range | undefined): Figure {
  const panels = figure.panels.map((panel) => ({
    ...panel,
    x: limited(panel.x, x, "x-range"),
    y: limited(panel.y, y, "y-range"),
  }));
  return { ...figure, panels };
}
