// From the rows of a table to the samples of a power series in x = 1/√λ.
import type { SeriesPoint } from "../files/state-table.ts";
import { pi } from "../numbers/elementary.ts";
import type { Real } from "../numbers/real.ts";
import type { Sample } from "./moments.ts";
import type { Quantity } from "./power-series.ts";

/** No datum counts as more precise than this. */
const MOST_DIGITS = 200;

export function relativeError({ delta, error }: SeriesPoint): number {
  return Math.max(error.toNumber() / (Math.abs(delta.toNumber()) + 2) || 0, 10 ** -MOST_DIGITS);
}

/** y = (Δ + 2) / λ^(1/4) or its square at x = 1/√λ, and dy/dΔ. */
export function sampleAt(g: Real, delta: Real, relative: number, quantity: Quantity): Sample & { slope: Real } {
  const x = g.mul(pi(g.bits)).scale(2).reciprocal();
  const rootX = x.sqrt();
  const root = delta.add(2).mul(rootX);
  const size = root.abs().add(2 ** -40);
  const [value, slope] = quantity === "Delta" ? [root, rootX] : [root.square(), size.mul(rootX).scale(1)];
  return { x, value, slope, error: slope.mul(delta.abs().add(2)).mul(relative) };
}
