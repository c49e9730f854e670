// What one loop says about a state: its Bethe roots, its bare dimension and its anomalous dimension.
import { describeState, STAR, type State } from "./state.ts";
import { InputError } from "../errors.ts";
import { Complex } from "../numbers/complex.ts";
import { tabulate } from "../numbers/integers.ts";
import { Real } from "../numbers/real.ts";
import { readLabel } from "./family.ts";

/** u_k − u_j and u_k + u_j for every other positive root. */
function separations<T>(roots: readonly T[], k: number, pair: (own: T, other: T) => T[]): T[] {
  return roots.flatMap((other, j) => (j === k ? [] : pair(roots[k], other)));
}

/** Solves J x = b for the Jacobian of the Bethe equations. It is diagonally dominant, so no pivots are needed. */
function newtonStep(L: number, roots: readonly number[], defects: readonly number[]): number[] {
  const slope = (d: number): number => 1 / (1 + d * d);
  const rows = roots.map((u, k) => {
    const row = roots.map((v) => slope(u + v) - slope(u - v));
    const others = separations(roots, k, (a, b) => [a - b, a + b]);
    row[k] = others.reduce((sum, d) => sum + slope(d), 2 * (L + 1) * slope(2 * u));
    return [...row, defects[k]];
  });
  rows.forEach((pivot, k) => {
    for (const row of rows.filter((other) => other !== pivot)) {
      const factor = row[k] / pivot[k];
      pivot.forEach((entry, j) => (row[j] -= factor * entry));
    }
  });
  return rows.map((row, k) => row[roots.length] / row[k]);
}

/**
 * The positive roots, ascending: (L + 1) atan 2u_k + Σ_{j≠k} [atan(u_k − u_j) + atan(u_k + u_j)] = (π/2) turns_k,
 * where turns_k = L + 2k + 1 − 2n_k with the modes in descending order.
 */
export function betheRoots(state: State, bits: number): Real[] {
  const { L, modes } = state;
  if (modes.length === 0 || !Number.isInteger(L)) {
    throw new InputError(`state: expected an sl(2) state of integer twist, got ${describeState(state)}`);
  }
  const turns = [...modes].sort((a, b) => b - a).map((mode, k) => L + 2 * k + 1 - 2 * mode);

  // The phases are concave, so Newton's method climbs to the roots from zero.
  let rough = tabulate(modes.length, () => 0);
  for (let iteration = 0; iteration < 60; iteration++) {
    const defects = rough.map((u, k) =>
      separations(rough, k, (a, b) => [a - b, a + b]).reduce(
        (sum, d) => sum + Math.atan(d),
        (L + 1) * Math.atan(2 * u) - (Math.PI / 2) * turns[k],
      ),
    );
    rough = newtonStep(L, rough, defects).map((step, k) => rough[k] - step);
  }

  // Near the roots each defect equals its tangent, which is rational in them. A step gains over 35 bits.
  const width = bits + 16;
  const phase = (d: Real): Complex => Complex.of(1, d, width);
  let roots = rough.map((u) => Real.from(u, width));
  for (let good = 35; good < width; good += 35) {
    const defects = roots.map((u, k) => {
      const factors = [...tabulate(L + 1, () => u.scale(1)), ...separations(roots, k, (a, b) => [a.sub(b), a.add(b)])];
      const { re, im } = factors.map(phase).reduce((product, factor) => product.mul(factor));
      return (turns[k] % 2 ? re.div(im).neg() : im.div(re)).scale(good).toNumber();
    });
    roots = newtonStep(L, rough, defects).map((step, k) => roots[k].sub(Real.from(step, width).scale(-good)));
  }
  return roots.map((u) => u.withBits(bits));
}

/** The coefficient of g² in Δ for an sl(2) state: 2 Σ 1 / (u² + ¼) over all roots. */
export function oneLoopGamma(state: State, bits: number): Real {
  const terms = betheRoots(state, bits + 8).map((u) => u.square().add(0.25).reciprocal().scale(2));
  return terms.reduce((sum, term) => sum.add(term)).withBits(bits);
}

/** Δ at g = 0. Along a family it grows with L. */
export function bareDimension({ L, S, family }: State): number {
  if (family === undefined) return L + S - 2;
  if (family === STAR) return L + 2;
  const origin = readLabel(family);
  return origin.bareDimension + (L - origin.L);
}
