// Finds the curve under the pointer, and names it.
import type { Scale } from "@observablehq/plot";
import { groupBy } from "../../group.ts";
import type { Point } from "../../plot/figure.ts";
import { describeMultiplet } from "../../states/multiplet.ts";
import { byId, make } from "../dom.ts";
import { otherNamesOf } from "../names.ts";
import type { Curve } from "./curves.ts";
import { heightAt, lineOf, placeOf, type View } from "./figure.ts";

/** A view as it was drawn, with its scales to pixels. */
export interface Drawn {
  readonly view: View;
  readonly x: Scale;
  readonly y: Scale;
}

export interface Hit {
  readonly curve: Curve;
  /** The other curves that the eye cannot tell from it there. */
  readonly crowd: number;
}

/** In pixels. */
const REACH = 14;
const LINE_WIDTH = 1;
const TIP_GAP = 18;

export function pixelOf({ x, y }: Drawn, place: Point): Point {
  return [x.apply(place[0]), y.apply(place[1])];
}

export function hitAt({ view, x, y }: Drawn, curves: readonly Curve[], [left, top]: Point): Hit | undefined {
  const [at, height] = [x.invert!(left), y.invert!(top)];
  if (at < view.x[0] || at > view.x[1] || height < view.y[0] || height > view.y[1]) return undefined;
  const near = curves
    .map((curve) => {
      const [here, before] = [at, x.invert!(left - 0.5)].map((where) => y.apply(heightAt(view.frame, curve, where)));
      return { curve, here, distance: Math.abs(here - top) / Math.hypot(1, 2 * (here - before)) };
    })
    .filter(({ distance }) => distance < REACH)
    .sort((a, b) => a.distance - b.distance);
  if (near.length === 0) return undefined;
  return {
    curve: near[0].curve,
    crowd: near.filter(({ here }) => Math.abs(here - near[0].here) < LINE_WIDTH).length - 1,
  };
}

/** Thickens the curve, or none. */
export function highlight(drawn: Drawn, curve: Curve | undefined): void {
  const [[left, right], [bottom, top]] = [drawn.x, drawn.y].map(({ range }) => [...range!] as number[]);
  const pixels = curve ? lineOf(drawn.view, curve).map((place) => pixelOf(drawn, place)) : [];
  byId("highlight").setAttribute("points", pixels.join(" "));
  byId("highlight-dot").setAttribute("r", "0");
  byId("overlay").style.clipPath =
    `polygon(${left}px ${top}px, ${right}px ${top}px, ${right}px ${bottom}px, ${left}px ${bottom}px)`;
  byId("tip").hidden = true;
}

/** A line for each set of oscillator numbers, and one for any other names. */
function namesOn({ entries }: Curve): string[] {
  const sets = groupBy(entries, ({ state }) => describeMultiplet(state.multiplet));
  const lines = [...sets].map(([set, own]) => `${set}, sol ${own.map(({ state }) => state.sol).join(" and ")}`);
  return [...lines, entries.flatMap(({ state }) => otherNamesOf(state)).join("; ")].filter(Boolean);
}

/** Quotes the stored value nearest to the pointer, since the line between two of them has no digits to give. */
export function showTip(drawn: Drawn, { curve, crowd }: Hit, [left, top]: Point): void {
  highlight(drawn, curve);
  const [{ stored }] = curve.entries;
  const pixels = curve.points.slice(1).map((point) => pixelOf(drawn, placeOf(drawn.view.frame, point)));
  const gaps = pixels.map(([x]) => Math.abs(x - left));
  const nearest = gaps.indexOf(Math.min(...gaps));
  const dot = { cx: pixels[nearest][0], cy: pixels[nearest][1], r: 4.5 };
  for (const [name, value] of Object.entries(dot)) byId("highlight-dot").setAttribute(name, String(value));

  const hints = [
    curve.entries.length > 1 && `${curve.entries.length} states share it: click for each in turn.`,
    crowd > 0 && `${crowd} more ${crowd > 1 ? "curves pass" : "curve passes"} here: zoom in.`,
  ];
  const tip = byId("tip");
  tip.replaceChildren(
    ...namesOn(curve).map((name) => make("b", name)),
    make("span", `Δ = ${stored[nearest].delta} at g = ${stored[nearest].g}, stored`),
    ...hints.flatMap((hint) => (hint ? make("small", hint) : [])),
  );
  tip.hidden = false;
  // Below the curves there is mostly nothing to hide.
  const { clientWidth, clientHeight } = byId("atlas");
  const fitsBelow = top + TIP_GAP + tip.offsetHeight <= clientHeight;
  const y = fitsBelow ? top + TIP_GAP : Math.max(0, top - TIP_GAP - tip.offsetHeight);
  tip.style.translate = `${Math.min(clientWidth - tip.offsetWidth, left + TIP_GAP)}px ${y}px`;
}
