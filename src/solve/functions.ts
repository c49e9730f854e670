import type { Solution } from "../curve/solution.ts";
import { decimalFunctions, type Functions } from "../curve/functions.ts";
import type { Values } from "../curve/values.ts";
import { gridValues } from "../forms/densities/values.ts";
import { seriesValues } from "./series-values.ts";

/** In arithmetic of `bits`. A series is worked out to `digits`, by default 96 bits short of that. */
export function valuesOf(solution: Solution, bits: number, digits: number = (bits - 96) * Math.log10(2)): Values {
  return solution.kind === "grid" ? gridValues(solution, bits) : seriesValues(solution, Math.ceil(digits), bits);
}

/** ρ, η, P and Q of a solution whose Δ holds `digits`. Nothing is computed until one of them is called. */
export function functionsOf(solution: Solution, digits: number): Functions {
  return decimalFunctions(solution, digits, (bits) => valuesOf(solution, bits, digits));
}
