// The public API of "qsc-densities/plot". It runs in a browser too.
import type { FitOptions } from "../analysis/fit-types.ts";
import { fit } from "../analysis/fit.ts";
import { type Selection, SELECTION_OPTIONS, selectSeries } from "../files/selection.ts";
import { notesOf, type Series } from "../files/state-table.ts";
import { parseInteger } from "../states/state.ts";
import { InputError, quote } from "../errors.ts";
import { type OptionKinds, readOptions } from "../option-names.ts";
import { readSpectrum } from "../files/table-spectrum.ts";
import { columnsOf } from "../files/table.ts";
import { convergenceFigure } from "./convergence.ts";
import { densityFigure } from "./densities.ts";
import { readDensities } from "./density-table.ts";
import type { Figure, Range } from "./figure.ts";
import { PLOT_KINDS, type PlotAxes, type PlotKind } from "./kinds.ts";
import { parseRange, type RangeOption, withRanges } from "./ranges.ts";
import { residualFigure } from "./residuals.ts";
import { spectrumFigure } from "./spectrum.ts";
import { starFigure } from "./star.ts";
import { svgOf } from "./svg.ts";

export type { PlotAxes, PlotKind, RangeOption, Selection };

export interface PlotOptions {
  /** By default "densities" or "convergence" if the table has their columns, and otherwise "spectrum". */
  kind?: PlotKind;
  /** Draws only the states that match. */
  only?: Selection;
  /** For a spectrum: "g" (the default) is Δ against g, "root" is Δ against λ^(1/4), and "mass" is (Δ + 2)²/√λ against that. */
  axes?: PlotAxes;
  /** The part of the horizontal axis to show, in its own units. */
  xRange?: RangeOption;
  /** The same for the vertical axis. */
  yRange?: RangeOption;
  /** For densities: true for the rescaled ones alone, false for the raw ones alone. By default both. */
  scaled?: boolean;
  /** Whether the horizontal axis is logarithmic. By default that of g is, if the couplings span a factor of 30. */
  log?: boolean;
  /** For residuals: how to fit. */
  fit?: FitOptions;
  /** In pixels, from 300 to 4000; 720 by default. The text keeps its size. */
  width?: number | string;
  /** Names the table in messages. */
  name?: string;
  /** Hears of columns, rows and states that were left out, and of what was assumed. */
  onNote?: (note: string) => void;
}

const PLOT_OPTIONS: OptionKinds<PlotOptions> = {
  kind: "other",
  only: "other",
  axes: "other",
  xRange: "numbers",
  yRange: "numbers",
  scaled: "switch",
  log: "switch",
  fit: "other",
  width: "numbers",
  name: "other",
  onNote: "other",
};

function kindOf(table: Uint8Array | string, name: string): PlotKind {
  const columns = columnsOf(table, name);
  if (columns.some((column) => /^(?:rho|eta)/.test(column ?? ""))) return "densities";
  return columns.includes("unknowns") || columns.includes("chpw") ? "convergence" : "spectrum";
}

function figureOf(table: Uint8Array | string, options: PlotOptions, xRange?: Range): Figure {
  const { name = "table", kind = kindOf(table, name), only = {}, axes, scaled, log, onNote } = options;
  if (axes !== undefined && kind !== "spectrum") {
    throw new InputError(`axes: expected them only for the kind spectrum, got the kind ${quote(kind)}`);
  }
  const series = (): Series[] => {
    const chosen = selectSeries(readSpectrum(table, name), only);
    // A fit has them among its own notes.
    if (kind !== "residuals") for (const note of notesOf(chosen)) onNote?.(note);
    return chosen;
  };
  switch (kind) {
    case "spectrum":
      return spectrumFigure(series(), { axes, log, xRange, onNote });
    case "star":
      return starFigure(series(), name, log);
    case "residuals": {
      const chosen = series();
      const report = fit(chosen, options.fit);
      for (const note of report.notes) onNote?.(note);
      return residualFigure(chosen, report.series, log);
    }
    case "densities":
      return densityFigure(readDensities(table, name, only, onNote), scaled);
    case "convergence":
      return convergenceFigure(table, name, onNote);
    default:
      throw new InputError(`kind: expected one of ${PLOT_KINDS.join(", ")}, got ${quote(kind)}`);
  }
}

/**
 * Draws a table, and returns the text of an SVG file.
 * @param table The bytes or the text of a table, such as `qsc sweep` or `qsc densities` writes.
 * @throws InputError with the line and the cause, if the table does not hold what that kind of plot needs.
 */
export function plot(table: Uint8Array | string, given: PlotOptions = {}): string {
  const options = { ...readOptions(given, PLOT_OPTIONS), only: readOptions(given.only ?? {}, SELECTION_OPTIONS) };
  const width = parseInteger(options.width ?? 720, "width", 300, 4000);
  const [x, y] = [parseRange(options.xRange, "x-range"), parseRange(options.yRange, "y-range")];
  // A range that reaches 0 asks for linear axes.
  const log = options.log ?? ([x, y].some((range) => (range?.[0] ?? 1) <= 0) ? false : undefined);
  return svgOf(withRanges(figureOf(table, { ...options, log }, x), x, y), width);
}
