// How the equations on grids fix the gauge.
import { type Freedom, freedomOf, type Mixing } from "../../curve/gauge.ts";
import { CONTOURS, type ContourName } from "./contour.ts";
import type { Layout } from "./layout.ts";
import type { Coefficients, LinearForm } from "./linear-forms.ts";

/** A gauge is fixed by holding the ratios of some pairs of forms. Any ratios will do. */
export type GaugePair = readonly [numerator: LinearForm, denominator: LinearForm];

/** On the whole circle P has every freedom. Otherwise only what keeps the pairs glued is left. */
export function freedomOn({ charges, pairing }: Layout, contour: ContourName, wholeCircle: boolean): Freedom {
  return contour === "line"
    ? freedomOf(charges, "Q", "12")
    : freedomOf(charges, "P", wholeCircle ? undefined : pairing);
}

export function mixingPair(coefficients: Coefficients, contour: ContourName, mixing: Mixing): GaugePair {
  const { copy, to, from, order } = mixing;
  return [coefficients.of(contour, { copy, index: to }, order)!, coefficients.leading(contour, { copy, index: from })];
}

export function gridGauge(coefficients: Coefficients, wholeCircle: boolean): GaugePair[] {
  return CONTOURS.flatMap((contour) => {
    const { scales, mixings } = freedomOn(coefficients.layout, contour, wholeCircle);
    return [
      ...scales.map(([a, b]): GaugePair => [coefficients.leading(contour, a), coefficients.leading(contour, b)]),
      ...mixings.map((mixing) => mixingPair(coefficients, contour, mixing)),
    ];
  });
}
