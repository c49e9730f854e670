import type { Real } from "../numbers/real.ts";

/** Φ(α, β, j) = Π_k (α_j + β_k) / Π_{k≠j} (α_k − α_j) */
function phi(alpha: Real[], beta: Real[], j: number): Real {
  const above = beta.map((b) => alpha[j].add(b)).reduce((product, factor) => product.mul(factor));
  return alpha.reduce((quotient, a, k) => (k === j ? quotient : quotient.div(a.sub(alpha[j]))), above);
}

/** What the charges demand of the leading coefficients of P and Q: g a₁a₄, g a₂a₃, g b₁b₄ and g b₂b₃. */
export function leadingProducts(delta: Real, twist: Real, spin: number): Real[] {
  const mirrored = (first: Real, second: Real): Real[] =>
    [first, second, second.neg(), first.neg()].map((value) => value.scale(-1));
  const m = mirrored(twist.neg().sub(1), twist.neg().add(1));
  const nu = mirrored(delta.add(3 - spin), delta.add(1 + spin));
  return [phi(m, nu, 0).neg(), phi(m, nu, 1), phi(nu, m, 0), phi(nu, m, 1).neg()];
}
