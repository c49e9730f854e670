// The plots of what the visitor has solved or opened.
import { notesOf } from "../files/state-table.ts";
import { densityFigure, type DensitySet } from "../plot/densities.ts";
import { drawFigure } from "../plot/draw.ts";
import { DISTINCT_COLOURS, type Figure, penOf } from "../plot/figure.ts";
import { couplingAxis } from "../plot/frames.ts";
import { type Level, levelsFigure, spectrumFigure } from "../plot/spectrum.ts";
import type { AnyState } from "../states/state.ts";
import { entryOf, namesOf } from "./catalogue.ts";
import { byId, say } from "./dom.ts";
import { downloadFigure } from "./downloads.ts";
import type { OpenedTable } from "./open-file.ts";
import { type Run, solvedPoints, titleOf } from "./runs.ts";

/** Above this coupling, only a logarithmic axis shows both expansions. */
const LINEAR_UP_TO = 3;
const WEAKEST_SHOWN = 0.05;
/** In pixels. A narrower chart would have no room between its margins. */
const NARROWEST = 240;

function show(id: string, figure: Figure | undefined): void {
  byId(`${id}-section`).hidden = !figure;
  const width = Math.max(NARROWEST, byId(id).clientWidth);
  byId(id).replaceChildren(figure ? drawFigure(figure, document, width) : "");
  byId(`${id}-svg`).onclick = figure ? () => downloadFigure(id, figure) : null;
}

/** The name with the most expansions. Beyond the atlas, one loop of a multiplet would freeze the page. */
function expandable(state: AnyState): AnyState | undefined {
  return namesOf(state).find((name) => "L" in name) ?? entryOf(state)?.state;
}

function spectrumOf(runs: readonly Run[]): Figure {
  const targets = runs.flatMap(({ couplings }) => couplings.map(({ roughG }) => roughG));
  const log = Math.max(...targets) > LINEAR_UP_TO;
  const levels = runs.flatMap((run): Level[] => {
    const pen = penOf(run.slot);
    const steps = run.path.toSorted(([a], [b]) => a - b);
    return [
      { pen: { ...pen, symbol: undefined }, state: expandable(run.state), points: steps },
      { pen: { ...pen, line: undefined }, points: solvedPoints(run) },
    ];
  });
  const legend = runs.map((run) => ({ pen: penOf(run.slot), label: titleOf(run) }));
  // The axis reaches the targets from the start, so that the curves advance and the frame stands still.
  const including = log ? [WEAKEST_SHOWN, ...targets.filter((g) => g > 0)] : [0, ...targets];
  return levelsFigure(levels, legend, { ...couplingAxis(targets, log), including });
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

function densitySetOf({ state, couplings, slot, outcome }: Run): DensitySet[] {
  if (!outcome?.densities) return [];
  const { solvedAs, densities } = outcome;
  const last = couplings[couplings.length - 1];
  return [
    {
      label: titleOf({ state, couplings: [last] }),
      colour: penOf(slot).colour,
      state: "multiplet" in solvedAs ? undefined : solvedAs,
      g: last.roughG,
      circle: densities.circle.map(({ at, rho1, rho2 }) => [at, rho1.re, rho1.im, rho2.re, rho2.im].map(Number)),
      line: densities.line.map(({ at, eta1, eta2 }) => [at, eta1, eta2].map(Number)),
    },
  ];
}

/** Only colour tells these curves apart, so there are no more of them than colours. */
export function showDensities(runs: readonly Run[]): void {
  const all = runs.flatMap(densitySetOf);
  const scalable = all.filter(({ state }) => state);
  const box = byId<HTMLInputElement>("scaled");
  box.disabled = scalable.length === 0;
  const scaled = box.checked && !box.disabled;
  const wanted = scaled ? scalable : all;
  const sets = wanted.slice(-DISTINCT_COLOURS);
  const notes = [
    sets.length < wanted.length && `These are the latest ${sets.length} of ${wanted.length} results.`,
    (scaled || box.disabled) && scalable.length < all.length && "Only sl(2) states and Δ* can be rescaled.",
  ];
  say("densities-notes", notes.filter(Boolean).join(" "));
  show("densities", sets.length > 0 ? densityFigure(sets, scaled) : undefined);
}
