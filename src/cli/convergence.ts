// The data of `qsc plot --kind convergence`: one state, solved ever more finely.
import { type AnyState, parseInteger } from "../states/state.ts";
import type { SolverOptions } from "../solve/options.ts";
import type { Result } from "../solve/result.ts";
import type { AnyStateFlags, CouplingFlags, SolverFlags } from "./options.ts";
import { solveWithFlags } from "./solving.ts";
import { csvName, namingColumns } from "../files/state-cells.ts";

export type ConvergenceFlags = AnyStateFlags & CouplingFlags & SolverFlags & Pick<SolverOptions, "method">;

const FEWEST_DIGITS = 4;
const STEPS = 5;
/** The last solve only serves as the reference. */
const REFERENCE_MARGIN = 8;

/** The size, Δ and its bound. They are taken before rounding, which would hide the error of the discretisation. */
function measured({ gauss, solution }: Result<AnyState>): [size: number, delta: string, error: string] {
  const numbers = solution.kind === "grid" ? [...solution.parts, solution.constants] : solution.coefficients;
  return [gauss?.chpw ?? numbers.flat().length + 1, solution.delta, solution.error];
}

/** A table of Δ against the size of the discretisation, in CSV. */
export async function convergenceTable(flags: ConvergenceFlags): Promise<string> {
  const most = parseInteger(flags.digits ?? 20, "digits", 8, 100);
  const ladder = Array.from({ length: STEPS + 1 }, (_, k) =>
    Math.round(FEWEST_DIGITS + ((most - FEWEST_DIGITS) * k) / STEPS),
  );
  const rows = new Map<number, string>();
  let last: Result<AnyState> | undefined;
  for (const digits of new Set([...ladder, most + REFERENCE_MARGIN])) {
    last = await solveWithFlags(flags, { digits, method: flags.method, ...(last && { from: last.solution }) });
    const [size, delta, error] = measured(last);
    rows.set(size, [csvName(last.state), last.g, size, delta, error].join());
  }
  return [
    `${namingColumns([last!.state])},g,${flags.method === "gauss" ? "chpw" : "unknowns"},Delta,error`,
    ...rows.values(),
  ].join("\n");
}
