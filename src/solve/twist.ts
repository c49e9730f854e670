// Between integer twists the circle must be cut, where ρ is still of size e^(−4πg). That limits how well Δ is defined.
import type { Coupling } from "../curve/coupling.ts";
import type { Estimate, Solution } from "../curve/solution.ts";
import { type AnyState, describeState } from "../states/state.ts";
import { InputError } from "../errors.ts";
import { exp } from "../numbers/elementary.ts";
import { Real } from "../numbers/real.ts";
import { roughLevel, startingTwist, twistOf } from "../states/identity.ts";
import { handoverCoupling, roughDimension } from "./estimates.ts";

/** Below this coupling a cut circle holds no digits to speak of. */
const WEAKEST = 1;

/** A state that is continued from another twist lives on grids, and those do not reach far below the hand-over. */
function checkContinued(state: AnyState, coupling: Coupling): void {
  const [origin, least] = [startingTwist(state), handoverCoupling(state)];
  if (twistOf(state) === origin || coupling.roughG >= least) return;
  throw new InputError(
    `g: ${describeState(state)} has no start at one loop within the limits, and is continued in the twist from ` +
      `L = ${origin}, so expected g ≥ ${least}, got ${coupling.decimalG(6)}`,
  );
}

/** Refuses a twist that continuation cannot reach, or one that is no integer unless e^(−4πg) is below the last digit. */
export function checkTwist(state: AnyState, coupling: Coupling, digits: number): void {
  if (Number.isInteger(twistOf(state))) return checkContinued(state, coupling);
  const g = coupling.roughG;
  const places = digits - 1 - Math.floor(Math.log10(roughDimension(state, g)));
  const least = Math.max(WEAKEST, (places * Math.LN10) / (4 * Math.PI));
  if (g >= least) return;
  throw new InputError(
    `L: a twist that is not an integer defines Δ only up to e^(−4πg) = ${Math.exp(-4 * Math.PI * g).toPrecision(2)}, ` +
      `so for ${digits} digits expected an integer L or g ≥ ${Math.ceil(least * 100) / 100}, ` +
      `got L = ${twistOf(state)} at g = ${coupling.decimalG(6)}`,
  );
}

/** A bound on that ambiguity. Its factor covers what cutting the circle was measured to do to Δ at integer twists. */
export function twistAmbiguity({ state, coupling }: Pick<Solution, "state" | "coupling">): Real {
  if (Number.isInteger(twistOf(state))) return Real.from(0, 64);
  const g = coupling.roughG;
  return exp(Real.from(-4 * Math.PI * g, 64)).mul(roughLevel(state) === 1 ? 30 * g : 1000 * g * g);
}

export function withTwistAmbiguity<E extends Estimate>(estimate: E): E {
  return { ...estimate, error: estimate.error.add(twistAmbiguity(estimate.solution)) };
}
