// The conditions with which the paper (its section 4) confines ρ to x = ±1, as far as e^(−4πg) allows:
//
//     ρ₂(i) = 0,     Im ρ₁(e^i) = ±r Re ρ₂(e^i),   for odd L also = ±r Im ρ₂(e^i),     where r = Im ρ₁(1) / Re ρ₂(1)
//
// It leaves the signs to the state. Here they are those that give ρ the smallest tail.
import type { GridSolution, Solution } from "../../../curve/solution.ts";
import type { Kernel } from "../../../kernel/kernel.ts";
import { Complex } from "../../../numbers/complex.ts";
import { cosAndSin, pi } from "../../../numbers/elementary.ts";
import { bitsForDigits, Real } from "../../../numbers/real.ts";
import { contoursOf } from "../grid.ts";
import { inPaperPhases, type Values } from "../../../curve/values.ts";
import { gridValues } from "../values.ts";

const SIGNS = [1, -1];

/** nf₁ − nf₄ + 2, for the charges of tr(D^S Z^L) and a whole L. */
const twistOf = ({ sector: { multiplet } }: Solution): number => multiplet[2] - multiplet[5] + 2;

export const hasOddTwist = (solution: Solution): boolean => twistOf(solution) % 2 === 1;

const total = (list: Complex[]): Complex => list.reduce((sum, term) => sum.add(term));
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
type Ingredients = Complex[][];

function ingredients(solution: Solution, values: Values, theta: Real): Ingredients {
  const { coupling } = solution;
  const u = Complex.from(cosAndSin(theta)[0].mul(coupling.g(theta.bits)).scale(1), theta.bits);
  const [P1, P2, P3, P4] = inPaperPhases("P", values.functions("P", u)[0]).map(({ value }) => value);
  const zero = Complex.from(0, theta.bits);
  const mixing = hasOddTwist(solution)
    ? [
        [P2.timesI(), zero],
        [zero, P1.timesI().neg()],
      ]
    : [[P1], [P2]];
  const f = Complex.of(0, theta.mul(twistOf(solution) / 2 - 1), theta.bits).exp();
  const own = [
    [P3.conj(), P1],
    [P4.conj().neg(), P2],
  ];
  return own.map((list, a) => [...list, ...mixing[a].map((z) => z.conj())].map((z) => z.mul(f)));
}

/** The real roots of a r² + b r + c. */
function roots(a: Real, b: Real, c: Real): Real[] {
  const discriminant = b.mul(b).sub(a.mul(c).scale(2));
  if (discriminant.sign < 0) return [];
  const half = b.add(discriminant.sqrt().mul(b.sign || 1)).div(-2);
  return [
    [half, a],
    [c, half],
  ].flatMap(([top, bottom]) => (bottom.isZero() ? [] : [top.div(bottom)]));
}

/**
 * The coefficients that meet the conditions, for every choice of signs. With r = Im ρ₁(1) / Re ρ₂(1), the conditions
 * away from x = 1 are linear and give u − sign · r v. That makes r a root of a quadratic, real for at least one sign.
 */
function candidates(oddTwist: boolean, ...points: Ingredients[]): Real[][] {
  const [centre, flank, end] = points.map(([first, second]) => ({
    im1: first.map((z) => z.im),
    re2: second.map((z) => z.re),
    im2: second.map((z) => z.im),
  }));
  const linearConditions = oddTwist
    ? SIGNS.map((sign) => [end.im2, flank.re2.map((x, k) => x.sub(flank.im2[k].mul(sign)))])
    : [[end.im2]];
  return linearConditions.flatMap((rows) => {
    const [u, v] = [flank.im1, flank.re2].map((row) => cofactors([...rows, row]));
    return SIGNS.flatMap((sign) => {
      const linear = dot(centre.im1, v).mul(sign).add(dot(centre.re2, u)).neg();
      const ratios = roots(dot(centre.re2, v).mul(sign), linear, dot(centre.im1, u));
      return ratios.map((r) => u.map((x, k) => x.sub(v[k].mul(r).mul(sign))));
    });
  });
}

/** The terms of ρ₁ and of ρ₂. */
function terms(parts: Ingredients, coefficients: Real[]): Complex[][] {
  return parts.map((list, a) => list.map((z, k) => z.mul(coefficients[k].div(coefficients[a]))));
}

/** ρ after the mixing of P, and the factor that A takes. The size of the errors is that of the terms at θ = 0. */
export function mixed(solution: Solution, values: Values, bits: number): { rho: Values["rho"]; factorOfA: Real } {
  const at = (theta: Real): Ingredients => ingredients(solution, values, theta);
  const [centre, flank, end] = [Real.from(0, bits), Real.from(1, bits), pi(bits).scale(-1)].map(at);
  const tailOf = (coefficients: Real[]): Real => {
    const [near, far] = [flank, end].map((parts) => terms(parts, coefficients).map((list) => total(list).abs()));
    return near[0].add(far[0]).mul(near[1]);
  };
  const [best] = candidates(hasOddTwist(solution), centre, flank, end)
    .filter(([first, second]) => !first.isZero() && !second.isZero())
    .sort((a, b) => tailOf(a).compare(tailOf(b)));
  const sizes = terms(centre, best).map((list) => list.map((z) => z.abs()).reduce((sum, x) => sum.add(x)));
  const rho: Values["rho"] = (theta) =>
    terms(at(theta.abs()), best).map((list, a) => {
      const value = total(list);
      return { value: theta.sign < 0 ? value.conj().mul(a ? 1 : -1) : value, size: sizes[a] };
    });
  return { rho, factorOfA: best[0].div(best[1]) };
}

/** A solution on the whole circle, moved to meet the conditions. */
export function confine(kernel: Kernel, solution: GridSolution): GridSolution {
  const { grid, parts, constants } = solution;
  const bits = bitsForDigits(grid.resolution) + 64;
  const { rho, factorOfA } = mixed(solution, gridValues(solution, bits), bits);
  const angles = kernel.scope(() => contoursOf(kernel, grid, bits).circle.probes.im().toReals());
  const atNodes = angles.map((theta) => {
    const [first, second] = rho(theta).map(({ value }) => value);
    const turned = first
      .mul(Complex.of(0, theta, bits).exp())
      .timesI()
      .neg();
    return [turned.re, turned.im, second.re, second.im];
  });
  return {
    ...solution,
    parts: parts.map((part, j) => (j < 4 ? atNodes.map((node) => node[j]) : part)),
    constants: constants.with(0, constants[0].mul(factorOfA)),
  };
}
