// Δ from finer and finer grids at one coupling, with its error.
import type { Solving } from "../curve/progress.ts";
import type { Estimate, GridSolution } from "../curve/solution.ts";
import { GridForm } from "../forms/densities/grid-form.ts";
import { cuttingCoupling, gridAt, shapeFor } from "../forms/densities/grid.ts";
import type { Kernel } from "../kernel/kernel.ts";
import { newton } from "../nonlinear/newton.ts";
import type { Precision } from "../nonlinear/precision.ts";
import { type Failure, refine, type Rung } from "../nonlinear/refinement.ts";
import { sectorOf } from "../states/identity.ts";
import type { AnyState } from "../states/state.ts";
import { expectedLoss, walkingResolution } from "./estimates.ts";
import { decidesDigits, digitsToDecide } from "./rounding.ts";
import { deltaOf, newsOf, type Position } from "./stretch.ts";

export class GridRefinement {
  /** The digits of Δ that the latest grid lost against its resolution. A sweep carries it from point to point. */
  private loss?: number;

  constructor(
    private readonly kernel: Kernel,
    private readonly state: AnyState,
    private readonly precision: Precision,
  ) {}

  /** Δ to that many digits, from a solution at the same coupling. That may come from a file, so it is never compared. */
  *refine(start: Position, digits: number): Solving<Estimate<GridSolution> | Failure> {
    const { kernel, state, precision } = this;
    const { coupling } = start;
    const needed = digitsToDecide(deltaOf(kernel, start), digits);
    const least = start.form.grid.resolution;
    const loss =
      this.loss ?? expectedLoss(state, coupling.roughG, start.uncertainty && least + Math.log10(start.uncertainty));

    // Newton gains as many digits a step as its Jacobian holds, so a long climb pays for a cheap grid on the way.
    const halfway = Math.min(0.4 * (needed + loss), loss + 24);
    const walking = walkingResolution(state, coupling.roughG);
    let base: Position | undefined = start;
    if (halfway > least + 5) base = (yield* this.climb(start, halfway, halfway - loss, 0))?.solution;
    // A start from a file does not tell its condition number, which is cheaper to find on a coarse grid.
    else if (!precision.measured && needed + loss > 1.5 * walking) yield* this.climb(start, walking, walking - loss, 0);
    if (!base) return "no-convergence";

    const refined = yield* refine({
      solve: (resolution, wanted, count, from: Position = base) => this.climb(from, resolution, wanted, count),
      digits: needed,
      loss,
      least,
      settles: ({ value }, error, strictly) => decidesDigits(value, error, digits, strictly),
    });
    if (typeof refined === "string") return refined;
    this.loss = refined.loss;
    const { form, x } = refined.solution;
    const unknowns = kernel.scope(() => form.layout.unpack(x()));
    return {
      solution: { kind: "grid", state, sector: form.sector, coupling, grid: form.grid, ...unknowns },
      error: refined.error,
    };
  }

  /** Solves on a grid of that resolution. `count` is the number of grids that have been compared. */
  private *climb(
    from: Position,
    resolution: number,
    digits: number,
    count: number,
  ): Solving<Rung<Position> | undefined> {
    const { kernel } = this;
    const { twist, coupling } = from;
    const { grid } = from.form;
    const sector = sectorOf(this.state);
    // Cutting takes a gauge that is only as good as the solution that it is fitted to.
    const wholeCircle = Number.isInteger(twist) && (grid.wholeCircle || coupling.roughG < cuttingCoupling(resolution));
    const shape = shapeFor(
      { sector, resolution, wholeCircle, pairing: grid.pairing },
      coupling.roughG,
      deltaOf(kernel, from).toNumber(),
    );
    const formFor = (bits: number): GridForm =>
      new GridForm(kernel, sector, coupling.g(bits), gridAt(shape, coupling.g(128)));
    const form = formFor(128);
    const stage = { phase: "refinement", fraction: 1 - 0.5 ** count } as const;
    const guess = kernel.scope(() => form.adopt(from.form, from.x()).save());
    yield kernel.scope(() => ({ ...newsOf(form, twist, stage, guess()), event: "iteration" as const }));
    const solved = yield* newton(kernel, this.precision, {
      setUp(bits) {
        const x = guess().withBits(bits);
        return { problem: formFor(bits).equations(x).equations, x };
      },
      digits,
      guessDigits: grid.resolution - 4,
      mostFactorisations: 6,
      verify: count > 0,
      news: (x, step) => newsOf(form, twist, stage, x, step),
    });
    if (!solved) return undefined;
    yield kernel.scope(() => newsOf(form, twist, stage, solved.x()));
    const solution = { twist, coupling, form, x: solved.x };
    const value = deltaOf(kernel, solution);
    return { solution, resolution, value, scale: value, miss: solved.miss };
  }
}
