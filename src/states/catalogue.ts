// All that one loop says about each state of a set of oscillator numbers.
import { tabulate } from "../numbers/integers.ts";
import type { Real } from "../numbers/real.ts";
import type { Multiplet, MultipletState } from "./multiplet.ts";
import { twistNameOf } from "./names.ts";
import { oneLoopGammaOf } from "./one-loop/general-start.ts";
import { Spectrum } from "./one-loop/spectrum.ts";
import { type Partner, partnersOf } from "./partners.ts";
import type { State } from "./state.ts";

export interface StateFacts {
  /** Whether the state is its own mirror image. */
  readonly parity: boolean;
  /** Whether it is its own left-right conjugate. */
  readonly leftRight: boolean;
  /** Whether it is a superposition of several lengths. Then neither symmetry is used, and both are false. */
  readonly lengthsMix: boolean;
  /** The other states that have its Δ by symmetry, at every coupling. */
  readonly sameDelta: readonly Partner[];
  /** The same state by twist, spin and mode numbers, or as Δ*, if it has such a name. */
  readonly alias?: State;
}

export interface CataloguedState extends MultipletState, StateFacts {
  /** γ/g² */
  readonly gamma: Real;
}

/** By ascending sol. Throws an `InputError` for oscillator numbers that have no state or are beyond the limits. */
export function statesOfMultiplet(multiplet: Multiplet, bits = 64): CataloguedState[] {
  const spectrum = Spectrum.of(multiplet);
  return tabulate(spectrum.count, (n) => {
    const sol = n + 1;
    const { parity, leftRight, lengthsMix } = spectrum.state(sol);
    const alias = twistNameOf(multiplet, sol);
    const gamma = oneLoopGammaOf(multiplet, sol, bits);
    return {
      multiplet: [...multiplet],
      sol,
      gamma,
      parity,
      leftRight,
      lengthsMix,
      sameDelta: partnersOf(multiplet, sol),
      ...(alias && { alias }),
    };
  });
}
