import { type Selection, selectSeries } from "../files/selection.ts";
import { twistNameOf } from "../states/names.ts";
import { describeState } from "../states/state.ts";
import type { Column } from "../files/table-columns.ts";
import { couplingOf, multipletStateOf, stateOf } from "../files/table-state.ts";
import { readTable, type Row, type TableNote } from "../files/table.ts";
import { groupBy } from "../group.ts";
import { type DensitySet, stretchAt } from "./densities.ts";
import { short } from "./figure.ts";
import { orderedColours } from "./pens.ts";

const RHO: Column[] = ["rho1_re", "rho1_im", "rho2_re", "rho2_im"];
const ETA: Column[] = ["eta1", "eta2"];
const REQUIRED: Column[][] = [
  ["L", "multiplet"],
  ["g", "lambda"],
  ["theta", "t"],
  ["psi", "s"],
  ...[...RHO, ...ETA].map((one) => [one]),
];
const OPTIONAL: Column[] = ["sol", "S", "modes", "n", "star", "label"];

/** The number in a cell that must hold one. */
export function valueOf(row: Row, column: Column): number {
  const stated = row.number(column);
  if (!stated) throw row.error(`${column}: expected a number, got an empty cell`);
  return stated.value.toNumber();
}

/** Ascending in the variable, which the table may give stretched. */
function samples(rows: Row[], [plain, stretched]: Column[], stretch: number, columns: Column[]): number[][] {
  const found = new Map<number, { line: number; values: number[] }>();
  for (const row of rows) {
    const variable = row.text(stretched) === undefined ? plain : stretched;
    const at = valueOf(row, variable) / (variable === plain ? 1 : stretch);
    const earlier = found.get(at);
    if (earlier)
      throw row.error(`duplicate of line ${earlier.line} (the same state, g and ${variable}). Keep one of them.`);
    found.set(at, { line: row.line, values: [at, ...columns.map((column) => valueOf(row, column))] });
  }
  return [...found.values()].map(({ values }) => values).sort((a, b) => a[0] - b[0]);
}

/** Reads a table as `qsc densities` writes it: one set for each state and coupling. */
export function readDensities(
  source: Uint8Array | string,
  name: string,
  only: Selection,
  note?: TableNote,
): DensitySet[] {
  const all = readTable(source, name, { required: REQUIRED, optional: OPTIONAL }, note).map((row) => {
    const [named, g] = [multipletStateOf(row), couplingOf(row).roughG];
    const state = named ? twistNameOf(named.multiplet, named.sol) : stateOf(row);
    if (g === 0) throw row.error("g: expected a positive coupling for densities, got 0");
    const label = [row.text("label"), describeState(named ?? state!)].filter(Boolean).join(", ");
    return { row, ...named, state, L: state?.L, g, label };
  });
  const states = [...groupBy(all, ({ label }) => label).values()].map((rows) => ({ ...rows[0], rows }));
  const chosen = selectSeries(states, only);
  const groups = chosen.flatMap(({ rows }) =>
    [...groupBy(rows, ({ g }) => String(g)).values()].sort((a, b) => a[0].g - b[0].g),
  );
  const colours = orderedColours(groups.length);
  return groups.map((group, index) => {
    const [{ state, g, label }] = group;
    const stretch = stretchAt(g);
    const own = group.map(({ row }) => row);
    // A legend names the state once, if there is only one.
    const named = index === 0 || chosen.length > 1;
    return {
      label: `${named ? `${label}: ` : ""}g = ${short(g)}`,
      colour: colours[index],
      state,
      g,
      circle: samples(own, ["theta", "t"], stretch, RHO),
      line: samples(own, ["psi", "s"], stretch, ETA),
    };
  });
}
