// The solves that the page shows.
import type { Coupling } from "../curve/coupling.ts";
import { describeState, sameState, type State } from "../states/state.ts";
import { DISTINCT_COLOURS, type Point, short } from "../plot/figure.ts";
import type { Inputs } from "./inputs.ts";
import type { Outcome } from "./messages.ts";

/** Beyond this many, the oldest result gives way. */
export const MOST_RUNS = DISTINCT_COLOURS;

/** Relative to g. Marks that are nearer would hide each other, and bend the curve through them. */
const LEAST_STEP_DRAWN = 0.01;

export interface Run {
  /** Undefined for an imported state, which only its file can name. */
  readonly inputs?: Inputs;
  readonly state: State;
  readonly coupling: Coupling;
  /** Picks the colour and the symbol. */
  readonly slot: number;
  /** Where it began, if not at one loop. */
  readonly origin?: string;
  /** (g, Δ) at each step so far. */
  path: Point[];
  outcome?: Outcome;
}

/** Adds a point to the run's curve, in place of any that is too near. */
export function mark(run: Run, g: number, delta: number): void {
  run.path = [...run.path.filter(([other]) => Math.abs(other - g) > LEAST_STEP_DRAWN * g), [g, delta]];
}

export function titleOf({ state, coupling }: Run): string {
  const exact = coupling.value.toString();
  const value = exact.length > 12 ? `≈ ${short(coupling.value.toNumber())}` : `= ${exact}`;
  return `${describeState(state)}, ${coupling.variable === "g" ? "g" : "λ"} ${value}`;
}

function sameProblem(a: Pick<Run, "state" | "coupling">, b: Pick<Run, "state" | "coupling">): boolean {
  return sameState(a.state, b.state) && a.coupling.equals(b.coupling);
}

/** The slot of the run that this one will replace, or else the first free one, or else that of the oldest run. */
export function slotFor(problem: Pick<Run, "state" | "coupling">, runs: readonly Run[]): number {
  const free = [...Array(MOST_RUNS).keys()].find((slot) => runs.every((run) => run.slot !== slot));
  return runs.find((run) => sameProblem(run, problem))?.slot ?? free ?? runs[0].slot;
}
