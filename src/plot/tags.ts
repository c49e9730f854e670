// Short labels, each to the left of the point at which its curve begins.
import * as Plot from "@observablehq/plot";
import type { Point, Trace } from "./figure.ts";
import { FONT_SIZE, textWidth } from "./typeset.ts";

/** In pixels. `room` is kept free for the tags inside the frame. */
export const TAGS = { size: 10, gap: 5, room: 56 };

/**
 * A tag that would cover another moves further left at the same height, and is left out when the room ends.
 * @param pixelsOf Where a point is drawn; undefined if it is out of sight.
 */
export function tagMarks(traces: readonly Trace[], pixelsOf: (point: Point) => Point | undefined): Plot.Markish[] {
  const placed: { tag: string; left: number; right: number; y: number; at: string }[] = [];
  return traces.flatMap(({ tag, pen, points }) => {
    const start = tag && points.find(pixelsOf);
    if (!start) return [];
    const [x, y] = pixelsOf(start)!;
    const at = [x, y].map(Math.round).join();
    if (placed.some((other) => other.tag === tag && other.at === at)) return [];
    const width = (textWidth(tag) * TAGS.size) / FONT_SIZE + 3;
    const neighbours = placed.filter((other) => Math.abs(other.y - y) < 0.85 * TAGS.size);
    for (let right = x - TAGS.gap; x - right + width <= TAGS.room; right--) {
      if (neighbours.some((other) => other.left < right && right - width < other.right)) continue;
      placed.push({ tag, left: right - width, right, y, at });
      const style = { textAnchor: "end", fontSize: TAGS.size, fill: pen.colour } as const;
      return Plot.text([start], { text: () => tag, dx: right - x, ...style });
    }
    return [];
  });
}
