// ρ, η, P and Q of a grid solution at single points, term by term on the host. It does not use the kernel,
// so it checks the Cauchy matrices of the equations.
import type { Side } from "../../curve/charges.ts";
import type { GridSolution } from "../../curve/solution.ts";
import { paperDensities, scaled, type Sized, sumOf, type Values } from "../../curve/values.ts";
import { logZhukovsky } from "../../curve/zhukovsky.ts";
import { FOUR } from "../../kernel/small-matrices.ts";
import { Complex } from "../../numbers/complex.ts";
import { cosAndSin, exp, pi } from "../../numbers/elementary.ts";
import { tabulate } from "../../numbers/integers.ts";
import { Real } from "../../numbers/real.ts";
import type { ContourName } from "./contour.ts";
import { layoutOf } from "./grid.ts";
import { constantSign, SIDES } from "./layout.ts";
import { signOn } from "./reconstruction.ts";
import { sigmaAt } from "./spacing.ts";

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
 * The nodes ℓ_k = ln y_k of one contour, at σ_k = ±(k + ½) h, with its densities E + iO or E + O on them.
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
        return [
          { y, inverse, slope, phase },
          { y: inverse, inverse: y, slope, phase: phase.neg() },
        ];
      },
    );
    const direction = Complex.of(+!onCircle, +onCircle, step.bits);
    this.densities = tabulate(parts.length / 2, (d) => 2 * d).map((a) =>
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

  /** The Cauchy integrals of the densities, T_E + T_O, and those of their reflections, T_E − T_O. */
  sums(ell: Complex): Sized[][] {
    const weight = this.step.div(pi(this.step.bits));
    const kernels = this.kernels(ell, (damping) => damping.neg().add(1).mul(weight));
    const reach = kernels.map(({ re, im }) => re.abs().add(im.abs())).reduce((sum, term) => sum.add(term));
    return [0, 1].map((flip) =>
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
export function gridValues({ sector, coupling, delta, grid, parts, constants }: GridSolution, bits: number): Values {
  const layout = layoutOf(grid, sector);
  const { charges } = layout;
  const g = coupling.g(bits);
  const circleStep = grid.wholeCircle ? pi(bits).div(2 * grid.circleNodes) : grid.circleStep.withBits(bits);
  const nodes = {
    circle: new Nodes("circle", circleStep, grid.circleScale, parts.slice(0, parts.length / 2)),
    line: new Nodes("line", grid.lineStep.withBits(bits), grid.lineScale, parts.slice(parts.length / 2)),
  };

  /** The jump of a pair is that of its leading part, plus or minus that of the other part over x. */
  const densities = (name: ContourName, t: Real, ell: Complex, patch: number): Sized[] => {
    const own = nodes[name].interpolate(t);
    const factor = ell
      .neg()
      .exp()
      .mul(patch ? -1 : 1);
    const jumps = sector.parity
      ? own
      : tabulate(own.length / 2, (k) => sumOf([own[2 * k], scaled(own[2 * k + 1], factor)]));
    return paperDensities(SIDES[name], jumps, ell);
  };

  const functions = (side: Side, u: Complex, patch: number = 0): Sized[][] => {
    const name = side === "P" ? "circle" : "line";
    const ell = logZhukovsky(u, g);
    const sums = nodes[name].sums(ell);
    const excess = charges.excess(side, delta.withBits(bits));
    const terms = layout.densities[name].flatMap(({ ends, exponent, sigma, powers, firstConstant }, d) =>
      ends.map((end, inner) => {
        const turned = inner ? ell.neg() : ell;
        const laurent = powers.map((power, k) => {
          const coefficient = constants[firstConstant - layout.constants + k].mul(
            constantSign(name) * (inner ? -1 : 1),
          );
          const value = turned.mul(power).exp().mul(coefficient);
          return { value, size: value.abs() };
        });
        const normaliser = turned.mul(excess.add(exponent)).exp();
        return {
          end,
          term: scaled(sumOf([sums[inner][d], ...laurent]), normaliser.mul(signOn(patch, end) * (inner ? -sigma : 1))),
        };
      }),
    );
    return charges.copies.map((copy) =>
      FOUR.map((index) =>
        sumOf(terms.filter(({ end }) => end.copy === copy && end.index === index).map(({ term }) => term)),
      ),
    );
  };

  return {
    rho: (theta, patch = 0) => densities("circle", theta, Complex.of(0, theta, bits), patch),
    eta: (psi, patch = 0) => densities("line", psi, Complex.from(psi, bits), patch),
    functions,
  };
}
