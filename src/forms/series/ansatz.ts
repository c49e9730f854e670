// The weak-coupling form of P, and the bookkeeping that goes with it. Indices a and i run from 0 to 3.
import { leadingProducts } from "../../curve/asymptotics.ts";
import type { SeriesSolution } from "../../curve/solution.ts";
import type { State } from "../../states/state.ts";
import { MAX_BITS } from "../../kernel/kernel.ts";
import { tabulate } from "../../numbers/integers.ts";
import { Real } from "../../numbers/real.ts";
import { bareDimension, betheRoots } from "../../states/bethe.ts";

/** c[a][n] in P_a = (g x)^powP_a Σ_n c[a][n] x^(−2n), times i for a = 0, 2. */
export type Coefficients = readonly (readonly Real[])[];

/** A solution in the making. Its leading coefficients follow from Δ. */
export interface Series {
  readonly g: Real;
  /** Δ less its value at g = 0. */
  readonly gamma: Real;
  readonly coefficients: Coefficients;
  /** The one constant that the gluing conditions leave free; see `Gluing`. */
  readonly glue: Real;
}

/** Names the coefficient c[a][n]. */
export interface Slot {
  readonly a: number;
  readonly n: number;
}

export const FOUR = [0, 1, 2, 3] as const;

export class Ansatz {
  readonly L: number;
  readonly S: number;
  readonly bareDimension: number;
  /** The most fields that the operator can hold: L for an sl(2) state. */
  readonly length: number;
  /** The gluing conditions are imposed from this depth on, which takes in the highest pole that Q can have. */
  readonly leastDepth: number;
  readonly powP: readonly number[];
  /** About log₁₀ Π 1 / (u² + ¼) over the positive Bethe roots. Roots that crowd near u = 0 make Q small there. */
  readonly crowding: number;
  /** Zero for small states. Each unit makes the equations about 10⁵ times more sensitive to a guess, as measured. */
  readonly stiffness: number;

  constructor(state: State) {
    const { L, S } = state;
    this.L = L;
    this.S = S;
    this.bareDimension = bareDimension(state);
    this.length = this.bareDimension - S + 2;
    this.leastDepth = -this.length - 2;
    this.powP = [-L / 2 - 1, -L / 2, L / 2 - 1, L / 2];
    const roots = state.family ? tabulate(S / 2, () => 0) : betheRoots(state, 32).map((u) => u.toNumber());
    this.crowding = roots.reduce((sum, u) => sum + Math.max(-0.1, -Math.log10(u * u + 0.25)), 0);
    const higherModes = state.family ? S / 2 : state.modes.filter((mode) => mode > 1).length;
    this.stiffness = Math.max(0, 0.13 * this.length + 0.38 * higherModes - 1.06);
  }

  /** Q_i grows like u^powQ_i. */
  powQ(gamma: Real): Real[] {
    const half = gamma.add(this.bareDimension + 2).scale(-1);
    const spin = this.S / 2;
    return [half.sub(spin), half.add(spin - 1), half.neg().sub(spin), half.neg().add(spin - 1)];
  }

  /** g a₁a₄, g a₂a₃, g b₁b₄ and g b₂b₃. */
  products(gamma: Real): Real[] {
    return leadingProducts(gamma.add(this.bareDimension), Real.from(this.L, gamma.bits), this.S);
  }

  /** The k of the term x^−k that the coefficient stands for in (g x)^(length/2) P_a. At weak coupling it is O(g^|k|). */
  depth({ a, n }: Slot): number {
    return 2 * n - this.powP[a] - this.length / 2;
  }

  /** The coefficient is this power of g times a power series in g². */
  order(slot: Slot): number {
    return Math.abs(this.depth(slot)) + this.depth({ a: slot.a, n: 0 });
  }

  /** The coefficients that a change of gauge can remove, each with the P that does it. */
  private get gauge(): (Slot & { by: number })[] {
    const { L } = this;
    if (L % 2 === 0) return [{ a: 3, n: L / 2, by: 1 }];
    return [
      { a: 2, n: (L - 1) / 2, by: 1 },
      { a: 3, n: (L + 1) / 2, by: 0 },
    ];
  }

  /** The free coefficients down to that depth, the shallowest first. */
  slots(depth: number): Slot[] {
    const all = FOUR.flatMap((a) => tabulate(this.count(a, depth), (n) => ({ a, n })));
    const free = all.filter(({ a, n }) => n > 0 && !this.gauge.some((fixed) => fixed.a === a && fixed.n === n));
    return free.sort((first, second) => this.depth(first) - this.depth(second));
  }

  /** How many coefficients P_a has down to that depth. */
  count(a: number, depth: number): number {
    return Math.floor((depth - this.depth({ a, n: 0 })) / 2) + 1;
  }

  /** A stored solution as a series, whose glue is yet to be fitted. */
  seriesOf({ coupling, delta, coefficients }: SeriesSolution): Series {
    const g = coupling.g(MAX_BITS);
    return { g, gamma: delta.sub(this.bareDimension), coefficients, glue: g };
  }

  /** The series cut or padded to that depth, at that precision, with the leading coefficients that Δ demands. */
  conform(series: Series, depth: number, bits: number): Series {
    const gamma = series.gamma.withBits(bits);
    const [first, second] = this.products(gamma);
    const leading = [first, 1, second, 1];
    const coefficients = series.coefficients.map((row, a) =>
      tabulate(this.count(a, depth), (n) => Real.from(n === 0 ? leading[a] : (row[n] ?? 0), bits)),
    );
    return { g: series.g, gamma, coefficients, glue: series.glue.withBits(bits) };
  }

  /**
   * The same solution in the gauge c[1][0] = c[3][0] = 1 with the removable coefficients zero. The freedom is
   * two rescalings, and P₄ −= t P₂ with P₃ += t P₁ for even L, or P₃ −= i t P₂ and P₄ += i s P₁ for odd L.
   */
  fixGauge(given: Coefficients): Coefficients {
    const scales = [given[3][0], given[1][0].reciprocal(), given[1][0], given[3][0].reciprocal()];
    const c = given.map((row, a) => row.map((value) => value.mul(scales[a])));
    const subtract = (a: number, by: number, offset: number, factor: Real): void => {
      const count = Math.max(c[a].length, c[by].length + offset);
      c[a] = tabulate(count, (n) => factor.mul(c[by][n - offset] ?? 0).neg().add(c[a][n] ?? 0)); // prettier-ignore
    };
    for (const { a, n, by } of this.gauge) {
      if (n >= c[a].length) continue;
      const factor = c[a][n].div(c[by][0]);
      subtract(a, by, n, factor);
      c[a][n] = factor.mul(0);
      if (this.L % 2 === 0) subtract(2, 0, n, factor.neg());
    }
    return c;
  }
}
