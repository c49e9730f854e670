// The transfer matrices τ[a, b] of the chain, for 0 ≤ a ≤ b ≤ L − 2. They commute with each other and with γ.
import { tabulate } from "../../numbers/integers.ts";
import type { Chain } from "./chain.ts";
import { Multiplier } from "./operator.ts";
import { addMultiple, type Pair } from "./vectors.ts";

/** The spectral parameter y_b. Values on both sides of zero would make poles cancel, and lose digits. */
export function spectralParameter(b: number): number {
  return b + 2;
}

/**
 * τ[a, b] v at [a][b − a], for vectors v of weight zero. From ψ = 0, each b from a on runs
 *
 *     ψ_c += (v − Z Σ_d ψ_d + Σ_d E_dc ψ_d) / y_b   for c = L − 1 … 0,        τ[a, b] v = Z Σ_(c≠d) E_dc ψ_d,
 *
 * where Z projects on weight zero. ψ_c has L parts, and ψ[c][j] is that of weight e_j − e_c.
 */
export function transferMatrices(chain: Chain, v: Pair): Pair[][] {
  const L = chain.length;
  const sites = tabulate(L, (c) => c);
  const generators = sites.map((d) =>
    sites.map((c) => sites.map((j) => (c === d ? [] : chain.generator(d, c, chain.space(j, d))))),
  );
  const multiplier = new Multiplier(chain.sizeOf(chain.zero));

  const sweep = (psi: Pair[][], y: number, fromZero: boolean): void => {
    for (let c = L - 1; c >= 0; c--) {
      const source = v.slice();
      for (const d of sites) addMultiple(source, psi[d][d], -1);
      psi[c].forEach((part, j) => {
        // E_cc is −1 on the weight e_j − e_c, and 0 on the weight zero.
        addMultiple(part, j === c ? source : part, (j === c ? 1 : -1) / y);
        // The first sweep has filled only the parts with c < d ≤ j so far.
        for (const d of fromZero ? sites.slice(c, j + 1) : sites) {
          if (d !== c) multiplier.add(generators[d][c][j], psi[d][j], part, 1 / y);
        }
      });
    }
  };

  return tabulate(L - 1, (a) => {
    const psi = sites.map((c) => sites.map((j) => new Float64Array(chain.sizeOf(chain.space(j, c)) * 2)));
    return tabulate(L - 1 - a, (step) => {
      sweep(psi, spectralParameter(a + step), step === 0);
      const image = new Float64Array(v.length);
      for (const c of sites) for (const d of sites) if (d !== c) multiplier.add(generators[d][c][c], psi[d][c], image);
      return image;
    });
  });
}
