// Tables in JSON and Mathematica: lists of rows, lists of records, or a record of columns.
import { InputError } from "../errors.ts";
import { fastQscState } from "./fast-qsc-spectrum.ts";
import type { Item } from "./nested-lists.ts";
import { areSweepHeadings } from "./state-cells.ts";
import { columnsNamed } from "./table-columns.ts";
import { bareGrid, type CellLine, type Grid, layoutOf } from "./table-grid.ts";
import { looksNumeric } from "./table-numbers.ts";
import { checkColumnCount, checkRowCount } from "./table-text.ts";

/** A row, by heading. */
interface Entry {
  readonly line: number;
  readonly cells: ReadonlyMap<string, string>;
}

const itemsOf = (item: Item | undefined): readonly Item[] => (typeof item?.value === "object" ? item.value : []);
const isList = (item: Item | undefined): boolean => typeof item?.value === "object";
const isRecord = (item: Item): boolean => itemsOf(item)[0]?.key !== undefined;
const field = (item: Item | undefined, key: string): Item | undefined => itemsOf(item).find((one) => one.key === key);
const isMultiplet = (item: Item | undefined): boolean =>
  itemsOf(item).length === 8 && itemsOf(item).every(({ value }) => typeof value === "string" && /^\d+$/.test(value));

/** Not a row, though that may begin with the list of its oscillator numbers. */
function holdsLists(item: Item | undefined): boolean {
  const [first, second] = itemsOf(item);
  return isList(first) && !(isMultiplet(first) && second && !isList(second));
}

function textOf(item: Item | undefined): string {
  if (!item) return "";
  if (typeof item.value === "string") return /^(?:null|Null|None)$/.test(item.value) ? "" : item.value;
  return item.value.length > 0 ? `{${item.value.map(textOf).join(", ")}}` : "";
}

/** The fields of our own `state`, as a sweep's CSV has them. */
function stateCells(state: Item): [string, string][] {
  const family = textOf(field(state, "family"));
  const others = itemsOf(state).filter(({ key }) => key !== "family");
  return others.map((one) => [one.key ?? "", one.key === "modes" && family ? family : textOf(one)]);
}

class ListReader {
  readonly notes = new Set<string>();
  readonly entries: Entry[] = [];
  nameless = false;

  constructor(private readonly name: string) {}

  private error(line: number, message: string): InputError {
    return new InputError(`${this.name}, line ${line}: ${message}`);
  }

  private add(line: number, cells: readonly (readonly [string, string])[]): void {
    checkColumnCount(cells.length, `${this.name}, line ${line}`);
    const byHeading = new Map(cells);
    const twice = byHeading.size < cells.length && cells.find(([key], k) => cells.findIndex(([a]) => a === key) < k);
    if (twice) throw this.error(line, `the column ${twice[0]} appears twice`);
    checkRowCount(this.entries.push({ line, cells: byHeading }), this.name);
  }

  /** As `qsc densities --json` writes them. Files that do not say `scaled` show it by an angle beyond π/2. */
  private densities(record: Item, shared: [string, string][]): void {
    const [circle, line] = ["circle", "line"].map((key) => itemsOf(field(record, key)));
    const stated = textOf(field(record, "scaled"));
    const scaled = stated ? stated === "true" : Math.abs(Number(textOf(field(circle[0], "at")))) > Math.PI / 2;
    if (!stated) this.notes.add(`The samples were taken to be in ${scaled ? "t and s" : "θ and ψ"}.`);
    circle.forEach((sample, k) => {
      const rho = ["rho1", "rho2"].flatMap((name) =>
        ["re", "im"].map((part) => [`${name}_${part}`, textOf(field(field(sample, name), part))] as const),
      );
      this.add(sample.line, [
        ...shared,
        [scaled ? "t" : "theta", textOf(field(sample, "at"))],
        ...rho,
        [scaled ? "s" : "psi", textOf(field(line[k], "at"))],
        ...["eta1", "eta2"].map((name) => [name, textOf(field(line[k], name))] as const),
      ]);
    });
  }

  private columns(lists: readonly Item[], shared: [string, string][]): void {
    const { length } = itemsOf(lists[0]);
    const odd = lists.find((list) => itemsOf(list).length !== length);
    if (odd) throw this.error(odd.line, `expected ${length} values in each column, got ${itemsOf(odd).length}`);
    for (let k = 0; k < length; k++) {
      const cells = lists.map((list) => [list.key ?? "", textOf(itemsOf(list)[k])] as const);
      this.add(itemsOf(lists[0])[k].line, [...shared, ...cells]);
    }
  }

  private record(record: Item, inherited: [string, string][]): void {
    if (textOf(field(record, "format")) === "qsc-solution") {
      throw this.error(record.line, "expected a table, got a solution file. Open it with qsc solve --from");
    }
    const state = field(record, "state");
    const shared = [...inherited, ...(state && isRecord(state) ? stateCells(state) : [])];
    const fields = itemsOf(record).filter((one) => one !== state || !isRecord(one));
    const cellsOf = (some: readonly Item[]): [string, string][] => some.map((one) => [one.key ?? "", textOf(one)]);
    const only = (...keys: string[]): Item[] => fields.filter(({ key }) => keys.includes(key ?? ""));
    if (state && field(record, "circle")) return this.densities(record, [...shared, ...cellsOf(only("g", "label"))]);
    // Our own results read as our CSV does. Their other fields follow from these.
    if (state && field(record, "deltaBar")) {
      return this.add(record.line, [...shared, ...cellsOf(only("g", "delta", "error"))]);
    }
    const [header, data] = [field(record, "columns"), field(record, "data")];
    if (header && data) return this.rows([header, ...itemsOf(data)], shared);

    const meanings = columnsNamed(fields.map(({ key }) => key ?? ""));
    const coupling = fields.find((_, k) => meanings[k] === "g" || meanings[k] === "lambda");
    // Beside columns or rows, a single value, one multiplet or one list of mode numbers holds for all of them.
    const isSingle = (one: Item, k: number): boolean =>
      meanings[k] === "modes"
        ? itemsOf(one).length !== itemsOf(coupling).length
        : meanings[k] === "multiplet" && isMultiplet(one);
    const varying = fields.filter((one, k) => isList(one) && !isSingle(one, k));
    const constants = [...shared, ...cellsOf(fields.filter((one) => !varying.includes(one)))];
    if (isList(coupling)) this.columns(varying, constants);
    else if (!coupling && varying.length === 1) this.table(varying[0], constants);
    else this.add(record.line, [...shared, ...cellsOf(fields)]);
  }

  /** Rows by position, below a header or without one. */
  private rows(items: readonly Item[], shared: [string, string][], key?: string): void {
    const stray = items.find((item) => !isList(item));
    if (stray) throw this.error(stray.line, "expected each row to be a list, got a single value");
    let records = items.map((item): CellLine => ({ line: item.line, cells: itemsOf(item).map(textOf) }));
    let headings: readonly string[] = records[0].cells;
    const fastQsc = key === undefined ? undefined : fastQscState(key, records);
    if (!headings.some(looksNumeric)) records = records.slice(1);
    else {
      const { layout, notes } = bareGrid(records);
      headings = layout.headings;
      this.nameless ||= !fastQsc;
      if (!fastQsc) for (const note of notes) this.notes.add(note);
    }
    if (fastQsc?.note) this.notes.add(fastQsc.note);
    // In a sweep's list the column `error` bounds Δ more sharply than its precision mark.
    const marked = areSweepHeadings(headings) ? headings.indexOf("Delta") : -1;
    for (const { line, cells } of records) {
      if (cells.length !== headings.length) {
        throw this.error(line, `expected ${headings.length} values as in the first row, got ${cells.length}`);
      }
      const own = cells.map((cell, k) => [headings[k], k === marked ? cell.replace(/`[\d.]+$/, "") : cell] as const);
      this.add(line, [...(fastQsc?.cells ?? shared), ...own]);
    }
  }

  table(item: Item, shared: [string, string][] = []): void {
    const items = itemsOf(item);
    if (items.length === 0) return;
    if (isRecord(item)) this.record(item, shared);
    else if (items.every(isRecord)) for (const record of items) this.record(record, shared);
    else if (holdsLists(items[0])) this.tables(items);
    else this.rows(holdsLists(item) ? items : [item], shared, item.key);
  }

  /** Several lists of g and Δ alone are several states, which their names or places tell apart. */
  tables(items: readonly Item[]): void {
    items.forEach((item, k) => {
      const [first] = itemsOf(item);
      const cells = itemsOf(first);
      const bare = cells.length <= 3 && cells.every((cell) => cell.key === undefined && looksNumeric(textOf(cell)));
      const unnamed = items.length > 1 && cells.length > 0 && bare;
      this.table(item, unnamed ? [["label", item.key ?? `list ${k + 1}`]] : []);
    });
  }
}

export function listGrid(items: readonly Item[], name: string): Grid {
  const reader = new ListReader(name);
  const rowsAlone = items.length > 1 && items.every((item) => !isRecord(item) && !holdsLists(item));
  reader.tables(rowsAlone ? [{ line: items[0].line, value: items }] : items);
  const { entries, notes, nameless } = reader;
  if (entries.length === 0) throw new InputError(`${name}: expected rows in the list, got none`);
  const headings = [...new Set(entries.flatMap(({ cells }) => [...cells.keys()]))];
  checkColumnCount(headings.length, name);
  const records = entries.map(({ line, cells }) => ({ line, cells: headings.map((key) => cells.get(key) ?? "") }));
  return { layout: layoutOf(headings, entries[0].line), records, notes: [...notes], nameless };
}
