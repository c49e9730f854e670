// The atlas as curves. States with the same Δ at every coupling share one.
import entries from "virtual:atlas";
import { groupBy } from "../../group.ts";
import type { Point } from "../../plot/figure.ts";
import { orderedColours } from "../../plot/pens.ts";
import type { Entry } from "./entry.ts";
import { interpolate } from "./interpolate.ts";

export interface Curve {
  readonly entries: readonly Entry[];
  /** (g, Δ) from g = 0. */
  readonly points: readonly Point[];
  deltaAt(g: number): number;
}

export const DIMENSIONS = [...new Set(entries.map(({ bareDimension }) => bareDimension))];
const COLOURS = orderedColours(DIMENSIONS.length);

export function colourOf(bareDimension: number): string {
  return COLOURS[DIMENSIONS.indexOf(bareDimension)];
}

export function curvesOf(some: readonly Entry[]): Curve[] {
  const groups = groupBy(some, ({ stored }) => stored.map(({ delta }) => delta).join());
  return [...groups.values()].map((sharing) => {
    const [{ bareDimension, stored }] = sharing;
    const points: Point[] = [[0, bareDimension], ...stored.map(({ g, delta }): Point => [Number(g), Number(delta)])];
    return { entries: sharing, points, deltaAt: interpolate(points) };
  });
}
