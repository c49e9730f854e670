import type { Command } from "commander";
import type { Prediction, Predictions } from "../../analysis/predict.ts";
import { type AnyState, describeState } from "../../states/state.ts";
import { toScientific } from "../../numbers/format.ts";
import { parseNumber } from "../../numbers/parse.ts";
import type { Summary } from "../../solve/result.ts";
import { alignColumns } from "../columns.ts";
import {
  addCouplingOptions,
  addExamples,
  addSolverOptions,
  addAnyStateOptions,
  type CouplingFlags,
  type SolverFlags,
  type AnyStateFlags,
  anyStateOptions,
} from "../options.ts";

interface Flags extends AnyStateFlags, CouplingFlags, SolverFlags {
  solve?: boolean;
  json?: boolean;
}

interface Comparison extends Predictions<AnyState> {
  /** With `difference`, the solver's Δ less the formula's. */
  predictions: (Prediction & { difference?: string })[];
  solved?: Pick<Summary, "delta" | "error" | "digits">;
}

function beside(known: Predictions<AnyState>, { delta, error, digits }: Summary<AnyState>): Comparison {
  const predictions = known.predictions.map((prediction) => {
    if (prediction.quantity !== "Delta") return prediction;
    const difference = parseNumber(delta, "Delta").sub(parseNumber(prediction.value, "Delta")).toReal(64);
    const resolved = Math.floor(difference.log10() - parseNumber(error, "error").toReal(64).log10());
    return { ...prediction, difference: toScientific(difference, Math.max(1, Math.min(4, resolved))) };
  });
  return { ...known, predictions, solved: { delta, error, digits } };
}

function report({ state, g, predictions, solved }: Comparison): string {
  const sources = [...new Set(predictions.map(({ source }) => source))];
  const compared = (cell: string): string[] => (solved ? [cell] : []);
  const rows = predictions.map(({ formula, quantity, value, difference = "", order, source, range, inRange }) => {
    const mark = inRange ? "" : `  OUTSIDE ITS RANGE, ${range}`;
    return [formula, quantity, value, ...compared(difference), `${order} [${sources.indexOf(source) + 1}]${mark}`];
  });
  const header = ["formula", "quantity", "value", ...compared("solve - formula"), "order [source]"];
  const solve = solved ? [["solve", "Delta", solved.delta, "", `error ${solved.error}`]] : [];
  const table = rows.length > 0 ? alignColumns([header, ...solve, ...rows]) : "No published formula applies.";
  const credits = sources.map((source, k) => `[${k + 1}] ${source}`).join("\n");
  return [`${describeState(state)}, g = ${g}`, table, credits].join("\n\n").trimEnd();
}

async function run(flags: Flags): Promise<void> {
  const { predict } = await import("../../analysis/predict.ts");
  const { g, lambda, digits } = flags;
  let result: Comparison = predict({ ...anyStateOptions(flags), g, lambda, digits });
  if (flags.solve) {
    const { solveWithFlags } = await import("../solving.ts");
    result = beside(result, await solveWithFlags(flags));
  }
  console.log(flags.json ? JSON.stringify(result) : report(result));
}

export function register(program: Command): void {
  const command = program.command("predict").description("evaluate the published expansions that apply to a state");
  addAnyStateOptions(command);
  addCouplingOptions(command)
    .option("--digits <count>", "significant digits of each value, up to 1000 (default: 15)")
    .option("--json", "print one JSON object")
    .option("--solve", "solve as well, and show how far each formula is from the result");
  addSolverOptions(command).action(run);
  addExamples(
    command,
    "qsc predict --L 4 --modes 1 --g 100",
    "qsc predict --L 2 --g 0.1 --digits 20 --solve",
    "qsc predict --multiplet 0,0,3,2,2,2,1,0 --sol 3 --g 0.05",
  );
}
