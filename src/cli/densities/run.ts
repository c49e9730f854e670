import {
  checkDensities,
  densityGrowth,
  limitingDensities,
  type SampleOptions,
} from "../../analysis/densities/index.ts";
import { checkCouplings } from "../../analysis/densities/ladder.ts";
import { checkExpandable } from "../../analysis/densities/limit.ts";
import { relationMode } from "../../analysis/densities/relations.ts";
import { checkPositive, LOST_DIGITS, parseSampling, sample } from "../../analysis/densities/sample.ts";
import { Coupling } from "../../curve/coupling.ts";
import { LIMITS } from "../../limits.ts";
import { requireTwistName } from "../../states/naming.ts";
import { parseInteger, STAR, type State } from "../../states/state.ts";
import { InputError } from "../../errors.ts";
import { assertWritable } from "../../files/node/write.ts";
import { decodeSolution } from "../../files/solution-file.ts";
import type { Result } from "../../solve/result.ts";
import { couplingsIn, noteUnderstood, type Ranges, statesIn } from "../../sweep/points.ts";
import type { SolverFlags, StateFlags } from "../options.ts";
import { openDisplay } from "../progress.ts";
import { save } from "../save.ts";
import { openStart, withSolver } from "../solving.ts";
import { checkReport, growthReport, isDensityOutput, limitTable, samplesTable } from "./text.ts";

interface Flags extends Omit<Ranges, "modes">, SolverFlags, SampleOptions {
  modes?: string[];
  growth?: boolean;
  limit?: boolean;
  check?: boolean;
  out?: string;
  json?: boolean;
}

/** What an analysis extrapolates from, unless told otherwise. */
const LADDER = "40,50,64,80,100,128,160";
const MOST_SOLVES = 200;

const isAnalysis = ({ growth, limit, check }: Flags): boolean => Boolean(growth || limit || check);

function flagsOf({ L, modes, family }: State): StateFlags {
  return { L, S: undefined, n: undefined, modes: family ? undefined : modes, star: family === STAR || undefined };
}

/** Checks all that can be checked without a solve, then solves each state at ascending couplings. */
async function solveAll(flags: Flags, digits: number): Promise<Result[][]> {
  const analysing = isAnalysis(flags);
  const named = [flags.L, flags.S, flags.n, flags.modes, flags.star].some((flag) => flag !== undefined);
  const start = flags.from === undefined ? undefined : openStart(flags.from, {});
  if (flags.L === undefined && (named || !start))
    throw new InputError("L: expected a twist or a list of them, got none");
  const { note } = await openDisplay(flags);
  const states =
    start && !named
      ? [requireTwistName(start.state, "for densities")]
      : statesIn({ ...flags, modes: flags.modes && [flags.modes] }, note);
  const { g, lambda } = flags;
  const given = g !== undefined || lambda !== undefined;
  const couplings = couplingsIn(given ? { g, lambda } : analysing ? { g: LADDER } : (start?.coupling ?? {}));
  const roughG = (coupling: (typeof couplings)[number]): number => Coupling.parse(coupling).roughG;
  couplings.sort((a, b) => roughG(a) - roughG(b));

  const solves = states.length * couplings.length;
  if (solves > MOST_SOLVES) throw new InputError(`densities: expected at most ${MOST_SOLVES} points, got ${solves}`);
  checkPositive(Coupling.parse(couplings[0]));
  const { range } = parseSampling({ ...flags, scaled: flags.scaled || flags.limit });
  if (analysing) checkCouplings(couplings.map(roughG), range);
  if (flags.limit) states.forEach(checkExpandable);
  if (flags.check) states.forEach(relationMode);
  noteUnderstood({ ...flags, modes: undefined }, note);

  const walks: Result[][] = [];
  for (const state of states) {
    const results: Result[] = [];
    await withSolver({ ...flags, ...(named && flagsOf(state)), digits: digits + LOST_DIGITS }, async (solver) => {
      for (const coupling of couplings) results.push((await solver.at(coupling)) as Result);
    });
    walks.push(results);
  }
  return walks;
}

/** The answer as data, and as lines of text. */
function answer(flags: Flags, walks: Result[][], digits: number): [data: unknown, lines: string[]] {
  const eachState = <T>(analyse: (solutions: Result["solution"][]) => T): (T & { state: State })[] =>
    walks.map((walk) => ({ state: walk[0].state, ...analyse(walk.map((result) => result.solution)) }));
  if (flags.growth) {
    const entries = eachState(densityGrowth);
    return [entries, growthReport(entries)];
  }
  if (flags.limit) {
    const entries = eachState((solutions) => limitingDensities(solutions, flags));
    return [entries, limitTable(entries)];
  }
  if (flags.check) {
    const checks = checkDensities(walks.flat().map((result) => result.solution));
    return [checks, checkReport(checks)];
  }
  const entries = walks.flat().map(({ state, g, solution }) => ({
    state,
    g,
    scaled: !!flags.scaled,
    ...sample(decodeSolution(solution, "solution"), flags, digits),
  }));
  return [entries, samplesTable(entries, flags.scaled)];
}

export async function run(flags: Flags): Promise<void> {
  const usual = isAnalysis(flags) ? 15 : 10;
  const digits = parseInteger(flags.digits ?? usual, "digits", 1, LIMITS.digits - LOST_DIGITS);
  const out = flags.out === "-" ? undefined : flags.out;
  if (out !== undefined) assertWritable(out);
  const [data, lines] = answer(flags, await solveAll(flags, digits), digits);
  const text = flags.json || /\.json$/i.test(flags.out ?? "") ? JSON.stringify(data) : lines.join("\n");
  if (out === undefined) console.log(text);
  else await save(out, `${text}\n`, { name: "an export of densities", matches: isDensityOutput }, flags);
}
