// Tells whether a solution belongs to a state. Two states that changed places still have distinct values.
import { createSolver, type SolutionFile, solve } from "../src/node.ts";
import { oneLoopGamma } from "../src/states/bethe.ts";
import { describeState, type State, statesOf } from "../src/states/state.ts";

const WEAK = 0.001;
/** The grids and the series both reach this coupling. */
const MEETING = 0.2;
const DIGITS = 12;

/**
 * The state's series must have the one-loop γ of its own Bethe roots, and the solution, followed back down on other
 * grids and in other strides, must meet that series. Throws if not.
 */
export async function checkIdentity(state: State, solution: SolutionFile): Promise<void> {
  const solver = createSolver({ L: state.L, modes: state.modes, digits: DIGITS });
  try {
    const found = Number((await solver.at({ g: WEAK })).gamma) / WEAK ** 2;
    const distance = (other: State): number => Math.abs(oneLoopGamma(other, 53).toNumber() - found);
    const nearer = statesOf(state.L, state.S).find((other) => distance(other) < distance(state) - 1e-9);
    if (nearer) throw new Error(`its weak coupling is that of ${describeState(nearer)}`);

    const { delta } = await solver.at({ g: MEETING });
    const back = await solve({ from: solution, g: MEETING, digits: DIGITS });
    if (back.delta !== delta) throw new Error(`back at g = ${MEETING} it gives ${back.delta}, and its series ${delta}`);
  } finally {
    solver.close();
  }
}
