// The equations for K. With exponents ε_c = w_c + L − c, K defines a differential operator of order L, whose solutions
// t^ε (1 + …) must have no logarithms. The operator takes t^e to Σ_f T(e, f) t^(f − L), and T is linear in K.
import { greatestCommonDivisor, tabulate } from "../../numbers/integers.ts";
import { Real } from "../../numbers/real.ts";
import type { Weight } from "../count.ts";
import { remembered } from "../memo.ts";
import { cotangent, falling } from "./polynomial.ts";

/** Σ numerators[n] K[n] / denominator, and the same coefficients in float64. */
interface LinearForm {
  readonly numerators: readonly bigint[];
  readonly denominator: bigint;
  readonly slopes: readonly number[];
}

/** The left-hand sides in fixed point, and on request their slopes in float64. */
export interface Defects {
  readonly values: bigint[];
  readonly slopes: number[][];
}

/** T(e, f) = Σ_jk (−1)^(L+j+k) K_jk κ_(r/2) e^(k) (e − k + r − 1)^(j), over even r = f − e + j + k + 1 − L ≥ 0. */
function formOf(L: number, powers: readonly (readonly number[])[], e: number, f: number): LinearForm {
  const orders = powers.map(([j, k]) => f - e + j + k + 1 - L);
  const kappas = orders.map((r) => (r >= 0 && r % 2 === 0 ? cotangent(r / 2) : undefined));
  const denominator = kappas.reduce(
    (multiple, kappa) =>
      kappa ? (multiple * kappa.denominator) / greatestCommonDivisor(multiple, kappa.denominator) : multiple,
    1n,
  );
  const numerators = powers.map(([j, k], n) => {
    const kappa = kappas[n];
    if (!kappa) return 0n;
    const size =
      kappa.numerator * (denominator / kappa.denominator) * falling(e, k) * falling(e - k + orders[n] - 1, j);
    return (L + j + k) % 2 ? -size : size;
  });
  return { numerators, denominator, slopes: numerators.map((n) => Number(n) / Number(denominator)) };
}

export function toFloat(fixed: bigint, point: number): number {
  return Real.fromParts(fixed, -point, 64).toNumber();
}

export class Conditions {
  private static readonly known = new Map<string, Conditions>();

  static of(w: Weight): Conditions {
    return remembered(Conditions.known, w.join(), () => new Conditions(w));
  }

  /** The (j, k) of the unknowns K_jk. */
  readonly powers: readonly (readonly number[])[];
  private readonly exponents: readonly number[];
  /** T(e, f) at [f − ε_L][e − ε_L]. */
  private readonly forms: readonly (readonly LinearForm[])[];

  private constructor(w: Weight) {
    const L = w.length;
    const lowest = w[L - 1];
    this.powers = tabulate(L, (j) => tabulate(L - j, (k) => [j, k])).flat();
    this.exponents = w.map((entry, c) => entry + L - 1 - c);
    this.forms = tabulate(this.exponents[0] - lowest + 1, (f) =>
      tabulate(f + 1, (e) => formOf(L, this.powers, e + lowest, f + lowest)),
    );
  }

  /** K(u, u), the indicial equations and the logarithms, for the unknowns times 2^point. All vanish at a state. */
  defects(K: readonly bigint[], point: number, withSlopes: boolean): Defects {
    const { exponents, powers, forms } = this;
    const L = exponents.length;
    const lowest = exponents[L - 1];
    const shift = BigInt(point);
    const T = forms.map((row) =>
      row.map(
        ({ numerators, denominator }) => numerators.reduce((sum, c, n) => (c ? sum + c * K[n] : sum), 0n) / denominator,
      ),
    );
    const roughT = withSlopes ? T.map((row) => row.map((entry) => toFloat(entry, point))) : [];
    const flat = withSlopes ? powers.map(() => 0) : [];

    const values = tabulate(L, (degree) =>
      powers.reduce((sum, [j, k], n) => (j + k === degree ? sum + K[n] : sum), 0n),
    );
    const slopes = tabulate(L, (degree) => powers.map(([j, k]) => Number(j + k === degree)));
    for (const exponent of exponents) {
      const start = exponent - lowest;
      values.push(T[start][start] + (falling(exponent, L) << shift));
      slopes.push([...forms[start][start].slopes]);
      // The terms φ(e) t^e of the solution that starts with t^ε.
      const terms = [{ e: start, phi: 1n << shift, rough: 1, slope: flat }];
      for (let f = start + 1; f < forms.length; f++) {
        const sum = terms.reduce((so, { e, phi }) => so + phi * T[f][e], 0n) >> shift;
        const slope = flat.map((_, n) =>
          terms.reduce(
            (so, term) => so + term.rough * forms[f][term.e].slopes[n] + term.slope[n] * roughT[f][term.e],
            0,
          ),
        );
        const indicial = exponents.reduce((product, other) => product * BigInt(f + lowest - other), -1n);
        if (indicial === 0n) {
          values.push(sum);
          slopes.push(slope);
        } else {
          const [phi, divisor] = [sum / indicial, Number(indicial)];
          terms.push({ e: f, phi, rough: withSlopes ? toFloat(phi, point) : 0, slope: slope.map((x) => x / divisor) });
        }
      }
    }
    return { values, slopes: withSlopes ? slopes : [] };
  }
}
