// Holds the visitor's solves. None leaves unless it is removed, or solved again to the same digits.
import { encodeCoupling } from "../files/solution-file.ts";
import { optionsNaming } from "../states/naming.ts";
import { type AnyState, sameState } from "../states/state.ts";
import { showProgress } from "./activity.ts";
import { couplingsOf, inputsNaming, type Settings } from "./inputs.ts";
import type { News } from "./messages.ts";
import { couplingsText, mark, type Run } from "./runs.ts";
import { askWorker } from "./solver.ts";
import { type Start, startFor } from "./starts.ts";

type Problem = Pick<Run, "state" | "couplings" | "digits">;

function sameProblem(a: Problem, b: Problem): boolean {
  const sameCouplings =
    a.couplings.length === b.couplings.length && a.couplings.every((one, k) => one.equals(b.couplings[k]));
  return sameState(a.state, b.state) && sameCouplings && a.digits === b.digits;
}

function hear(run: Run, news: News): void {
  const { state, couplings, solved } = run;
  if ("solved" in news) {
    mark(run, couplings[solved.length].roughG, Number(news.solved.summary.delta));
    solved.push(news.solved);
    return;
  }
  const { event, phase, L, g, delta } = news.progress;
  showProgress(news.progress, solved.length, couplings.length);
  // On the way to another twist, Δ is not yet that of this state.
  if (event === "point" && phase !== "refinement" && ("multiplet" in state || L === state.L)) mark(run, g, delta);
}

export class Notebook {
  /** The oldest first. */
  finished: readonly Run[] = [];
  /** Later solves of its state may start from it. */
  opened?: Start;
  private running?: Run;

  /** @param onStep Hears that the running solve has advanced. `onChange` hears of runs that come and go. */
  constructor(
    private readonly onChange: () => void,
    private readonly onStep: () => void,
  ) {}

  /** The finished runs, and the one that is under way. */
  get runs(): readonly Run[] {
    return this.running ? this.including(this.running) : this.finished;
  }

  remove(removed: Run): void {
    this.finished = this.finished.filter((run) => run !== removed);
    this.onChange();
  }

  /** Returns the last word for the status line. The couplings that were solved stay, even if a later one is not. */
  async solve(state: AnyState, settings: Settings, signal: AbortSignal, file?: Start): Promise<string> {
    const problem = { state, couplings: couplingsOf(settings), digits: settings.digits };
    const start = file ?? startFor(state, problem.couplings[0], this.runs, this.opened);
    const naming = inputsNaming(state);
    const inputs = naming && { ...naming, ...settings };
    const run: Run = { ...problem, inputs, slot: this.slotFor(problem), origin: start?.name, solved: [], path: [] };
    const job = { ...optionsNaming(state), from: start?.solution, digits: run.digits };
    this.running = run;
    this.onChange();
    try {
      run.outcome = await askWorker(
        "solve",
        { ...job, couplings: run.couplings.map(encodeCoupling) },
        signal,
        (news) => {
          hear(run, news);
          this.onStep();
        },
      );
      const where = run.solved.length > 1 ? ` at ${couplingsText(run.couplings.slice(-1))}` : "";
      return `Solved: Δ = ${run.solved[run.solved.length - 1].summary.delta}${where}`;
    } finally {
      const earlier = this.finished.find((other) => sameProblem(other, run));
      if (run.solved.length >= (earlier?.solved.length ?? 1)) this.finished = this.including(run);
      if (this.running === run) this.running = undefined;
      this.onChange();
    }
  }

  private including(run: Run): Run[] {
    return [...this.finished.filter((other) => !sameProblem(other, run)), run];
  }

  /** The slot of the run that this one will replace, or else the first free one. */
  private slotFor(problem: Problem): number {
    const { runs } = this;
    let free = 0;
    while (runs.some(({ slot }) => slot === free)) free++;
    return runs.find((run) => sameProblem(run, problem))?.slot ?? free;
  }
}
