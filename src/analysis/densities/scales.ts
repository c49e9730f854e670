import type { State } from "../../states/state.ts";

/** The powers of g with which the densities grow for S = 2: ρ ∼ g^((n+1)/2) and η ∼ √g. Δ* grows like n = 2. */
export function growthPowers({ modes }: Pick<State, "modes">): { rho: number; eta: number } {
  return { rho: ((modes.at(-1) ?? 2) + 1) / 2, eta: 1 / 2 };
}

/** What makes densities at several couplings coincide: t = stretch · θ, s = stretch · ψ, and the divisors of ρ and η. */
export function densityScales(state: Pick<State, "modes">, g: number): { stretch: number; rho: number; eta: number } {
  const powers = growthPowers(state);
  return { stretch: Math.sqrt(2 * Math.PI * g), rho: g ** powers.rho, eta: g ** powers.eta };
}
