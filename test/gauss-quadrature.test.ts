import { describe, expect, it } from "vitest";
import { PolynomialBasis } from "../src/forms/densities/gauss/basis.ts";
import { FineRule, Measure, type Shape } from "../src/forms/densities/gauss/measure.ts";
import { OrthogonalPolynomials } from "../src/forms/densities/gauss/polynomials.ts";
import { createKernel } from "../src/kernel/create.ts";
import { Complex } from "../src/numbers/complex.ts";
import { exp, pi } from "../src/numbers/elementary.ts";
import { tabulate } from "../src/numbers/integers.ts";
import { Real } from "../src/numbers/real.ts";

const BITS = 128;
const kernel = await createKernel();
const measureOf = (shape: Shape, g: number, bits = BITS) => new Measure(kernel, shape, Real.from(g, bits), bits);
const sum = <T extends { add(other: T): T }>(terms: T[]) => terms.reduce((total, term) => total.add(term));
const relativeError = (got: Real, expected: Real) => got.div(expected).sub(1).abs().toNumber();
const sinh = (z: Complex) => z.exp().sub(z.neg().exp()).div(2);
const cosh = (z: Complex) => z.exp().add(z.neg().exp()).div(2);

/** ∫ w t^(2k) dt for k < count, on the host: by the measure's Taylor series on the circle, by trapezoids on the line. */
function evenMoments(shape: Shape, g: number, count: number): Real[] {
  const bits = 500;
  const strength = pi(bits).mul(4 * g);
  if (shape === "line") {
    const nodes = tabulate(256, (k) => Real.from((k + 0.5) / 64, bits));
    const weights = nodes.map((t) => exp(exp(t).add(exp(t.neg())).scale(-1).sub(1).mul(strength).neg()).div(32));
    return tabulate(count, (k) => sum(nodes.map((t, j) => t.pow(2 * k).mul(weights[j]))));
  }
  // w = e^a has w′ = a′ w. Both are series in (2θ/π)².
  const end = pi(bits).scale(-1);
  const [a, w] = [[strength], [Real.from(1, bits)]];
  for (let n = 1; n < 400; n++) {
    a.push(a[n - 1].mul(end.square()).div(-2 * n * (2 * n - 1)));
    w.push(sum(tabulate(n, (j) => a[j + 1].mul(j + 1).mul(w[n - 1 - j]))).div(n));
  }
  return tabulate(count, (k) => sum(w.map((c, n) => c.div(2 * (n + k) + 1))).mul(end.pow(2 * k + 1).scale(1)));
}

/** The O(n²) recursion from the moments: row k holds ∫ w Π_k t^(k + 2j), and its first entry is ‖Π_k‖². */
function betaFromMoments(moments: Real[]): Real[] {
  const beta = [moments[0]];
  let [before, row] = [moments, moments.slice(1)];
  while (row.length > 0) {
    const next = row[0].div(before[0]);
    beta.push(next);
    [before, row] = [row, row.slice(1).map((entry, j) => entry.sub(next.mul(before[j + 1])))];
  }
  return beta;
}

function polynomialsOf(measure: Measure, degree: number) {
  const { nodes, widths } = new FineRule(measure, degree);
  return new OrthogonalPolynomials({ nodes, weights: measure.at(nodes).mul(widths) }, degree);
}

describe.each(["circle", "line"] as const)("on the %s", (shape) => {
  const omega = shape === "circle" ? Complex.of(0, 1, BITS) : Complex.of(1, 0, BITS);

  it("Stieltjes' procedure agrees with the recursion from the moments", () => {
    const expected = betaFromMoments(evenMoments(shape, 2, 30));
    const beta = polynomialsOf(measureOf(shape, 2), 30).beta.toReals();
    expect(beta).toHaveLength(30);
    beta.forEach((value, k) => expect(relativeError(value, expected[k])).toBeLessThan(1e-33));
  });

  it("the Gauss rule is exact below twice its degree, and no further", () => {
    const { nodes, weights } = polynomialsOf(measureOf(shape, 2), 12).gaussRule();
    const errors = evenMoments(shape, 2, 13).map((moment, k) =>
      relativeError(
        nodes
          .pow(2 * k)
          .mul(weights)
          .total()
          .mul(2)
          .toReals()[0],
        moment,
      ),
    );
    expect(Math.max(...errors.slice(0, 12))).toBeLessThan(1e-33);
    expect(errors[12]).toBeGreaterThan(1e-8);
  });

  it("probes at the Gauss nodes of the squared measure, which is that of twice the coupling", () => {
    const probes = new PolynomialBasis(measureOf(shape, 1.5), 8).probes;
    expect(probes.sub(polynomialsOf(measureOf(shape, 3), 16).roots()).largest()).toBeLessThan(1e-33);
  });

  describe("a density that is the measure times a polynomial", () => {
    const g = 2;
    const basis = new PolynomialBasis(measureOf(shape, g), 28);
    const w = (t: Complex) =>
      cosh(omega.mul(t))
        .sub(1)
        .mul(pi(BITS).mul(shape === "circle" ? 4 * g : -4 * g))
        .exp();
    const even = (t: Complex) => w(t).mul(t.mul(t).mul(t).mul(t).mul(3).sub(1));
    const odd = (t: Complex) => w(t).mul(t.mul(t).mul(t).sub(t.mul(2)));
    const parts = [even, odd].map((part) => kernel.vector(basis.probes.toComplexes().map(part), BITS));

    /** The integral along a path that bends away from the poles, so that it needs no care near them. */
    const path = tabulate(600, (k) => {
      const tau = Complex.from((k - 299.5) / 64, BITS);
      if (shape === "line") return { t: tau.sub(Complex.of(0, 0.5, BITS)), dt: Complex.from(1 / 64, BITS) };
      const [s, end] = [sinh(sinh(tau)).div(cosh(sinh(tau))), pi(BITS).scale(-1)];
      const ds = s.mul(s).neg().add(1).mul(cosh(tau)).div(64);
      return { t: s.mul(s).neg().add(1).timesI().div(2).add(s.mul(end)), dt: s.timesI().neg().add(end).mul(ds) };
    });
    const integral = (f: (t: Complex) => Complex) => sum(path.map(({ t, dt }) => f(t).mul(dt)));

    it("is interpolated exactly", () => {
      const points = kernel.floats([0, 0.3, -0.7, 1.5], undefined, BITS);
      basis.evaluate(parts, points).forEach((values, parity) => {
        const expected = kernel.vector(points.toComplexes().map(parity ? odd : even), BITS);
        expect(values.sub(expected).largest()).toBeLessThan(1e-33);
      });
    });

    it("has the right moments", () => {
      const [got] = sum(basis.moments(-3).map((form, parity) => form.mul(parts[parity]).total())).toComplexes();
      const expected = integral((t) => odd(t).mul(omega).add(even(t)).mul(omega.mul(t).mul(-3).exp()));
      expect(got.sub(expected).abs().toNumber()).toBeLessThan(1e-30);
    });

    it("has the right transform, also a millionth away from the contour", () => {
      const points = [[0.3, 0.2], [2.5, 0.01], [0.25, 1.5], shape === "circle" ? [1e-6, 0.1] : [0.1, 1e-6]]; // prettier-ignore
      const ells = points.map(([re, im]) => Complex.of(re, im, BITS));
      basis.transform(kernel.vector(ells, BITS)).forEach((matrix, parity) => {
        const got = matrix.apply([parts[parity]])[0].toComplexes();
        ells.forEach((ell, k) => {
          const expected = integral((t) => (parity ? odd(t).mul(omega) : even(t)).div(sinh(ell.sub(omega.mul(t)))));
          expect(
            got[k]
              .sub(expected.div(pi(BITS).scale(1)))
              .abs()
              .toNumber(),
          ).toBeLessThan(1e-27);
        });
      });
    });
  });

  it.each([
    [1, 10],
    [3, 40],
    [10, 50],
    [1000, 20],
  ])("the fine rule leaves only rounding in the transform at g = %d with %d probes", (g, count) => {
    const width = 1 / Math.sqrt(g);
    const [narrow, wide] = [96, 160].map((bits) => {
      const ell = kernel.floats([0.01 * width, 0.4 * width, 0.5 / g, 2.4], [0.01 * width, 1e-3, 1.56, 1e-9], bits);
      const ragged = kernel.floats(tabulate(count, (k) => Math.cos(k * k)), undefined, bits); // prettier-ignore
      return new PolynomialBasis(measureOf(shape, g, bits), count).transform(ell).map((m) => m.apply([ragged])[0]);
    });
    for (const parity of [0, 1]) expect(narrow[parity].sub(wide[parity]).largest()).toBeLessThan(2 ** -80);
  });
});
