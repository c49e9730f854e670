// Solutions of the right shape with arbitrary numbers, for testing what stores them.
import { Coupling } from "../../src/curve/coupling.ts";
import type { Estimate, GridSolution } from "../../src/curve/solution.ts";
import { sectorOf } from "../../src/states/identity.ts";
import { parseState, type StateOptions } from "../../src/states/state.ts";
import { Real } from "../../src/numbers/real.ts";

export function arbitraryEstimate(options: StateOptions, g: string, nodes = 3): Estimate<GridSolution> {
  const state = parseState(options);
  const root = (k: number) => Real.from(k + 2, 128).sqrt();
  const row = (length: number, offset: number) => Array.from({ length }, (_, k) => root(k + offset));
  const solution: GridSolution = {
    kind: "grid",
    state,
    sector: sectorOf(state),
    coupling: Coupling.parse({ g }),
    delta: root(0),
    grid: {
      resolution: 12,
      wholeCircle: true,
      pairing: "12",
      circleNodes: nodes,
      lineNodes: nodes + 1,
      circleStep: root(1),
      lineStep: root(3),
      circleScale: root(5),
      lineScale: root(7),
    },
    parts: Array.from({ length: 8 }, (_, k) => row(k < 4 ? nodes : nodes + 1, 10 * k)),
    constants: row(1 + state.S / 2, 100),
  };
  return { solution, error: root(5).scale(-40) };
}
