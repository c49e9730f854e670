// Joins the atlas' filters, plot, list and stored values.
import type { Point } from "../../plot/figure.ts";
import type { AnyState } from "../../states/state.ts";
import { entryOf } from "../catalogue.ts";
import { byId, say, tableRow } from "../dom.ts";
import { downloadFigure, downloadTable, fileNameOf } from "../downloads.ts";
import { bothNamesOf } from "../names.ts";
import { AtlasChart } from "./chart.ts";
import type { Entry } from "./entry.ts";
import { watchFilters } from "./filters.ts";
import { AtlasList } from "./list.ts";
import { labelsTable, valuesTable } from "./tables.ts";

export interface Atlas {
  /** Marks the state, if the atlas has it. */
  choose(state: AnyState | undefined): void;
  markSolved(points: readonly Point[]): void;
}

function showStored(entry: Entry | undefined): void {
  byId("stored-section").hidden = !entry;
  if (!entry) return;
  say("stored-name", bothNamesOf(entry.state));
  byId("stored").replaceChildren(...entry.stored.map(({ g, delta, error }) => tableRow([g, delta, error])));
}

export function openAtlas(choose: (entry: Entry) => void, solve: () => void): Atlas {
  let chosen: Entry | undefined;
  const chart = new AtlasChart(choose);
  const list = new AtlasList({ choose, solve, hover: (entry) => chart.highlight(entry) });
  watchFilters((shown) => {
    chart.show(shown);
    list.show(shown);
  });
  const downloads = {
    "atlas-svg": () => downloadFigure("atlas", chart.figure()),
    "atlas-csv": () => downloadTable("atlas", valuesTable(list.listed)),
    "list-csv": () => downloadTable("atlas-states", labelsTable(list.listed)),
    "stored-csv": () => downloadTable(`stored-${fileNameOf(chosen!.state)}`, valuesTable([chosen!])),
  };
  for (const [id, download] of Object.entries(downloads)) byId(id).addEventListener("click", download);
  return {
    choose(state) {
      chosen = state && entryOf(state);
      chart.choose(chosen);
      list.choose(chosen);
      showStored(chosen);
    },
    markSolved: (points) => chart.markSolved(points),
  };
}
