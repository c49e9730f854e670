// γ/g² from the eight polynomials, to their precision.
import { Complex } from "../../numbers/complex.ts";
import { tabulate } from "../../numbers/integers.ts";
import { Real } from "../../numbers/real.ts";
import { lengthOf, type Multiplet } from "../multiplet.ts";
import type { Polynomials } from "./factorise.ts";
import { monomial, plus, type Polynomial, summed, times } from "./polynomial.ts";

/** The x with target + Σ x_n columns[n] = 0, by elimination. There are more equations than unknowns, but they agree. */
function cancelling(columns: readonly Polynomial[], target: Polynomial): Real[] {
  const zero = target[0].mul(0);
  const height = Math.max(...columns.map((column) => column.length));
  let rest: Polynomial[] = tabulate(height, (k) => [...columns, target].map((column) => column[k] ?? zero));
  const pivots = columns.map(() => {
    const pivot = rest.reduce((best, row) => (row[0].magnitude > best[0].magnitude ? row : best));
    const scaled = plus([], pivot.slice(1), pivot[0].reciprocal().neg());
    rest = rest.filter((row) => row !== pivot).map((row) => plus(row.slice(1), scaled, row[0]));
    return scaled;
  });
  return pivots.reduceRight<Real[]>(
    (known, row) => [known.reduce((sum, x, n) => sum.add(x.mul(row[n])), row[known.length]), ...known],
    [],
  );
}

/**
 * Q₁ and Q₂ are u^L times polynomials q of the degrees nb₁ and nb₂ + 1, with u^L q + Σ p^a (𝒞[p_a q] + m_a) = 0 for some
 * constants m_a. Each gives a column M_a = 𝒞[p_a q] + m_a + (i/2) p_a q, and any of their minors μ has
 * γ/g² = −4 Im μ′(0)/μ(0).
 */
export function gammaOf(multiplet: Multiplet, { lower, upper }: Polynomials): Real {
  const L = lengthOf(multiplet);
  const [nb1, nb2] = multiplet;
  const { bits } = upper[0][0];
  const zero = Real.from(0, bits);
  const active = [0, 1, 2, 3].filter((a) => upper[a].length > 0);

  const powers = tabulate(nb2 + 2, (n) => {
    const products = active.map((a) => times(lower[a], monomial(n, bits)));
    const means = products.map(summed);
    const image = active.reduce((sum, a) => plus(sum, times(upper[a], means[a])), monomial(L + n, bits));
    return { products, means, image };
  });

  // The value and the slope of each M_a at u = 0.
  const [first, second] = [nb1, nb2 + 1].map((degree) => {
    const free = powers.filter((_, n) => n < degree && n !== nb1);
    const x = cancelling([...active.map((a) => upper[a]), ...free.map(({ image }) => image)], powers[degree].image);
    const inQ = (of: (power: (typeof powers)[number]) => Real | undefined): Real =>
      free.reduce((sum, power, n) => sum.add(x[active.length + n].mul(of(power) ?? 0)), of(powers[degree]) ?? zero);
    const coefficient = (a: number, k: number): Complex =>
      new Complex(
        inQ(({ means }) => means[a][k]),
        inQ(({ products }) => products[a][k]).scale(-1),
      );
    return active.map((a) => ({ value: coefficient(a, 0).add(x[a]), slope: coefficient(a, 1) }));
  });

  const minor = (a: number, b: number, of: "value" | "slope", by: "value" | "slope"): Complex =>
    first[a][of].mul(second[b][by]).sub(first[b][of].mul(second[a][by]));
  const { a, b, value } = active
    .flatMap((a) => active.slice(a + 1).map((b) => ({ a, b, value: minor(a, b, "value", "value") })))
    .reduce((best, next) => (next.value.norm().magnitude > best.value.norm().magnitude ? next : best));
  return minor(a, b, "value", "slope")
    .add(minor(a, b, "slope", "value"))
    .div(value)
    .im.mul(-4);
}
