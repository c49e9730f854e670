// P of an sl(2) state at one loop, from its Bethe roots. In v = u / i every polynomial here is real.
import type { State } from "../../states/state.ts";
import { tabulate } from "../../numbers/integers.ts";
import { Real } from "../../numbers/real.ts";
import type { Ansatz, Series } from "./ansatz.ts";
import { betheRoots, oneLoopGamma } from "../../states/bethe.ts";
import { distance } from "./extrapolate.ts";

/** Ascending powers. */
type Polynomial = readonly Real[];

function plus(p: Polynomial, q: Polynomial, factor: Real | number = 1): Polynomial {
  return tabulate(Math.max(p.length, q.length), (k) => (k < q.length ? q[k].mul(factor).add(p[k] ?? 0) : p[k]));
}

function times(p: Polynomial, q: Polynomial): Polynomial {
  const raised = (k: number): Polynomial => [...tabulate(k, () => p[0].mul(0)), ...p];
  return q.reduce<Polynomial>((sum, factor, k) => plus(sum, raised(k), factor), []);
}

/** p(v + by) */
function shifted(p: Polynomial, by: number): Polynomial {
  const c = [...p];
  for (let from = 0; from < c.length; from++) {
    for (let k = c.length - 2; k >= from; k--) c[k] = c[k].add(c[k + 1].mul(by));
  }
  return c;
}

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

/** p₃ and p₄, in P_{3,4} ∝ (g x)^(−L/2) p_{3,4}. */
function oneLoopPolynomials(state: State, bits: number): [Polynomial, Polynomial] {
  const { L, S } = state;
  const [zero, one] = [Real.from(0, bits), Real.from(1, bits)];
  const monomial = (degree: number): Polynomial => tabulate(degree + 1, (k) => (k === degree ? one : zero));
  const difference = (p: Polynomial): Polynomial => plus(shifted(p, 0.5), shifted(p, -0.5), -1);
  const antidifference = (p: Polynomial): Polynomial => [zero, ...expand(p, 0, (k) => difference(monomial(k + 1)))];

  const baxter = betheRoots(state, bits).reduce<Polynomial>((q, u) => times(q, [u.square(), zero, one]), [one]);
  const [up, down] = [shifted(monomial(L), 0.5), shifted(monomial(L), -0.5)];
  const product = plus(times(up, shifted(baxter, 1)), times(down, shifted(baxter, -1)));
  const transfer = expand(product, S, (k) => times(baxter, monomial(k)));
  const p3 = antidifference(plus(plus(up, down), transfer, -1).slice(0, L - 1));
  const p4 = plus(plus(monomial(L), times(p3, shifted(monomial(1), 0.5))), shifted(antidifference(p3), 0.5), -1);
  return [p3, p4.map((c) => c.div(p4[L]))];
}

/** Σ_j (−1)^j p[top − 2j] u^(top − 2j) with u = g (x + 1/x), in units of (g x)^top and powers of x^−2. */
function inZhukovsky(p: Polynomial, g: Real): Polynomial {
  const top = p.length - 1;
  const [zero, one] = [g.mul(0), Real.from(1, g.bits)];
  let sum: Polynomial = [];
  for (let j = 0; 2 * j <= top; j++) {
    const binomials = shifted([...tabulate(top - 2 * j, () => zero), one], 1);
    sum = plus(sum, [...tabulate(j, () => zero), ...binomials], p[top - 2 * j].div(g.square().neg().pow(j)));
  }
  return sum;
}

/** γ, P₃ and P₄ at one loop, with the leading terms of P₁ and P₂. The glue is yet to be fitted. */
export function oneLoopSeries(ansatz: Ansatz, state: State, g: Real): Series {
  const gamma = oneLoopGamma(state, g.bits).mul(g.square());
  const polynomials = oneLoopPolynomials(state, g.bits).map((p) => inZhukovsky(p, g));
  const coefficients = ansatz.fixGauge([[ansatz.products(gamma)[0]], [g.pow(0)], ...polynomials]);
  return { g, gamma, coefficients, glue: g };
}

/** Whether γ, and the terms of P that encode the Bethe roots, differ from one loop by no more than two loops can. */
export function isNearOneLoop(ansatz: Ansatz, found: Series, oneLoop: Series): boolean {
  const squared = found.g.toNumber() ** 2;
  const change = Math.abs(found.gamma.div(oneLoop.gamma).toNumber() - 1);
  return change < 8 * squared + 1e-4 && distance(ansatz, found, oneLoop) < 1000 * squared + 1e-4;
}
