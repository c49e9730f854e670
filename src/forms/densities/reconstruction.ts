// P and Q from the Cauchy integrals of the densities. With T_E and T_O the integrals of a density's parts,
//
//     F_a = N_a f_a,   f = (T_E + T_O of the first density, the same of the second, T_E − T_O of the first, of the second)
//
// where the constants A (for P) and r_j (for Q) add powers of x to f₂ and f₄.
import { exp } from "../../kernel/elementary.ts";
import type { Term } from "../../kernel/kernel.ts";
import type { Vector } from "../../kernel/vector.ts";
import { tabulate } from "../../numbers/integers.ts";
import type { Real } from "../../numbers/real.ts";
import type { Points } from "./contour.ts";

export function pointsAt(log: Vector): Points {
  const x = exp(log);
  return { x, inverse: x.reciprocal(), log };
}

export function slicePoints({ x, inverse, log }: Points, from: number, to?: number): Points {
  return { x: x.slice(from, to), inverse: inverse.slice(from, to), log: log.slice(from, to) };
}

/** N for P: (i / xf, 1 / f, −i xf, −f) with f = x^(L/2 − 1). */
export function normalisersOfP({ x, inverse, log }: Points, twist: Real): Vector[] {
  const power = twist.scale(-1).sub(1);
  const f = power.compare(power.round()) === 0 ? x.pow(power.toNumber()) : exp(log.mul(power));
  const overF = f.reciprocal();
  return [overF.mul(inverse).timesI(), overF, f.mul(x).timesI().neg(), f.neg()];
}

/** N for Q: (i a, −b / x, −i / a, x / b) with a = x^((Δ − S)/2 + 2) and b = x^((Δ + S)/2). */
export function normalisersOfQ({ x, inverse, log }: Points, delta: Vector, spin: number): Vector[] {
  const a = exp(log.mul(delta.add(4 - spin).mul(0.5)));
  const overA = a.reciprocal();
  const [up, down] = spin === 2 ? [inverse, x] : [x.pow(spin - 3), inverse.pow(spin - 3)];
  return [a.timesI(), a.mul(up).neg(), overA.timesI().neg(), overA.mul(down)];
}

/** What one unit of a constant adds to f₂ and to f₄. */
export type ConstantTerms = readonly [second: Vector, fourth: Vector];

/** A adds 1/x and −x. */
export function constantTermsOfP({ x, inverse }: Points): ConstantTerms[] {
  return [[inverse, x.neg()]];
}

/** r_j adds −x^(1 − 2j) and x^(2j − 1). */
export function constantTermsOfQ({ x, inverse }: Points, spin: number): ConstantTerms[] {
  return tabulate(spin / 2, (j) => (j === 0 ? [x.neg(), inverse] : [inverse.pow(2 * j - 1).neg(), x.pow(2 * j - 1)]));
}

/** f, from the integrals of the four parts. */
export function reducedFunctions(
  integrals: readonly Vector[],
  constants: Vector,
  terms: readonly ConstantTerms[],
): Vector[] {
  const [even1, odd1, even2, odd2] = integrals;
  const second = (sign: 1 | -1, side: number): Vector =>
    constants.kernel.sum([[1, even2], [sign, odd2], ...terms.map((term, j): Term => [1, term[side], constants.slice(j, j + 1)])]); // prettier-ignore
  return [even1.add(odd1), second(1, 0), even1.sub(odd1), second(-1, 1)];
}
