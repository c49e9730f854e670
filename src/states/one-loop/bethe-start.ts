// A parity-symmetric sl(2) state at one loop, from its Bethe roots. This reaches twists that diagonalising cannot.
import { tabulate } from "../../numbers/integers.ts";
import type { Real } from "../../numbers/real.ts";
import { betheRoots, oneLoopGamma } from "../bethe.ts";
import { sl2Multiplet } from "../multiplet.ts";
import type { State } from "../state.ts";
import { factorise, rounded } from "./factorise.ts";
import { monomial, plus, type Polynomial, shifted, times } from "./polynomial.ts";
import type { Bilinear, OneLoop } from "./types.ts";

/** Covers the cancellations in dividing by the Baxter polynomial. */
const GUARD_BITS = 96;

/** The weights w_k with p = Σ w_k basis(k), where basis(k) has the degree k + lowest and p lies in their span. */
function expand(p: Polynomial, lowest: number, basis: (k: number) => Polynomial): Polynomial {
  const weights: Real[] = [];
  for (let degree = p.length - 1; degree >= lowest; degree--) {
    const element = basis(degree - lowest);
    weights.unshift(p[degree].div(element[degree]));
    p = plus(p, element, weights[0].neg());
  }
  return weights;
}

/**
 * K = f(v) − f(u), where f(u + i/2) − f(u − i/2) = i [(u + i/2)^L + (u − i/2)^L − T(u)] and T is the transfer matrix in
 * Baxter's equation. The work is done in u/i, where every shift is real.
 */
export function betheBilinear(state: State, bits: number): Bilinear {
  const { L, S } = state;
  const [zero, one] = monomial(1, bits);
  const power = (degree: number, by: number): Polynomial => shifted(monomial(degree, bits), by);

  const baxter = betheRoots(state, bits).reduce<Polynomial>((q, u) => times(q, [u.square(), zero, one]), [one]);
  const [up, down] = [power(L, 0.5), power(L, -0.5)];
  const product = plus(times(up, shifted(baxter, 1)), times(down, shifted(baxter, -1)));
  const transfer = expand(product, S, (k) => times(baxter, monomial(k, bits)));
  const difference = plus(plus(up, down), transfer, -1).slice(0, L - 1);
  const rotated = [zero, ...expand(difference, 0, (k) => plus(power(k + 1, 0.5), power(k + 1, -0.5), -1))];
  const f = rotated.map((c, k) => c.mul([1, 0, -1, 0][(L + 1 - k) % 4]));
  return tabulate(L, (j) => tabulate(L, (k) => (j === 0 ? f[k] : k === 0 ? f[j].neg() : zero)));
}

export function betheOneLoop({ L, modes }: Pick<State, "L" | "modes">, bits: number): OneLoop {
  const state = { L, S: 2 * modes.length, modes };
  const multiplet = sl2Multiplet(L, state.S);
  const polynomials = rounded(factorise(multiplet, betheBilinear(state, bits + GUARD_BITS), true), bits);
  return { multiplet, mixing: [0, 0], parity: true, leftRight: true, gamma: oneLoopGamma(state, bits), ...polynomials };
}
