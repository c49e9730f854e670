import type { Progress } from "../curve/progress.ts";
import type { Grid, GridSolution } from "../curve/solution.ts";
import { equationsOn, layoutOf, resample } from "../forms/densities/grid.ts";
import { localise } from "../forms/densities/localise.ts";
import type { Arithmetic } from "./arithmetic.ts";
import type { Context } from "../forms/context.ts";
import { newton, type NewtonGoal } from "./newton.ts";

/** Where a solve stands, for its progress reports. */
export type Stage = Pick<Progress, "phase" | "fraction">;

export function progressAt({
  state,
  coupling,
  delta,
  grid,
}: Omit<GridSolution, "parts" | "constants" | "kind">): Pick<Progress, "L" | "g" | "delta" | "unknowns"> {
  return { L: state.L, g: coupling.roughG, delta: delta.toNumber(), unknowns: layoutOf(grid, state).length };
}

/**
 * Moves a solution to a grid at the same coupling and solves the equations there. It keeps its gauge, unless the
 * move cuts the circle.
 */
export async function settle(
  { kernel, monitor }: Context,
  arithmetic: Arithmetic,
  solution: GridSolution,
  grid: Grid,
  goal: Pick<NewtonGoal, "digits" | "guessDigits" | "close"> & Stage,
): Promise<GridSolution | undefined> {
  const cutting = solution.grid.wholeCircle && !grid.wholeCircle;
  const gauged = cutting ? localise(kernel, solution, arithmetic.residualBits(solution.grid.resolution)) : solution;
  const guess = grid === solution.grid ? solution : resample(kernel, gauged, grid);
  const progress = { phase: goal.phase, fraction: goal.fraction, ...progressAt(guess) };
  await monitor.report({ ...progress, event: "iteration" });
  // The condition number is known only after a factorisation; if it calls for more bits than were taken, start again.
  for (let bits = 0; bits < arithmetic.residualBits(goal.digits);) {
    bits = arithmetic.residualBits(goal.digits + 2);
    const release = kernel.mark();
    try {
      const equations = equationsOn(kernel, guess, bits);
      const x = equations.layout.pack(kernel, guess, bits);
      equations.holdGauge(equations.gaugeOf(x));
      const report = (step: number): Promise<void> => monitor.report({ ...progress, event: "iteration", step });
      if (!(await newton(equations, x, arithmetic, { ...goal, mostFactorisations: 6, report }))) continue;
      const settled = { ...guess, ...equations.layout.unpack(x) };
      await monitor.report({ ...progress, ...progressAt(settled), event: "point" });
      return settled;
    } finally {
      release();
    }
  }
  return undefined;
}
