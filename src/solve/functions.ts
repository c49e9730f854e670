import type { GridSolution } from "../curve/solution.ts";
import { decimalFunctions, type Functions } from "../densities/functions.ts";
import { gridValues } from "../densities/values.ts";

/** ρ, η, P and Q of a solution whose Δ holds `digits`. Nothing is computed until one of them is called. */
export function functionsOf(solution: GridSolution, digits: number): Functions {
  return decimalFunctions(solution, digits, (bits) => gridValues(solution, bits));
}
