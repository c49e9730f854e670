// The gluing conditions Q_i(1/x) = α_i conj Q_{i+2}(x̄) and Q_{i+2}(1/x) = conj Q_i(x̄) / α_i, with α₁ = g b₂b₃ / glue and
// α₂ = g b₁b₄ / glue. Expanding P(1/x) in the frames turns them into P(1/x) = glue · growing + decaying / glue.
import type { Vector } from "../../kernel/vector.ts";
import type { Real } from "../../numbers/real.ts";

/** Every term is a table [a][member][point]. Lives on the kernel's stack. */
export class Gluing {
  constructor(
    /** P(1/x) */
    readonly continued: Vector,
    /** M_{a|i} for each i. */
    private readonly M: readonly Vector[],
    /** −i conj Q_i(x̄) for each i, as a table [member][point]. */
    private readonly Q: readonly Vector[],
    /** g² b₁b₂b₃b₄ */
    private readonly product: Real,
    /** The decaying solutions whose powers of u at g = 0 differ by even integers from those of Q₁ and of Q₂. */
    private readonly resonant: readonly [number, number],
  ) {}

  private pair(i: number, j: number): Vector {
    const { M, Q } = this;
    return M[i].kernel.sum([[1, M[i], Q[j]], [-1, M[j], Q[i]]]); // prettier-ignore
  }

  growing(): Vector {
    return this.pair(0, 1);
  }

  decaying(): Vector {
    return this.pair(2, 3).mul(this.product);
  }

  /** What `growing` gains as the resonant solutions mix into Q₁ and into Q₂. */
  mixings(): Vector[] {
    return [this.pair(this.resonant[0], 1), this.pair(0, this.resonant[1])];
  }

  /** With these multiples of the resonant solutions added to Q₁ and Q₂. */
  mixed(amounts: readonly Real[]): Gluing {
    const mix = (F: readonly Vector[]): Vector[] =>
      F.map((own, i) => (i < 2 ? F[this.resonant[i]].mulAdd(amounts[i], own) : own));
    return new Gluing(this.continued, mix(this.M), mix(this.Q), this.product, this.resonant);
  }

  mismatch(glue: Real): Vector {
    const { kernel, bits } = this.continued;
    const [factor, inverse] = kernel.vector([glue, this.product.div(glue)], bits).split(2);
    return kernel.sum([[1, this.continued], [-1, this.growing(), factor], [-1, this.pair(2, 3), inverse]]); // prettier-ignore
  }
}
