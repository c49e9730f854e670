// The atlas' plot: draws it, and follows the pointer.
import { pointer } from "d3-selection";
import { drawPanel } from "../../plot/draw.ts";
import type { Figure, LegendEntry, Point } from "../../plot/figure.ts";
import type { PlotAxes } from "../../plot/kinds.ts";
import { typesetExponents } from "../../plot/typeset.ts";
import { byId, make, valueOf } from "../dom.ts";
import { type Curve, curvesOf } from "./curves.ts";
import type { Entry } from "./entry.ts";
import { atlasFigure, heightAt, PAGE_LEGEND, type Scene, type Span, wholeView } from "./figure.ts";
import { type Drawn, highlight, type Hit, hitAt, pixelOf, showTip } from "./hover.ts";
import { Zoom } from "./zoom.ts";

function legendItem({ pen, label }: LegendEntry): HTMLElement {
  const sample = make("span", "", `sample ${pen.symbol ?? "line"}`);
  sample.style.color = pen.colour;
  return make("li", [sample, label]);
}

export class AtlasChart {
  private readonly surface = byId("atlas");
  private readonly zoom = new Zoom(
    this.surface,
    () => this.drawSoon(),
    () => this.focus(),
  );
  private scene: Scene = { curves: [], solved: [] };
  private chosen?: Entry;
  private drawn?: Drawn;
  private isPending = false;
  /** Where the pointer rests, so that its tip outlasts a new drawing. */
  private pointed?: Point;

  constructor(onChoose: (entry: Entry) => void) {
    const { surface } = this;
    byId("atlas-legend").append(...PAGE_LEGEND.map(legendItem));
    surface.addEventListener("pointermove", (event) => this.point(event.buttons ? undefined : pointer(event, surface)));
    surface.addEventListener("pointerleave", ({ pointerType }) => pointerType === "touch" || this.point(undefined));
    surface.addEventListener("blur", () => this.point(undefined));
    surface.addEventListener("click", (event) => {
      const sharing = this.point(pointer(event, surface))?.curve.entries;
      if (sharing) onChoose(sharing[(sharing.indexOf(this.chosen!) + 1) % sharing.length]);
    });
    for (const id of ["axes", "reach"]) byId(id).addEventListener("change", () => this.zoom.reset());
    // The zoom is held in pixels, which mean something else at another size.
    new ResizeObserver(() => this.zoom.reset()).observe(surface);
  }

  show(entries: readonly Entry[]): void {
    this.update({ curves: curvesOf(entries) });
  }

  choose(entry: Entry | undefined): void {
    this.chosen = entry;
    this.update({ chosen: entry && curvesOf([entry])[0] });
  }

  markSolved(solved: readonly Point[]): void {
    if (solved.join() !== this.scene.solved.join()) this.update({ solved });
  }

  highlight(entry: Entry | undefined): void {
    if (this.drawn) highlight(this.drawn, entry && curvesOf([entry])[0]);
  }

  figure(): Figure {
    return atlasFigure(this.view(), this.scene);
  }

  private view(): Drawn["view"] {
    return this.zoom.apply(wholeView(valueOf("axes") as PlotAxes, Number(valueOf("reach"))));
  }

  private update(change: Partial<Scene>): void {
    this.scene = { ...this.scene, ...change };
    this.drawSoon();
  }

  private drawSoon(): void {
    if (this.isPending) return;
    this.isPending = true;
    requestAnimationFrame(() => {
      this.isPending = false;
      this.draw();
    });
  }

  private draw(): void {
    const view = this.view();
    const { panels } = atlasFigure(view, this.scene);
    const plot = drawPanel(panels[0], document, this.surface.clientWidth, this.surface.clientHeight);
    typesetExponents(plot);
    byId("atlas-plot").replaceChildren(plot);
    const { x, y } = (this.drawn = { view, x: plot.scale("x")!, y: plot.scale("y")! });
    if (this.zoom.factor === 1) this.zoom.fit(x.range as Span, y.range as Span);
    this.point(this.pointed);
  }

  private point(pixel: Point | undefined): Hit | undefined {
    const { drawn } = this;
    this.pointed = pixel;
    if (!drawn) return undefined;
    const hit = pixel && hitAt(drawn, this.scene.curves, pixel);
    if (hit) showTip(drawn, hit, pixel);
    else highlight(drawn, undefined);
    this.surface.classList.toggle("on-curve", !!hit);
    return hit;
  }

  /** The middle of the view is often empty, so buttons zoom in on the chosen curve, or else on any in sight. */
  private focus(): Point | undefined {
    const { drawn, scene } = this;
    if (!drawn) return undefined;
    const { frame, x, y } = drawn.view;
    const middle = (x[0] + x[1]) / 2;
    const heights = [scene.chosen ?? [], scene.curves].flat().map((curve: Curve) => heightAt(frame, curve, middle));
    const height = heights.find((one) => one > y[0] && one < y[1]);
    return height === undefined ? undefined : pixelOf(drawn, [middle, height]);
  }
}
