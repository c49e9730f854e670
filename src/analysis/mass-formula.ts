// (Δ + 2)² = 4δ√λ + j + k/√λ + …, where δ is the mass level of the string.
import type { SeriesPoint } from "../files/state-table.ts";
import type { Real } from "../numbers/real.ts";
import { findFraction, findQuadratic, findZetaForm, type Identification } from "./closed-form.ts";
import { evaluate } from "./expression.ts";
import { extrapolate, extrapolationDegree } from "./extrapolate.ts";
import type { MassFormula } from "./fit-types.ts";
import { type Bounded, goodDigits, toDecimal } from "./measured.ts";
import { momentsOf } from "./moments.ts";
import { samplesOf, spreadRows } from "./samples.ts";

/** More rows than these hardly sharpen three coefficients. */
const MOST_ROWS = 60;

interface Part {
  readonly name: keyof MassFormula;
  /** The coefficient is this multiple of it. */
  readonly factor: number;
  readonly identify: (number: Bounded) => Identification | undefined;
}

/** Two states that mix give a square root. ζ(3) first comes with k. */
const PARTS: readonly Part[] = [
  { name: "level", factor: 4, identify: findFraction },
  { name: "j", factor: 1, identify: (j) => findFraction(j) ?? findQuadratic(j) },
  { name: "k", factor: 1, identify: (k) => findFraction(k) ?? findZetaForm(k, 2) ?? findQuadratic(k) },
];

/** From the rows alone: not even δ is taken to be whole. Only a confirmed closed form is held for the later parts. */
export function fitMassFormula(points: readonly SeriesPoint[]): MassFormula {
  const samples = samplesOf(spreadRows(points, MOST_ROWS).reverse(), "DeltaBar2");
  const moments = momentsOf(samples, extrapolationDegree(samples.length, PARTS.length));
  const held = new Map<number, Real>();
  const formula: MassFormula = {};
  let fitted: ReadonlyMap<number, Bounded> | undefined;
  for (const [order, { name, factor, identify }] of PARTS.entries()) {
    fitted ??= extrapolate(moments, held, PARTS.length).coefficients;
    const coefficient = fitted.get(order);
    if (!coefficient) break;
    const part = { value: coefficient.value.div(factor), error: coefficient.error.div(factor) };
    // A value near 0 has no good digit, however sharp it is.
    if (goodDigits(part) < 1 && part.error.compare(1) > 0) break;
    const found = identify(part);
    formula[name] = { ...toDecimal(part), ...found };
    if (!found?.closedForm) continue;
    held.set(order, evaluate(found.closedForm, {}, part.value.bits).mul(factor));
    fitted = undefined;
  }
  return formula;
}
