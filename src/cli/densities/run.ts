import {
  checkDensities,
  densityGrowth,
  limitingDensities,
  type SampleOptions,
} from "../../analysis/densities/index.ts";
import { analysedName, checkCouplings } from "../../analysis/densities/ladder.ts";
import { sampleFunctions } from "../../analysis/densities/functions.ts";
import { checkExpandable } from "../../analysis/densities/limit.ts";
import { relationMode } from "../../analysis/densities/relations.ts";
import { checkPositive, LOST_DIGITS, parseSampling, sampler } from "../../analysis/densities/sample.ts";
import { densitySets } from "../../analysis/densities/sets.ts";
import { Coupling } from "../../curve/coupling.ts";
import type { DecimalComplex } from "../../curve/functions.ts";
import { LIMITS } from "../../limits.ts";
import { namesState, optionsNaming, parseAnyState } from "../../states/naming.ts";
import { type AnyState, parseInteger } from "../../states/state.ts";
import { InputError } from "../../errors.ts";
import { assertWritable } from "../../files/node/write.ts";
import { type AnySolutionFile, decodeSolution } from "../../files/solution-file.ts";
import type { Result } from "../../solve/result.ts";
import { couplingsIn, type Note, noteUnderstood, type Ranges, statesIn } from "../../sweep/points.ts";
import { parseRanges } from "../../sweep/ranges.ts";
import { anyStateOptions, type SolverFlags } from "../options.ts";
import { openDisplay } from "../progress.ts";
import { save } from "../save.ts";
import { openStart, withSolver } from "../solving.ts";
import { checkReport, functionsTable, growthReport, isDensityOutput, limitTable, samplesTable } from "./text.ts";

interface Flags extends Pick<Ranges, "L" | "S" | "n" | "star" | "g" | "lambda">, SolverFlags, SampleOptions {
  modes?: string[];
  multiplet?: string;
  sol?: string;
  u?: string;
  im?: string;
  growth?: boolean;
  limit?: boolean;
  check?: boolean;
  out?: string;
  json?: boolean;
}

/** One state at ascending couplings. */
type Walk = Result<AnyState>[];

/** What an analysis extrapolates from, unless told otherwise. */
const LADDER = "40,50,64,80,100,128,160";
const MOST_SOLVES = 200;
const MOST_ARGUMENTS = 2001;

const isAnalysis = ({ growth, limit, check }: Flags): boolean => Boolean(growth || limit || check);

/** By the flags: one state of a multiplet, or every combination of twists and mode numbers. */
function namedStates(flags: Flags, note: Note): AnyState[] {
  if (flags.multiplet !== undefined || flags.sol !== undefined) return [parseAnyState(flags)];
  const { L, S, n, star, modes } = flags;
  if (L === undefined) throw new InputError("L: expected a twist or a list of them, or --multiplet, got none");
  return statesIn({ L, S, n, star, modes: modes && [modes] }, note);
}

/** The points of --u and --im. */
function argumentsOf({ u, im }: Flags): DecimalComplex[] | undefined {
  if (u === undefined && im === undefined) return undefined;
  if (u === undefined) throw new InputError("im: expected it with --u, the real parts, got no --u");
  const [real, imaginary] = [parseRanges(u, "u"), parseRanges(im ?? "0", "im")];
  const count = real.length * imaginary.length;
  if (count > MOST_ARGUMENTS) throw new InputError(`u: expected at most ${MOST_ARGUMENTS} points, got ${count}`);
  return imaginary.flatMap((im) => real.map((re) => ({ re: String(re), im: String(im) })));
}

/** Checks all that can be checked without a solve, then solves each state at ascending couplings. */
async function solveAll(flags: Flags, digits: number): Promise<Walk[]> {
  const analysing = isAnalysis(flags);
  const named = namesState(flags);
  const start = flags.from === undefined ? undefined : openStart(flags.from, {});
  const { note } = await openDisplay(flags);
  const states = start && !named ? [start.state] : namedStates(flags, note);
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
  const analysed = analysing ? states.map(analysedName) : [];
  if (flags.limit) analysed.forEach(checkExpandable);
  if (flags.check) analysed.forEach(relationMode);
  noteUnderstood({ L: flags.L, S: flags.S, n: flags.n, g, lambda }, note);

  const walks: Walk[] = [];
  for (const state of states) {
    const results: Walk = [];
    await withSolver(
      { ...flags, ...(named && anyStateOptions(optionsNaming(state)!)), digits: digits + LOST_DIGITS },
      async (solver) => {
        for (const coupling of couplings) results.push(await solver.at(coupling));
      },
    );
    walks.push(results);
  }
  return walks;
}

/** The answer as data, and as lines of text. */
function answer(flags: Flags, walks: Walk[], digits: number): [data: unknown, lines: string[]] {
  const eachState = <T>(analyse: (solutions: AnySolutionFile[]) => T): (T & { state: AnyState })[] =>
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
  const solved = walks.flat().map(({ state, g, solution }) => ({ state, g, ...decodeSolution(solution, "solution") }));
  const points = argumentsOf(flags);
  if (points) {
    const entries = solved.map(({ state, g, solution }) => ({
      state,
      g,
      functions: sampleFunctions(solution, points, digits),
    }));
    return [entries, functionsTable(entries)];
  }
  const entries = solved.flatMap(({ state, g, ...estimate }) => {
    const sample = sampler(estimate, flags, digits);
    return densitySets(estimate.solution.sector).map((set) => ({
      state,
      g,
      ...("multiplet" in state && { label: set.label }),
      scaled: !!flags.scaled,
      ...sample(set),
    }));
  });
  return [entries, samplesTable(entries, flags.scaled)];
}

export async function run(flags: Flags): Promise<void> {
  const usual = isAnalysis(flags) ? 15 : 10;
  const digits = parseInteger(flags.digits ?? usual, "digits", 1, LIMITS.digits - LOST_DIGITS);
  argumentsOf(flags);
  const out = flags.out === "-" ? undefined : flags.out;
  if (out !== undefined) assertWritable(out);
  const [data, lines] = answer(flags, await solveAll(flags, digits), digits);
  const text = flags.json || /\.json$/i.test(flags.out ?? "") ? JSON.stringify(data) : lines.join("\n");
  if (out === undefined) console.log(text);
  else await save(out, `${text}\n`, { name: "an export of densities", matches: isDensityOutput }, flags);
}
