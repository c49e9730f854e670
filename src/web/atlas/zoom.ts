// Zooms and pans the atlas by wheel, drag, pinch, buttons and keys.
import { select } from "d3-selection";
import { zoom, zoomIdentity, zoomTransform } from "d3-zoom";
import type { Point } from "../../plot/figure.ts";
import { byId } from "../dom.ts";
import type { Span, View } from "./figure.ts";

/** Enough to part the curves of one string level at g = 100. */
const MOST_ZOOM = 5000;
const STEP = 2;
const PIXELS_PER_KEY = 40;
const ARROWS: Record<string, Point> = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

export class Zoom {
  private readonly behaviour = zoom<HTMLElement, unknown>().scaleExtent([1, MOST_ZOOM]).clickDistance(4);
  private frame: [Span, Span] = [
    [0, 1],
    [1, 0],
  ];

  /** @param focus The pixel that buttons and keys zoom about; by default the middle. */
  constructor(
    private readonly surface: HTMLElement,
    onZoom: () => void,
    focus: () => Point | undefined,
  ) {
    const selection = select(surface);
    const { behaviour } = this;
    const usual = behaviour.filter();
    // One finger scrolls the page until the plot is zoomed.
    behaviour.filter((event: Partial<TouchEvent>) => {
      return usual.call(surface, event, undefined) && (event.touches?.length !== 1 || this.factor > 1);
    });
    behaviour.on("zoom", () => {
      surface.classList.toggle("zoomed", this.factor > 1);
      onZoom();
    });
    selection.call(behaviour).on("dblclick.zoom", null);

    const scaleBy = (factor: number): void => behaviour.scaleBy(selection, factor, focus() as [number, number]);
    const [zoomIn, zoomOut, reset] = [() => scaleBy(STEP), () => scaleBy(1 / STEP), () => this.reset()];
    byId("zoom-in").addEventListener("click", zoomIn);
    byId("zoom-out").addEventListener("click", zoomOut);
    byId("zoom-reset").addEventListener("click", reset);
    const keys: Record<string, () => void> = { "+": zoomIn, "=": zoomIn, "-": zoomOut, "0": reset };
    for (const [key, direction] of Object.entries(ARROWS)) {
      keys[key] = () => {
        const [x, y] = direction.map((sign) => (sign * PIXELS_PER_KEY) / this.factor);
        behaviour.translateBy(selection, x, y);
      };
    }
    surface.addEventListener("keydown", (event) => {
      if (!Object.hasOwn(keys, event.key) || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      keys[event.key]();
    });
  }

  get factor(): number {
    return zoomTransform(this.surface).k;
  }

  reset(): void {
    this.behaviour.transform(select(this.surface), zoomIdentity);
  }

  /** Takes the pixels between which the axes run when nothing is zoomed. */
  fit([left, right]: Span, [bottom, top]: Span): void {
    this.frame = [
      [left, right],
      [bottom, top],
    ];
    const corners: [[number, number], [number, number]] = [
      [left, top],
      [right, bottom],
    ];
    this.behaviour.extent(corners).translateExtent(corners);
  }

  /** The part of the whole view that is in sight. */
  apply(whole: View): View {
    const transform = zoomTransform(this.surface);
    const part = ([least, most]: Span, [start, end]: Span, invert: (pixel: number) => number): Span => {
      const valueAt = (pixel: number): number => least + ((most - least) * (invert(pixel) - start)) / (end - start);
      return [valueAt(start), valueAt(end)];
    };
    const x = part(whole.x, this.frame[0], (pixel) => transform.invertX(pixel));
    return { ...whole, x, y: part(whole.y, this.frame[1], (pixel) => transform.invertY(pixel)) };
  }
}
