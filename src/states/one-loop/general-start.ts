// Any state at one loop, from its oscillator numbers.
import { InputError } from "../../errors.ts";
import type { Real } from "../../numbers/real.ts";
import { describeMultiplet, type Multiplet } from "../multiplet.ts";
import { factorise, rounded } from "./factorise.ts";
import { gammaOf } from "./gamma.ts";
import { polished } from "./polish.ts";
import { SETTLED_BITS, type SettledState, settledState } from "./spectrum.ts";
import type { Bilinear, OneLoop } from "./types.ts";

/** Covers small entries of K, and the cancellations in factorising it and in γ. */
const GUARD_BITS = 64;

function longestBilinear({ mixing: { longest } }: SettledState, bits: number): Bilinear {
  return bits + GUARD_BITS <= SETTLED_BITS ? longest.K : polished(longest.multiplet, longest.K, bits + GUARD_BITS);
}

/** γ/g² alone, which costs nothing more up to 28 digits. */
export function oneLoopGammaOf(multiplet: Multiplet, sol: number, bits: number): Real {
  const state = settledState(multiplet, sol);
  if (bits + GUARD_BITS <= SETTLED_BITS) return state.gamma.withBits(bits);
  const longest = state.mixing.longest.multiplet;
  return gammaOf(longest, factorise(longest, longestBilinear(state, bits), false)).withBits(bits);
}

/** State `sol` of the multiplet, counted from 1 by ascending γ. Throws an `InputError` if there is no such state. */
export function oneLoopOf(multiplet: Multiplet, sol: number, bits: number): OneLoop {
  const state = settledState(multiplet, sol);
  const { mixing, parity, leftRight } = state;
  if (mixing.threefold) {
    const name = `${sol} of ${describeMultiplet(multiplet)}`;
    throw new InputError(
      `sol: expected a state that mixes at most two lengths on a side, got ${name}, which mixes more`,
    );
  }
  const longest = mixing.longest.multiplet;
  const polynomials = factorise(longest, longestBilinear(state, bits), leftRight);
  const gamma = gammaOf(longest, polynomials).withBits(bits);
  return { multiplet: [...longest], mixing: mixing.signs, parity, leftRight, gamma, ...rounded(polynomials, bits) };
}
