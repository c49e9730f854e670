import type { Series, SeriesPoint } from "./state-table.ts";
import { LIMITS } from "../limits.ts";
import { parseState, type State } from "../states/state.ts";
import { Rational } from "../numbers/rational.ts";
import { readLabel, writeLabel } from "../states/family.ts";
import { couplingOf, stateOptionsOf } from "./table-state.ts";
import type { Column } from "./table-layout.ts";
import { readTable, refuseGaps, type Row } from "./table.ts";

const REQUIRED: Column[][] = [
  ["g", "lambda"],
  ["Delta", "DeltaBar"],
];

/** The column `modes` may hold the label of an imported state. */
function importedFamily(row: Row): string | undefined {
  const text = row.text("modes");
  return text?.startsWith("imported") ? row.check(() => writeLabel(readLabel(text))) : undefined;
}

function identityOf(row: Row): Omit<Series, "points"> {
  const family = importedFamily(row);
  const { L, S, ...naming } = stateOptionsOf(row, family);
  const named = (row.text("modes") ?? row.text("n")) !== undefined;
  const parsed = row.check(() => parseState({ ...naming, L: L ?? LIMITS.twist, S }));
  const state: State = family ? { ...parsed, modes: [], family } : parsed;
  const kind = named ? [`S = ${state.S}`, state.family ?? `modes ${state.modes.join()}`] : [S && `S = ${S}`];
  const describe = (...parts: (string | number | undefined)[]): string => parts.filter(Boolean).join(", ");
  return {
    label: describe(row.text("label"), L && `L = ${state.L}`, ...kind) || "Δ",
    state: L !== undefined && named ? state : undefined,
    L: L === undefined ? undefined : state.L,
    family: describe(...kind),
  };
}

function pointOf(row: Row): SeriesPoint {
  const plain = row.number("Delta");
  const stated = plain ?? row.number("DeltaBar");
  if (!stated) throw row.error("Delta: expected a number, got an empty cell");
  const error = row.number("error")?.value ?? stated.uncertainty;
  if (error.sign < 0) throw row.error(`error: expected a bound of 0 or more, got ${row.text("error")}`);
  return {
    line: row.line,
    coupling: couplingOf(row),
    delta: plain ? stated.value : stated.value.sub(new Rational(2n)),
    error: error.compare(stated.uncertainty) > 0 ? error : stated.uncertainty,
  };
}

/**
 * Reads a table of Δ against the coupling, with one series for each state in the order of first appearance.
 * It needs the columns g (or lambda) and Delta (or DeltaBar), and uses L, S, modes, n, label and error if present.
 * @param source The file's bytes, or its text.
 * @param name Names the table in messages.
 * @throws InputError with the line and the cause, also for two rows of the same state and coupling.
 */
export function readSpectrum(source: Uint8Array | string, name = "table"): Series[] {
  const found = new Map<string, { identity: Omit<Series, "points">; points: Map<string, SeriesPoint> }>();
  const rows = readTable(source, name, REQUIRED);
  refuseGaps(rows, ["L"]);
  refuseGaps(rows, ["modes", "n"]);
  for (const row of rows) {
    const identity = identityOf(row);
    const series = found.get(identity.label) ?? { identity, points: new Map<string, SeriesPoint>() };
    found.set(identity.label, series);
    const point = pointOf(row);
    const where = `${point.coupling.variable} = ${point.coupling.value.toString()}`;
    const earlier = series.points.get(where);
    if (earlier)
      throw row.error(`duplicate of line ${earlier.line} (${identity.label} at ${where}). Keep one of them.`);
    series.points.set(where, point);
  }
  return [...found.values()].map(({ identity, points }) => ({
    ...identity,
    points: [...points.values()]
      .map((point) => ({ point, g: point.coupling.roughG }))
      .sort((a, b) => a.g - b.g)
      .map(({ point }) => point),
  }));
}
