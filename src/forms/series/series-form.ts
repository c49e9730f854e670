// The series on one truncation, as a family of problems in the coupling.
import type { Factorisation, Kernel } from "../../kernel/kernel.ts";
import { Vector } from "../../kernel/vector.ts";
import type { Linearisation, Problem } from "../../nonlinear/problem.ts";
import { largest } from "../../numbers/floats.ts";
import { tabulate } from "../../numbers/integers.ts";
import { Real } from "../../numbers/real.ts";
import type { Ansatz, Expansion, Slot, Terms } from "./ansatz.ts";
import { Conditions } from "./conditions.ts";
import { coarsened, LEAST_DEPTH, type Truncation } from "./truncation.ts";

/** γ/g² is about this large. */
const SIZE_OF_REDUCED_GAMMA = 10;

/**
 * The unknowns are γ, or γ/g² for a short multiplet, and then the free terms. The leading terms of p₃ and p₄ and those
 * that a change of gauge would move keep the values that they have in `gauge`.
 */
export class SeriesForm {
  private readonly slots: readonly Slot[];
  /** The largest of each function's d_k and first c_k. */
  private readonly sizesOfP: readonly number[];

  /** `held` names more terms that keep their values. */
  constructor(
    private readonly kernel: Kernel,
    readonly ansatz: Ansatz,
    readonly truncation: Truncation,
    readonly gauge: Terms,
    held: readonly Slot[] = [],
  ) {
    this.slots = ansatz.slots(truncation.depth).filter(({ f, n }) => !held.some((own) => own.f === f && own.n === n));
    this.sizesOfP = gauge.map((row, f) => largest(row.slice(0, ansatz.count(f, LEAST_DEPTH)).map((x) => x.toNumber())));
  }

  get unknowns(): number {
    return this.slots.length + 1;
  }

  pack({ g, gamma, terms }: Expansion, bits: number): Vector {
    const first = this.ansatz.isShort ? gamma.div(g.square()) : gamma;
    return this.kernel.vector([first, ...this.slots.map(({ f, n }) => terms[f][n] ?? 0)], bits);
  }

  gammaOf(g: Real, x: Vector): Real {
    const [first] = x.slice(0, 1).toReals();
    return this.ansatz.isShort ? first.mul(g.square()) : first;
  }

  /** The leading terms of p₁ and p₂ are still those of the gauge; see `Ansatz.conform`. */
  unpack(g: Real, x: Vector): Expansion {
    const zero = Real.from(0, x.bits);
    const terms = this.gauge.map((row, f) =>
      tabulate(this.ansatz.count(f, this.truncation.depth), (n) => row[n] ?? zero),
    );
    x.slice(1)
      .toReals()
      .forEach((value, k) => (terms[this.slots[k].f][this.slots[k].n] = value));
    return { g, gamma: this.gammaOf(g, x), terms };
  }

  /** A deep term is as large as its mode on the circle allows. */
  private sizeOf(slot: Slot): number {
    return this.sizesOfP[slot.f] * this.truncation.radius ** Math.min(0, this.ansatz.power(slot));
  }

  /** The largest residual of a guess. */
  misfit(guess: Expansion): number {
    const { kernel, ansatz, truncation } = this;
    return kernel.scope(() =>
      new Conditions(kernel, ansatz, guess, truncation, this.sizesOfP, 64).residual(guess, 64).largest(),
    );
  }

  /** The problem for unknowns near x, to their precision. */
  problemAt(g: Real, x: Vector): Problem {
    const { kernel, ansatz, truncation } = this;
    const conditions = new Conditions(kernel, ansatz, this.unpack(g, x), truncation, this.sizesOfP, x.bits);
    const sizes = Float64Array.of(
      ansatz.isShort ? SIZE_OF_REDUCED_GAMMA : 1,
      ...this.slots.map((slot) => this.sizeOf(slot)),
    );
    return {
      sizes: () => sizes,
      jacobianCost: () => Math.min(this.unknowns, 60) / 3,
      evaluate: (at) => {
        const series = this.unpack(g, at);
        const residual = conditions.residual(series, at.bits);
        return { residual, factorise: (request) => this.factorise(series, conditions, residual.length, request) };
      },
    };
  }

  /**
   * By finite differences on one batch, on a truncation that is no finer than the entries need. The terms beyond its
   * depth hardly touch the frames, so each enters one row only.
   */
  private factorise(
    series: Expansion,
    own: Conditions,
    rows: number,
    request: Linearisation,
  ): Factorisation | undefined {
    const { kernel, ansatz, truncation } = this;
    const { sizes, entryBits, factorBits, omit } = request;
    const rough = coarsened(ansatz, truncation, Math.max(entryBits * 0.17, truncation.resolution / 8));
    const shallow = this.slots.filter((slot) => ansatz.power(slot) >= -rough.depth);
    const steps = tabulate(shallow.length + 1, (k) =>
      Real.fromParts(1n, Math.round(Math.log2(sizes[k])) - entryBits, 8),
    );
    const nudge = ansatz.isShort ? series.g.square().mul(steps[0]) : steps[0];

    const bits = 2 * entryBits;
    const count = own.rowsDownTo(rough.depth);
    const system = kernel.linearSystem(count, steps.length, factorBits);
    kernel.scope(() => {
      const conditions = new Conditions(kernel, ansatz, series, rough, this.sizesOfP, bits);
      const variations = shallow.map((slot, k) => ({ ...slot, step: steps[k + 1] }));
      const changes = conditions.changes(series, series.gamma.withBits(2 * bits).add(nudge), variations, bits);
      const slopes = changes.div(kernel.vector(steps, bits));
      slopes.split(count).forEach((row, k) => system.add(k, 0, "row", row));
    });
    const factors = system.factorise(sizes.subarray(0, steps.length), { omit, largestScale: 1 });
    if (!factors) return undefined;

    const deep = this.slots.slice(shallow.length).map((slot) => own.rowOf(slot));
    const inverses = kernel.vector(
      deep.map(({ factor }) => factor.reciprocal()),
      64,
    );
    const rowScales = new Float64Array(rows).fill(1);
    rowScales.set(factors.rowScales);
    const solve = (b: Vector): Vector => {
      const step = factors.solve(b.slice(0, count));
      return deep.length ? Vector.concat([step, b.gather(deep.map(({ row }) => row)).mul(inverses)]) : step;
    };
    const spare = tabulate(rows - count, (k) => count + k).filter((row) => !deep.some((own) => own.row === row));
    return { omitted: [...factors.omitted, ...spare], rowScales, solve };
  }
}
