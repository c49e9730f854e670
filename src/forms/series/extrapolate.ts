// Predicts the series at a new coupling from those already solved.
import { tabulate } from "../../numbers/integers.ts";
import { Real } from "../../numbers/real.ts";
import type { Ansatz, Series } from "./ansatz.ts";

/** |ln(a / b)| */
export function logRatio(a: Real, b: Real): number {
  return Math.abs(a.log2() - b.log2()) * Math.LN2;
}

/** Maps the plane of g², cut below −1/16 where perturbation theory ends, onto a disc. */
function variable(g: Real): Real {
  return g.square().div(g.square().scale(4).add(1).sqrt().add(1).square());
}

/**
 * The log of the error of a prediction, up to a constant of the state: Π |w − w_j| / R in that variable, with R the
 * radius of convergence that the errors show, a quarter of the disc's.
 */
export function remoteness(nodes: readonly Series[], g: number): number {
  const [at, ...knots] = [Real.from(g, 64), ...nodes.map((node) => node.g.withBits(64))].map(variable);
  return knots.reduce((sum, knot) => sum + Math.min(0, at.sub(knot).log2() + 6), 0) * Math.LN2;
}

/** The polynomial through the nodes, for each quantity divided by its leading power of g. */
function interpolate(ansatz: Ansatz, nodes: readonly Series[], g: Real): Series {
  const [at, ...knots] = [g, ...nodes.map((node) => node.g.withBits(g.bits))].map(variable);
  const weights = knots.map((own, j) =>
    knots.reduce((so, other, k) => (k === j ? so : so.mul(at.sub(other)).div(own.sub(other))), g.pow(0)),
  );
  const scaled = new Map<number, Real[]>();
  const blend = (order: number, value: (node: Series) => Real | undefined): Real => {
    if (!scaled.has(order)) scaled.set(order, nodes.map((node, j) => g.div(node.g).pow(order).mul(weights[j]))); // prettier-ignore
    const terms = scaled.get(order)!.map((weight, j) => weight.mul(value(nodes[j]) ?? 0));
    return terms.reduce((sum, term) => sum.add(term));
  };
  const coefficients = nodes[nodes.length - 1].coefficients.map((row, a) =>
    tabulate(row.length, (n) => blend(ansatz.order({ a, n }), (node) => node.coefficients[a][n])),
  );
  return { g, coefficients, gamma: blend(2, (node) => node.gamma), glue: blend(-ansatz.length, (node) => node.glue) };
}

/** γ and the coefficients that are of order one at large u, in their natural sizes. They tell states apart. */
function signature(ansatz: Ansatz, { g, gamma, coefficients }: Series): Real[] {
  const shallow = ansatz.slots(-1).map((slot) => coefficients[slot.a][slot.n].div(g.pow(ansatz.order(slot))));
  return [gamma.div(g.square()), ...shallow];
}

/** The largest difference of two signatures, relative to entries above one. */
export function distance(ansatz: Ansatz, a: Series, b: Series): number {
  const other = signature(ansatz, b);
  const gaps = signature(ansatz, a).map(
    (x, k) => Math.abs(x.sub(other[k]).toNumber()) / Math.max(1, x.abs().toNumber()),
  );
  return Math.max(...gaps);
}

/** Takes the nearest nodes, and as many as keep the corrections falling: far or crowded ones bring in only their noise. */
export function predict(ansatz: Ansatz, known: readonly Series[], g: Real): Series {
  const nodes = [...known].sort((a, b) => logRatio(b.g, g) - logRatio(a.g, g));
  let [best, correction] = [interpolate(ansatz, nodes.slice(-1), g), Infinity];
  for (let count = 2, previous = best; count <= nodes.length; count++) {
    const next = interpolate(ansatz, nodes.slice(-count), g);
    const change = distance(ansatz, next, previous);
    if (change < correction) [best, correction] = [next, change];
    else if (change > 100 * correction) break;
    previous = next;
  }
  return best;
}

/** The series at another coupling, to leading order in g. */
export function rescale(ansatz: Ansatz, series: Series, g: Real): Series {
  return interpolate(ansatz, [series], g);
}
