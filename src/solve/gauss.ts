// A solve by the paper's discretisation. Its error oscillates with the degree ChPW inside an envelope e^(−k √ChPW),
// with k from 3.4 to 4.6, so degrees are spaced evenly in √ChPW, and three of them make an estimate.
import type { Estimate, GridSolution } from "../curve/solution.ts";
import { GaussDiscretisation } from "../forms/densities/gauss/discretisation.ts";
import { confine } from "../forms/densities/gauss/gauge.ts";
import { cuttingCoupling, gridAt, shapeFor } from "../forms/densities/grid.ts";
import { ConvergenceError } from "../errors.ts";
import { bitsForDigits } from "../numbers/real.ts";
import { Arithmetic } from "./arithmetic.ts";
import type { Context } from "../forms/context.ts";
import { bestDigits, type GaussGoal } from "./gauss-options.ts";
import { newton } from "./newton.ts";
import { decidesDigits, summarise } from "./rounding.ts";
import { progressAt } from "./settle.ts";

export interface GaussEstimate extends Estimate<GridSolution> {
  readonly chpw: number;
  readonly wp: number;
}

/** In √ChPW. The error falls about a hundredfold from one degree to the next. */
const SPACING = 1.3;
/** The highest degree that an estimate may use. */
const HIGHEST = 800;
/** Low degrees cannot hold an excited state, so Newton's method may fail on so many of them. */
const MOST_FAILURES = 5;
/** Equations that lose more are singular. */
const MOST_LOST_BITS = 400;

const shifted = (chpw: number, spacings: number): number =>
  2 * Math.round((Math.sqrt(chpw) + spacings * SPACING) ** 2 / 2);

/** The solution at one degree. Its `error` is only what Newton's method leaves. */
type Rung = GaussEstimate;

/** The last of three ascending degrees errs by less than the second. The first guards against a chance agreement. */
function bestOf([first, second, last]: readonly Rung[]): GaussEstimate {
  const [far, near] = [first, second].map(({ solution }) => solution.delta.sub(last.solution.delta).abs());
  return { ...last, error: near.add(far.div(50)).add(last.error) };
}

class Degrees {
  private arithmetic = new Arithmetic();
  private readonly start: GridSolution;
  private solved = 0;

  constructor(
    private readonly context: Context,
    start: GridSolution,
  ) {
    this.start = start.grid.wholeCircle ? confine(context.kernel, start) : start;
  }

  /** The answer is kept on a grid as fine as itself. The paper's gauge leaves ρ(π/2) as large as ρ(e^i). */
  private gridFor(resolution: number): GridSolution["grid"] {
    const { state, coupling, delta } = this.start;
    const whole = coupling.roughG * (1 - Math.cos(1)) < cuttingCoupling(resolution);
    return gridAt(shapeFor(state.L, coupling.roughG, delta.toNumber(), resolution, whole), coupling.g(128));
  }

  async solve(chpw: number, wp?: number): Promise<Rung | undefined> {
    const { arithmetic, start } = this;
    const { kernel, monitor } = this.context;
    const count = Math.floor(chpw / 2) + 1;
    const fraction = this.solved / Math.max(3, ++this.solved);
    const progress = {
      phase: "refinement",
      fraction,
      ...progressAt(start),
      unknowns: 8 * count + start.constants.length + 1,
    } as const;
    const report = (step?: number): Promise<void> => monitor.report({ ...progress, event: "iteration", step });

    // The condition number is known only after a factorisation; if it calls for more bits than were taken, start again.
    for (let lost = 0; lost < arithmetic.residualBits(0);) {
      lost = arithmetic.residualBits(2);
      if (lost > MOST_LOST_BITS) break;
      const lostDigits = Math.ceil(lost * Math.log10(2));
      const working = wp ?? bestDigits(chpw) + lostDigits;
      const digits = Math.max(3, Math.min(bestDigits(chpw), working - lostDigits + 2));
      const release = kernel.mark();
      try {
        await report();
        const gauss = new GaussDiscretisation(kernel, start, count, bitsForDigits(working));
        const goal = { digits, guessDigits: Math.min(digits, start.grid.resolution), mostFactorisations: 6, report };
        if (!(await newton(gauss.equations, gauss.x, arithmetic, goal)) || lost < arithmetic.residualBits(0)) continue;
        const solution = gauss.onGrid(this.gridFor(Math.max(10, digits)));
        await monitor.report({ ...progress, delta: solution.delta.toNumber(), event: "point" });
        return { solution, error: solution.delta.mul(10 ** -digits), chpw, wp: working };
      } finally {
        release();
      }
    }
    // The condition number of a failure says nothing about the next degree.
    this.arithmetic = new Arithmetic();
    return undefined;
  }
}

function stalled(detail: string, remedy: string): ConvergenceError {
  return new ConvergenceError("refinement-stalled", detail, remedy);
}

async function needed(degrees: Degrees, chpw: number, wp?: number): Promise<Rung> {
  const rung = await degrees.solve(chpw, wp);
  if (rung) return rung;
  const remedy = `Raise chpw${wp === undefined ? "" : " or wp"}, or leave it to the solver.`;
  throw stalled(`Newton's method does not converge on polynomials of degree ${chpw}.`, remedy);
}

/** A solution with the error that a better one shows it to have. */
function judged(rung: Rung, better: GaussEstimate): GaussEstimate {
  return { ...rung, error: rung.solution.delta.sub(better.solution.delta).abs().add(better.error) };
}

/** A given degree, judged by a higher one. */
async function atDegree(degrees: Degrees, chpw: number, wp?: number): Promise<GaussEstimate> {
  const below = await degrees.solve(shifted(chpw, -1));
  const own = await needed(degrees, chpw, wp);
  const above = await needed(degrees, shifted(chpw, 1));
  return judged(own, bestOf(below ? [below, own, above] : [own, above, await needed(degrees, shifted(chpw, 2))]));
}

/** Raises the degree until it decides the digits. */
async function toDigits(degrees: Degrees, digits: number): Promise<GaussEstimate> {
  let rungs: Rung[] = [];
  // The second degree is meant to hold the digits for n = 1.
  let chpw = shifted(Math.max(6.3, (digits + 3) / 1.6) ** 2, -1);
  for (let failures = 0; chpw <= HIGHEST && failures < MOST_FAILURES; chpw = shifted(chpw, 1)) {
    const rung = await degrees.solve(chpw);
    rungs = rung ? [...rungs.slice(-2), rung] : [];
    if (!rung) failures++;
    if (rungs.length === 3 && decidesDigits(bestOf(rungs), digits, false)) return bestOf(rungs);
  }
  throw stalled(
    `Polynomials do not give ${digits} digits of this state.`,
    "Ask for fewer digits, or use the grid method.",
  );
}

/** Solves the state of a grid solution again, at its coupling. The error owes nothing to that of the start. */
export async function solveByGauss(
  context: Context,
  start: GridSolution,
  { digits, chpw, wp }: GaussGoal,
): Promise<GaussEstimate> {
  const degrees = new Degrees(context, start);
  if (chpw !== undefined) return atDegree(degrees, chpw, wp);
  const best = await toDigits(degrees, digits);
  if (wp === undefined) return best;
  const narrow = judged(await needed(degrees, best.chpw, wp), best);
  if (summarise(narrow, digits).digits === digits) return narrow;
  throw stalled(`A working precision of ${wp} digits does not give ${digits}.`, "Raise wp, or leave it to the solver.");
}
