import { type Command, Option } from "commander";
import { LIMITS } from "../../limits.ts";
import { addBackendOption, addExamples, addProgressOptions, splitList } from "../options.ts";
import type { SweepFlags, TaskFlags } from "../sweep/flags.ts";

export function addTableOptions(command: Command, outHelp: string, overwriteHelp: string): Command {
  const format = new Option(
    "--format <name>",
    "by default json for .json, mathematica for .m and .wl, latex for .tex, else csv",
  );
  return command
    .option("--out <file>", outHelp)
    .addOption(format.choices(["csv", "json", "mathematica", "latex"]))
    .option("--overwrite", overwriteHelp);
}

function addTaskOptions(command: Command): Command {
  return addBackendOption(command)
    .option("--threads <count>", "threads of the kernel in each worker (default: 1)")
    .option("--no-cache", "leave the cache of solutions alone; the sweep's own progress is still kept");
}

/** A repeated option adds to its list. */
function appended(value: string, earlier?: string): string {
  return earlier === undefined ? value : `${earlier},${value}`;
}

export function register(program: Command): void {
  const command = program
    .command("sweep")
    .description("compute a table of states and couplings, in parallel and resumably")
    .usage("[options] [--slurm -- sbatch options...]")
    .argument("[sbatch options...]")
    .option("--Delta0 <values>", "every state of these bare dimensions: a list 4,6 or a range 2..6", appended)
    .option(
      "--multiplet <numbers>",
      "eight oscillator numbers, such as 0,0,3,2,2,2,1,0 (repeat it for more)",
      (value, earlier: string[] = []) => [...earlier, value],
    )
    .option("--sol <values>", "which states of each multiplet: 3, a list 1,3 or a range 1..4 (default: all)", appended)
    .option("--L <values>", "in place of those, twists in sl(2): a list 2,4,7 or a range 2..10 or 2..10:2", appended)
    .option("--S <values>", "spins (default: 2)", appended)
    .option("--n <values>", "mode numbers, the same for every pair of roots (default: 1)", appended)
    .option(
      "--modes <list>",
      "one state's mode numbers, such as 1,2 (repeat it for more), or all",
      (value, earlier: string[][] = []) => [...earlier, splitList(value)],
    )
    .option("--star", "the state Delta*, alone or besides those of --n or --modes")
    .option("--g <values>", "couplings, read exactly: 0.1..1:0.1,2..100:2; the step is 1 unless given", appended)
    .option("--lambda <values>", "'t Hooft couplings, in place of --g", appended)
    .option("--jobs <file>", "a table of states, g and digits, in place of all the above")
    .option("--digits <count>", `significant digits of Delta, up to ${LIMITS.digits} (default: 15)`);
  addTableOptions(
    command,
    "the table, with its progress in FILE.sweep (default: print it and keep nothing)",
    "replace an existing file, or the table of a different sweep",
  )
    .option(
      "--workers <count>",
      "states that are computed at once (default: as many as the cores and the memory allow)",
    )
    .option("--slurm", "submit a job array with sbatch, which gets the options after --")
    .option(
      "--tasks <count>",
      "with --slurm: the most tasks in the array; each then takes several states (default: 1000)",
    );
  addProgressOptions(addTaskOptions(command)).action(async (siteOptions: string[], flags: SweepFlags) => {
    process.exitCode = await (await import("../sweep/actions.ts")).sweep(flags, siteOptions);
  });
  addExamples(
    command,
    "qsc sweep --L 2..10 --n 1..3 --g 2..100:2 --digits 25 --out spectrum.csv",
    "qsc sweep --Delta0 2..6 --g 0.1,0.5,1,5 --out levels.csv",
    "qsc sweep --multiplet 0,0,3,2,2,2,1,0 --sol 1..2 --g 1..10 --out two.csv",
    "qsc sweep --jobs jobs.csv --out results.wl",
    "qsc sweep --L 2..10 --g 1..50 --out spectrum.csv --slurm -- --partition=short --time=30",
  );

  // What the batch script of --slurm runs.
  addTaskOptions(program.command("sweep-task <table> <walks>", { hidden: true })).action(
    async (table: string, walks: string, flags: TaskFlags) => {
      process.exitCode = await (await import("../sweep/actions.ts")).sweepTask(table, walks, flags);
    },
  );
}
