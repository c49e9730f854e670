// The spin chain of one set of oscillator numbers: the weights 0 and e_c − e_d of a U(L) representation, where the
// permutations of the sites are the Weyl group. Sites count from 0.
import { tabulate } from "../../numbers/integers.ts";
import type { Weight } from "../count.ts";
import { remembered } from "../memo.ts";
import { type Block, energy, exchange, raising, type Slice } from "./blocks.ts";
import { Operator } from "./operator.ts";
import { Row, WeightSpace } from "./patterns.ts";

export class Chain {
  readonly length: number;
  /** The weight 0, which holds the states. */
  readonly zero: WeightSpace;
  private readonly top: Row;
  private readonly spaces = new Map<string, WeightSpace>();
  private readonly operators = new Map<WeightSpace, Map<string, Operator>>();
  private readonly blocks = new Map<(slice: Slice) => Block, Map<string, Map<Row, Block>>>();

  constructor(w: Weight) {
    this.length = w.length;
    this.top = new Row(w);
    this.zero = this.space(0, 0);
  }

  /** The weight e_c − e_d. */
  space(c: number, d: number): WeightSpace {
    return this.spaceOf(tabulate(this.length, (site) => Number(site === c) - Number(site === d)));
  }

  sizeOf(space: WeightSpace): number {
    return space.below(this.top).size;
  }

  /** The harmonic number of the sites 0 and 1, at weight zero. */
  energy(): Operator {
    return this.build(energy, 0, this.zero, 0);
  }

  /** s_c. Its square is −1 where the weights of the two sites differ by an odd number, and 1 elsewhere. */
  exchange(c: number, source: WeightSpace): Operator {
    return this.operator(`s${c}`, source, () => {
      const gap = source.weight[c + 1] - source.weight[c];
      if (gap >= 0) return this.build(exchange, c, source, gap);
      const target = this.moved(source, c, gap);
      return this.exchange(c, target).transposed(target, (-1) ** gap);
    });
  }

  /** The factors of E_cd for c ≠ d, in the order in which they act: E_cd = s_c E_(c+1)d s_cᵀ for d > c + 1. */
  generator(c: number, d: number, source: WeightSpace): Operator[] {
    const [low, high] = [Math.min(c, d), Math.max(c, d)];
    if (high === low + 1) return [c < d ? this.raising(low, source) : this.lowering(low, source)];
    const first = this.operator(`back${low}`, source, () => {
      const { target } = this.exchange(low, source);
      return this.exchange(low, target).transposed(target);
    });
    const inner = c < d ? this.generator(c + 1, d, first.target) : this.generator(c, d + 1, first.target);
    return [first, ...inner, this.exchange(low, inner[inner.length - 1].target)];
  }

  private raising(c: number, source: WeightSpace): Operator {
    return this.operator(`up${c}`, source, () => this.build(raising, c, source, 1));
  }

  private lowering(c: number, source: WeightSpace): Operator {
    const target = this.moved(source, c, -1);
    return this.operator(`down${c}`, source, () => this.raising(c, target).transposed(target));
  }

  private spaceOf(weight: Weight): WeightSpace {
    return remembered(this.spaces, weight.join(), () => new WeightSpace(weight));
  }

  /** The weight plus steps · (e_c − e_(c+1)). */
  private moved({ weight }: WeightSpace, c: number, steps: number): WeightSpace {
    return this.spaceOf(weight.map((entry, site) => entry + steps * (Number(site === c) - Number(site === c + 1))));
  }

  private operator(name: string, source: WeightSpace, make: () => Operator): Operator {
    return remembered(
      remembered(this.operators, source, () => new Map()),
      name,
      make,
    );
  }

  /** The weight spaces differ in few sums of rows, so most blocks serve many of them. */
  private build(blockOf: (slice: Slice) => Block, c: number, source: WeightSpace, steps: number): Operator {
    const [sumBelow, sum] = source.sums.slice(c);
    const name = `${steps} ${sum} ${sumBelow}`;
    const blocksUnder = (above: Row): Map<Row, Block> => {
      const rows = new Set(above.under(sum).flatMap((row) => row.under(sumBelow)));
      return new Map([...rows].map((below) => [below, blockOf({ above, below, sum })]));
    };
    const known = remembered(this.blocks, blockOf, () => new Map());
    return Operator.of(this.top, c, [source, this.moved(source, c, steps)], (above) =>
      remembered(known, `${name} ${above.entries.join()}`, () => blocksUnder(above)),
    );
  }
}
