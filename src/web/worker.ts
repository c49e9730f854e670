import { sampleDensities } from "../analysis/densities/index.ts";
import { solve } from "../index.ts";
import type { Job, Outcome, Reply } from "./messages.ts";

const reply = (message: Reply): void => postMessage(message);
const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** Δ stands even where there are no densities to draw, as at g = 0. */
function densitiesOf(solution: Outcome["solution"]): Pick<Outcome, "densities" | "whyNoDensities"> {
  try {
    return { densities: sampleDensities(solution) };
  } catch (error) {
    return { whyNoDensities: messageOf(error) };
  }
}

addEventListener("message", async ({ data: job }: MessageEvent<Job>) => {
  try {
    const began = performance.now();
    const result = await solve({ ...job, onProgress: (progress) => reply({ progress }) });
    const seconds = (performance.now() - began) / 1000;
    const { solution } = result;
    reply({ outcome: { summary: JSON.parse(JSON.stringify(result)), solution, seconds, ...densitiesOf(solution) } });
  } catch (error) {
    reply({ failure: messageOf(error) });
  }
});
