// The states of a sweep that go by oscillator numbers, and which of them are solved.
import { InputError } from "../errors.ts";
import { parseSols } from "../files/selection.ts";
import { countOf } from "../states/count.ts";
import { remembered } from "../states/memo.ts";
import { compareMultiplets, type Multiplet, type MultipletState, parseMultiplet } from "../states/multiplet.ts";
import { tabulate } from "../numbers/integers.ts";
import { partnersOf } from "../states/partners.ts";
import { checkMultiplet, parseSol } from "../states/reach.ts";
import { findMultiplets } from "../states/search.ts";

export interface MultipletRanges {
  /** Bare dimensions: a list of values and ranges. */
  Delta0?: string;
  /** Sets of eight oscillator numbers. */
  multiplet?: string[];
  /** A list of values and ranges; by default every state. */
  sol?: string;
}

function multipletsIn({ Delta0, multiplet }: MultipletRanges): Multiplet[] {
  if ((Delta0 === undefined) === (multiplet === undefined)) {
    const got = multiplet ? "both" : "--sol alone";
    throw new InputError(`sweep: expected either --Delta0 or --multiplet, got ${got}`);
  }
  const multiplets = multiplet?.map(parseMultiplet) ?? findMultiplets({ Delta0 });
  if (multiplets.length > 0) return multiplets;
  throw new InputError(`Delta0: expected a bare dimension with states, got ${Delta0}. qsc states lists what exists`);
}

/** Each multiplet gives those values of `sol` that it has, and one of them must have all. It diagonalises nothing. */
export function multipletStatesIn(ranges: MultipletRanges): MultipletState[] {
  const multiplets = multipletsIn(ranges);
  multiplets.forEach(checkMultiplet);
  const largest = multiplets.reduce((a, b) => (countOf(b) > countOf(a) ? b : a));
  const sols = ranges.sol === undefined ? tabulate(countOf(largest), (k) => k + 1) : parseSols(ranges.sol);
  parseSol(largest, Math.max(...sols));
  return multiplets.flatMap((multiplet) => {
    const count = countOf(multiplet);
    return sols.filter((sol) => sol <= count).map((sol) => ({ multiplet, sol }));
  });
}

const firstPartners = new Map<string, MultipletState | false>();

/**
 * The state that is solved in place of this one, if any: the first of those that share its Δ by symmetry. It need not
 * be in the sweep, so that a row does not depend on which others are asked for.
 */
export function standInFor(state: MultipletState): MultipletState | undefined {
  const first = remembered(firstPartners, `${state.multiplet}/${state.sol}`, () => {
    const [least] = [state, ...partnersOf(state.multiplet, state.sol)].sort(
      (a, b) => compareMultiplets(a.multiplet, b.multiplet) || a.sol - b.sol,
    );
    return least !== state && { multiplet: least.multiplet, sol: least.sol };
  });
  return first || undefined;
}
