// All sixteen P and Q at given points.
import type { DecimalComplex } from "../../curve/functions.ts";
import type { Solution } from "../../curve/solution.ts";
import { functionsOf } from "../../solve/functions.ts";

export const FUNCTION_NAMES = ["P", "upperP", "Q", "upperQ"] as const;

export type FunctionSample = { u: DecimalComplex } & Record<(typeof FUNCTION_NAMES)[number], DecimalComplex[]>;

export function sampleFunctions(
  solution: Solution,
  points: readonly DecimalComplex[],
  digits: number,
): FunctionSample[] {
  const { P, upperP, Q, upperQ } = functionsOf(solution, digits);
  return points.map((u) => ({ u, P: P(u), upperP: upperP(u), Q: Q(u), upperQ: upperQ(u) }));
}
