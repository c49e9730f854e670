// (Δ + 2)² = 4δ√λ + j + k/√λ + …, where δ is the mass level of the string. Some states have a term h/λ^(1/4) too.
import type { SeriesPoint } from "../files/state-table.ts";
import type { Real } from "../numbers/real.ts";
import { findFraction, findQuadratic, findZetaForm, type Identification } from "./closed-form.ts";
import { Expansion } from "./expansion.ts";
import { evaluate } from "./expression.ts";
import type { MassFormula } from "./fit-types.ts";
import { type Bounded, goodDigits, toDecimal } from "./measured.ts";
import { samplesOf, spreadRows } from "./samples.ts";

/** More rows than these hardly sharpen three coefficients. */
const MOST_ROWS = 60;
const ORDERS = 3;

interface Part {
  readonly name: keyof MassFormula;
  /** Its power of 1/√λ in (Δ + 2)²/√λ. */
  readonly order: number;
  /** The coefficient is this multiple of it. */
  readonly factor: number;
  readonly identify: (number: Bounded) => Identification | undefined;
}

/** Two states that mix give a square root. ζ(3) first comes with k. */
const PARTS: readonly Part[] = [
  { name: "level", order: 0, factor: 4, identify: findFraction },
  { name: "j", order: 1, factor: 1, identify: (j) => findFraction(j) ?? findQuadratic(j) },
  { name: "h", order: 1.5, factor: 1, identify: (h) => findFraction(h) ?? findQuadratic(h) },
  { name: "k", order: 2, factor: 1, identify: (k) => findFraction(k) ?? findZetaForm(k, 2) ?? findQuadratic(k) },
];

/** From the rows alone: not even δ is taken to be whole. Only a confirmed closed form is held for the later parts. */
export function fitMassFormula(points: readonly SeriesPoint[], firstHalf: number | undefined): MassFormula {
  const expansion = new Expansion(samplesOf(spreadRows(points, MOST_ROWS).reverse(), "DeltaBar2"), firstHalf, ORDERS);
  const held = new Map<number, Real>();
  const formula: MassFormula = {};
  let fitted: ReadonlyMap<number, Bounded> | undefined;
  for (const { name, order, factor, identify } of PARTS.filter(({ order }) => order % 1 === 0 || order === firstHalf)) {
    fitted ??= expansion.fit(held, ORDERS).coefficients;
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
