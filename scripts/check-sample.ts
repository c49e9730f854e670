// Solves a seeded sample of the states with 6.5 ≤ Δ₀ ≤ 8 at g = 1, and every fourth of them at g = 100 too.
// Usage: npm run check:sample [-- COUNT [SEED]]
import fc from "fast-check";
import { createSolver } from "../src/node.ts";
import { countOf, multipletsOf } from "../src/states/count.ts";
import { describeState } from "../src/states/state.ts";

const [count = 40, seed = 1] = process.argv.slice(2).map(Number);
const DIGITS = 12;

const states = [6.5, 7, 7.5, 8]
  .flatMap((bareDimension) => multipletsOf(bareDimension))
  .flatMap((multiplet) => Array.from({ length: countOf(multiplet) }, (_, k) => ({ multiplet, sol: k + 1 })));
const [sample] = fc.sample(fc.noBias(fc.shuffledSubarray(states, { minLength: count, maxLength: count })), {
  seed,
  numRuns: 1,
});

let failures = 0;
for (const [index, state] of sample.entries()) {
  const began = performance.now();
  const solver = createSolver({ ...state, digits: DIGITS, threads: 1 });
  const found: string[] = [];
  try {
    for (const g of index % 4 ? [1] : [1, 100]) {
      const { delta } = await solver.at({ g });
      found.push(`Δ(${g}) = ${delta} after ${((performance.now() - began) / 1000).toFixed(0)} s`);
    }
  } catch (error) {
    failures++;
    found.push(`FAILED: ${(error as Error).message}`);
  } finally {
    solver.close();
  }
  console.log(`${describeState(state).padEnd(30)}${found.join(",  ")}`);
}
console.log(`${count - failures} of ${count} states were solved.`);
process.exitCode = failures ? 1 : 0;
