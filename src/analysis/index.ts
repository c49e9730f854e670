/**
 * Published formulas, fits of tables, closed forms, and the densities at strong coupling. It runs in a browser too.
 * @packageDocumentation
 */
export { readSpectrum } from "../files/table-spectrum.ts";
export type { Identification } from "./closed-form.ts";
export {
  checkDensities,
  type DensityCheck,
  type DensityChoice,
  type DensityGrowth,
  densityGrowth,
  type DensitySamples,
  type LimitingDensities,
  limitingDensities,
  type SampleOptions,
  sampleDensities,
} from "./densities/index.ts";
export type {
  Coefficient,
  FitOptions,
  FitProgress,
  FitReport,
  MassFormula,
  MassTerm,
  SeriesFit,
  TwistFormula,
} from "./fit-types.ts";
export { fit } from "./fit.ts";
export { identify } from "./identify.ts";
export { type AnyPredictOptions, predict, type Prediction, type Predictions, type PredictOptions } from "./predict.ts";
export type { Series } from "../files/state-table.ts";
