import { type Command, Option } from "commander";
import { type AnyState, describeState } from "../../states/state.ts";
import type { SolverOptions } from "../../solve/options.ts";
import type { Summary } from "../../solve/result.ts";
import {
  addCouplingOptions,
  addExamples,
  addSolverOptions,
  addAnyStateOptions,
  type CouplingFlags,
  type SolverFlags,
  type AnyStateFlags,
} from "../options.ts";

interface Flags
  extends AnyStateFlags, CouplingFlags, SolverFlags, Pick<SolverOptions, "method" | "chpw" | "wp" | "crossCheck"> {
  save?: string;
  json?: boolean;
}

function report({ state, g, delta, deltaBar, gamma, error, digits, gauss, crossCheck }: Summary<AnyState>): string {
  const rows = [
    ["state", describeState(state)],
    ["g", g],
    ["Delta", delta],
    ...("multiplet" in state ? [] : [["Delta + 2", deltaBar]]),
    ["gamma", gamma],
    ["error", `${error} (${digits} digits)`],
  ];
  if (gauss) rows.push(["Gauss", `ChPW = ${gauss.chpw}, WP = ${gauss.wp}`]);
  if (crossCheck) {
    const { grid, gauss, sharedDigits } = crossCheck;
    rows.push(["by grids", grid], ["by Gauss", gauss], ["shared", `${sharedDigits} digits`]);
  }
  return rows.map(([name, value]) => name.padEnd(11) + value).join("\n");
}

async function run(flags: Flags): Promise<void> {
  const [{ solveWithFlags }, { assertWritable }] = await Promise.all([
    import("../solving.ts"),
    import("../../files/node/write.ts"),
  ]);
  const { save, method, chpw, wp, crossCheck } = flags;
  if (save !== undefined) assertWritable(save);
  const result = await solveWithFlags(flags, { method, chpw, wp, crossCheck });
  try {
    if (save !== undefined) await (await import("../save.ts")).saveSolution(save, result.solution, flags);
  } finally {
    // A full disk does not lose the answer.
    console.log(flags.json ? JSON.stringify(result) : report(result));
  }
}

export function register(program: Command): void {
  const command = program.command("solve").description("compute the dimension Delta of one state at one coupling");
  addAnyStateOptions(command);
  addCouplingOptions(command);
  addSolverOptions(command)
    .option("--save <file>", "write the solution, for a later --from")
    .option("--json", "print one JSON object")
    .addOption(new Option("--method <name>", "the discretisation (default: grid)").choices(["grid", "gauss"]))
    .option("--chpw <degree>", "for gauss: the degree of the polynomials (default: from --digits)")
    .option("--wp <digits>", "for gauss: the working precision (default: from the degree)")
    .option("--cross-check", "solve by both methods, and report the digits that they share")
    .action(run);
  addExamples(
    command,
    "qsc solve --L 4 --modes 1 --g 10 --digits 30 --json",
    "qsc solve --L 4 --S 4 --n 2 --lambda 100 --save start.json",
    "qsc solve --multiplet 0,0,3,2,2,2,1,0 --sol 3 --g 1",
    "qsc solve --from start.json --g 2 --cross-check",
  );
}
