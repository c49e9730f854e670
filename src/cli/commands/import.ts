import { basename } from "node:path";
import type { Command } from "commander";
import { LIMITS } from "../../limits.ts";
import { Monitor } from "../../curve/progress.ts";
import { describeState, parseInteger } from "../../states/state.ts";
import { InputError } from "../../errors.ts";
import { alignColumns } from "../columns.ts";
import { addBackendOption, addExamples, addProgressOptions, type SolverFlags } from "../options.ts";

interface Flags extends Pick<SolverFlags, "digits" | "backend" | "progress" | "quiet"> {
  save?: string;
  name?: string;
  json?: boolean;
}

async function run(path: string, flags: Flags): Promise<void> {
  const [fast, { readLimited }, { assertWritable }, file, { createKernel }, { summarise }, progress] =
    await Promise.all([
      import("../../files/fast-qsc.ts"),
      import("../../files/node/read.ts"),
      import("../../files/node/write.ts"),
      import("../../files/solution-file.ts"),
      import("../../kernel/create.ts"),
      import("../../solve/rounding.ts"),
      import("../progress.ts"),
    ]);
  const { solveImported } = await import("../../solve/imported.ts");
  const digits = parseInteger(flags.digits ?? 15, "digits", 1, LIMITS.digits);
  const { save = `${basename(path).replace(/\.(mx?|wl|txt)$/i, "")}.json`, name = basename(path) } = flags;
  const content = readLimited(path, fast.LARGEST_FAST_QSC_BYTES);
  assertWritable(save);

  const display = await progress.openDisplay(flags);
  const monitor = new Monitor((news) => display.show(progress.solveStatus(news)));
  const kernel = await createKernel({ backend: flags.backend });
  let estimate;
  try {
    estimate = await monitor.run(solveImported(kernel, fast.readFastQsc(content, name), digits));
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${path}: ${error.message}`) : error;
  } finally {
    display.close();
    kernel.close();
  }
  await (await import("../save.ts")).saveSolution(save, file.encodeSolution(estimate), flags);

  const summary = summarise(estimate, digits);
  const { multipletNameOf } = await import("../../states/identity.ts");
  const alias = "multiplet" in summary.state ? undefined : multipletNameOf(summary.state);
  const rows = [
    ["state", describeState(summary.state)],
    ...(alias ? [["alias", describeState(alias)]] : []),
    ["g", summary.g],
    ["Delta", summary.delta],
    ["error", `${summary.error} (${summary.digits} digits)`],
    ["saved", save],
  ];
  console.log(flags.json ? JSON.stringify({ ...summary, alias }) : alignColumns(rows));
}

export function register(program: Command): void {
  const command = program
    .command("import")
    .description("name the state in a weak-coupling file of the Fast QSC Solver, solve it, and save it for --from")
    .argument("<file>", "a file perturbative_data_Delta0….mx, which is read as data and never evaluated")
    .option("--save <file>", "where to write the solution (default: the file's name with .json, in this folder)")
    .option("--name <original>", "the original name of a file that was renamed, since it holds the quantum numbers")
    .option("--digits <count>", `significant digits of Delta at g = 0.1, up to ${LIMITS.digits} (default: 15)`)
    .option("--json", "print one JSON object, as qsc solve does, with the alias");
  addProgressOptions(addBackendOption(command)).action(run);
  addExamples(
    command,
    "qsc import perturbative_data_Delta02_b10_b20_f11_f21_f31_f41_a10_a20_sol1.mx --save konishi.json",
    "qsc solve --from konishi.json --g 1",
  );
}
