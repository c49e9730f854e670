// The gauge of the paper (its section 4), in which ρ vanishes away from x = ±1 as far as e^(−4πg) allows:
//   −iρ₁(1) = ±ρ₂(1),   ρ₂(i) = 0,   Im ρ₁(e^i) = ±Re ρ₂(e^i),   for odd L also = ±Im ρ₂(e^i),   |η₁₃(1)| = |η₂₄(1)|.
// All three signs are the same here, and the overall signs make Im ρ₁(1) and η₁₃(1) positive.
import type { Solution } from "../../curve/solution.ts";
import { describeState } from "../../curve/state.ts";
import { scaled, type Sized, type Values } from "../../densities/values.ts";
import { InputError } from "../../errors.ts";
import { Complex } from "../../numbers/complex.ts";
import { cosAndSin, pi } from "../../numbers/elementary.ts";
import { Real } from "../../numbers/real.ts";
import { valuesOf } from "../../solve/functions.ts";

export type Densities = Pick<Values, "rho" | "eta">;

const dot = (a: Real[], b: Real[]): Real => a.map((x, k) => x.mul(b[k])).reduce((sum, term) => sum.add(term));

function determinant(rows: Real[][]): Real {
  return rows.length === 1 ? rows[0][0] : dot(rows[0], cofactors(rows.slice(1)));
}

/** A vector orthogonal to n rows of n + 1 entries. */
function cofactors(rows: Real[][]): Real[] {
  return rows[0].map((_, k) => determinant(rows.map((row) => row.toSpliced(k, 1))).mul(k % 2 ? -1 : 1));
}

/**
 * What ρ₁ and ρ₂ at θ ≥ 0 are made of, with the coefficients (1, t, γ) or (1, t, γ, δ). Here t is the product of the
 * scales of P₁ and P₂; for even L, P₃ += γP₁ and P₄ −= γP₂; for odd L, P₃ += iγP₂ and P₄ += iδP₁.
 */
function ingredients({ state, coupling }: Solution, values: Values, theta: Real): Complex[][] {
  const u = Complex.from(cosAndSin(theta)[0].mul(coupling.g(theta.bits)).scale(1), theta.bits);
  const [P1, P2, P3, P4] = values.P(u).map(({ value }) => value);
  const zero = Complex.from(0, theta.bits);
  const mixing = state.L % 2 ? [[P2.timesI(), zero], [zero, P1.timesI().neg()]] : [[P1], [P2]]; // prettier-ignore
  const f = Complex.of(0, theta.mul(state.L / 2 - 1), theta.bits).exp();
  return [
    [P3.conj(), P1],
    [P4.conj().neg(), P2],
  ].map((own, a) =>
    // prettier-ignore
    [...own, ...mixing[a].map((z) => z.conj())].map((z) => z.mul(f)),
  );
}

/** The conditions are linear once the ratio Im ρ₁(1) / Re ρ₂(1) is known, and the secant method finds that. */
function coefficients(solution: Solution, values: Values, bits: number): Real[] {
  const at = (theta: Real): { im1: Real[]; re2: Real[]; im2: Real[] } => {
    const [first, second] = ingredients(solution, values, theta);
    return { im1: first.map((z) => z.im), re2: second.map((z) => z.re), im2: second.map((z) => z.im) };
  };
  const [centre, flank, end] = [Real.from(0, bits), Real.from(1, bits), pi(bits).scale(-1)].map(at);
  const matched = solution.state.L % 2 ? [flank.re2, flank.im2] : [flank.re2];
  const solveFor = (ratio: Real): Real[] => {
    const found = cofactors([end.im2, ...matched.map((row) => flank.im1.map((x, k) => x.sub(ratio.mul(row[k]))))]);
    return found.map((x) => x.div(found[0]));
  };
  const mismatch = (ratio: Real): Real => {
    const found = solveFor(ratio);
    return dot(centre.im1, found).div(dot(centre.re2, found)).sub(ratio);
  };

  let before = Real.from(1, bits);
  let missBefore = mismatch(before);
  let ratio = before.add(missBefore);
  for (let iteration = 0; iteration < 40; iteration++) {
    const miss = mismatch(ratio);
    if (miss.magnitude < ratio.magnitude - bits + 40) return solveFor(ratio);
    const step = miss.mul(ratio.sub(before)).div(miss.sub(missBefore));
    [before, missBefore, ratio] = [ratio, miss, ratio.sub(step)];
  }
  const where = `${describeState(solution.state)} at g = ${solution.coupling.decimalG(6)}`;
  throw new InputError(`g: expected a coupling at which the paper's gauge exists, got ${where}. Try g ≥ 2.`);
}

/** ρ after the mixing of P. The size of the errors is that of the largest term at θ = 0. */
function mixed(solution: Solution, values: Values, bits: number): Densities["rho"] {
  const found = coefficients(solution, values, bits);
  const terms = (theta: Real): Complex[][] =>
    ingredients(solution, values, theta).map((list, a) => list.map((z, k) => z.mul(found[k]).div(a ? found[1] : 1)));
  const sizes = terms(Real.from(0, bits)).map((list) => list.map((z) => z.abs()).reduce((sum, x) => sum.add(x)));
  return (theta) =>
    terms(theta.abs()).map((list, a) => {
      const value = list.reduce((sum, term) => sum.add(term));
      return { value: theta.sign < 0 ? value.conj().mul(a ? 1 : -1) : value, size: sizes[a] };
    });
}

/** Multiplies the first density and divides the second, so that both have the same size at x = 1. */
function balanced(pair: (t: Real) => Sized[], bits: number): (t: Real) => Sized[] {
  const [first, second] = pair(Real.from(0, bits)).map(({ value }) => value.re.add(value.im));
  const factor = Complex.from(second.div(first).abs().sqrt().mul(first.sign), bits);
  return (t) => pair(t).map((density, a) => scaled(density, a ? factor.reciprocal() : factor));
}

/** ρ and η in the paper's gauge, in arithmetic of `bits`. */
export function inPaperGauge(solution: Solution, bits: number): Densities {
  const values = valuesOf(solution, bits);
  // On a cut circle ρ already vanishes at x = i. It is left alone if it vanishes at e^i too, or if L allows no mixing.
  const flankDigits = (4 * Math.PI * solution.coupling.roughG * (1 - Math.cos(1))) / Math.LN10;
  const settled = solution.kind === "grid" && !solution.grid.wholeCircle && flankDigits > solution.grid.resolution + 5;
  const rho = settled || !Number.isInteger(solution.state.L) ? values.rho : mixed(solution, values, bits);
  return { rho: balanced(rho, bits), eta: balanced(values.eta, bits) };
}
