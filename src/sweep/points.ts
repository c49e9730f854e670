// Which points a sweep consists of.
import { Coupling } from "../curve/coupling.ts";
import { LIMITS } from "../limits.ts";
import { type AnyState, describeState, parseState, type State, type StateOptions, statesOf } from "../states/state.ts";
import { InputError, quote } from "../errors.ts";
import { canonicalJson } from "../files/checksum.ts";
import { encodeCoupling, type SolutionFile } from "../files/solution-file.ts";
import { tryParseNumber } from "../numbers/parse.ts";
import type { MultipletState } from "../states/multiplet.ts";
import { type MultipletRanges, multipletStatesIn, standInFor } from "./multiplets.ts";
import { checkPointCount, describeRanges, doubtsAbout, parseRanges } from "./ranges.ts";

/** One row to compute, as plain data. */
export interface Point {
  readonly state: AnyState;
  /** The state that is solved in its place, and has the same Δ by symmetry. */
  readonly standIn?: MultipletState;
  readonly coupling: SolutionFile["coupling"];
  readonly digits: number;
}

/** Each text is a list of numbers and ranges. */
export interface Ranges extends MultipletRanges {
  L?: string;
  S?: string;
  n?: string;
  /** Lists of mode numbers. The list ["all"] stands for every sl(2) state of each L and S. */
  modes?: string[][];
  star?: boolean;
  g?: string;
  lambda?: string;
}

export const TWIST_FLAGS = ["L", "S", "n", "modes", "star"] as const;
export const MULTIPLET_FLAGS = ["Delta0", "multiplet", "sol"] as const;

export type Note = (text: string) => void;

export function describeCoupling(coupling: Point["coupling"]): string {
  return Object.entries(coupling)[0].join(" = ");
}

function valuesOf(text: string, name: string, most = Infinity): string[] {
  return parseRanges(text, name).map((value) => {
    if (value.toNumber() > most) throw new InputError(`${name}: expected at most ${most}, got ${value}`);
    return String(value);
  });
}

type Combination = StateOptions & { all?: boolean };

function combinationsOf({ L, S, n, modes, star }: Ranges): Combination[] {
  if (L === undefined) throw new InputError("sweep: expected --L, --multiplet, --Delta0 or --jobs, got none of them");
  if (modes && n !== undefined) throw new InputError("state: expected either modes or n, got both");
  const twists = valuesOf(L, "L", LIMITS.twist);
  const spins = S === undefined ? [undefined] : valuesOf(S, "S", LIMITS.spin);
  const onlyStar = star && !modes && n === undefined;
  const namings: Combination[] = modes
    ? modes.map((list) => (list.join() === "all" ? { all: true } : { modes: list }))
    : valuesOf(n ?? "1", "n").map((mode) => (onlyStar ? { star } : { n: mode }));
  const word = namings.flatMap((naming) => naming.modes ?? []).find((mode) => !tryParseNumber(String(mode)));
  if (word !== undefined) throw new InputError(`modes: expected whole numbers such as 1,2, or all, got ${quote(word)}`);
  checkPointCount(twists.length * spins.length * namings.length, "sweep");
  return twists.flatMap((L) => [
    ...spins.flatMap((S) => namings.map((naming) => ({ L, S, ...naming }))),
    ...(star && !onlyStar ? [{ L, star }] : []),
  ]);
}

export function statesIn(ranges: Ranges, note: Note): State[] {
  const skipped: string[] = [];
  const states: State[] = [];
  for (const { all, ...options } of combinationsOf(ranges)) {
    try {
      const state = parseState(options);
      states.push(...(all ? statesOf(state.L, state.S) : [state]));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const given = Object.entries(options).filter(([, value]) => value !== undefined);
      const named = given.map(([name, value]) => (value === true ? name : `${name} = ${value}`));
      skipped.push(`${named.join(", ")} (${error.message})`);
    }
    checkPointCount(states.length, "sweep");
  }
  if (states.length === 0) throw new InputError(`state: expected a possible one, got only such as ${skipped[0]}`);
  for (const line of shortened(skipped)) note(`Skipped: ${line}`);
  return states;
}

function anyStatesIn(ranges: Ranges, note: Note): AnyState[] {
  const [byTwist, byMultiplet] = [TWIST_FLAGS, MULTIPLET_FLAGS].map((names) =>
    names.find((name) => ranges[name] !== undefined),
  );
  if (!byMultiplet) return statesIn(ranges, note);
  if (!byTwist) return multipletStatesIn(ranges);
  throw new InputError(`sweep: expected either --${byMultiplet} or --${byTwist}, got both. --jobs takes both names`);
}

/** The first lines, and a count of the others. */
export function shortened(lines: string[], most = 20): string[] {
  return lines.length > most ? [...lines.slice(0, most - 1), `and ${lines.length - most + 1} more`] : lines;
}

export function couplingsIn({ g, lambda }: Ranges): Point["coupling"][] {
  const given = g ?? lambda;
  if (given === undefined || (g !== undefined && lambda !== undefined)) Coupling.parse({ g, lambda }); // says why not
  const variable = g === undefined ? "lambda" : "g";
  return parseRanges(given!, variable).map((value) =>
    encodeCoupling(Coupling.parse(encodeCoupling(new Coupling(variable, value)))),
  );
}

/** Says how the lists and ranges were read, if there are any. */
export function noteUnderstood(ranges: Ranges, note: Note): void {
  const given = (["L", "S", "n", "g", "lambda"] as const).flatMap((name) => {
    const text = ranges[name];
    return text === undefined ? [] : [[text, name] as const];
  });
  if (!given.some(([text]) => /,|\.\./.test(text))) return;
  note(`Understood: ${given.map((list) => describeRanges(...list)).join("; ")}.`);
  for (const doubt of shortened(given.flatMap((list) => doubtsAbout(...list)))) note(doubt);
}

/** Every possible combination, with the coupling varying fastest. */
export function pointsIn(ranges: Ranges, digits: number, note: Note): Point[] {
  const couplings = couplingsIn(ranges);
  const states = anyStatesIn(ranges, note);
  checkPointCount(states.length * couplings.length, "sweep");
  return states.flatMap((state) => couplings.map((coupling) => ({ state, coupling, digits })));
}

/** One point for each state and coupling, at the most digits asked for. */
export function withoutRepeats(points: Point[], note: Note): Point[] {
  const kept = new Map<string, Point>();
  const repeated: string[] = [];
  for (const point of points) {
    const key = canonicalJson([point.state, point.coupling]);
    const earlier = kept.get(key);
    if (earlier) repeated.push(`${describeState(point.state)}, ${describeCoupling(point.coupling)}`);
    if (!earlier || earlier.digits < point.digits) kept.set(key, point);
  }
  for (const line of shortened(repeated)) note(`Duplicate, computed once: ${line}`);
  return [...kept.values()];
}

/** The point whose solve gives this one's row. */
export function solvedFor(point: Point): Point {
  const { standIn, ...rest } = point;
  return standIn ? { ...rest, state: standIn } : point;
}

/** Marks the points that another state's solve gives. It diagonalises each multiplet, and says so if they are many. */
export function withStandIns(points: readonly Point[], note: Note): Point[] {
  const countStates = (some: readonly Point[]): number => new Set(some.map(({ state }) => canonicalJson(state))).size;
  const sets = new Set(points.flatMap(({ state }) => ("multiplet" in state ? state.multiplet.join() : [])));
  if (sets.size > 10) note(`Finding the symmetries of the states of ${sets.size} sets of oscillator numbers.`);
  const marked = points.map((point) => {
    const standIn = "multiplet" in point.state && standInFor(point.state);
    return standIn ? { ...point, standIn } : point;
  });
  const [states, solved] = [marked, marked.map(solvedFor)].map(countStates);
  if (solved < states) note(`Solving ${solved} of the ${states} states. The others have the same Delta by symmetry.`);
  return marked;
}
