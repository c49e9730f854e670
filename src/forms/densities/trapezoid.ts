// A contour as a grid that is uniform in σ. The trapezoid rule with the kernel (1 − e^(−κ(σ − σ_k))) / sinh(ℓ − ℓ_k) is
// the exact Cauchy integral of the sinc interpolant, so it stays accurate up to the contour.
//
// Let c, s = cos θ_k, sin θ_k (or cosh ψ_k, sinh ψ_k), each times dℓ/dσ, and ε = (−1)^k. Pairing the nodes ±k leaves one
// Cauchy matrix, C = 1 / (sinh² ℓ − sinh² ℓ_k), for all the integrals:
//
//     even part:  (h/π) (  sinh ℓ Σ C c E + D cosh ℓ Σ C ε s E )
//     odd part:   (h/π) ( ∓cosh ℓ Σ C s O + D sinh ℓ Σ C ε c O )
//
// with the upper sign and D = e^(−πσ/h) on the circle, and D = i e^(iπσ/h) on the line.
import { exp } from "../../kernel/elementary.ts";
import type { Kernel, WeightedRows } from "../../kernel/kernel.ts";
import { Vector } from "../../kernel/vector.ts";
import { pi } from "../../numbers/elementary.ts";
import { tabulate } from "../../numbers/integers.ts";
import type { Real } from "../../numbers/real.ts";
import type { Contour, ContourName, Points, Transform } from "./contour.ts";
import { pointsAt } from "./reconstruction.ts";
import { hyperbolic, type Spacing, spacingOf } from "./spacing.ts";

export class Trapezoid implements Contour {
  readonly probes: Vector;
  private readonly nodes: Points;
  /** h/π */
  private readonly weight: Real;
  /** What multiplies the even and the odd part in the plain sum, and in the damped one. */
  private readonly factors: readonly (readonly [plain: Vector, damped: Vector])[];
  /** sinh² ℓ at the nodes. */
  private readonly poles: Vector;
  private readonly spacing: Spacing;
  /** dℓ/dσ at the nodes. */
  private readonly slopes: Vector;

  constructor(
    private readonly kernel: Kernel,
    private readonly name: ContourName,
    count: number,
    step: Real,
    scale: Real,
    bits: number,
  ) {
    const positions = kernel
      .floats(
        tabulate(count, (k) => k + 0.5),
        undefined,
        bits,
      )
      .mul(step);
    this.spacing = spacingOf(name, scale);
    ({ log: this.probes, slope: this.slopes } = this.spacing.nodes(name === "circle" ? positions.timesI() : positions));
    this.nodes = pointsAt(this.probes);
    this.weight = step.withBits(bits).div(pi(bits));
    const [cosh, sinh] = hyperbolic(this.nodes);
    const [c, s] = [cosh.re(), name === "circle" ? sinh.im() : sinh].map((value) => value.mul(this.slopes));
    const signs = kernel.floats(
      tabulate(count, (k) => (k % 2 ? -1 : 1)),
      undefined,
      bits,
    );
    this.factors = [
      [c, s.mul(signs)],
      [s, c.mul(signs)],
    ];
    this.poles = sinh.mul(sinh).re();
  }

  moment(power: number): Vector {
    const [up, down] = [this.nodes.x, this.nodes.inverse].map((x) => x.pow(Math.abs(power)));
    const difference = power < 0 ? down.sub(up) : up.sub(down);
    const odd = this.name === "circle" ? difference.timesI() : difference;
    return Vector.concat([up.add(down), odd])
      .re()
      .mul(this.slopes.mul(this.weight));
  }

  transformAt(points: Points): Transform {
    const { kernel, factors } = this;
    const [cosh, sinh] = hyperbolic(points);
    const matrix = kernel.cauchy(sinh.mul(sinh), this.poles);
    const phase = this.spacing.invert(points).mul(this.weight.reciprocal());
    const damping = this.name === "circle" ? exp(phase.neg()) : exp(phase.timesI()).timesI();
    const [ch, sh] = [cosh.mul(this.weight), sinh.mul(this.weight)];
    const prefactors = [
      [sh, damping.mul(ch)],
      [this.name === "circle" ? ch.neg() : ch, damping.mul(sh)],
    ];

    return {
      apply(parts) {
        const sums = matrix.apply(parts.flatMap((part, j) => factors[j % 2].map((factor) => part.mul(factor))));
        return parts.map((_, j) => {
          const [plain, damped] = prefactors[j % 2];
          return kernel.sum([
            [1, plain, sums[2 * j]],
            [1, damped, sums[2 * j + 1]],
          ]);
        });
      },
      addSlopes(system, shifts, slopes) {
        const joined = factors.map(([plain, damped]) => plain.add(damped.timesI()));
        const blocks = slopes.map(({ row, column, parity, weights }): WeightedRows => {
          const [plain, damped] = prefactors[parity];
          return { row, column, weights: [weights.mul(plain), weights.mul(damped)], factors: joined[parity] };
        });
        system.addWeightedRows(matrix, shifts, blocks);
      },
    };
  }

  /**
   * The parts at other points ℓ of the contour, by the same Cauchy matrix:
   * E(θ) = −(2h/π) cos(π|σ|/h) cos θ Σ ε s E / (sin² θ − sin² θ_k), and O with cos and sin exchanged. Zero beyond the nodes.
   */
  interpolate(parts: readonly Vector[], at: Vector, periodic: boolean): Vector[] {
    const { kernel, factors } = this;
    const circle = this.name === "circle";
    // A step off the contour keeps 0/0 away from the nodes, and changes the real part only by its square.
    const aside = kernel.floats([2 ** (-at.bits / 3)], undefined, at.bits);
    const moved = pointsAt(at.add(circle ? aside : aside.timesI()));
    const [cosh, sinh] = hyperbolic(moved);
    const sigma = this.spacing.invert(moved).mul(this.weight.reciprocal());
    const phase = circle ? sigma : sigma.timesI();
    const within = phase
      .im()
      .toFloats()
      .map((angle) => Number(periodic || angle < Math.PI * this.probes.length));
    const [wave] = hyperbolic(pointsAt(phase));
    const common = wave.mul(this.weight.mul(circle ? 2 : -2)).mul(kernel.floats(within, undefined, at.bits));
    const prefactors = [cosh.mul(common), (circle ? sinh.timesI().neg() : sinh).mul(common)];
    const sums = kernel.cauchy(sinh.mul(sinh), this.poles).apply(parts.map((part, j) => part.mul(factors[j % 2][1])));
    return sums.map((sum, j) => sum.mul(prefactors[j % 2]).re());
  }
}
