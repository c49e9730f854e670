import { sampleDensities } from "../analysis/densities/index.ts";
import { type AnySolutionFile, decodeSolution, encodeSolution } from "../files/solution-file.ts";
import { createSolver, listStates } from "../index.ts";
import { LIMITS } from "../limits.ts";
import { clamp } from "../numbers/floats.ts";
import { solvingName } from "../states/naming.ts";
import type { Outcome, Reply, Tasks } from "./messages.ts";

const reply = (message: Reply): void => postMessage(message);
const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** Δ stands even where there are no densities to draw, as at g = 0. */
function densitiesOf(solution: AnySolutionFile): Pick<Outcome, "densities" | "whyNoDensities"> {
  try {
    return { densities: sampleDensities(solution) };
  } catch (error) {
    return { whyNoDensities: messageOf(error) };
  }
}

const tasks: Tasks = {
  async solve({ couplings, ...options }) {
    const began = performance.now();
    const solver = createSolver({ ...options, onProgress: (progress) => reply({ progress }) });
    let solution: AnySolutionFile | undefined;
    for (const coupling of couplings) {
      const result = await solver.at(coupling);
      const seconds = (performance.now() - began) / 1000;
      solution = result.solution;
      reply({ solved: { summary: JSON.parse(JSON.stringify(result)), solution, seconds } });
    }
    return { solvedAs: solvingName(solver.state), ...densitiesOf(solution!) };
  },
  list: listStates,
  open({ name, bytes }) {
    const estimate = decodeSolution(bytes, name);
    const { state, delta } = estimate.solution;
    const claimed = estimate.error.isZero() ? 15 : Math.floor(delta.log10() - estimate.error.log10());
    return { state, solution: encodeSolution(estimate), digits: clamp(claimed, 1, LIMITS.digits) };
  },
};

// The page has typed the input by its task.
addEventListener("message", async ({ data }: MessageEvent<{ task: keyof Tasks; input: never }>) => {
  try {
    reply({ output: await tasks[data.task](data.input) });
  } catch (error) {
    reply({ failure: messageOf(error) });
  }
});
