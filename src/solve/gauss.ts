// A solve by the paper's discretisation. Its error oscillates with the degree ChPW inside an envelope e^(−k √ChPW),
// with k from 3.4 to 4.6, so degrees are spaced evenly in √ChPW, and three of them make an estimate.
import type { Estimate, GridSolution } from "../curve/solution.ts";
import { GaussDiscretisation } from "../densities/gauss/discretisation.ts";
import { cuttingCoupling, gridAt, shapeFor } from "../densities/grid.ts";
import { localise } from "../densities/localise.ts";
import { ConvergenceError } from "../errors.ts";
import { bitsForDigits, type Real } from "../numbers/real.ts";
import { Arithmetic } from "./arithmetic.ts";
import type { Context } from "./context.ts";
import { bestDigits, type GaussGoal } from "./gauss-options.ts";
import { newton } from "./newton.ts";
import { progressAt } from "./settle.ts";

export interface GaussEstimate extends Estimate<GridSolution> {
  readonly chpw: number;
  readonly wp: number;
}

/** In √ChPW. The error falls about a hundredfold from one degree to the next. */
const SPACING = 1.3;
/** The highest degree that an estimate may use. */
const HIGHEST = 1000;

const shifted = (chpw: number, spacings: number): number =>
  2 * Math.round((Math.sqrt(chpw) + spacings * SPACING) ** 2 / 2);

/** The solution at one degree. Its `error` is only what Newton's method leaves. */
type Rung = GaussEstimate;

/** The last of three ascending degrees errs by less than the second. The first guards against a chance agreement. */
function errorOfLast(rungs: readonly Rung[]): Real {
  const last = rungs[rungs.length - 1];
  const [far, near] = rungs.slice(-3, -1).map(({ solution }) => solution.delta.sub(last.solution.delta).abs());
  return near.add(far.div(50)).add(last.error);
}

class Degrees {
  private readonly arithmetic = new Arithmetic();
  private readonly start: GridSolution;
  private solved = 0;

  constructor(
    private readonly context: Context,
    start: GridSolution,
  ) {
    const bits = this.arithmetic.residualBits(start.grid.resolution);
    this.start = start.grid.wholeCircle ? localise(context.kernel, start, bits) : start;
  }

  /** The answer is kept on a grid as fine as itself. The paper's gauge leaves ρ(π/2) as large as ρ(e^i). */
  private gridFor(resolution: number): GridSolution["grid"] {
    const { state, coupling, delta } = this.start;
    const whole = Number.isInteger(state.L) && coupling.roughG * (1 - Math.cos(1)) < cuttingCoupling(resolution);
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
    return undefined;
  }
}

function stalled(detail: string, remedy: string): ConvergenceError {
  return new ConvergenceError("refinement-stalled", detail, remedy);
}

/** A given degree, judged by its distance from a higher one. */
async function atDegree(degrees: Degrees, chpw: number, wp?: number): Promise<GaussEstimate> {
  const needed = async (degree: number, digits?: number): Promise<Rung> => {
    const rung = await degrees.solve(degree, digits);
    if (rung) return rung;
    const remedy = `Raise chpw${wp === undefined ? "" : " or wp"}, or leave it to the solver.`;
    throw stalled(`Newton's method does not converge on polynomials of degree ${degree}.`, remedy);
  };
  const below = await degrees.solve(shifted(chpw, -1));
  const own = await needed(chpw, wp);
  const above = await needed(shifted(chpw, 1));
  const rungs = below ? [below, own, above] : [own, above, await needed(shifted(chpw, 2))];
  return { ...own, error: own.solution.delta.sub(rungs[2].solution.delta).abs().add(errorOfLast(rungs)) };
}

/** Raises the degree until the error is below a fifth of the last digit. */
async function toDigits(degrees: Degrees, digits: number, wp?: number): Promise<GaussEstimate> {
  let rungs: Rung[] = [];
  let failures = 0;
  // The second degree is meant to hold the digits for n = 1.
  for (
    let chpw = shifted(Math.max(6.3, (digits + 3) / 1.6) ** 2, -1);
    chpw <= HIGHEST && failures < 5;
    chpw = shifted(chpw, 1)
  ) {
    const rung = await degrees.solve(chpw, wp);
    rungs = rung ? [...rungs, rung] : [];
    if (!rung) failures++;
    if (!rung || rungs.length < 3) continue;
    const error = errorOfLast(rungs);
    if (error.log10() < Math.floor(rung.solution.delta.log10()) + 1 - digits - Math.log10(5)) return { ...rung, error };
  }
  throw stalled(
    `Polynomials do not give ${digits} digits of this state.`,
    "Ask for fewer digits, or use the grid method.",
  );
}

/** Solves the state of a grid solution again, at its coupling. The error owes nothing to that of the start. */
export function solveByGauss(
  context: Context,
  start: GridSolution,
  { digits, chpw, wp }: GaussGoal,
): Promise<GaussEstimate> {
  const degrees = new Degrees(context, start);
  return chpw === undefined ? toDigits(degrees, digits, wp) : atDegree(degrees, chpw, wp);
}
