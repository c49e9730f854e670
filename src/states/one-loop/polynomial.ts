// Real polynomials, and the operator 𝒞 that sums them along steps of i.
import { tabulate } from "../../numbers/integers.ts";
import { Rational } from "../../numbers/rational.ts";
import { Real, type RealLike } from "../../numbers/real.ts";

/** Ascending powers. */
export type Polynomial = readonly Real[];

export function monomial(degree: number, bits: number): Polynomial {
  return tabulate(degree + 1, (k) => Real.from(k === degree ? 1 : 0, bits));
}

/** p + factor · q */
export function plus(p: Polynomial, q: Polynomial, factor: RealLike = 1): Polynomial {
  return tabulate(Math.max(p.length, q.length), (k) => (k < q.length ? q[k].mul(factor).add(p[k] ?? 0) : p[k]));
}

export function times(p: Polynomial, q: Polynomial): Polynomial {
  const product: Real[] = [];
  p.forEach((a, j) => q.forEach((b, k) => (product[j + k] = a.mul(b).add(product[j + k] ?? 0))));
  return product;
}

/** p(u + by) */
export function shifted(p: Polynomial, by: number): Polynomial {
  const c = [...p];
  for (let from = 0; from < c.length; from++) {
    for (let k = c.length - 2; k >= from; k--) c[k] = c[k].add(c[k + 1].mul(by));
  }
  return c;
}

/** n (n − 1) … (n − count + 1) */
export function falling(n: number, count: number): bigint {
  let product = 1n;
  for (let k = 0; k < count; k++) product *= BigInt(n - k);
  return product;
}

const cotangentSeries = [new Rational(1n), new Rational(-1n, 12n)];

/** κ_r in c(z) = ½ cot(z/2) = Σ κ_r z^(2r − 1), from c′ = −¼ − c². */
export function cotangent(r: number): Rational {
  const known = cotangentSeries;
  for (let n = known.length; n <= r; n++) {
    const square = tabulate(n - 1, (k) => known[k + 1].mul(known[n - 1 - k])).reduce((sum, term) => sum.add(term));
    known.push(square.div(new Rational(BigInt(-2 * n - 1))));
  }
  return known[r];
}

/** 𝒞[p] = ½ cot(∂/2) p = ∫₀^u p + Σ_{r≥1} κ_r ∂^(2r−1) p: the mean of F(u ± i/2), where F(u + i/2) − F(u − i/2) = i p. */
export function summed(p: Polynomial): Polynomial {
  if (p.length === 0) return p;
  const sum = [p[0].mul(0), ...p.map((c, n) => c.div(n + 1))];
  p.forEach((c, n) => {
    for (let r = 1; 2 * r - 1 <= n; r++) {
      const { numerator, denominator } = cotangent(r);
      const term = c.mul(numerator * falling(n, 2 * r - 1)).div(denominator);
      sum[n - 2 * r + 1] = sum[n - 2 * r + 1].add(term);
    }
  });
  return sum;
}
