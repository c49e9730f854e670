import { showProgress } from "./activity.ts";
import { say, secondsText } from "./dom.ts";
import type { Job } from "./messages.ts";
import { solveInWorker } from "./solver.ts";

const PROBLEM: Job = { L: 2, g: "1", digits: 15 };
const DESCRIPTION = "Konishi at g = 1 to 15 digits";

/** Times a whole solve on each kernel, one after the other. */
export async function benchmark(signal: AbortSignal): Promise<string> {
  let verdict = "The benchmark did not finish.";
  try {
    say("benchmark-result", "Timing WASM…");
    const wasm = await solveInWorker({ ...PROBLEM, backend: "wasm" }, signal, showProgress);
    say("benchmark-result", `WASM took ${secondsText(wasm.seconds)}. Timing TypeScript, which is slower…`);
    const ts = await solveInWorker({ ...PROBLEM, backend: "ts" }, signal, showProgress);
    const [fast, slow] = [wasm.summary.delta, ts.summary.delta];
    verdict = [
      `${DESCRIPTION}: WASM ${secondsText(wasm.seconds)}, TypeScript ${secondsText(ts.seconds)}.`,
      `WASM is ${(ts.seconds / wasm.seconds).toFixed(1)} times as fast.`,
      fast === slow ? `Both give Δ = ${fast}.` : `They differ: ${fast} and ${slow}.`,
    ].join(" ");
    return "Benchmark finished.";
  } finally {
    say("benchmark-result", verdict);
  }
}
