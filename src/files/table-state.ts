// The state and the coupling that a row names.
import { Coupling } from "../curve/coupling.ts";
import { lengthOf, type MultipletState, parseMultiplet } from "../states/multiplet.ts";
import { twistNameOf } from "../states/names.ts";
import { parseSol } from "../states/reach.ts";
import { describeState, parseState, sameState, STAR, type State, type StateOptions } from "../states/state.ts";
import { quote } from "../errors.ts";
import { tryParseStated } from "../numbers/parse.ts";
import { Rational } from "../numbers/rational.ts";
import { intendedValue } from "./table-numbers.ts";
import { refuseGaps, type Row, type TableNote } from "./table.ts";

/** A coupling that is rounded more than this, such as λ = 2 beside g = 0.1, is another coupling. */
const COARSEST_ROUNDING = 0.02;
/** One of two couplings may have been computed from the other in float64. */
const FLOAT_ROUNDING = 1e-14;

function exactText(row: Row, column: "sol" | "L" | "S" | "g" | "lambda"): string | undefined {
  const number = row.number(column);
  return number && intendedValue(number).toString();
}

/** `1 1`, `1,1`, `1;1`, `{1, 1}` or `[1, 1]`. */
function modeList(row: Row, text: string): string[] {
  // A spreadsheet or a data frame may print the mode 1 as 1.0 or 1,00, and NumPy as 1.000e+00.
  const words = text
    .replace(/[.,]0+(?!\d)/g, "")
    .split(/[\s,;[\]{}()]+/)
    .filter(Boolean);
  return words.map((word) => {
    const number = tryParseStated(word);
    if (number) return number.value.toString();
    throw row.error(`modes: expected mode numbers such as 1 or "1 2", or star, got ${quote(text)}`);
  });
}

const namesStar = (text = ""): boolean => [STAR, "*"].includes(text.toLowerCase());

function isStarRow(row: Row): boolean {
  const flag = row.text("star");
  if (flag === undefined || /^(?:0(?:\.0*(?:e\+0+)?)?|false|no)$/i.test(flag)) {
    return namesStar(row.text("modes") ?? row.text("n"));
  }
  if (namesStar(flag) || /^(?:1(?:\.0*(?:e\+0+)?)?|true|yes|x)$/i.test(flag)) return true;
  throw row.error(`star: expected 1 or 0, true or false, got ${quote(flag)}`);
}

/** What the columns L, S, modes, n and star say. A row of an imported `family` has no mode numbers. */
export function stateOptionsOf(row: Row, family?: string): StateOptions {
  const charges = { L: exactText(row, "L"), S: exactText(row, "S") };
  if (family) return charges;
  const [modes, n] = [row.text("modes"), row.text("n")].map((text) =>
    text === undefined || namesStar(text) ? undefined : modeList(row, text),
  );
  // Δ* is often listed under the n = 2 that it mixes with.
  if (isStarRow(row) && (modes ?? n ?? ["2"]).join() === "2") return { ...charges, star: true };
  if (isStarRow(row)) throw row.error("state: expected either star or mode numbers, got both");
  if (modes && n && !(n.length === 1 ? modes.every((mode) => mode === n[0]) : modes.join() === n.join())) {
    throw row.error(`n: expected the mode numbers of the column modes, ${modes.join(" ")}, got ${n.join(" ")}`);
  }
  if (modes || (n && n.length > 1)) return { ...charges, modes: modes ?? n };
  return { ...charges, n: n?.at(0) };
}

/** Whether the row has mode numbers, or is one of Δ*. */
export function hasModes(row: Row): boolean {
  return (row.text("modes") ?? row.text("n")) !== undefined || isStarRow(row);
}

/** Refuses a row without mode numbers among rows with them, and one without any name among multiplets. */
export function refuseUnnamed(rows: readonly Row[]): void {
  const others = rows.filter((row) => !row.text("multiplet"));
  if (others.length < rows.length) refuseGaps(rows, ["multiplet", "L"]);
  refuseGaps(
    others.filter((row) => !isStarRow(row)),
    ["modes", "n"],
  );
}

export function stateOf(row: Row): State {
  const options = stateOptionsOf(row);
  return row.check(() => parseState(options));
}

/** A row that has both names must mean one state by them. L alone may also be the length. */
function checkOtherName(row: Row, named: MultipletState): void {
  const L = row.number("L")?.value.toNumber();
  if (!hasModes(row) && (L === undefined || L === lengthOf(named.multiplet))) return;
  const alias = twistNameOf(named.multiplet, named.sol);
  if (alias && (hasModes(row) ? sameState(alias, stateOf(row)) : alias.L === L)) return;
  const known = alias ? `is ${describeState(alias)}` : `has length ${lengthOf(named.multiplet)} and no mode numbers`;
  throw row.error(`state: expected one state, got two: ${describeState(named)} ${known}. Keep one of the names.`);
}

/** What the columns multiplet and sol say, if anything. */
export function multipletStateOf(row: Row): MultipletState | undefined {
  const text = row.text("multiplet");
  if (text === undefined) return undefined;
  const multiplet = row.check(() => parseMultiplet(text));
  const given = exactText(row, "sol");
  const named = { multiplet, sol: row.check(() => parseSol(multiplet, given)) };
  checkOtherName(row, named);
  return named;
}

/** λ = (4πg)² of a g such as Sqrt[10]/(4 Pi) or (5*Sqrt[5/2])/(2*Pi), which is how Mathematica holds a rational λ. */
function lambdaOfFormula(cell = ""): string | undefined {
  if (!cell.includes("Pi") || cell.length > 1000) return undefined;
  const factor = /^(?:(\d+)|Sqrt\[(\d+(?:\/\d+)?)\]|(Pi))$/;
  const sides = cell.split(/\/(?![^[]*\])/).map((side) => side.trim().replace(/^\((.*)\)$/, "$1"));
  const [above, below] = sides.map((side) => side.split(/[\s*]+/).map((word) => factor.exec(word)));
  if (sides.length !== 2 || [...above, ...below].includes(null)) return undefined;
  const pis = [above, below].map((factors) => factors.filter((match) => match![3]).length);
  const [top, bottom] = [above, below].map((factors) =>
    factors.reduce((product, match) => {
      const [, whole = "1", radicand = "1"] = match!;
      return product.mul(new Rational(BigInt(whole) ** 2n)).mul(tryParseStated(radicand)?.value ?? new Rational(0n));
    }, new Rational(1n)),
  );
  return pis.join() === "0,1" && bottom.sign > 0 ? top.div(bottom).mul(new Rational(16n)).toString() : undefined;
}

/** Either of the two may be the other one, rounded to the digits that it shows. */
function checkLambda(row: Row, coupling: Coupling): void {
  const lambda = row.number("lambda");
  if (!lambda) return;
  const share = (part: Rational, whole: Rational): number =>
    whole.sign === 0 ? 0 : Math.min(COARSEST_ROUNDING, Math.abs(part.div(whole).toNumber()));
  const g = coupling.variable === "g" ? row.number("g") : undefined;
  // A g of one or two digits was chosen, and not rounded.
  const ofG = g ? 4 * share(g.uncertainty, g.value) : 0;
  const slack = 2 * share(lambda.uncertainty, lambda.value) + (ofG < COARSEST_ROUNDING ? ofG : 0);
  const expected = (4 * Math.PI * coupling.roughG) ** 2;
  const allowed = Math.min(COARSEST_ROUNDING, slack + FLOAT_ROUNDING) * expected;
  if (Math.abs(lambda.value.toNumber() - expected) <= allowed) return;
  throw row.error(
    `lambda: expected (4πg)² = ${Number(expected.toPrecision(12))} for g = ${row.text("g")}, ` +
      `got ${row.text("lambda")}. Keep one of the two columns.`,
  );
}

/** From g, or from lambda where the row has no g. */
export function couplingOf(row: Row): Coupling {
  const formula = lambdaOfFormula(row.text("g"));
  const g = formula ? undefined : exactText(row, "g");
  const lambda = formula ?? (g === undefined ? exactText(row, "lambda") : undefined);
  if ((g ?? lambda) === undefined) throw row.error("coupling: expected a number, got an empty cell");
  const coupling = row.check(() => Coupling.parse({ g, lambda }));
  if (row.text("g") !== undefined) checkLambda(row, coupling);
  return coupling;
}

export function noteCouplings(rows: readonly Row[], name: string, note?: TableNote): void {
  if (!rows.some((row) => row.text("g") && row.text("lambda"))) return;
  note?.(`${name}: Took the coupling from g, and only checked lambda against it.`);
}
