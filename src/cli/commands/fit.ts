import { type Command, Option } from "commander";
import type { Identification } from "../../analysis/closed-form.ts";
import type {
  FitOptions,
  FitProgress,
  FitReport,
  MassFormula,
  SeriesFit,
  TwistFormula,
} from "../../analysis/fit-types.ts";
import type { Measured } from "../../analysis/measured.ts";
import type { Selection } from "../../files/selection.ts";
import { InputError, quote } from "../../errors.ts";
import { alignColumns } from "../columns.ts";
import { addExamples, addProgressOptions, type ProgressFlags, splitList } from "../options.ts";
import { openDisplay } from "../progress.ts";

/** A table with fewer rows is fitted before progress could be read. */
const ROWS_FOR_PROGRESS = 500;

interface Flags
  extends Selection, ProgressFlags, Pick<FitOptions, "quantity" | "terms" | "basis" | "identify" | "minG"> {
  hold?: string[];
  json?: boolean;
}

/** `a, b` or `{a, b}`, added to those of an earlier use of the flag. The comma of `zeta(3,5)` separates nothing. */
export function collectFormulas(text: string, earlier: string[] = []): string[] {
  const list = text.trim().replace(/^\{([^{}]*)\}$/, "$1");
  return [...earlier, ...list.split(/;|,(?![^([]*[)\]])/).map((item) => item.trim())];
}

export function holdOptions(items: readonly string[]): Pick<FitOptions, "hold" | "holdKnown"> {
  const pairs = items
    .filter((item) => item !== "known")
    .map((item) => {
      const parts = item.split("=");
      if (parts.length === 2) return parts;
      throw new InputError(`hold: expected "known" or POWER=VALUE such as 1/4=2, got ${quote(item)}`);
    });
  return { hold: Object.fromEntries(pairs), holdKnown: items.includes("known") };
}

export function addSelectionOptions(command: Command): Command {
  return command
    .option("--Delta0 <values>", "only the states of these bare dimensions: 4, a list 4,6 or a range 2..6")
    .option("--multiplet <numbers>", "only the states of these eight oscillator numbers")
    .option("--sol <values>", "only these states of a multiplet: 3, a list 1,3 or a range 1..4")
    .option("--L <twist>", "only the states of this twist")
    .option("--modes <list>", "only the states with these mode numbers", splitList)
    .option("--S <spin>", "only the states of this spin")
    .option("--n <mode>", "only the states whose mode numbers are all n")
    .option("--star", "only the states Delta*");
}

function row(name: string, entry: Measured & Identification & { held?: true }): string[] {
  const { value, error, held, closedForm, verifiedDigits, moreDigitsNeeded } = entry;
  const cells = [name, value.startsWith("-") ? value : ` ${value}`, held ? "held" : `± ${error}`];
  if (closedForm) cells.push(`= ${closedForm}  (confirmed by ${verifiedDigits} unused digits)`);
  if (moreDigitsNeeded) cells.push(`no closed form found: needs about ${moreDigitsNeeded} more digits`);
  return cells;
}

const termName = (power: string): string => (power === "C3" ? power : `λ^(${power})`);

function massText({ level, j, h, k }: MassFormula = {}): string[] {
  const rows = Object.entries({ δ: level, j, h, k }).flatMap(([name, term]) => (term ? [row(name, term)] : []));
  const formula = `4 δ √λ + j + ${h ? "h/λ^(1/4) + " : ""}k/√λ + ...`;
  return rows.length > 0 ? [`  (Delta + 2)^2 = ${formula}, with`, alignColumns(rows, "    ")] : [];
}

function seriesText({ label, points, coefficients, C3, massFormula, limitedBy }: SeriesFit): string {
  const rows = [...coefficients.map((entry) => row(termName(entry.power), entry)), ...(C3 ? [row("C3", C3)] : [])];
  const title = `${label}: ${points} couplings; a sharper fit needs more ${limitedBy}`;
  return [title, alignColumns(rows, "  "), ...massText(massFormula)].join("\n");
}

const VERDICTS = {
  holds: "holds within the errors",
  fails: "FAILS: this basis does not describe the data",
  untested: "untested, with no twist to spare",
};

function twistText({ family, power, twists, terms, verdict, closedForm }: TwistFormula): string {
  const title = `${family ? `${family}: ` : ""}${termName(power)} across L = ${twists.join(", ")} (${VERDICTS[verdict]})`;
  const rows = terms.map((term) => row(term.basis, term));
  return [title, alignColumns(rows, "  "), ...(closedForm ? [`  = ${closedForm}`] : [])].join("\n");
}

function report({ quantity, series, acrossL }: FitReport): string {
  const title = `Coefficients of ${quantity === "Delta" ? "Delta + 2" : "(Delta + 2)^2"} at strong coupling`;
  return [title, ...series.map(seriesText), ...acrossL.map(twistText)].join("\n\n");
}

/** A label from the table must not steer the terminal. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, "?");

/** Runs a fit with its progress on stderr. */
export async function withFitProgress<T>(
  flags: ProgressFlags,
  work: (onProgress: (progress: FitProgress) => void) => T,
): Promise<T> {
  const display = await openDisplay(flags);
  try {
    return work((progress) => {
      const { label, done, rows } = progress;
      if (rows < ROWS_FOR_PROGRESS && !flags.progress) return;
      const text = `${done} of ${rows} rows, ${printable(label)}`;
      display.show({ stage: "fit", fraction: done / rows, text, record: { event: "fit", ...progress } });
    });
  } finally {
    display.close();
  }
}

async function run(path: string, flags: Flags): Promise<void> {
  const [{ fit }, { readSpectrum }, { readTableFile }, { selectSeries }] = await Promise.all([
    import("../../analysis/fit.ts"),
    import("../../files/table-spectrum.ts"),
    import("../../files/node/table-file.ts"),
    import("../../files/selection.ts"),
  ]);
  const { quantity, terms, basis, identify, minG, hold = [] } = flags;
  const options = { quantity, terms, basis, identify, minG, ...holdOptions(hold) };
  const table = readSpectrum(await readTableFile(path), path === "-" ? "standard input" : path);
  const result = await withFitProgress(flags, (onProgress) =>
    fit(selectSeries(table, flags), { ...options, onProgress }),
  );
  console.log(flags.json ? JSON.stringify(result) : printable(report(result)));
  for (const note of result.notes) console.error(printable(note));
}

export function register(program: Command): void {
  const quantity = new Option("--quantity <name>", "expand Delta + 2, or its square (default: Delta)");
  const command = program
    .command("fit")
    .description("extract strong-coupling coefficients from a table of Delta, with errors and closed forms")
    .argument("<table>", "g (or lambda) and Delta as CSV, JSON, a Mathematica list or LaTeX; - reads standard input")
    .addOption(quantity.choices(["Delta", "DeltaBar2"]))
    .option("--terms <count>", "the most coefficients to report (default: 8)")
    .option("--hold <list>", 'fix coefficients: "known" for the published ones, or POWER=VALUE', collectFormulas)
    .option("--basis <list>", "fit each coefficient across L in these functions (default: search)", collectFormulas)
    .option("--identify", "look for closed forms in rationals and odd zeta values")
    .option("--min-g <coupling>", "leave out weaker couplings (default: 1)");
  addProgressOptions(addSelectionOptions(command).option("--json", "print one JSON object")).action(run);
  addExamples(
    command,
    "qsc fit spectrum.csv --L 2 --identify",
    "qsc fit table.csv --Delta0 4 --json",
    'qsc fit spectrum.csv --L 2 --hold "1/4=2,-1/4=2,-3/4=1/2-3*zeta(3)"',
    'qsc fit spectrum.csv --n 2 --basis "1,L^2,L^4,sqrt(L^4-4*L^2+36)" --identify',
  );
}
