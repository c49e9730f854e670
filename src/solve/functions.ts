import type { Solution } from "../curve/solution.ts";
import { decimalFunctions, type Functions } from "../densities/functions.ts";
import { gridValues, type Values } from "../densities/values.ts";

export function valuesOf(solution: Solution, bits: number): Values {
  return gridValues(solution, bits);
}

/** ρ, η, P and Q of a solution whose Δ holds `digits`. Nothing is computed until one of them is called. */
export function functionsOf(solution: Solution, digits: number): Functions {
  return decimalFunctions(solution, digits, (bits) => valuesOf(solution, bits));
}
