import entries from "virtual:atlas";
import { byId, valueOf } from "../dom.ts";
import { COLUMNS, sortedBy } from "./columns.ts";
import type { Entry } from "./entry.ts";

const FILTERS = ["dimension", "spins", "dynkin", "level"] as const;

type Filter = (typeof FILTERS)[number];

/** A level that is fitted but not confirmed goes with the confirmed ones. */
const valueIn =
  (name: Filter) =>
  (entry: Entry): string =>
    COLUMNS[name].text(entry).replace("≈", "");

function passes(entry: Entry, filters: readonly Filter[]): boolean {
  return filters.every((name) => ["", valueIn(name)(entry)].includes(valueOf(`filter-${name}`)));
}

/** Fills the menus with the values that occur, and reports the states that pass them: now, and at each change. */
export function watchFilters(onChange: (shown: Entry[]) => void): void {
  const report = (): void => {
    // A value that the other filters leave no state for cannot be chosen, so the atlas is never empty.
    for (const name of FILTERS) {
      const others = FILTERS.filter((other) => other !== name);
      const left = new Set(entries.filter((entry) => passes(entry, others)).map(valueIn(name)));
      for (const option of byId<HTMLSelectElement>(`filter-${name}`).options) {
        option.disabled = option.value !== "" && !left.has(option.value);
      }
    }
    onChange(entries.filter((entry) => passes(entry, FILTERS)));
  };
  for (const name of FILTERS) {
    const values = new Set(sortedBy(entries, COLUMNS[name]).map(valueIn(name)));
    byId(`filter-${name}`).append(new Option("all", ""), ...[...values].map((value) => new Option(value)));
    byId(`filter-${name}`).addEventListener("change", report);
  }
  report();
}
