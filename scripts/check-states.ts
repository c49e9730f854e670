// Solves every sl(2) state with L + S ≤ 12 at g = 1 from nothing, and checks that each value is that of its own state.
// Usage: npm run check:states [-- LARGEST]
import { solve } from "../src/node.ts";
import { describeState, statesOf } from "../src/states/state.ts";
import { checkIdentity } from "./identity-check.ts";

const LARGEST = Number(process.argv[2] ?? 12);
const DIGITS = 12;
const seen = new Map<string, string>();
let [count, failures] = [0, 0];

for (let S = 2; S + 2 <= LARGEST; S += 2) {
  for (let L = 2; L + S <= LARGEST; L++) {
    for (const state of statesOf(L, S)) {
      const name = describeState(state);
      const began = performance.now();
      count++;
      try {
        const { delta, solution } = await solve({ L, modes: state.modes, g: 1, digits: DIGITS });
        const seconds = (performance.now() - began) / 1000;
        if (seen.has(delta)) throw new Error(`${delta} is also the value of ${seen.get(delta)}`);
        seen.set(delta, name);
        await checkIdentity(state, solution);
        console.log(`${name.padEnd(34)}${delta.padEnd(DIGITS + 3)}${seconds.toFixed(1)} s`);
      } catch (error) {
        failures++;
        console.log(`${name.padEnd(34)}FAILED: ${(error as Error).message}`);
      }
    }
  }
}
console.log(`${count - failures} of ${count} states reached g = 1 with values of their own.`);
process.exitCode = failures || !count ? 1 : 0;
