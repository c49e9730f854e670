// The special functions of the known expansions, good to a few units in the last place.
import { pi } from "./elementary.ts";
import { Real } from "./real.ts";

const GUARD_BITS = 32;

const widestZeta = new Map<number, Real>();

/** ζ(s) for a whole s ≥ 2, by P. Borwein's acceleration of the alternating series: n terms leave 6 / (3 + √8)^n. */
export function zeta(s: number, bits: number): Real {
  const known = widestZeta.get(s);
  if (known && known.bits >= bits + GUARD_BITS) return known.withBits(bits);
  const width = bits + GUARD_BITS;
  const n = BigInt(Math.ceil(width / Math.log2(3 + Math.sqrt(8))));
  // Partial sums of the coefficients of the Chebyshev polynomial T_n(1 + 2x).
  const partial = [1n];
  for (let k = 1n, term = 1n; k <= n; k++) {
    term = (term * 4n * (n + k - 1n) * (n - k + 1n)) / (2n * k * (2n * k - 1n));
    partial.push(partial[partial.length - 1] + term);
  }
  const total = partial[partial.length - 1];
  const sum = partial.reduce((so, d, k) => so + (k % 2 ? d - total : total - d) / BigInt(k + 1) ** BigInt(s), 0n);
  const half = 1n << BigInt(s - 1);
  const value = Real.from(sum * half, width).div(total * (half - 1n));
  widestZeta.set(s, value);
  return value.withBits(bits);
}

/**
 * I_{ν+1}(x) / I_ν(x) for ν, x ≥ 0, by its continued fraction from the far end.
 * Level k damps an error by about exp(−2 asinh((ν + k) / x)), which sets the depth.
 */
export function besselRatio(order: Real, x: Real): Real {
  const width = x.bits + GUARD_BITS;
  const rough = x.toNumber();
  let depth = 0;
  for (let damping = 0; damping < width * Math.LN2;) damping += 2 * Math.asinh(++depth / rough);
  let ratio = Real.from(0, width);
  for (let k = depth + 1; k >= 1; k--) ratio = x.div(ratio.mul(x).add(order.add(k).scale(1)));
  return ratio.withBits(x.bits);
}

/** The complete elliptic integrals K(m) and E(m) for 0 ≤ m < 1, by the arithmetic-geometric mean. */
export function ellipticIntegrals(m: Real): { K: Real; E: Real } {
  const width = m.bits + GUARD_BITS;
  let a = Real.from(1, width);
  let b = a.sub(m).sqrt();
  let ratio = a.sub(m.scale(-1));
  for (let n = 0; a.sub(b).magnitude > a.magnitude - m.bits - GUARD_BITS / 2; n++) {
    const halfGap = a.sub(b).scale(-1);
    ratio = ratio.sub(halfGap.square().scale(n));
    [a, b] = [a.add(b).scale(-1), a.mul(b).sqrt()];
  }
  const K = pi(width).div(a.add(b));
  return { K: K.withBits(m.bits), E: K.mul(ratio).withBits(m.bits) };
}
