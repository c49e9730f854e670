import { type Command, Option } from "commander";
import { addCouplingOptions, addExamples, addSolverOptions, addStateOptions } from "../options.ts";

export function register(program: Command): void {
  const command = program
    .command("densities")
    .description("export the densities rho and eta in the paper's gauge, or analyse them at strong coupling")
    .addHelpText("after", "\n--L, --n and --g take lists and ranges, such as 10,20 or 10..40:5.");
  addStateOptions(command);
  addCouplingOptions(command)
    .option("--scaled", "sample in t and s, which are theta and psi times sqrt(2 pi g)")
    .option("--points <count>", "samples of each density (default: 101)")
    .option("--range <size>", "the largest |theta| and |psi|, or |t| and |s| (default: past the peaks)")
    .addOption(
      new Option("--growth", "measure the powers of g with which the densities grow").conflicts([
        "limit",
        "check",
        "points",
        "range",
      ]),
    )
    .addOption(new Option("--limit", "export the leading and subleading densities at large g").conflicts("check"))
    .addOption(new Option("--check", "test the paper's relations in L").conflicts(["points", "range"]))
    .option("--digits <count>", "digits of the densities, from their peaks (default: 10, and 15 for an analysis)")
    .option("--out <file>", "write to this file, as JSON if its name ends in .json")
    .option("--json", "print JSON");
  addSolverOptions(command).action(async (flags) => (await import("../densities/run.ts")).run(flags));
  addExamples(
    command,
    "qsc densities --L 2 --g 10..40:10 --scaled --out densities.csv",
    "qsc densities --L 4 --n 2 --growth",
    "qsc densities --L 2 --limit --out limit.csv",
    "qsc densities --L 2..4 --check",
  );
}
