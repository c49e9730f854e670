// The whole gauge of the paper: ρ is confined to x = ±1, and the scales are fixed by
// −iρ₁(1) = |ρ₂(1)| and η₁₃(1) = |η₂₄(1)|. It needs both symmetries and the charges of tr(D^S Z^L).
import type { Solution } from "../../curve/solution.ts";
import { mixed } from "../../forms/densities/gauss/gauge.ts";
import { scaled, type Sized, type Values } from "../../curve/values.ts";
import { Complex } from "../../numbers/complex.ts";
import { Real } from "../../numbers/real.ts";
import { valuesOf } from "../../solve/functions.ts";
import { twistOf } from "../../states/identity.ts";
import { twistChargesOf } from "../../states/multiplet.ts";
import type { DensityChoice } from "./sets.ts";

/** One set: ρ₁ and ρ₂ at θ, and η₁₃ and η₂₄ at ψ. */
export type Densities = Record<"rho" | "eta", (t: Real) => Sized[]>;

/** Multiplies the first density and divides the second, so that both have the same size at x = 1. */
function balanced(pair: (t: Real) => Sized[], bits: number): (t: Real) => Sized[] {
  const [first, second] = pair(Real.from(0, bits)).map(({ value }) => value.re.add(value.im));
  const factor = Complex.from(second.div(first).abs().sqrt().mul(first.sign), bits);
  return (t) => pair(t).map((density, a) => scaled(density, a ? factor.reciprocal() : factor));
}

/** ρ and η in the paper's gauge, in arithmetic of `bits`. */
function inPaperGauge(solution: Solution, values: Values, bits: number): Densities {
  // On a cut circle ρ already vanishes at x = i. It is left alone if it vanishes at e^i too, or if L allows no mixing.
  const flankDigits = (4 * Math.PI * solution.coupling.roughG * (1 - Math.cos(1))) / Math.LN10;
  const settled = solution.kind === "grid" && !solution.grid.wholeCircle && flankDigits > solution.grid.resolution + 5;
  const { rho } = settled || !Number.isInteger(twistOf(solution.state)) ? values : mixed(solution, values, bits);
  return { rho: balanced(rho, bits), eta: balanced(values.eta, bits) };
}

/** Each set of densities, in the paper's gauge where it has one, and otherwise in that of the solution. */
export function densitiesOf(solution: Solution, bits: number): (choice: DensityChoice) => Densities {
  const values = valuesOf(solution, bits);
  const { multiplet, parity, leftRight } = solution.sector;
  if (parity && leftRight && twistChargesOf(multiplet)) {
    const only = inPaperGauge(solution, values, bits);
    return () => only;
  }
  return ({ upper, mirrored }) => {
    const [first, patch] = [upper && !leftRight ? 2 : 0, mirrored && !parity ? 1 : 0];
    return {
      rho: (theta) => values.rho(theta, patch).slice(first, first + 2),
      eta: (psi) => values.eta(psi, patch).slice(first, first + 2),
    };
  };
}
