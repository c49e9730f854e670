import type { Command } from "commander";
import { addExamples } from "../options.ts";
import type { TableFlags } from "../sweep/flags.ts";
import { addTableOptions } from "./sweep.ts";

export function register(program: Command): void {
  const command = program
    .command("collect")
    .description("merge a sweep's results into its table, and name what is missing")
    .argument("[table]", "the --out of the sweep (default: the only sweep in this folder)");
  addTableOptions(
    command,
    "write the table to this file instead",
    "replace a file that is not the sweep's table",
  ).action(async (table: string | undefined, flags: TableFlags) => {
    process.exitCode = (await import("../sweep/collect.ts")).collect(table, flags);
  });
  addExamples(command, "qsc collect spectrum.csv", "qsc collect spectrum.csv --out spectrum.wl");
}
