import type { Backend } from "../kernel/kernel.ts";
import { showProgress } from "./activity.ts";
import { say, secondsText } from "./dom.ts";
import type { Solved, SolveJob } from "./messages.ts";
import { askWorker } from "./solver.ts";

const PROBLEM: SolveJob = { L: 2, couplings: [{ g: "1" }], digits: 15 };
const DESCRIPTION = "Konishi at g = 1 to 15 digits";

async function solveOn(backend: Backend, signal: AbortSignal): Promise<Solved> {
  const solved: Solved[] = [];
  await askWorker("solve", { ...PROBLEM, backend }, signal, (news) =>
    "solved" in news ? solved.push(news.solved) : showProgress(news.progress),
  );
  return solved[0];
}

/** Times a whole solve on each kernel, one after the other. */
export async function benchmark(signal: AbortSignal): Promise<string> {
  let verdict = "The benchmark did not finish.";
  try {
    say("benchmark-result", "Timing WASM…");
    const wasm = await solveOn("wasm", signal);
    say("benchmark-result", `WASM took ${secondsText(wasm.seconds)}. Timing TypeScript, which is slower…`);
    const ts = await solveOn("ts", signal);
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
