// From the rows of a table to the samples of a power series in x = 1/√λ.
import type { SeriesPoint } from "../files/state-table.ts";
import { pi } from "../numbers/elementary.ts";
import { tabulate } from "../numbers/integers.ts";
import { bitsForDigits, type Real } from "../numbers/real.ts";
import { extrapolationBits } from "./extrapolate.ts";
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

/** At the precision that an extrapolation of these rows needs. */
export function samplesOf(points: readonly SeriesPoint[], quantity: Quantity): ReturnType<typeof sampleAt>[] {
  const errors = points.map(relativeError);
  const digits = Math.max(5, -Math.log10(errors.reduce((a, b) => Math.min(a, b))));
  const bits = extrapolationBits(bitsForDigits(digits), points.length);
  return points.map(({ coupling, delta }, k) => sampleAt(coupling.g(bits), delta.toReal(bits), errors[k], quantity));
}

/** Evenly in ln g as far as the rows allow, since rows that lie close together say little about the form. */
export function spreadRows(points: readonly SeriesPoint[], most: number): SeriesPoint[] {
  if (points.length <= most) return [...points];
  const logs = points.map(({ coupling }) => Math.log(coupling.roughG));
  let last = -1;
  return tabulate(most, (k) => {
    const target = logs[0] + ((logs[logs.length - 1] - logs[0]) * k) / (most - 1);
    const nearest = logs.findLastIndex((log) => log <= target + 1e-9);
    return points[(last = Math.min(Math.max(last + 1, nearest), points.length - most + k))];
  });
}
