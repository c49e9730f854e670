// ρ, η, P and Q of a grid solution at single points, term by term on the host. It shares no code with the equations,
// whose Cauchy matrices are tested against it.
import type { GridSolution } from "../curve/solution.ts";
import { exactTwist } from "../curve/state.ts";
import { Complex } from "../numbers/complex.ts";
import { cosAndSin, pi } from "../numbers/elementary.ts";
import { tabulate } from "../numbers/integers.ts";
import { Real } from "../numbers/real.ts";

/** A value, and the size to which its error is relative: larger than the value in a tail or where terms cancel. */
export interface Sized {
  readonly value: Complex;
  readonly size: Real;
}

/** The functions of a solution at one point. P and Q take u in the closed first quadrant; symmetry gives the rest. */
export interface Values {
  /** ρ₁ and ρ₂ at x = e^(iθ), for |θ| ≤ π/2. */
  rho(theta: Real): Sized[];
  /** η₁₃ and η₂₄ at x = e^ψ. */
  eta(psi: Real): Sized[];
  P(u: Complex): Sized[];
  Q(u: Complex): Sized[];
}

/** ℓ = ln x with x + 1/x = u/g and |x| ≥ 1, taken from above on the real axis. */
export function logZhukovsky(u: Complex, g: Real): Complex {
  const v = u.div(g.scale(1));
  return v.sub(1).sqrt().mul(v.add(1).sqrt()).add(v).log();
}

/** R(z, κ) = (1 − e^(−κz)) / sinh z near its removable pole, where doubled precision absorbs the cancellation. */
function nearKernel(z: Complex, kappa: Complex): Complex {
  if (z.abs().magnitude < -z.bits) return kappa;
  const wide = Complex.from(z, 2 * z.bits);
  const sinh = wide.exp().sub(wide.neg().exp()).div(2);
  return Complex.from(wide.mul(kappa).neg().exp().neg().add(1).div(sinh), z.bits);
}

export const scaled = ({ value, size }: Sized, factor: Complex): Sized => ({
  value: value.mul(factor),
  size: size.mul(factor.abs()),
});

const plus = ({ value, size }: Sized, term: Complex): Sized => ({ value: value.add(term), size: size.add(term.abs()) });

/** The nodes λ_k = ln y_k = ±(k + ½) step of one contour, with its two densities E + iO or E + O on them. */
class Nodes {
  private readonly kappa: Complex;
  private readonly nodes: { log: Complex; y: Complex; inverse: Complex; phase: Complex }[];
  private readonly densities: Complex[][];
  private readonly peaks: Real[];

  /** `direction` is i on the circle and 1 on the line. */
  constructor(
    private readonly direction: Complex,
    private readonly step: Real,
    parts: readonly (readonly Real[])[],
  ) {
    const count = parts[0].length;
    const signed = <T>(f: (k: number, sign: number) => T): T[] => tabulate(2 * count, (j) => f(j >> 1, j % 2 ? -1 : 1));
    const onCircle = direction.re.isZero();
    const wavenumber = pi(step.bits).div(step);
    this.kappa = onCircle ? Complex.from(wavenumber, step.bits) : Complex.of(0, wavenumber.neg(), step.bits);
    this.nodes = signed((k, sign) => {
      const log = direction.mul(step.mul(sign * (k + 0.5)));
      const y = log.exp();
      const phase = Complex.of(0, (onCircle ? sign : -sign) * (k % 2 ? -1 : 1), step.bits); // e^(κλ)
      return { log, y, inverse: y.reciprocal(), phase };
    });
    this.densities = [0, 2].map((a) => signed((k, sign) => direction.mul(parts[a + 1][k].mul(sign)).add(parts[a][k])));
    const larger = (a: Real, b: Real): Real => (a.compare(b) > 0 ? a : b);
    this.peaks = this.densities.map((density) =>
      density
        .map((z) => z.norm())
        .reduce(larger)
        .sqrt(),
    );
  }

  /** (h/2π) R(ℓ − λ_k, κ) at every node. The nodes ±λ_k are neighbours, so index j ^ 1 holds R(ℓ + λ_j, κ). */
  private kernels(ell: Complex): Complex[] {
    const x = ell.exp();
    const inverse = x.reciprocal();
    const damping = ell.mul(this.kappa).neg().exp();
    const weight = this.step.div(pi(ell.bits).scale(1));
    return this.nodes.map((node) => {
      const z = ell.sub(node.log);
      if (this.isNear(z)) return nearKernel(z, this.kappa).mul(weight);
      const twiceSinh = x.mul(node.inverse).sub(inverse.mul(node.y));
      return damping.mul(node.phase).neg().add(1).mul(weight.scale(1)).div(twiceSinh);
    });
  }

  /** (h/2π) Σ_k R(ℓ − λ_k, κ) σ_k for both densities σ, then the same with R(ℓ + λ_k, κ). */
  sums(ell: Complex): Sized[] {
    const kernels = this.kernels(ell);
    const reach = kernels.map(({ re, im }) => re.abs().add(im.abs())).reduce((sum, term) => sum.add(term));
    return [0, 1].flatMap((flip) =>
      this.densities.map((density, a) => ({
        value: density.map((value, j) => value.mul(kernels[j ^ flip])).reduce((sum, term) => sum.add(term)),
        size: this.peaks[a].mul(reach),
      })),
    );
  }

  /** The interpolants Σ_k σ_k sin(π(t − t_k)/h) / ((π/h) sin(t − t_k)) at θ = t, or with sinh at ψ = t. */
  interpolate(t: Real): Sized[] {
    const ell = this.direction.mul(t);
    const [x, wavenumber] = [ell.exp(), this.kappa.abs()];
    const [inverse, wave] = [x.reciprocal(), cosAndSin(t.mul(wavenumber))[0].div(wavenumber)];
    const onCircle = this.direction.re.isZero();
    const sincs = this.nodes.map(({ log, y, inverse: yInverse, phase }) => {
      const z = ell.sub(log);
      if (this.isNear(z)) return nearKernel(z, this.kappa).div(this.kappa).re;
      return onCircle
        ? wave.div(x.re.mul(y.im).sub(x.im.mul(y.re))).mul(phase.im)
        : wave
            .scale(1)
            .div(x.re.mul(yInverse.re).sub(inverse.re.mul(y.re)))
            .mul(phase.im);
    });
    return this.densities.map((density, a) => ({
      value: density.map((value, j) => value.mul(sincs[j])).reduce((sum, term) => sum.add(term)),
      size: this.peaks[a],
    }));
  }

  private isNear({ re, im }: Complex): boolean {
    return Math.max(re.magnitude, im.magnitude) < this.step.magnitude - 1;
  }
}

/** The functions of a grid solution, in arithmetic of `bits`. */
export function gridValues({ state, coupling, delta, grid, parts, constants }: GridSolution, bits: number): Values {
  const [one, i] = [Complex.of(1, 0, bits), Complex.of(0, 1, bits)];
  const g = coupling.g(bits);
  const [A, ...r] = constants;
  const circleStep = grid.wholeCircle ? pi(bits).div(2 * grid.circleNodes) : grid.circleStep.withBits(bits);
  const circle = new Nodes(i, circleStep, parts.slice(0, 4));
  const line = new Nodes(one, grid.lineStep.withBits(bits), parts.slice(4));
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
