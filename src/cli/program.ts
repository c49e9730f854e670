import { readFileSync } from "node:fs";
import { Command } from "commander";
import * as collect from "./commands/collect.ts";
import * as densities from "./commands/densities.ts";
import * as fit from "./commands/fit.ts";
import * as importFile from "./commands/import.ts";
import * as plot from "./commands/plot.ts";
import * as predict from "./commands/predict.ts";
import * as solve from "./commands/solve.ts";
import * as states from "./commands/states.ts";
import * as sweep from "./commands/sweep.ts";
import { addExamples } from "./options.ts";
import { watchForSlips } from "./slips.ts";

/** In the order of the help. A command imports its heavy modules inside its action, so that start-up stays short. */
const COMMANDS = [solve, states, importFile, sweep, collect, predict, fit, densities, plot];

export function createProgram(): Command {
  const { version, description } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));
  const program = new Command("qsc")
    .description(description)
    .version(version)
    .exitOverride()
    .showHelpAfterError("Add --help to see the options and an example.");
  for (const command of COMMANDS) command.register(program);
  for (const command of [program, ...program.commands]) watchForSlips(command);
  return addExamples(
    program,
    "qsc solve --L 2 --g 1",
    "qsc sweep --L 2..4 --g 1..5 --out spectrum.csv",
    "qsc solve --help",
  );
}
