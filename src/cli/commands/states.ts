import type { Command } from "commander";
import { LIMITS } from "../../limits.ts";
import { parseInteger, parseSpin, statesOf } from "../../states/state.ts";
import { InputError } from "../../errors.ts";
import { toSignificant } from "../../numbers/format.ts";
import { bitsForDigits } from "../../numbers/real.ts";
import { alignColumns } from "../columns.ts";
import { addExamples } from "../options.ts";

interface Flags {
  L?: string;
  S?: string;
  digits?: string;
  json?: boolean;
}

async function run(flags: Flags): Promise<void> {
  if (flags.L === undefined) throw new InputError(`L: expected a twist from 2 to ${LIMITS.twist}, got none`);
  const L = parseInteger(flags.L, "L", 2, LIMITS.twist);
  const S = parseSpin(flags.S ?? 2);
  const digits = parseInteger(flags.digits ?? 15, "digits", 1, LIMITS.digits);
  const { bareDimension, oneLoopGamma } = await import("../../states/bethe.ts");
  const rows = statesOf(L, S).map((state) => ({
    state,
    bareDimension: bareDimension(state),
    oneLoopGamma: toSignificant(oneLoopGamma(state, bitsForDigits(digits + 10)), digits),
  }));
  if (flags.json) return console.log(JSON.stringify(rows));

  console.log(`L = ${L}, S = ${S}: Delta = ${rows[0].bareDimension} + gamma g^2 + O(g^4)`);
  console.log(alignColumns([["modes", "gamma"], ...rows.map((row) => [row.state.modes.join(), row.oneLoopGamma])]));
}

export function register(program: Command): void {
  const command = program
    .command("states")
    .description("list the parity-symmetric sl(2) states of a twist and spin, with their one-loop gamma")
    .option("--L <twist>", `the twist, from 2 to ${LIMITS.twist}`)
    .option("--S <spin>", `the even spin, up to ${LIMITS.spin} (default: 2)`)
    .option("--digits <count>", "significant digits of gamma (default: 15)")
    .option("--json", "print one JSON array")
    .action(run);
  addExamples(command, "qsc states --L 6 --S 4");
}
