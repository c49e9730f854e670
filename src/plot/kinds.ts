// Apart from index.ts, so that the command line can list the kinds without loading the chart library.
export const PLOT_KINDS = ["spectrum", "densities", "star", "residuals", "convergence"] as const;

/** "star" is Δ* − Δ, "residuals" are those of the strong-coupling fit, and "convergence" is error against grid size. */
export type PlotKind = (typeof PLOT_KINDS)[number];

export const PLOT_AXES = ["g", "root", "mass"] as const;

/** For a spectrum: Δ against g, Δ against λ^(1/4), or (Δ + 2)²/√λ against λ^(1/4). */
export type PlotAxes = (typeof PLOT_AXES)[number];
