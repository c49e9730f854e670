import type { SeriesFit } from "../analysis/fit-types.ts";
import type { Series } from "../files/state-table.ts";
import { extent, type Figure, INK, type Point, type Trace } from "./figure.ts";
import { couplingAxis } from "./frames.ts";
import { pensFor } from "./pens.ts";

/** A fit passes almost exactly through its weakest couplings. So a residual far below the error tells nothing. */
const LEAST_SHOWN = 0.01;

/** Data less fit: its size beside the error of the data, and with its sign in units of that error. */
export function residualFigure(table: readonly Series[], fits: readonly SeriesFit[], log?: boolean): Figure {
  const { pens, legend } = pensFor(fits.map((fit) => table.find(({ label }) => label === fit.label)!));
  const traces = (value: (residual: number, error: number) => number, line?: "dashed"): Trace[] =>
    fits.map(({ residuals }, index) => ({
      pen: line ? { colour: pens[index].colour, line } : { ...pens[index], line },
      points: residuals.map(({ g, residual, error }): Point => [Number(g), value(Number(residual), Number(error))]),
    }));
  const couplings = fits.flatMap(({ residuals }) => residuals.map(({ g }) => Number(g)));
  const x = couplingAxis(couplings, log);
  const band = [-1, 1].map((y): Trace => ({
    pen: { colour: INK, line: "dashed" },
    points: extent(couplings).map((g): Point => [g, y]),
  }));
  return {
    title: "The residuals of the strong-coupling fit against the coupling g",
    panels: [
      {
        x,
        y: { label: "|Δ − fit|", log: true },
        traces: [
          ...traces((_, error) => error, "dashed"),
          ...traces((residual, error) => Math.max(Math.abs(residual), LEAST_SHOWN * error)),
        ],
      },
      { x, y: { label: "(Δ − fit) / error" }, traces: [...band, ...traces((residual, error) => residual / error)] },
    ],
    legend: [
      ...legend.map(({ pen, label }) => ({ pen: { ...pen, line: undefined }, label })),
      { pen: { colour: INK, line: "dashed" }, label: "error of the data" },
      { pen: { colour: INK }, label: `|Δ − fit| is drawn no lower than ${100 * LEAST_SHOWN}% of the error` },
    ],
  };
}
