import { type Command, Option } from "commander";
import { addCouplingOptions, addExamples, addSolverOptions, addAnyStateOptions } from "../options.ts";

export function register(program: Command): void {
  const command = program
    .command("densities")
    .description("export the densities rho and eta or all P and Q, or analyse the densities at strong coupling")
    .addHelpText("after", "\n--L, --n, --g, --u and --im take lists and ranges, such as 10,20 or 10..40:5.");
  addAnyStateOptions(command);
  addCouplingOptions(command)
    .option("--scaled", "sample in t and s, which are theta and psi times sqrt(2 pi g)")
    .option("--points <count>", "samples of each density (default: 101)")
    .option("--range <size>", "the largest |theta| and |psi|, or |t| and |s| (default: past the peaks)")
    .addOption(
      new Option("--u <list>", "export the sixteen P and Q at these u, and not the densities").conflicts([
        "scaled",
        "points",
        "range",
        "growth",
        "limit",
        "check",
      ]),
    )
    .option("--im <list>", "with --u: the imaginary parts of u (default: 0)")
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
    "qsc densities --multiplet 0,0,3,2,2,1,0,0 --sol 1 --g 1 --u 3..5 --im 0.5",
    "qsc densities --L 4 --n 2 --growth",
    "qsc densities --L 2 --limit --out limit.csv",
    "qsc densities --L 2..4 --check",
  );
}
