import { densityFigure, type DensitySet } from "../plot/densities.ts";
import { drawFigure } from "../plot/draw.ts";
import { type Figure, penOf } from "../plot/figure.ts";
import { couplingAxis } from "../plot/frames.ts";
import { levelsFigure, spectrumFigure } from "../plot/spectrum.ts";
import { notesOf } from "../files/state-table.ts";
import { byId, say } from "./dom.ts";
import type { OpenedTable } from "./open-file.ts";
import { type Run, titleOf } from "./runs.ts";

/** Above this coupling, only a logarithmic axis shows both expansions. */
const LINEAR_UP_TO = 3;
const WEAKEST_SHOWN = 0.05;
/** In pixels. A narrower chart would have no room between its margins. */
const NARROWEST = 240;

function show(id: string, figure: Figure | undefined): void {
  byId(`${id}-section`).hidden = !figure;
  const width = Math.max(NARROWEST, byId(id).clientWidth);
  byId(id).replaceChildren(figure ? drawFigure(figure, document, width) : "");
}

function spectrumOf(runs: readonly Run[]): Figure {
  const targets = runs.map(({ coupling }) => coupling.roughG);
  const log = Math.max(...targets) > LINEAR_UP_TO;
  const levels = runs.map((run) => ({
    pen: penOf(run.slot),
    label: titleOf(run),
    state: run.state,
    points: run.path.toSorted(([a], [b]) => a - b),
  }));
  // The axis reaches the targets from the start, so that the curves advance and the frame stands still.
  const including = log ? [WEAKEST_SHOWN, ...targets.filter((g) => g > 0)] : [0, ...targets];
  return levelsFigure(levels, levels, { ...couplingAxis(targets, log), including });
}

export function showSpectrum(runs: readonly Run[]): void {
  show("spectrum", runs.length > 0 ? spectrumOf(runs) : undefined);
}

export function showTable(table: OpenedTable | undefined): void {
  if (!table) return;
  const notes = notesOf(table.series);
  show("table", spectrumFigure(table.series, { onNote: (note) => notes.push(note) }));
  say("table-title", table.name);
  say("table-notes", notes.join(" "));
}

export function showDensities(runs: readonly Run[]): void {
  const sets = runs.flatMap((run): DensitySet[] => {
    if (!run.outcome?.densities) return [];
    const { circle, line } = run.outcome.densities;
    return [
      {
        label: titleOf(run),
        colour: penOf(run.slot).colour,
        state: run.state,
        g: run.coupling.roughG,
        circle: circle.map(({ at, rho1, rho2 }) => [at, rho1.re, rho1.im, rho2.re, rho2.im].map(Number)),
        line: line.map(({ at, eta1, eta2 }) => [at, eta1, eta2].map(Number)),
      },
    ];
  });
  show("densities", sets.length > 0 ? densityFigure(sets, byId<HTMLInputElement>("scaled").checked) : undefined);
}
