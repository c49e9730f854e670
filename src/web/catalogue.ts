// What one loop says about states: that of the atlas from the start, and the rest as the worker finds it.
import entries from "virtual:atlas";
import { LIMITS } from "../limits.ts";
import { sectorOf } from "../states/identity.ts";
import type { ListedMultipletState, ListedState, ListOptions } from "../states/list.ts";
import { bareDimensionOf } from "../states/multiplet.ts";
import { exceededLimit } from "../states/reach.ts";
import { type AnyState, describeState, isSl2, isStar, sameState } from "../states/state.ts";
import type { Entry } from "./atlas/entry.ts";
import { askWorker } from "./solver.ts";

export type Listed = ListedState | ListedMultipletState | Entry;

const known = new Map<string, Listed>();
const asked = new Set<string>();

const namesIn = (listed: Listed): AnyState[] => [
  listed.state,
  ...("alias" in listed && listed.alias ? [listed.alias] : []),
];

/** Keeps what tells most: the atlas' entry, or else the multiplet's. */
function learn(list: readonly Listed[]): void {
  for (const listed of list) {
    for (const key of namesIn(listed).map(describeState)) {
      if (!("length" in (known.get(key) ?? {}))) known.set(key, listed);
    }
  }
}

learn(entries);

export function listingOf(state: AnyState): Listed | undefined {
  return known.get(describeState(state));
}

export function entryOf(state: AnyState): Entry | undefined {
  const listed = listingOf(state);
  return listed && "stored" in listed ? listed : undefined;
}

/** The names of the state that are known so far. */
export function namesOf(state: AnyState): AnyState[] {
  const listed = listingOf(state);
  return listed ? namesIn(listed) : [state];
}

/** Under either name. */
export function isSameState(a: AnyState, b: AnyState): boolean {
  return namesOf(a).some((name) => sameState(name, b));
}

/** The lists that hold the state, the quickest first. */
function listsWith(state: AnyState): ListOptions[] {
  if ("multiplet" in state) return [{ multiplet: state.multiplet }];
  if (!Number.isInteger(state.L)) return [];
  const { multiplet } = sectorOf(state);
  // The Bethe equations give γ of an sl(2) state. Its other name alone is not worth a minute's work.
  const isWorthwhile = isStar(state) || (isSl2(state) && bareDimensionOf(multiplet) <= LIMITS.bareDimension);
  return [
    ...(isSl2(state) ? [{ L: state.L, S: state.S }] : []),
    ...(isWorthwhile && !exceededLimit(multiplet) ? [{ multiplet }] : []),
  ];
}

/** What `lookUp` has still to ask for. */
export function openQuestions(state: AnyState): ListOptions[] {
  return entryOf(state) ? [] : listsWith(state).filter((list) => !asked.has(JSON.stringify(list)));
}

/** Lists the state and its siblings in a worker, since that may take seconds. */
export async function lookUp(state: AnyState, signal: AbortSignal, onNews: () => void): Promise<void> {
  for (const list of openQuestions(state)) {
    learn(await askWorker("list", list, signal));
    asked.add(JSON.stringify(list));
    onNews();
  }
}
