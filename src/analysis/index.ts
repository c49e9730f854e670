// The public API of "qsc-densities/analysis". It runs in a browser too.
export { readSpectrum } from "../files/table-spectrum.ts";
export type { Identification } from "./closed-form.ts";
export { type ExpansionCurve, expansionCurves } from "./curves.ts";
export type { Coefficient, FitOptions, FitReport, SeriesFit, TwistFormula } from "./fit-types.ts";
export { fit } from "./fit.ts";
export { identify } from "./identify.ts";
export { predict, type Prediction, type Predictions, type PredictOptions } from "./predict.ts";
export type { Series } from "./series.ts";
