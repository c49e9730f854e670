// A choice among the states of a table. A state answers to both of its names, whichever the table uses.
import { InputError, quote } from "../errors.ts";
import { LIMITS } from "../limits.ts";
import { tabulate } from "../numbers/integers.ts";
import type { OptionKinds } from "../option-names.ts";
import { parseMultiplet, sameMultiplet } from "../states/multiplet.ts";
import { ANY_STATE_OPTIONS, type AnyStateOptions } from "../states/naming.ts";
import { solOf, twistNameOf } from "../states/names.ts";
import { checkMultiplet } from "../states/reach.ts";
import { type NumberList, parseBareDimensions } from "../states/search.ts";
import { isStar, parseInteger, parseSpin, parseState, sameState, type State } from "../states/state.ts";
import { bareDimensionIn, type Series } from "./state-table.ts";

/** A state is chosen if it matches every option that is given. */
export interface Selection extends Omit<AnyStateOptions, "sol"> {
  /** The bare dimension: a value, a list, or a range such as "2..6". */
  Delta0?: number | NumberList;
  /** A value, a list, or a range such as "1..4". */
  sol?: number | NumberList;
}

export const SELECTION_OPTIONS: OptionKinds<Selection> = {
  ...ANY_STATE_OPTIONS,
  Delta0: "numbers",
};

type Named = Pick<Series, "L" | "state" | "multiplet" | "sol" | "label">;
type Test = (entry: Named) => boolean;

/** The values of a list such as `1,3..5`, each once. No multiplet has more states than its spin chain. */
export function parseSols(value: number | NumberList): number[] {
  const sols = new Set<number>();
  for (const item of String(value).split(",")) {
    const ends = item.split("..").map((end) => parseInteger(end.trim(), "sol", 1, LIMITS.chainSize));
    const [first, last = first] = ends;
    if (ends.length > 2 || last < first || item.includes("...")) {
      throw new InputError(`sol: expected a number, a list 1,3 or a range 1..4, got ${quote(item)}`);
    }
    for (let sol = first; sol <= last; sol++) sols.add(sol);
  }
  return [...sols];
}

function twistTests({ L, S, n, modes, star }: Selection): (Test | false)[] {
  const parseMode = (value: string | number, name: string): number => parseInteger(value, name, 1, LIMITS.twist / 2);
  const twist = L === undefined ? undefined : parseState({ L }).L;
  const spin = S === undefined ? undefined : parseSpin(S);
  const mode = n === undefined ? undefined : parseMode(n, "n");
  const list = modes?.map((value) => parseMode(value, "modes")).sort((a, b) => a - b);
  return [
    !!twist && (({ L, state }) => (L ?? state?.L) === twist),
    !!spin && (({ state }) => state?.S === spin),
    !!mode && (({ state }) => !!state?.modes.length && state.modes.every((own) => own === mode)),
    !!list && (({ state }) => state?.modes.join() === list.join()),
    !!star && (({ state }) => !!state && isStar(state)),
  ];
}

function dimensionTest(value: number | NumberList): Test {
  const dimensions = parseBareDimensions(value);
  return (entry) => dimensions.includes(bareDimensionIn(entry) ?? NaN);
}

/** It goes from the multiplet to the mode numbers, so that no other multiplet is diagonalised. */
function multipletTest(value: NumberList): Test {
  const wanted = parseMultiplet(value);
  const count = checkMultiplet(wanted);
  let aliases: State[] | undefined;
  return ({ multiplet, state }) => {
    if (multiplet) return sameMultiplet(multiplet, wanted);
    aliases ??= tabulate(count, (k) => twistNameOf(wanted, k + 1) ?? []).flat();
    return !!state && aliases.some((alias) => sameState(alias, state));
  };
}

function solTest(value: number | NumberList): Test {
  const sols = parseSols(value);
  return ({ sol, state }) => sols.includes(sol ?? (state && solOf(state)?.sol) ?? NaN);
}

/** @throws InputError if no entry matches. */
export function selectSeries<T extends Named>(table: readonly T[], selection: Selection): T[] {
  const { Delta0, multiplet, sol } = selection;
  // The costly tests come last.
  const tests = [
    ...twistTests(selection),
    Delta0 !== undefined && dimensionTest(Delta0),
    multiplet !== undefined && multipletTest(multiplet),
    sol !== undefined && solTest(sol),
  ];
  const chosen = table.filter((entry) => tests.every((test) => !test || test(entry)));
  if (chosen.length > 0) return chosen;
  const labels = table.map(({ label }) => label).join("; ");
  throw new InputError(`state: expected one that the table holds, which has ${quote(labels)}`);
}
