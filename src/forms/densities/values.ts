// ρ, η, P and Q of a grid solution at single points, term by term on the host. It does not use the kernel,
// so it checks the Cauchy matrices of the equations.
import type { GridSolution } from "../../curve/solution.ts";
import { exactTwist } from "../../states/state.ts";
import type { Sized, Values } from "../../curve/values.ts";
import { logZhukovsky } from "../../curve/zhukovsky.ts";
import { Complex } from "../../numbers/complex.ts";
import { cosAndSin, exp, pi } from "../../numbers/elementary.ts";
import { tabulate } from "../../numbers/integers.ts";
import { Real } from "../../numbers/real.ts";
import type { ContourName } from "./contour.ts";
import { sigmaAt } from "./spacing.ts";

export const scaled = ({ value, size }: Sized, factor: Complex): Sized => ({
  value: value.mul(factor),
  size: size.mul(factor.abs()),
});

const plus = ({ value, size }: Sized, term: Complex): Sized => ({ value: value.add(term), size: size.add(term.abs()) });

/** ℓ and dℓ/dσ at the distance t along a contour; see spacing.ts. */
function nodeAt(name: ContourName, scale: Real, t: Real): [log: Complex, slope: Real] {
  if (name === "line") {
    const up = exp(t.div(scale));
    const down = up.reciprocal();
    return [Complex.from(up.sub(down).scale(-1).mul(scale), t.bits), up.add(down).scale(-1)];
  }
  const [cos, sin] = cosAndSin(t);
  const y = new Complex(cos, sin.mul(scale));
  return [Complex.of(0, y.log().im, t.bits), scale.div(y.norm())];
}

/**
 * The nodes ℓ_k = ln y_k of one contour, at σ_k = ±(k + ½) h, with its two densities E + iO or E + O on them.
 * Every point is moved by 2^−bits, off the removable poles at the nodes, and doubled precision absorbs the cancellation.
 */
class Nodes {
  private readonly wide: number;
  private readonly kappa: Complex;
  private readonly nodes: { y: Complex; inverse: Complex; slope: Real; phase: Complex }[];
  private readonly densities: Complex[][];
  private readonly peaks: Real[];

  constructor(
    private readonly name: ContourName,
    private readonly step: Real,
    private readonly scale: Real,
    parts: readonly (readonly Real[])[],
  ) {
    const wide = (this.wide = 2 * step.bits);
    const onCircle = name === "circle";
    const wavenumber = pi(wide).div(step);
    this.kappa = onCircle ? Complex.from(wavenumber, wide) : Complex.of(0, wavenumber.neg(), wide);
    // The nodes ±σ_k are neighbours.
    this.nodes = tabulate(parts[0].length, (k) => nodeAt(name, scale, step.withBits(wide).mul(k + 0.5))).flatMap(
      ([log, slope], k) => {
        const y = log.exp();
        const inverse = y.reciprocal();
        const phase = Complex.of(0, (onCircle ? 1 : -1) * (k % 2 ? -1 : 1), wide); // e^(κσ_k)
        return [{ y, inverse, slope, phase }, { y: inverse, inverse: y, slope, phase: phase.neg() }]; // prettier-ignore
      },
    );
    const direction = Complex.of(+!onCircle, +onCircle, step.bits);
    this.densities = [0, 2].map((a) =>
      parts[a].flatMap((even, k) => [1, -1].map((sign) => direction.mul(parts[a + 1][k].mul(sign)).add(even))),
    );
    const larger = (a: Real, b: Real): Real => (a.compare(b) > 0 ? a : b);
    this.peaks = this.densities.map((density) =>
      density
        .map((z) => z.norm())
        .reduce(larger)
        .sqrt(),
    );
  }

  /** wave(e^(−κ(σ − σ_k))) (dℓ/dσ)_k / (2 sinh(ℓ − ℓ_k)) at every node. */
  private kernels(at: Complex, wave: (damping: Complex) => Complex): Complex[] {
    const aside = Real.fromParts(1n, -this.step.bits, this.wide);
    const ell = Complex.from(at, this.wide).add(new Complex(aside, aside));
    const x = ell.exp();
    const inverse = x.reciprocal();
    const damping = sigmaAt(this.name, this.scale, ell).mul(this.kappa).neg().exp();
    return this.nodes.map((node) => {
      const twiceSinh = x.mul(node.inverse).sub(inverse.mul(node.y));
      return Complex.from(wave(damping.mul(node.phase)).mul(node.slope).div(twiceSinh), this.step.bits);
    });
  }

  /** The Cauchy integrals of both densities, then those of their mirror images. */
  sums(ell: Complex): Sized[] {
    const weight = this.step.div(pi(this.step.bits));
    const kernels = this.kernels(ell, (damping) => damping.neg().add(1).mul(weight));
    const reach = kernels.map(({ re, im }) => re.abs().add(im.abs())).reduce((sum, term) => sum.add(term));
    return [0, 1].flatMap((flip) =>
      this.densities.map((density, a) => ({
        value: density.map((value, j) => value.mul(kernels[j ^ flip])).reduce((sum, term) => sum.add(term)),
        size: this.peaks[a].mul(reach),
      })),
    );
  }

  /** The interpolants at θ = t or ψ = t, whose kernel is sinh(κ(σ − σ_k)) (dℓ/dσ)_k / (κ sinh(ℓ − ℓ_k)). */
  interpolate(t: Real): Sized[] {
    const ell = this.name === "circle" ? Complex.of(0, t, t.bits) : Complex.from(t, t.bits);
    const sincs = this.kernels(ell, (damping) => damping.reciprocal().sub(damping).div(this.kappa));
    return this.densities.map((density, a) => ({
      value: density.map((value, j) => value.mul(sincs[j].re)).reduce((sum, term) => sum.add(term)),
      size: this.peaks[a],
    }));
  }
}

/** The functions of a grid solution, in arithmetic of `bits`. */
export function gridValues({ state, coupling, delta, grid, parts, constants }: GridSolution, bits: number): Values {
  const [one, i] = [Complex.of(1, 0, bits), Complex.of(0, 1, bits)];
  const g = coupling.g(bits);
  const [A, ...r] = constants;
  const circleStep = grid.wholeCircle ? pi(bits).div(2 * grid.circleNodes) : grid.circleStep.withBits(bits);
  const circle = new Nodes("circle", circleStep, grid.circleScale, parts.slice(0, 4));
  const line = new Nodes("line", grid.lineStep.withBits(bits), grid.lineScale, parts.slice(4));
  const laurent = (z: Complex): Complex => r.reduceRight((sum, c) => sum.mul(z).mul(z).add(c), one.mul(0));

  return {
    rho(theta) {
      const [first, second] = circle.interpolate(theta);
      return [scaled(first, i.mul(theta).neg().exp().timesI()), second];
    },
    eta(psi) {
      const [first, second] = line.interpolate(psi);
      return [first, scaled(second, one.mul(psi).neg().exp().timesI())];
    },
    P(u) {
      const ell = logZhukovsky(u, g);
      const [x, f] = [ell.exp(), ell.mul(exactTwist(state, bits).scale(-1).sub(1)).exp()];
      const [s1, s2, s3, s4] = circle.sums(ell);
      return [
        scaled(s1, i.div(x.mul(f))),
        scaled(plus(s2, x.reciprocal().mul(A)), f.reciprocal()),
        scaled(s3, i.mul(x).mul(f).neg()),
        scaled(plus(s4, x.mul(A).neg()), f.neg()),
      ];
    },
    Q(u) {
      const ell = logZhukovsky(u, g);
      const x = ell.exp();
      const [a, b] = [4 - state.S, state.S].map((shift) => ell.mul(delta.withBits(bits).add(shift).scale(-1)).exp());
      const [s1, s2, s3, s4] = line.sums(ell);
      return [
        scaled(s1, a.timesI()),
        scaled(plus(scaled(s2, x.reciprocal().neg()), laurent(x.reciprocal())), b),
        scaled(s3, i.div(a).neg()),
        scaled(plus(scaled(s4, x), laurent(x)), b.reciprocal()),
      ];
    },
  };
}
