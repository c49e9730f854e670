import { sampleDensities } from "../analysis/densities/index.ts";
import { solve } from "../index.ts";
import type { Job, Reply } from "./messages.ts";

const reply = (message: Reply): void => postMessage(message);

addEventListener("message", async ({ data: job }: MessageEvent<Job>) => {
  try {
    const began = performance.now();
    const result = await solve({ ...job, onProgress: (progress) => reply({ progress }) });
    const seconds = (performance.now() - began) / 1000;
    const { solution } = result;
    const densities = Number(result.g) > 0 ? sampleDensities(solution) : undefined;
    reply({ outcome: { summary: JSON.parse(JSON.stringify(result)), solution, seconds, densities } });
  } catch (error) {
    reply({ failure: error instanceof Error ? error.message : String(error) });
  }
});
