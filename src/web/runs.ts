// The solves that the page shows.
import type { Coupling } from "../curve/coupling.ts";
import { type Point, short } from "../plot/figure.ts";
import type { AnyState } from "../states/state.ts";
import type { Inputs } from "./inputs.ts";
import type { Outcome, Solved } from "./messages.ts";
import { nameOf } from "./names.ts";

/** Relative to g. Steps that are nearer would bend the curve through them. */
const LEAST_STEP_DRAWN = 0.01;

/** One state at one or more couplings. */
export interface Run {
  /** Undefined for an imported state, which only its file can name. */
  readonly inputs?: Inputs;
  readonly state: AnyState;
  /** Ascending. */
  readonly couplings: readonly Coupling[];
  readonly digits: string;
  /** Picks the colour and the symbol. */
  readonly slot: number;
  /** Where it began, if not at one loop. */
  readonly origin?: string;
  /** One for each coupling so far. */
  readonly solved: Solved[];
  /** (g, Δ) at each step so far. */
  path: Point[];
  /** Undefined unless every coupling is solved. */
  outcome?: Outcome;
}

/** Adds a point to the run's curve, in place of any that is too near. */
export function mark(run: Run, g: number, delta: number): void {
  run.path = [...run.path.filter(([other]) => Math.abs(other - g) > LEAST_STEP_DRAWN * g), [g, delta]];
}

export function solvedPoints({ couplings, solved }: Run): Point[] {
  return solved.map(({ summary }, k) => [couplings[k].roughG, Number(summary.delta)]);
}

export function symbolOf({ variable }: Coupling): string {
  return variable === "g" ? "g" : "λ";
}

/** Such as "g = 0.5", or "g = 1 to 10" for several. */
export function couplingsText(couplings: readonly Coupling[]): string {
  const ends = [...new Set([couplings[0], couplings[couplings.length - 1]])].map(({ value }) => value);
  const isLong = ends.some((value) => value.toString().length > 12);
  const texts = ends.map((value) => (isLong ? short(value.toNumber()) : value.toString()));
  return `${symbolOf(couplings[0])} ${isLong ? "≈" : "="} ${texts.join(" to ")}`;
}

export function titleOf({ state, couplings }: Pick<Run, "state" | "couplings">): string {
  return `${nameOf(state)}, ${couplingsText(couplings)}`;
}
