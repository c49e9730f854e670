// The two measures of the paper, m(θ) = e^(4πg(cos θ − 1)) on |θ| < π/2 and n(ψ) = e^(−4πg(cosh ψ − 1)), and a fine
// trapezoid rule for each. Below, t is θ or ψ, and ln x = ω t with ω = i or 1. The paper's factor ½ drops out.
import { exp, log, sqrt } from "../../../kernel/elementary.ts";
import type { Kernel } from "../../../kernel/kernel.ts";
import type { Vector } from "../../../kernel/vector.ts";
import { pi } from "../../../numbers/elementary.ts";
import { tabulate } from "../../../numbers/integers.ts";
import type { Real } from "../../../numbers/real.ts";

export type Shape = "circle" | "line";

export function coshAndSinh(z: Vector): [cosh: Vector, sinh: Vector] {
  const half = exp(z).mul(0.5);
  const inverse = half.reciprocal().mul(0.25);
  return [half.add(inverse), half.sub(inverse)];
}

export class Measure {
  constructor(
    readonly kernel: Kernel,
    readonly shape: Shape,
    readonly g: Real,
    readonly bits: number,
  ) {}

  /** ω z */
  turn(z: Vector): Vector {
    return this.shape === "circle" ? z.timesI() : z;
  }

  /** z / ω */
  unturn(z: Vector): Vector {
    return this.shape === "circle" ? z.timesI().neg() : z;
  }

  /** The measure at real t, as e^(∓8πg sinh²(ωt/2)), which does not cancel. */
  at(t: Vector): Vector {
    const sinh = this.unturn(coshAndSinh(this.turn(t).mul(0.5))[1]).re();
    return exp(sinh.mul(sinh).mul(pi(this.bits).mul(this.g).mul(-8)));
  }
}

/**
 * The trapezoid rule at τ = ±(k + ½) step, with ψ = τ on the line and θ = (π/2) tanh sinh τ on the circle. It resolves
 * the measure times any polynomial up to `degree`, and integrates it times twice that degree, to the working precision.
 */
export class FineRule {
  /** The positive nodes t. */
  readonly nodes: Vector;
  /** step · dt/dτ */
  readonly widths: Vector;
  private readonly step: number;

  constructor(
    private readonly measure: Measure,
    degree: number,
  ) {
    const { kernel, shape, bits } = measure;
    const { step, count } = layOut(shape, 4 * Math.PI * measure.g.toNumber(), degree, bits * Math.LN2);
    const tau = kernel
      .floats(
        tabulate(count, (k) => k + 0.5),
        undefined,
        bits,
      )
      .mul(step);
    this.step = step;
    if (shape === "line") {
      this.nodes = tau;
      this.widths = kernel.zeros(count, bits).add(step);
    } else {
      const [slope, inner] = coshAndSinh(tau);
      const [cosh, sinh] = coshAndSinh(inner);
      const scaledSech = cosh.reciprocal().mul(pi(bits).scale(-1));
      this.nodes = sinh.mul(scaledSech);
      this.widths = slope.mul(scaledSech).div(cosh).mul(step);
    }
  }

  /** τ at a complex t with Re t ≥ 0. */
  private preimage(t: Vector): Vector {
    if (this.measure.shape === "line") return t;
    const end = pi(t.bits).scale(-1);
    const inner = log(t.add(end).div(t.neg().add(end))).mul(0.5);
    return log(sqrt(inner.mulAdd(inner, 1)).add(inner));
  }

  /**
   * ∫ F(t) dt / (z − t) of an even F given at the nodes, for Re z ≥ 0 and Im z > 0, however close to the axis:
   * the factor 1 − e^(iπ(τ(z) − τ_k)/step) makes the sum the exact integral of the sinc interpolant in τ.
   */
  cauchyIntegral(F: Vector, z: Vector): Vector {
    const { kernel, bits } = this.measure;
    const all = F.mul(this.widths).mul(2);
    const sizes = all.toFloats().map(Math.abs);
    const floor = Math.max(...sizes) * 2 ** -bits;
    const count = sizes.findLastIndex((size) => size >= floor) + 1;
    const [terms, t] = [all.slice(0, count), this.nodes.slice(0, count)];
    const signs = kernel.floats(
      tabulate(count, (k) => (k % 2 ? -1 : 1)),
      undefined,
      bits,
    );
    const [plain, alternating] = kernel.cauchy(z.mul(z), t.mul(t)).apply([terms, terms.mul(t).mul(signs)]);
    const damping = exp(this.preimage(z).timesI().mul(pi(bits).div(this.step)));
    return damping.timesI().mulAdd(alternating, plain.mul(z));
  }
}

/** The step and the number of positive nodes for an error of e^(−depth), with the measure near e^(−strength t²/2). */
function layOut(shape: Shape, strength: number, degree: number, depth: number): { step: number; count: number } {
  // The polynomials oscillate up to `edge`. Past their wavenumber the spectrum falls like a Gaussian, then exponentially.
  const gaussianEdge = Math.sqrt((2 * degree) / strength);
  const edge = shape === "circle" ? Math.min(gaussianEdge, Math.PI / 2) : 2 * Math.asinh(gaussianEdge / 2);
  const wavenumber = (2 * degree) / edge + Math.sqrt(2 * strength * depth);
  const step = Math.PI / (shape === "circle" ? (Math.PI / 2) * wavenumber + depth : wavenumber + depth);

  // An orthonormal polynomial squared is at most 4^degree times the normalised power t^(2 degree).
  let peak = -Infinity;
  for (let count = 1; ; count++) {
    const tau = (count - 0.5) * step;
    const t = shape === "circle" ? (Math.PI / 2) * Math.tanh(Math.sinh(tau)) : tau;
    const envelope = 2 * degree * Math.log(t) - strength * (shape === "circle" ? 1 - Math.cos(t) : Math.cosh(t) - 1);
    peak = Math.max(peak, envelope);
    const atEnd = shape === "circle" && 2 * Math.sinh(tau) > depth + 2 * Math.log(degree) + 10;
    if (atEnd || envelope < peak - depth - degree * Math.log(4)) return { step, count };
  }
}
