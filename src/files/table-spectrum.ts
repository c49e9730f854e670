import { bareDimensionIn, type Series, type SeriesPoint } from "./state-table.ts";
import { LIMITS } from "../limits.ts";
import { describeState, isSl2, labelOf, parseState, type State } from "../states/state.ts";
import { remembered } from "../states/memo.ts";
import type { MultipletState } from "../states/multiplet.ts";
import { twistNameOf } from "../states/names.ts";
import { parseNumber, type StatedNumber } from "../numbers/parse.ts";
import { Rational } from "../numbers/rational.ts";
import { readLabel, writeLabel } from "../states/family.ts";
import { couplingOf, hasModes, multipletStateOf, noteCouplings, refuseUnnamed, stateOptionsOf } from "./table-state.ts";
import { exceedsFloat, isPrintedFloat } from "./table-numbers.ts";
import { readTable, refuseGaps, type Row, type TableKind } from "./table.ts";

const VALUES = ["Delta", "DeltaBar", "gamma"] as const;
const NAMES = ["multiplet", "sol", "L", "S", "modes", "n", "star", "label"] as const;
const SPECTRUM: TableKind = {
  required: [["g", "lambda"], VALUES],
  optional: [...NAMES, "error"],
};
const TWO = new Rational(2n);
/** Half a unit of a float64, and the effect of that in g. */
const FLOAT_ERROR = new Rational(3n, 2n ** 54n);

type Identity = Omit<Series, "points">;

/** The column `modes` may hold the label of an imported state. */
function importedFamily(row: Row): string | undefined {
  const text = row.text("modes");
  return text?.startsWith("imported") ? row.check(() => writeLabel(readLabel(text))) : undefined;
}

const describe = (...parts: (string | number | undefined)[]): string => parts.filter(Boolean).join(", ");
const kindOf = (state: State): string =>
  describe(`S = ${state.S}`, isSl2(state) ? `modes ${state.modes.join()}` : labelOf(state));

function multipletIdentity(row: Row, named: MultipletState): Identity {
  const state = twistNameOf(named.multiplet, named.sol);
  const label = describe(row.text("label"), describeState(named));
  return { label, ...named, state, L: state?.L, family: state ? kindOf(state) : label };
}

function identityOf(row: Row): Identity {
  const multipletState = multipletStateOf(row);
  if (multipletState) return multipletIdentity(row, multipletState);
  const family = importedFamily(row);
  const { L, S, ...naming } = stateOptionsOf(row, family);
  const named = hasModes(row);
  const parsed = row.check(() => parseState({ ...naming, L: L ?? LIMITS.twist, S }));
  const state: State = family ? { ...parsed, modes: [], family } : parsed;
  const kind = named ? kindOf(state) : describe(S && `S = ${S}`);
  return {
    label: describe(row.text("label"), L && `L = ${state.L}`, kind) || "Δ",
    state: L !== undefined && named ? state : undefined,
    L: L === undefined ? undefined : state.L,
    family: kind,
  };
}

/** The first of Δ, Δ + 2 and γ that the row has, and what to add to it for Δ. */
function valueOf(row: Row, identity: Identity): { stated: StatedNumber; shift: Rational } {
  const [plain, bar] = [row.number("Delta"), row.number("DeltaBar")];
  if (plain && bar) {
    const miss = bar.value.sub(TWO).sub(plain.value).toNumber();
    const slack = 2 * plain.uncertainty.add(bar.uncertainty).toNumber() + 1e-14 * Math.abs(bar.value.toNumber());
    if (Math.abs(miss) > slack) {
      throw row.error(`DeltaBar: expected Delta + 2, got ${row.text("DeltaBar")} beside ${row.text("Delta")}`);
    }
  }
  if (plain) return { stated: plain, shift: new Rational(0n) };
  if (bar) return { stated: bar, shift: new Rational(-2n) };
  const gamma = row.number("gamma");
  if (!gamma) throw row.error("Delta: expected a number, got an empty cell");
  const bare = bareDimensionIn(identity);
  if (bare === undefined) {
    throw row.error("gamma: expected the columns L and modes too, or multiplet and sol, which give the bare dimension");
  }
  return { stated: gamma, shift: parseNumber(bare.toPrecision(15), "L") };
}

/** @param floor The least relative error. */
function pointOf(row: Row, { stated, shift }: ReturnType<typeof valueOf>, floor: Rational): SeriesPoint {
  const error = row.number("error")?.value ?? stated.uncertainty;
  if (error.sign < 0) throw row.error(`error: expected a bound of 0 or more, got ${row.text("error")}`);
  const bounds = [error, stated.uncertainty, stated.value.mul(floor)];
  return {
    line: row.line,
    coupling: couplingOf(row),
    delta: stated.value.add(shift),
    error: bounds.reduce((a, b) => (a.compare(b) > 0 ? a : b)),
  };
}

/** NumPy prints 19 digits of the 16 that a float64 holds. In a few rows, true digits could look so by chance. */
function areFloats(values: readonly StatedNumber[]): boolean {
  return values.length > 3 && values.every(isPrintedFloat) && values.some(exceedsFloat);
}

/**
 * Reads a table of Δ against the coupling, with one series for each state in the order of first appearance.
 * It needs the columns g (or lambda) and Delta (or DeltaBar or gamma), and uses multiplet, sol, L, S, modes, n, label
 * and error if present.
 * It may be delimited text, JSON, a Mathematica list or LaTeX. What was assumed or ignored is in each series' `notes`.
 * @param source The file's bytes, or its text.
 * @param name Names the table in messages.
 * @throws InputError with the line and the cause, also for two rows of the same state and coupling.
 */
export function readSpectrum(source: Uint8Array | string, name = "table"): Series[] {
  const found = new Map<string, { identity: Identity; points: Map<string, SeriesPoint> }>();
  const notes: string[] = [];
  const note = (text: string): void => void notes.push(text);
  const rows = readTable(source, name, SPECTRUM, note);
  noteCouplings(rows, name, note);
  // A label alone may name a state.
  const unlabelled = rows.filter((row) => !row.text("label") || row.text("L"));
  refuseGaps(
    unlabelled.filter((row) => !row.text("multiplet")),
    ["L"],
  );
  refuseUnnamed(unlabelled);
  if (rows.some((row) => row.text("gamma") && (row.text("Delta") ?? row.text("DeltaBar")))) {
    note(`${name}: Ignored the column of γ, since Δ is given.`);
  }
  const known = new Map<string, Identity>();
  const identities = rows.map((row) =>
    remembered(known, JSON.stringify(NAMES.map((column) => row.text(column))), () => identityOf(row)),
  );
  const values = rows.map((row, k) => valueOf(row, identities[k]));
  const floats = areFloats(values.map(({ stated }) => stated));
  if (floats) note(`${name}: The values are float64 numbers, so only 16 of their digits count.`);
  for (const [k, row] of rows.entries()) {
    const identity = identities[k];
    const series = found.get(identity.label) ?? { identity, points: new Map<string, SeriesPoint>() };
    found.set(identity.label, series);
    const point = pointOf(row, values[k], floats ? FLOAT_ERROR : new Rational(0n));
    const where = `${point.coupling.variable} = ${point.coupling.value.toString()}`;
    const earlier = series.points.get(where);
    if (earlier)
      throw row.error(`duplicate of line ${earlier.line} (${identity.label} at ${where}). Keep one of them.`);
    series.points.set(where, point);
  }
  return [...found.values()].map(({ identity, points }) => ({
    ...identity,
    ...(notes.length > 0 && { notes }),
    points: [...points.values()]
      .map((point) => ({ point, g: point.coupling.roughG }))
      .sort((a, b) => a.g - b.g)
      .map(({ point }) => point),
  }));
}
