// The states of one set of oscillator numbers, in the order that `sol` counts. One diagonalisation finds them all
// roughly, and a level is polished only when one of its states is asked for.
import type { Real } from "../../numbers/real.ts";
import { Diagonalisation, type RoughLevels, type RoughState } from "../chain/diagonalise.ts";
import { holdsShorter, weightOf } from "../count.ts";
import { remembered } from "../memo.ts";
import { compareMultiplets, conjugateOf, type Multiplet, sameMultiplet, total } from "../multiplet.ts";
import { checkMultiplet, parseSol } from "../reach.ts";
import { factorise } from "./factorise.ts";
import { gammaOf } from "./gamma.ts";
import { edgeOf, type Mixing, mixingOf, SIDES } from "./mixing.ts";
import { oneLoopFailure, polished, ROUGH_ERROR } from "./polish.ts";
import { conjugated, distance, largestEntry, mirrored, toNumbers } from "./symmetry.ts";
import type { Bilinear } from "./types.ts";

/** The order and the symmetries are decided at this precision, whatever is asked for later. */
export const SETTLED_BITS = 160;
/** Two numbers that differ by less than 2^−100 are equal. Rounding errors are far smaller, and true gaps far larger. */
const EQUAL_BITS = 100;
/** Between polished states in float64, only rounding is below this. */
const SAME_STATE = 1e-12;

export interface SettledState {
  /** At the length of the multiplet that names the state. */
  readonly K: Bilinear;
  readonly mixing: Mixing;
  readonly lengthsMix: boolean;
  /** γ/g² */
  readonly gamma: Real;
  /** The symmetries of the state, which has none where lengths mix. */
  readonly parity: boolean;
  readonly leftRight: boolean;
}

/** By γ, then by K₀₀, K₀₁, … row by row. */
function compareStates(a: SettledState, b: SettledState): number {
  const others = [b.gamma, ...b.K.flat()];
  const gaps = [a.gamma, ...a.K.flat()].map((value, n) => value.sub(others[n]));
  return gaps.find((gap) => gap.magnitude > -EQUAL_BITS)?.sign ?? 0;
}

function conjugatedLevels(levels: RoughLevels): RoughLevels {
  return {
    sizes: levels.sizes,
    statesOf: (level) => levels.statesOf(level).map(({ gamma, K }) => ({ gamma, K: conjugated(K) })),
  };
}

export class Spectrum {
  private static readonly known = new Map<string, Spectrum>();

  /** Throws an `InputError` for oscillator numbers that have no state or are beyond the limits. */
  static of(multiplet: Multiplet): Spectrum {
    return remembered(Spectrum.known, multiplet.join(), () => new Spectrum([...multiplet], checkMultiplet(multiplet)));
  }

  private readonly rough: RoughLevels;
  private readonly kept = new Map<number, RoughState[]>();
  private readonly settled = new Map<number, SettledState[]>();

  private constructor(
    readonly multiplet: Multiplet,
    readonly count: number,
  ) {
    const conjugate = conjugateOf(multiplet);
    const shared = compareMultiplets(conjugate, multiplet) < 0 ? Spectrum.of(conjugate).rough : undefined;
    this.rough = shared ? conjugatedLevels(shared) : new Diagonalisation(weightOf(multiplet));
  }

  /** For sol from 1 to `count`. */
  state(sol: number): SettledState {
    for (const { level, first, size } of this.levels()) {
      if (sol < first + size) return this.settledIn(level)[sol - first];
    }
    throw new RangeError(`Expected a sol up to ${this.count}, got ${sol}`);
  }

  /** The sol of the nearest state in the first level that has one within the relative tolerance of K. */
  solOf(K: Bilinear<number>, tolerance = SAME_STATE): number | undefined {
    for (const { level, first } of this.levels()) {
      if (!this.keptIn(level).some((rough) => distance(rough.K, K) < ROUGH_ERROR + tolerance)) continue;
      const gaps = this.settledIn(level).map((state) => distance(toNumbers(state.K), K));
      const least = Math.min(...gaps);
      if (least <= tolerance) return first + gaps.indexOf(least);
    }
    return undefined;
  }

  /** Each level with the sol of its first state. */
  private *levels(): Generator<{ level: number; first: number; size: number }> {
    const { sizes } = this.rough;
    const allLong = total(sizes) === this.count;
    let first = 1;
    for (let level = 0; level < sizes.length; level++) {
      const size = allLong ? sizes[level] : this.keptIn(level).length;
      if (first + size > this.count + 1)
        throw oneLoopFailure(this.multiplet, `there are more than ${this.count} states`);
      yield { level, first, size };
      first += size;
    }
    if (first <= this.count) throw oneLoopFailure(this.multiplet, `${first - 1} of ${this.count} states were found`);
  }

  private keptIn(level: number): RoughState[] {
    return remembered(this.kept, level, () =>
      this.rough.statesOf(level).filter((state) => !this.isPartOfShorter(state)),
    );
  }

  private settledIn(level: number): SettledState[] {
    return remembered(this.settled, level, () => this.settle(this.keptIn(level)));
  }

  /** A long multiplet falls apart at g = 0, and its parts of greater length have K(u, 0) ≡ 0 or K(0, v) ≡ 0. */
  private isPartOfShorter({ K }: RoughState): boolean {
    const possible = holdsShorter(weightOf(this.multiplet));
    return SIDES.some(
      (side) =>
        possible[side] &&
        largestEntry(edgeOf(K, side)) < ROUGH_ERROR * largestEntry(K.flat()) &&
        edgeOf(polished(this.multiplet, K, SETTLED_BITS), side).every((entry) => entry.isZero()),
    );
  }

  private settle(level: readonly RoughState[]): SettledState[] {
    const { multiplet } = this;
    const states = level.map((rough): SettledState => {
      const K = polished(this.multiplet, rough.K, SETTLED_BITS);
      const mixing = mixingOf({ multiplet, K }, SETTLED_BITS);
      const { longest } = mixing;
      const gamma = gammaOf(longest.multiplet, factorise(longest.multiplet, longest.K, false));
      if (Math.abs(gamma.toNumber() - rough.gamma) > 1e-8)
        throw oneLoopFailure(this.multiplet, "the two values of a γ differ");
      const numbers = toNumbers(K);
      const lengthsMix = mixing.threefold || mixing.signs.some((sign) => sign !== 0);
      const isOwn = (image: Bilinear<number>): boolean => !lengthsMix && distance(numbers, image) < SAME_STATE;
      const leftRight = sameMultiplet(multiplet, conjugateOf(multiplet)) && isOwn(conjugated(numbers));
      return { K, mixing, lengthsMix, gamma, parity: isOwn(mirrored(numbers)), leftRight };
    });
    states.sort(compareStates);
    if (states.some((state, n) => n > 0 && compareStates(states[n - 1], state) === 0)) {
      throw oneLoopFailure(this.multiplet, "two states converged to one");
    }
    return states;
  }
}

/** A sol out of range is refused before anything is diagonalised. */
export function settledState(multiplet: Multiplet, sol: number): SettledState {
  const checked = parseSol(multiplet, sol);
  return Spectrum.of(multiplet).state(checked);
}
