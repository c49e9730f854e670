import { sqrt } from "../kernel/elementary.ts";
import type { Vector } from "../kernel/vector.ts";
import type { Complex } from "../numbers/complex.ts";
import type { Real } from "../numbers/real.ts";

/** x with x + 1/x = u/g and |x| > 1, for u off the cut [−2g, 2g]: x = v + √(v − 1) √(v + 1) with v = u / 2g. */
export function zhukovsky(u: Vector, g: Real): Vector {
  const v = u.mul(g.withBits(u.bits).scale(1).reciprocal());
  return sqrt(v.sub(1)).mulAdd(sqrt(v.add(1)), v);
}

/** ℓ = ln x with x + 1/x = u/g and |x| ≥ 1, taken from above on the real axis. */
export function logZhukovsky(u: Complex, g: Real): Complex {
  const v = u.div(g.scale(1));
  return v.sub(1).sqrt().mul(v.add(1).sqrt()).add(v).log();
}
