// What a state is, whichever name it goes by: a multiplet with its symmetries, and a start at one loop.
import { MAX_BITS } from "../kernel/kernel.ts";
import { readLabel, STAR_ORIGIN } from "./family.ts";
import { bareDimensionOf, type Multiplet, type MultipletState, sl2Multiplet, starMultiplet } from "./multiplet.ts";
import { solOf } from "./names.ts";
import { betheOneLoop } from "./one-loop/bethe-start.ts";
import { oneLoopGammaOf, oneLoopOf } from "./one-loop/general-start.ts";
import type { OneLoop } from "./one-loop/types.ts";
import { countOf } from "./count.ts";
import { exceededLimit } from "./reach.ts";
import type { Sector } from "./sector.ts";
import { type AnyState, exactTwist, STAR, type State } from "./state.ts";

/** The multiplet of a state that is named by its twist, at the whole twist below. */
function multipletOf({ L, S, family }: State): Multiplet {
  const twist = Math.floor(L);
  if (family === undefined) return sl2Multiplet(twist, S);
  if (family === STAR) return starMultiplet(twist);
  const origin = readLabel(family);
  const fermions = (origin.bareDimension - S + 4 - origin.L) / 2;
  return [0, S - 2, fermions + twist - 2, fermions + twist - 2, fermions, fermions, S - 2, 0];
}

export function sectorOf(state: AnyState): Sector {
  if ("multiplet" in state) {
    const { multiplet, parity, leftRight } = oneLoopOf(state.multiplet, state.sol, 64);
    return { multiplet, parity, leftRight, extraTwist: 0 };
  }
  const extraTwist = exactTwist(state, MAX_BITS).sub(Math.floor(state.L));
  return { multiplet: multipletOf(state), parity: true, leftRight: true, extraTwist };
}

/** The twist along which a state continues; 0 for one that is named by its multiplet, and stays where it is. */
export function twistOf(state: AnyState): number {
  return "multiplet" in state ? 0 : state.L;
}

export function atTwist<Name extends AnyState>(state: Name, L: number): Name {
  return "multiplet" in state ? state : { ...state, L };
}

/** The twist at which the state is known at weak coupling. Any other is reached by continuation in the twist. */
export function startingTwist(state: AnyState): number {
  if ("multiplet" in state || state.family === undefined) return Math.floor(twistOf(state));
  if (state.family !== STAR) return readLabel(state.family).L;
  return exceededLimit(multipletOf(state)) ? STAR_ORIGIN.L : Math.floor(state.L);
}

/** The only state of an imported one's multiplet that has its γ and both symmetries, if one loop can tell. */
function recognise(state: State, gamma: number): MultipletState | undefined {
  const multiplet = multipletOf(state);
  if (exceededLimit(multiplet)) return undefined;
  const fitting = Array.from({ length: countOf(multiplet) }, (_, k) => ({ multiplet, sol: k + 1 }))
    .filter(({ sol }) => Math.abs(oneLoopGammaOf(multiplet, sol, 53).toNumber() - gamma) < 1e-8)
    .filter((name) => sectorOf(name).parity && sectorOf(name).leftRight);
  return fitting.length === 1 ? fitting[0] : undefined;
}

/** The multiplet and sol of a state that is named by its twist. An imported one has them at its own twist only. */
export function multipletNameOf(state: State): MultipletState | undefined {
  if (state.family === undefined || state.family === STAR) return solOf(state);
  const { L, gamma } = readLabel(state.family);
  return L === state.L ? recognise(state, gamma) : undefined;
}

/** The state at one loop, at its starting twist. An imported state that cannot be recognised has no start. */
export function startOf(state: AnyState, bits: number): OneLoop | undefined {
  if ("multiplet" in state) return oneLoopOf(state.multiplet, state.sol, bits);
  if (state.family === undefined) return betheOneLoop(state, bits);
  const name = multipletNameOf(state);
  return name && startOf(name, bits);
}

/** The string level: Σ n_k for mode numbers, and otherwise a guess from the bare dimension and the spin. */
export function roughLevel(state: AnyState): number {
  if ("multiplet" in state) return Math.max(1, Math.ceil(bareDimensionOf(state.multiplet) / 2));
  return state.family ? Math.max(2, state.S) : state.modes.reduce((sum, mode) => sum + mode, 0);
}
