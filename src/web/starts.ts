// Where a solve begins: at the nearest solution of its state that the visitor has solved or opened.
import { Coupling } from "../curve/coupling.ts";
import type { AnySolutionFile } from "../files/solution-file.ts";
import type { AnyState } from "../states/state.ts";
import { isSameState } from "./catalogue.ts";
import { couplingsText, type Run } from "./runs.ts";

export interface Start {
  /** For the visitor: a file's name, or a coupling. */
  readonly name: string;
  readonly state: AnyState;
  readonly solution: AnySolutionFile;
}

/** The series from one loop reaches about this g in no time, so a solution must be nearer to be of use. */
const WEAK_START = 0.1;

export function startFor(state: AnyState, goal: Coupling, runs: readonly Run[], opened?: Start): Start | undefined {
  const distance = (g: number): number => Math.abs(Math.log(g / goal.roughG));
  const distanceOf = ({ solution }: Start): number => distance(Coupling.parse(solution.coupling).roughG);
  const file = opened && isSameState(opened.state, state) ? [opened] : [];
  const solved = runs
    .filter((run) => isSameState(run.state, state))
    .flatMap((run) =>
      run.solved.map(({ solution }, k) => ({ name: couplingsText([run.couplings[k]]), state, solution })),
    )
    .filter((start) => distanceOf(start) < distance(Math.min(WEAK_START, goal.roughG)));
  return [...file, ...solved].sort((a, b) => distanceOf(a) - distanceOf(b))[0];
}
