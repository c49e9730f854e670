import { chi, FOUR } from "../../kernel/small-matrices.ts";
import { tabulate } from "../../numbers/integers.ts";
import { Real } from "../../numbers/real.ts";
import { bilinearOf } from "../../states/one-loop/factorise.ts";
import type { Bilinear } from "../../states/one-loop/types.ts";
import type { Ansatz, Expansion } from "./ansatz.ts";

/** K(u, v) = Σ p^a(u) p_a(v) of the polynomial parts. No gauge changes it, and at g = 0 it is the K of one loop. */
export function bilinearOfSeries(ansatz: Ansatz, { g, terms }: Expansion): Bilinear {
  const { degrees, step } = ansatz;
  const polynomial = (f: number): Real[] =>
    tabulate(degrees[f] + 1, (power) => terms[f][(degrees[f] - power) / step] ?? Real.from(0, g.bits));
  const dual = 4 * ansatz.charges.dual(0);
  return bilinearOf(ansatz.length, {
    lower: FOUR.map(polynomial),
    upper: FOUR.map((a) => polynomial(dual + 3 - a).map((term) => term.mul(chi(a)))),
  });
}
