import type { Kernel } from "../../../kernel/kernel.ts";
import type { Vector } from "../../../kernel/vector.ts";
import { tabulate } from "../../../numbers/integers.ts";

/** The positive half of a symmetric rule: ∫ w f ≈ Σ_k weights[k] (f(nodes[k]) + f(−nodes[k])). */
export interface Rule {
  readonly nodes: Vector;
  readonly weights: Vector;
}

/** The monic polynomials Π_(k+1) = t Π_k − β_k Π_(k−1) of an even measure, up to an even degree. */
export class OrthogonalPolynomials {
  private readonly kernel: Kernel;
  /** β_0 = ∫ w, then β_k = ‖Π_k‖² / ‖Π_(k−1)‖². */
  readonly beta: Vector;
  /** ‖Π_(degree−1)‖² */
  private readonly lastNorm: Vector;

  /** Stieltjes' procedure on a fine rule. Unlike the recursion from the moments, it loses no digits. */
  constructor(
    { nodes, weights }: Rule,
    readonly degree: number,
  ) {
    const { kernel, bits, length } = nodes;
    this.kernel = kernel;
    this.beta = kernel.zeros(degree, bits);
    this.lastNorm = kernel.floats([1], undefined, bits);
    const both = weights.mul(2);
    let [previous, current] = [kernel.zeros(length, bits), kernel.zeros(length, bits).add(1)];
    for (let k = 0; k < degree; k++) {
      kernel.scope(() => {
        const norm = current.mul(current).mul(both).total();
        this.beta.slice(k, k + 1).assign(norm.div(this.lastNorm));
        this.lastNorm.assign(norm);
        previous.assign(
          kernel.sum([
            [1, nodes, current],
            [-1, this.beta.slice(k, k + 1), previous],
          ]),
        );
      });
      [previous, current] = [current, previous];
    }
  }

  /** Π_degree, its derivative, and Π_(degree−1). */
  at(t: Vector): { value: Vector; slope: Vector; before: Vector } {
    const { kernel } = this;
    const zeros = (): Vector => kernel.zeros(t.length, t.bits);
    let [before, value, slopeBefore, slope] = [zeros(), zeros().add(1), zeros(), zeros()];
    for (let k = 0; k < this.degree; k++) {
      kernel.scope(() => {
        const beta = this.beta.slice(k, k + 1);
        slopeBefore.assign(
          kernel.sum([
            [1, value],
            [1, t, slope],
            [-1, beta, slopeBefore],
          ]),
        );
        before.assign(
          kernel.sum([
            [1, t, value],
            [-1, beta, before],
          ]),
        );
      });
      [before, value, slopeBefore, slope] = [value, before, slope, slopeBefore];
    }
    return { value, slope, before };
  }

  /** The positive roots of Π_degree, ascending, by Newton's iteration from float64. */
  roots(): Vector {
    let roots = this.kernel.floats(roughRoots(this.beta.toFloats()), undefined, this.beta.bits);
    for (let good = 45; good < roots.bits; good = 2 * good - 10) {
      const { value, slope } = this.at(roots);
      roots = roots.sub(value.div(slope));
    }
    return roots;
  }

  /** Gauss quadrature, exact below twice the degree. By Christoffel and Darboux, w = ‖Π_(n−1)‖² / (Π_n′ Π_(n−1)). */
  gaussRule(): Rule {
    const nodes = this.roots();
    const { slope, before } = this.at(nodes);
    return { nodes, weights: this.lastNorm.div(slope.mul(before)) };
  }
}

/** Bisection on Sturm's count: as many roots lie above t as the ratios Π_(k+1)(t) / Π_k(t) have negative members. */
function roughRoots(beta: Float64Array): number[] {
  const rootsAbove = (t: number): number => {
    let count = 0;
    for (let k = 1, ratio = t; k < beta.length; k++) {
      ratio = t - beta[k] / ratio;
      if (ratio < 0) count++;
    }
    return count;
  };
  const bound = 2 * Math.sqrt(Math.max(...beta.subarray(1)));
  return tabulate(beta.length / 2, (index) => {
    let [low, high] = [0, bound];
    for (let halving = 0; halving < 60; halving++) {
      const middle = (low + high) / 2;
      if (rootsAbove(middle) >= beta.length / 2 - index) low = middle;
      else high = middle;
    }
    return low;
  });
}
