import { freedomOf, Regauging } from "../../curve/gauge.ts";
import type { Kernel } from "../../kernel/kernel.ts";
import { FOUR } from "../../kernel/small-matrices.ts";
import { tabulate } from "../../numbers/integers.ts";
import { Real } from "../../numbers/real.ts";
import type { Ansatz, Expansion } from "./ansatz.ts";

/**
 * The same solution in the gauge in which no P holds the leading power of another, the leading coefficients in x of
 * P_a and P^a are equal in size, and those of P₂ and P₄ are positive.
 */
export function inStandardGauge(kernel: Kernel, ansatz: Ansatz, series: Expansion): Expansion {
  const { charges, degrees, length, step } = ansatz;
  const bits = Math.max(...series.terms.flat().map((term) => term.bits));
  const g = series.g.withBits(bits);
  const depth = ansatz.depthOf(series.terms);
  const given = ansatz.conform(series, depth, ansatz.excesses(series.gamma.withBits(bits), Real.from(0, 8)));
  return kernel.scope(() => {
    // Each function as its coefficients of x^L, x^(L − 1), …, which makes a change of gauge the same as for values.
    const laurent = (f: number): Real[] =>
      tabulate(length + depth + 1, (k) =>
        g.pow(Math.abs(length - k)).mul(given[f][(degrees[f] - length + k) / step] ?? 0),
      );
    const F = charges.copies.map((copy) => FOUR.map((a) => kernel.vector(laurent(4 * copy + a), bits)));
    const coefficient = (copy: number, index: number, order: number = 0): Real =>
      F[copy][index].toReals()[length - degrees[4 * copy + index] + order];
    const gauge = new Regauging(charges, [F]);
    const { scales, mixings } = freedomOf(charges, "P");
    for (const mixing of mixings) {
      const { copy, to, from, order } = mixing;
      gauge.mix(mixing, coefficient(copy, to, order).div(coefficient(copy, from)).neg());
    }
    for (const pair of scales) {
      const leading = pair.map(({ copy, index }) => coefficient(copy, index));
      gauge.balance(pair, leading, pair[0].index === 1 ? 1 : leading[0].sign * leading[1].sign);
    }
    const terms = F.flat().map((values, f) => {
      const coefficients = values.toReals();
      return given[f].map((_, n) => {
        const power = ansatz.power({ f, n });
        return coefficients[length - power].div(g.pow(Math.abs(power)));
      });
    });
    return { ...series, terms };
  });
}
