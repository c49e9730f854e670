// A solve by the paper's discretisation. Its error oscillates with the degree ChPW inside an envelope e^(−k √ChPW),
// with k from 3.4 to 4.6, so degrees are spaced evenly in √ChPW, and three of them make an estimate.
import type { News, Solving } from "../curve/progress.ts";
import type { Estimate, GridSolution } from "../curve/solution.ts";
import { ConvergenceError } from "../errors.ts";
import { GaussDiscretisation } from "../forms/densities/gauss/discretisation.ts";
import { confine } from "../forms/densities/gauss/gauge.ts";
import { cuttingCoupling, gridAt, shapeFor } from "../forms/densities/grid.ts";
import type { Kernel } from "../kernel/kernel.ts";
import type { Vector } from "../kernel/vector.ts";
import { newton } from "../nonlinear/newton.ts";
import { Precision, USUAL_GUARD_BITS } from "../nonlinear/precision.ts";
import { errorOf, GAP, refine, type Rung } from "../nonlinear/refinement.ts";
import { bitsForDigits, type Real } from "../numbers/real.ts";
import { twistOf } from "../states/identity.ts";
import { bestDigits, type GaussGoal } from "./gauss-options.ts";
import { decidesDigits, summarise } from "./rounding.ts";

export interface GaussEstimate extends Estimate<GridSolution> {
  readonly chpw: number;
  readonly wp: number;
}

/** The digits that one unit of √ChPW gains at the least. The error falls about a hundredfold from rung to rung. */
const DIGITS_PER_ROOT = GAP / 1.3;
/** The lowest and the highest degree that an estimate may use. */
const DEGREES = [25, 800];
/** Equations that lose more are singular. */
const MOST_LOST_BITS = 400;

/** The sums cancel more with the degree, and beyond 500 by more than the usual guard. */
const ROOMY_GUARD_BITS = 24;

const resolutionOf = (chpw: number): number => DIGITS_PER_ROOT * Math.sqrt(chpw);
const degreeOf = (resolution: number): number => 2 * Math.round((resolution / DIGITS_PER_ROOT) ** 2 / 2);
const shifted = (chpw: number, rungs: number): number => degreeOf(resolutionOf(chpw) + rungs * GAP);

/** The solution at one degree. Its `error` is only what Newton's method leaves. */
type Degree = Rung<GaussEstimate>;

function withError({ solution }: Degree, error: Real): GaussEstimate {
  return { ...solution, error: error.add(solution.error) };
}

class Degrees {
  private readonly precision = new Precision();
  private readonly start: GridSolution;
  private solved = 0;

  constructor(
    private readonly kernel: Kernel,
    start: GridSolution,
  ) {
    this.start = start.grid.wholeCircle ? confine(kernel, start) : start;
  }

  /** The answer is kept on a grid as fine as itself. The paper's gauge leaves ρ(π/2) as large as ρ(e^i). */
  private gridFor(resolution: number): GridSolution["grid"] {
    const { sector, coupling, delta, grid } = this.start;
    const wholeCircle = coupling.roughG * (1 - Math.cos(1)) < cuttingCoupling(resolution);
    const kind = { sector, resolution, wholeCircle, pairing: grid.pairing };
    return gridAt(shapeFor(kind, coupling.roughG, delta.toNumber()), coupling.g(128));
  }

  *solve(chpw: number, wp?: number): Solving<Degree | undefined> {
    const { kernel, precision, start } = this;
    const count = Math.floor(chpw / 2) + 1;
    const place = {
      L: twistOf(start.state),
      g: start.coupling.roughG,
      unknowns: 8 * count + start.constants.length + 1,
    };
    const stage = { phase: "refinement", fraction: this.solved / Math.max(3, ++this.solved), ...place } as const;
    const news = (x: Vector, step: number): News => ({
      ...stage,
      event: "iteration",
      step,
      delta: x.slice(x.length - 1).toFloats()[0],
    });
    yield { ...stage, event: "iteration", delta: start.delta.toNumber() };

    // A given working precision leaves no room for more, and Newton's method then stops earlier.
    precision.guardBits = wp === undefined ? ROOMY_GUARD_BITS : USUAL_GUARD_BITS;
    const lostDigits = Math.ceil(precision.residualBits(2) * Math.log10(2));
    const digits = Math.max(3, Math.min(bestDigits(chpw), (wp ?? Infinity) - lostDigits));
    let found: Omit<GaussEstimate, "error"> | undefined;
    const solved = yield* newton(kernel, precision, {
      setUp: (bits) => {
        const working = wp ?? Math.ceil(Math.min(bits, bitsForDigits(digits) + MOST_LOST_BITS) * Math.log10(2));
        const gauss = new GaussDiscretisation(kernel, start, count, bitsForDigits(working));
        const conclude = (): void => {
          found = { solution: gauss.onGrid(this.gridFor(Math.max(10, digits))), chpw, wp: working };
        };
        return { problem: gauss.equations, x: gauss.x, conclude };
      },
      digits,
      guessDigits: Math.min(digits, start.grid.resolution),
      mostFactorisations: 6,
      verify: true,
      news,
    });
    if (!solved || !found) return undefined;
    const value = found.solution.delta;
    yield { ...stage, event: "point", delta: value.toNumber() };
    const solution = { ...found, error: value.mul(10 ** -digits) };
    return { solution, value, scale: value, resolution: resolutionOf(chpw), miss: solved.miss };
  }
}

function stalled(detail: string, remedy: string): ConvergenceError {
  return new ConvergenceError("refinement-stalled", detail, remedy);
}

function* needed(degrees: Degrees, chpw: number, wp?: number): Solving<Degree> {
  const rung = yield* degrees.solve(chpw, wp);
  if (rung) return rung;
  const remedy = `Raise chpw${wp === undefined ? "" : " or wp"}, or leave it to the solver.`;
  throw stalled(`Newton's method does not converge on polynomials of degree ${chpw}.`, remedy);
}

/** A solution with the error that a better one shows it to have. */
function judged({ solution }: Degree, better: GaussEstimate): GaussEstimate {
  return { ...solution, error: solution.solution.delta.sub(better.solution.delta).abs().add(better.error) };
}

/** A given degree, judged by a higher one. */
function* atDegree(degrees: Degrees, chpw: number, wp?: number): Solving<GaussEstimate> {
  const below = yield* degrees.solve(shifted(chpw, -1));
  const own = yield* needed(degrees, chpw, wp);
  const above = yield* needed(degrees, shifted(chpw, 1));
  const rungs = below ? [below, own, above] : [own, above, yield* needed(degrees, shifted(chpw, 2))];
  return judged(own, withError(rungs[2], errorOf(rungs, true)));
}

/** Raises the degree until it decides the digits. */
function* toDigits(degrees: Degrees, digits: number): Solving<GaussEstimate> {
  const [lowest, highest] = DEGREES.map(resolutionOf);
  const refined = yield* refine({
    solve: (resolution) => degrees.solve(degreeOf(resolution)),
    // The second degree is meant to hold the digits for n = 1.
    digits: Math.max(lowest, digits) - 0.5,
    loss: 0,
    least: lowest,
    settles: (rung, error) => decidesDigits(rung.value, withError(rung, error).error, digits, false),
    erratic: { highest },
  });
  if (typeof refined !== "string") return withError(refined, refined.error);
  throw stalled(
    `Polynomials do not give ${digits} digits of this state.`,
    "Ask for fewer digits, or use the grid method.",
  );
}

/** Solves the state of a grid solution again, at its coupling. The error owes nothing to that of the start. */
export function* solveByGauss(
  kernel: Kernel,
  start: GridSolution,
  { digits, chpw, wp }: GaussGoal,
): Solving<GaussEstimate> {
  const degrees = new Degrees(kernel, start);
  if (chpw !== undefined) return yield* atDegree(degrees, chpw, wp);
  const best = yield* toDigits(degrees, digits);
  if (wp === undefined) return best;
  const narrow = judged(yield* needed(degrees, best.chpw, wp), best);
  if (summarise(narrow, digits).digits === digits) return narrow;
  throw stalled(`A working precision of ${wp} digits does not give ${digits}.`, "Raise wp, or leave it to the solver.");
}
