// ρ, η, P and Q of a weak-coupling series at single points.
import type { Side } from "../curve/charges.ts";
import { finish } from "../curve/progress.ts";
import type { SeriesSolution } from "../curve/solution.ts";
import { paperDensities, type Sized, type Values } from "../curve/values.ts";
import { logZhukovsky } from "../curve/zhukovsky.ts";
import { InputError } from "../errors.ts";
import type { ContourName } from "../forms/densities/contour.ts";
import { Layout, pairingFor, SIDES } from "../forms/densities/layout.ts";
import { signOn } from "../forms/densities/reconstruction.ts";
import { SeriesFunctions } from "../forms/series/functions.ts";
import { MAX_BITS } from "../kernel/kernel.ts";
import { TypeScriptKernel } from "../kernel/ts/kernel.ts";
import { Complex } from "../numbers/complex.ts";
import { Real } from "../numbers/real.ts";
import { SeriesPath } from "./series-path.ts";

/** The most digits that the series is solved to for the sake of its functions. */
const MOST_DIGITS = 150;
/** Enough points to count a series at large u as paid for. */
const MANY_POINTS = 100;

function largest(values: readonly Complex[]): Real {
  return values.map((value) => value.abs()).reduce((a, b) => (a.compare(b) > 0 ? a : b));
}

/** The functions of a series to that many digits, for arguments of `bits`. */
export function seriesValues(solution: SeriesSolution, digits: number, bits: number): Values {
  // Δ needs fewer digits of the series than Q does, whose poles inside the circle of the gluing conditions must cancel.
  // So the series is solved again. The functions are synchronous, which leaves only the TypeScript kernel.
  const kernel = new TypeScriptKernel();
  const path = new SeriesPath(kernel, solution.state, solution);
  const { ansatz } = path;
  const { charges, length } = ansatz;
  const g = solution.coupling.g(MAX_BITS);
  const needed = digits + 2 + length * (Math.log10(0.4) - g.log10());
  if (!(needed <= MOST_DIGITS)) {
    const least = (0.42 * 10 ** ((digits + 2 - MOST_DIGITS) / length)).toPrecision(2);
    throw new InputError(
      `g: rho, eta, P and Q are singular at g = 0, so for ${digits} digits of them expected g ≥ ${least}, got a smaller one`,
    );
  }
  const series = finish(path.forFunctions(g, digits + 2));
  const functions = new SeriesFunctions(kernel, ansatz, series, digits + 2, MANY_POINTS);
  const delta = series.gamma.withBits(bits).add(charges.bareDimension);
  const at = (side: Side, logs: Complex[], patch: number): Complex[][][] =>
    kernel.scope(() => {
      const patches = functions.at(side, kernel.vector(logs, functions.bits));
      return patches[patch].map((F) => F.map((values) => values.toComplexes()));
    });

  // The matching conditions, for θ ≥ 0 and for either sign of ψ. Reality gives ρ at −θ.
  const layout = new Layout(charges, { circle: 1, line: 1 }, pairingFor(charges));
  const jumps = (name: ContourName, t: Real, patch: number): Complex[] => {
    const ell = name === "circle" ? Complex.of(0, t.abs(), bits) : Complex.from(t.abs(), bits);
    const F = at(SIDES[name], [ell], patch);
    const leading = layout.densities[name].filter(({ ends }) => ends[0].mirror > 0);
    return leading.map(({ ends: [outer, inner], exponent, sigma }) => {
      const normaliser = ell.mul(charges.excess(SIDES[name], delta).add(exponent)).exp();
      const outside = F[outer.copy][outer.index][0].div(normaliser);
      const inside = F[inner.copy][inner.index][0].mul(normaliser).mul(sigma * signOn(patch, inner));
      if (name === "line") return Complex.from(t.sign < 0 ? inside.im.scale(1) : outside.im.scale(1).neg(), bits);
      return t.sign < 0 ? outside.conj().sub(inside) : outside.sub(inside.conj());
    });
  };

  /** Sized by the peaks, which lie near these arguments. */
  const density = (name: ContourName, near: number[]): Values["rho"] => {
    const values = (t: Real, patch: number): Complex[] => {
      const ell = name === "circle" ? Complex.of(0, t, bits) : Complex.from(t, bits);
      const own = jumps(name, t, patch).map((value) => ({ value, size: t }));
      return paperDensities(SIDES[name], own, ell).map(({ value }) => value);
    };
    let samples: Complex[][] | undefined;
    return (t, patch = 0) => {
      const known = (samples ??= near.map((point) => values(Real.from(point, bits), 0)));
      return values(t, patch).map((value, k): Sized => ({
        value,
        size: largest([value, ...known.map((all) => all[k])]),
      }));
    };
  };
  const peak = -Math.asinh((delta.toNumber() + 2) / (4 * Math.PI * g.toNumber()));
  return {
    rho: density("circle", [0, 0.5, 1]),
    eta: density("line", [peak, peak + 0.5, peak + 1]),
    // A second point tells the size, since a value near a zero is no more accurate than its neighbours.
    functions(side, u, patch = 0) {
      const ell = logZhukovsky(u, g.withBits(bits));
      return at(side, [ell, ell.add(0.125)], patch).map((F) =>
        F.map((values) => ({ value: values[0], size: largest(values) })),
      );
    },
  };
}
