// Δ from the weak-coupling series, with its error.
import type { Coupling } from "../curve/coupling.ts";
import type { Solving } from "../curve/progress.ts";
import type { Estimate, SeriesSolution } from "../curve/solution.ts";
import type { Expansion } from "../forms/series/ansatz.ts";
import { splitFor } from "../forms/series/conditions.ts";
import { MAX_BITS } from "../kernel/kernel.ts";
import { refine } from "../nonlinear/refinement.ts";
import { bitsForDigits, Real } from "../numbers/real.ts";
import type { AnyState } from "../states/state.ts";
import { seriesLoss } from "./estimates.ts";
import { decidesDigits, digitsToDecide } from "./rounding.ts";
import type { SeriesPath } from "./series-path.ts";

/** The digits of γ that are worked out, however few it takes. */
const FEWEST_DIGITS = 5;

interface Gamma {
  readonly series: Expansion;
  readonly error: Real;
}

/** γ to that many digits of Δ, or further if `settles` asks for it. */
function gammaAt(
  path: SeriesPath,
  g: Real,
  digits: number,
  settles: (gamma: Real, error: Real, strictly: boolean) => boolean,
): Solving<Gamma> {
  const { bareDimension } = path.ansatz.charges;
  // Truncation moves γ itself, unless the multiplet is short: then it moves γ/g².
  const spared = path.ansatz.isShort ? -2 * g.log10() - 1 : 0;
  return path.solve(g, function* (coarse) {
    const refined = yield* refine({
      *solve(resolution, wanted, count, from: Expansion = coarse) {
        const stage = { phase: "refinement", fraction: 1 - 0.5 ** count } as const;
        const rung = yield* path.resolve(from, { resolution }, wanted, stage);
        const scale = Real.from(10, 64)
          .pow(-Math.floor(Math.max(0, spared)))
          .mul(bareDimension);
        return rung && { ...rung, scale };
      },
      digits: digits - Math.floor(Math.max(0, spared)),
      loss: path.loss ?? seriesLoss(path.walkingResolution),
      least: path.walkingResolution,
      settles: ({ value }, error, strictly) => settles(value, error, strictly),
    });
    if (typeof refined === "string") return undefined;
    path.loss = refined.loss;
    return { series: refined.solution, error: refined.error };
  });
}

/** Below a floor, g does not show in that many digits of γ/g². Two couplings near the floor then stand in for it. */
function* rescaledGamma(path: SeriesPath, g: Real, floor: Real, digits: number): Solving<Gamma> {
  const found: Gamma[] = [];
  for (const at of [floor.scale(-2), floor]) {
    const settles = (gamma: Real, error: Real): boolean => error.div(gamma).log10() < -digits;
    found.push(yield* gammaAt(path, at, digits - 2 * at.log10(), settles));
  }
  const [near, far] = found.map(({ series, error }) =>
    [series.gamma, error].map((value) => value.mul(g.div(series.g).square())),
  );
  return {
    series: { ...found[0].series, g, gamma: near[0] },
    error: near[0].sub(far[0]).abs().add(near[1]).add(far[1]),
  };
}

export function solutionOf(
  path: SeriesPath,
  state: AnyState,
  coupling: Coupling,
  series: Expansion,
  bits: number,
): SeriesSolution {
  const { ansatz } = path;
  const gamma = series.gamma.withBits(bits);
  const terms = ansatz.conform(
    series,
    ansatz.depthOf(series.terms),
    ansatz.excesses(gamma, splitFor({ resolution: bits })),
  );
  const delta = gamma.add(ansatz.charges.bareDimension);
  return {
    kind: "series",
    state,
    sector: ansatz.sector,
    coupling,
    delta,
    coefficients: ansatz.coefficientsOf({ ...series, terms }),
  };
}

export function* solveBySeries(
  path: SeriesPath,
  state: AnyState,
  coupling: Coupling,
  digits: number,
): Solving<Estimate<SeriesSolution>> {
  const { sector, charges, degrees } = path.ansatz;
  const g = coupling.g(MAX_BITS);
  const bare = Real.from(charges.bareDimension, bitsForDigits(digits) + 64);
  if (g.isZero()) {
    const coefficients = degrees.map((_, f) => [Real.from(f % 4 < 2 ? 0 : 1, 64)]);
    return { solution: { kind: "series", state, sector, coupling, coefficients, delta: bare }, error: g.withBits(64) };
  }
  const ofDelta = digitsToDecide(bare, digits);
  const ofGamma = Math.max(FEWEST_DIGITS, ofDelta + 2 * g.log10() + 4);
  // Where lengths mix, γ/g² has a term in g.
  const floor = Real.from(10, MAX_BITS).pow(-Math.ceil((ofGamma + 2) / (sector.parity || sector.leftRight ? 2 : 1)));
  const { series, error } = yield* g.compare(floor.scale(-2)) < 0
    ? rescaledGamma(path, g, floor, ofGamma)
    : gammaAt(path, g, Math.max(ofDelta, FEWEST_DIGITS - 2 * g.log10()), (gamma, error, strictly) =>
        decidesDigits(bare.add(gamma), error, digits, strictly),
      );
  yield path.finalNews;
  const solution = solutionOf(path, state, coupling, series, Math.max(series.gamma.bits, bare.bits));
  // The last term covers the rounding of Δ.
  return { solution, error: error.add(solution.delta.scale(4 - solution.delta.bits)).withBits(64) };
}
