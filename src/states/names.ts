// The other ways to name a state of a multiplet: mode numbers, Δ*, and its polynomials at one loop.
import type { Real } from "../numbers/real.ts";
import { oneLoopGamma } from "./bethe.ts";
import {
  lengthOf,
  type Multiplet,
  type MultipletState,
  sameMultiplet,
  sl2ChargesOf,
  sl2Multiplet,
  starMultiplet,
} from "./multiplet.ts";
import { betheBilinear } from "./one-loop/bethe-start.ts";
import { bilinearOf, type Polynomials } from "./one-loop/factorise.ts";
import { oneLoopFailure } from "./one-loop/polish.ts";
import { SETTLED_BITS, Spectrum } from "./one-loop/spectrum.ts";
import { toNumbers } from "./one-loop/symmetry.ts";
import type { Bilinear } from "./one-loop/types.ts";
import { exceededLimit, parseSol } from "./reach.ts";
import { STAR, type State, statesOf } from "./state.ts";

/** Δ* has the lowest γ of its multiplet at every twist, which continuation in the twist confirms. */
const STAR_SOL = 1;
const LEAST_STAR_TWIST = 4;

/** The state whose K agrees with this one, relative to its largest entry, if there is one. */
export function solOfBilinear(multiplet: Multiplet, K: Bilinear<Real | number>, tolerance = 1e-8): number | undefined {
  const spectrum = Spectrum.of(multiplet);
  const L = lengthOf(multiplet);
  if (K.length !== L || K.some((row) => row.length !== L)) throw new RangeError(`Expected K as ${L} rows of ${L}`);
  return spectrum.solOf(toNumbers(K), tolerance);
}

/** The same from p_a and p^a, in any gauge. */
export function solOfPolynomials(
  multiplet: Multiplet,
  polynomials: Polynomials,
  tolerance?: number,
): number | undefined {
  return solOfBilinear(multiplet, bilinearOf(lengthOf(multiplet), polynomials), tolerance);
}

/** The multiplet and sol of an sl(2) state or of Δ*. Undefined beyond the limits, and for a twist that is no integer. */
export function solOf(state: State): MultipletState | undefined {
  const { L, S, family } = state;
  if (!Number.isInteger(L) || (family !== undefined && family !== STAR)) return undefined;
  const multiplet = family === STAR ? starMultiplet(L) : sl2Multiplet(L, S);
  if (exceededLimit(multiplet)) return undefined;
  if (family === STAR) return { multiplet, sol: STAR_SOL };
  const sol = solOfBilinear(multiplet, betheBilinear(state, SETTLED_BITS));
  if (sol === undefined) throw oneLoopFailure(multiplet, `no state has the mode numbers ${state.modes.join()}`);
  return { multiplet, sol };
}

/** The reverse of `solOf`: the state by its mode numbers or as Δ*, if it has such a name. */
export function twistNameOf(multiplet: Multiplet, sol: number): State | undefined {
  parseSol(multiplet, sol);
  const twist = lengthOf(multiplet) - 2;
  if (sol === STAR_SOL && twist >= LEAST_STAR_TWIST && sameMultiplet(multiplet, starMultiplet(twist))) {
    return { L: twist, S: 2, modes: [], family: STAR };
  }
  const charges = sl2ChargesOf(multiplet);
  if (!charges) return undefined;
  const { parity, gamma } = Spectrum.of(multiplet).state(sol);
  const hasGamma = (state: State): boolean => gamma.sub(oneLoopGamma(state, 53)).magnitude < -40;
  return parity
    ? statesOf(charges.L, charges.S).find((state) => hasGamma(state) && solOf(state)?.sol === sol)
    : undefined;
}
