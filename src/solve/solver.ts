import type { Coupling, CouplingOptions } from "../curve/coupling.ts";
import { Monitor } from "../curve/progress.ts";
import type { Solution, SolutionStore } from "../curve/solution.ts";
import { solvingName } from "../states/naming.ts";
import type { AnyState, State } from "../states/state.ts";
import { ConvergenceError, InputError } from "../errors.ts";
import { encodeSolution } from "../files/solution-file.ts";
import { createKernel } from "../kernel/create.ts";
import { type Kernel, OutOfMemory } from "../kernel/kernel.ts";
import { functionsOf } from "./functions.ts";
import { type Answer, answerAt } from "./answer.ts";
import { checkMethodAt } from "./gauss-options.ts";
import { checkLevel } from "./level.ts";
import { checkMemory } from "./memory.ts";
import type { Platform, AnySolveOptions, AnySolverOptions } from "./options.ts";
import { handoverCoupling, planFor } from "./estimates.ts";
import { Forecast } from "./forecast.ts";
import { parseCoupling, parseRequest, type Request } from "./request.ts";
import type { Result } from "./result.ts";
import { Tracker } from "./tracker.ts";
import { checkTwist } from "./twist.ts";

/** Solves one state at many couplings. Each solve goes on from the one before, so ascending order is fastest. */
export interface Solver<Name extends AnyState = State> {
  readonly state: Name;
  /** Calls that overlap are served one after another. */
  at(coupling: CouplingOptions): Promise<Result<Name>>;
  /** Ends the solver's threads and lets go of its memory. */
  close(): void;
}

/** The summary as plain fields; the rest does not show in a listing or in JSON. */
function resultOf({ estimate, summary }: Answer, state: AnyState): Result<AnyState> {
  const functions = Object.entries(functionsOf(estimate.solution, summary.digits));
  const hidden = Object.fromEntries(functions.map(([name, value]) => [name, { value }]));
  const solution = { get: () => encodeSolution({ ...estimate, solution: { ...estimate.solution, state } }) };
  return Object.defineProperties({ ...summary, state }, { ...hidden, solution }) as Result<AnyState>;
}

/** What a solver keeps from one coupling to the next. */
interface Running {
  readonly kernel: Kernel;
  readonly monitor: Monitor;
  readonly tracker: Tracker;
}

class StateSolver implements Solver<AnyState> {
  readonly state: AnyState;
  private readonly request: Request;
  private readonly store?: SolutionStore;
  private name?: AnyState;
  private running?: Running;
  private queue: Promise<unknown> = Promise.resolve();
  private lastGoodCoupling?: string;

  constructor(
    private readonly options: AnySolverOptions,
    private readonly platform: Platform,
  ) {
    this.request = parseRequest(options, platform);
    this.state = this.request.state;
    const { cache } = options;
    if (cache) this.store = platform.openStore?.(cache === true ? undefined : cache);
  }

  /** Found on first use, since it may take a diagonalisation, for which a refusal should not wait. */
  private get solved(): AnyState {
    return (this.name ??= solvingName(this.state));
  }

  async at(options: CouplingOptions): Promise<Result<AnyState>> {
    const coupling = parseCoupling(options, this.request);
    checkTwist(this.solved, coupling, this.request.digits);
    checkMemory(this.solved, coupling, this.request.digits);
    checkLevel(this.solved, coupling);
    checkMethodAt(this.request.method, coupling);
    const result = this.queue.then(() => this.solve(coupling));
    this.queue = result.catch(() => undefined);
    return result;
  }

  /** A stored solution that is nearer to the coupling than the weak-coupling start is. */
  private async stored(g: number): Promise<Solution | undefined> {
    const nearest = await this.store?.nearest(this.solved, g);
    const distance = (from: number): number => Math.abs(Math.log(from / g));
    return nearest && distance(nearest.coupling.roughG) < distance(handoverCoupling(this.solved)) + 1
      ? nearest
      : undefined;
  }

  private async begin(coupling: Coupling): Promise<Running> {
    const { backend, threads, from } = this.request;
    const { onProgress, signal } = this.options;
    const kernel = await createKernel({ ...this.platform, backend, threads });
    const monitor = new Monitor((progress) => {
      if (progress.event === "point") this.lastGoodCoupling = progress.g.toPrecision(6);
      onProgress?.(progress);
    }, signal);
    return { kernel, monitor, tracker: new Tracker(kernel, this.solved, from ?? (await this.stored(coupling.roughG))) };
  }

  private async solve(coupling: Coupling): Promise<Result<AnyState>> {
    this.options.signal?.throwIfAborted();
    try {
      const { kernel, monitor, tracker } = (this.running ??= await this.begin(coupling));
      const forecast = new Forecast(planFor(this.solved, coupling.roughG, this.request.digits));
      const work = answerAt(kernel, tracker, this.request, coupling);
      const answer = await monitor.run(work, (news, seconds) => forecast.hear(news, seconds));
      if (coupling.value.sign > 0) await this.store?.keep(answer.estimate.solution);
      return resultOf(answer, this.state);
    } catch (error) {
      if (!(error instanceof InputError)) this.close();
      if (!(error instanceof OutOfMemory)) throw error;
      throw new ConvergenceError("out-of-memory", error.message, "Ask for fewer digits.", this.lastGoodCoupling);
    }
  }

  close(): void {
    this.running?.kernel.close();
    this.running = undefined;
  }
}

export function createSolverOn(platform: Platform, options: AnySolverOptions): Solver<AnyState> {
  return new StateSolver(options, platform);
}

export async function solveOn(platform: Platform, options: AnySolveOptions): Promise<Result<AnyState>> {
  const solver = createSolverOn(platform, options);
  try {
    return await solver.at(options);
  } finally {
    solver.close();
  }
}
