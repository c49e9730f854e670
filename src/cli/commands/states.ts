import type { Command } from "commander";
import { LIMITS } from "../../limits.ts";
import type { ListedMultipletState, ListedState, ListOptions } from "../../states/list.ts";
import { describeMultiplet, sameMultiplet } from "../../states/multiplet.ts";
import { describeState } from "../../states/state.ts";
import { alignColumns } from "../columns.ts";
import { addExamples } from "../options.ts";

interface Flags extends ListOptions {
  json?: boolean;
}

function sl2Table(rows: readonly ListedState[]): string {
  const [{ state, bareDimension }] = rows;
  const table = alignColumns([["modes", "gamma"], ...rows.map((row) => [row.state.modes.join(), row.oneLoopGamma])]);
  return `L = ${state.L}, S = ${state.S}: Delta = ${bareDimension} + gamma g^2 + O(g^4)\n${table}`;
}

function cellsOf({
  state,
  oneLoopGamma,
  parity,
  leftRight,
  lengthsMix,
  sameDelta,
  alias,
}: ListedMultipletState): string[] {
  const symmetries = [parity && "parity", leftRight && "left-right", lengthsMix && "lengths mix"].filter(Boolean);
  const partners = sameDelta.map(({ multiplet, sol }) =>
    sameMultiplet(multiplet, state.multiplet) ? `${sol}` : `${describeMultiplet(multiplet)} ${sol}`,
  );
  return [
    `${state.sol}`,
    oneLoopGamma,
    symmetries.join(", ") || "-",
    partners.join(", ") || "-",
    alias ? describeState(alias) : "-",
  ];
}

/** One table for each set of oscillator numbers. */
function multipletTables(rows: readonly ListedMultipletState[]): string {
  const sets: ListedMultipletState[][] = [];
  for (const row of rows) {
    if (row.state.sol === 1) sets.push([]);
    sets[sets.length - 1].push(row);
  }
  const tables = sets.map((set) => {
    const [{ state, length, spins, dynkin, bareDimension }] = set;
    const labels = `length ${length}, spins [${spins.join(" ")}], Dynkin labels [${dynkin.join(" ")}]`;
    const table = alignColumns([["sol", "gamma", "symmetry", "same Delta as", "other name"], ...set.map(cellsOf)]);
    return `${describeMultiplet(state.multiplet)}, ${labels}: Delta = ${bareDimension} + gamma g^2 + ...\n${table}`;
  });
  return tables.join("\n\n");
}

async function run({ json, L, ...options }: Flags): Promise<void> {
  const { listStates } = await import("../../states/list.ts");
  if (json) return console.log(JSON.stringify(listStates({ L, ...options })));
  if (L !== undefined) return console.log(sl2Table(listStates({ L, ...options })));
  const searched = `Delta0 = ${options.Delta0 ?? "2..8; --Delta0 looks further"}`;
  console.log(multipletTables(listStates(options)) || `No such state with ${searched}.`);
}

export function register(program: Command): void {
  const command = program
    .command("states")
    .description("list states by their quantum numbers, with their one-loop gamma")
    .option("--Delta0 <values>", `the bare dimension, such as 5.5 or 2..6; all states up to ${LIMITS.bareDimension}`)
    .option("--spins <l1,l2>", "twice the Lorentz spins, such as 0,1; without --Delta0 it searches 2..8")
    .option("--dynkin <q1,p,q2>", "the Dynkin labels of su(4), such as 0,2,0; likewise")
    .option("--multiplet <numbers>", "the oscillator numbers nb1,nb2,nf1,nf2,nf3,nf4,na1,na2")
    .option("--L <twist>", `the parity-symmetric sl(2) states of a twist from 2 to ${LIMITS.twist}`)
    .option("--S <spin>", `their even spin, up to ${LIMITS.spin} (default: 2)`)
    .option("--digits <count>", "significant digits of gamma (default: 15)")
    .option("--json", "print one JSON array")
    .action(run);
  addExamples(
    command,
    "qsc states --Delta0 2..6 --json",
    "qsc states --multiplet 0,0,3,2,2,2,1,0",
    "qsc states --spins 0,0 --dynkin 0,2,0 --Delta0 4..6",
    "qsc states --L 6 --S 4",
  );
}
