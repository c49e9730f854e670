import { type Command, Option } from "commander";
import type { FitOptions } from "../../analysis/fit-types.ts";
import { InputError, quote } from "../../errors.ts";
import { PLOT_AXES, PLOT_KINDS, type PlotAxes, type PlotKind } from "../../plot/kinds.ts";
import type { ConvergenceFlags } from "../convergence.ts";
import { addCouplingOptions, addExamples, addSolverOptions, anyStateOptions } from "../options.ts";
import { addSelectionOptions, collectFormulas, holdOptions, printable, withFitProgress } from "./fit.ts";

interface Flags extends ConvergenceFlags, Pick<FitOptions, "quantity" | "minG"> {
  kind?: PlotKind;
  axes?: PlotAxes;
  xRange?: string;
  yRange?: string;
  Delta0?: string;
  out?: string;
  scaled?: boolean;
  raw?: boolean;
  log?: boolean;
  linear?: boolean;
  width?: string;
  hold?: string[];
}

function checkFlags(path: string | undefined, { kind, out, Delta0, g, lambda, digits, method, from }: Flags): void {
  if (path === undefined && kind !== "convergence") {
    throw new InputError("table: expected a file to draw, or --kind convergence with a state and --g, got neither");
  }
  if (path === undefined && Delta0 !== undefined) {
    throw new InputError("--Delta0: expected it with a table, got none. Name the one state to solve");
  }
  const solving = Object.entries({ g, lambda, digits, method, from }).find(([, value]) => value !== undefined);
  if (path !== undefined && solving) {
    throw new InputError(
      `--${solving[0]}: expected it only with --kind convergence and no table, got ${quote(path)} too`,
    );
  }
  if (out === undefined && process.stdout.isTTY)
    throw new InputError("out: expected --out FILE.svg or a pipe, got neither");
  // This also keeps a slip from overwriting the table.
  if (out !== undefined && /\.(?!svg$)[a-z]+$/i.test(out)) {
    throw new InputError(`out: expected a name that ends in .svg, the only format, got ${quote(out)}`);
  }
}

async function tableOf(path: string | undefined, flags: Flags): Promise<Uint8Array | string> {
  if (path === undefined) return (await import("../convergence.ts")).convergenceTable(flags);
  return (await import("../../files/node/table-file.ts")).readTableFile(path);
}

async function run(path: string | undefined, flags: Flags): Promise<void> {
  checkFlags(path, flags);
  const { kind, axes, xRange, yRange, width, quantity, minG, hold = [] } = flags;
  const out = flags.out === "-" ? undefined : flags.out;
  const { assertWritable } = await import("../../files/node/write.ts");
  if (out !== undefined) assertWritable(out);
  const table = await tableOf(path, flags);
  const { plot } = await import("../../plot/index.ts");
  const notes: string[] = [];
  const svg = await withFitProgress(flags, (onProgress) =>
    plot(table, {
      ...{ kind, axes, xRange, yRange, width },
      name: path === "-" ? "standard input" : path,
      only: { ...anyStateOptions(flags), Delta0: flags.Delta0 },
      scaled: flags.raw ? false : flags.scaled,
      log: flags.linear ? false : flags.log,
      fit: { quantity, minG, ...holdOptions(hold), onProgress },
      onNote: (note) => notes.push(note),
    }),
  );
  for (const note of notes) console.error(printable(note));
  if (out === undefined) process.stdout.write(svg);
  else await (await import("../save.ts")).saveFigure(out, svg, flags);
}

export function register(program: Command): void {
  const kinds = "star is Delta* - Delta, convergence is error against grid size (default: by the table's columns)";
  const axes = "for the spectrum: Delta against g (default) or lambda^(1/4), or (Delta + 2)^2/sqrt(lambda)";
  const command = program
    .command("plot")
    .description("draw the spectrum, densities, Delta* - Delta, fit residuals or convergence as SVG")
    .argument("[table]", "a table as sweep or densities writes it; - reads standard input")
    .option("--out <file>", "the SVG file (default: standard output)")
    .addOption(new Option("--kind <kind>", kinds).choices(PLOT_KINDS))
    .addOption(new Option("--axes <name>", axes).choices(PLOT_AXES))
    .option("--x-range <a..b>", "the part of the horizontal axis to show, such as 0..10 or ..10")
    .option("--y-range <a..b>", "the same for the vertical axis")
    .option("--width <pixels>", "from 300 to 4000; the text keeps its size (default: 720)")
    .addOption(
      new Option("--log", "a logarithmic axis of the coupling (default: if it is g and spans a factor 30)").conflicts(
        "linear",
      ),
    )
    .option("--linear", "a linear axis of the coupling");
  addSelectionOptions(command)
    .optionsGroup("For densities (default: raw and rescaled side by side):")
    .addOption(new Option("--scaled", "only the rescaled ones").conflicts("raw"))
    .option("--raw", "only the raw ones")
    .optionsGroup("For residuals, as in qsc fit:")
    .addOption(new Option("--quantity <name>", "what to expand").choices(["Delta", "DeltaBar2"]))
    .option("--hold <list>", "coefficients to fix", collectFormulas)
    .option("--min-g <coupling>", "leave out weaker couplings")
    .optionsGroup(
      "For convergence without a table, which solves the state of --L and --modes, or of --multiplet and --sol:",
    )
    .option("--digits <count>", "the digits of the finest solve that is drawn, from 8 to 100 (default: 20)")
    .addOption(new Option("--method <name>", "the discretisation (default: grid)").choices(["grid", "gauss"]));
  addSolverOptions(addCouplingOptions(command)).action(run);
  addExamples(
    command,
    "qsc plot spectrum.csv --out spectrum.svg",
    "qsc plot levels.csv --Delta0 2..5 --axes root --x-range 0..8 --out levels.svg",
    "qsc plot densities.csv --scaled --out densities.svg",
    "qsc plot spectrum.csv --kind residuals --L 2 --out residuals.svg",
    "qsc plot --kind convergence --L 4 --g 10 --digits 30 --out convergence.svg",
  );
}
