// Apart from index.ts, so that the command line can list the kinds without loading the chart library.
export const PLOT_KINDS = ["spectrum", "densities", "star", "residuals", "convergence"] as const;

/** "star" is Δ* − Δ, "residuals" are those of the strong-coupling fit, and "convergence" is error against grid size. */
export type PlotKind = (typeof PLOT_KINDS)[number];
