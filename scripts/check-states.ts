// Solves every sl(2) state with L + S ≤ 12 at g = 1 from nothing, and checks that no two of them share a value.
// A start or a continuation that slipped onto another branch would give that branch's Δ twice.
import { describeState, statesOf } from "../src/states/state.ts";
import { solve } from "../src/node.ts";

const LARGEST = 12;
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
        const { delta } = await solve({ L, modes: state.modes, g: 1, digits: DIGITS });
        if (seen.has(delta)) throw new Error(`${delta} is also the value of ${seen.get(delta)}`);
        seen.set(delta, name);
        console.log(
          `${name.padEnd(34)}${delta.padEnd(DIGITS + 3)}${((performance.now() - began) / 1000).toFixed(1)} s`,
        );
      } catch (error) {
        failures++;
        console.log(`${name.padEnd(34)}FAILED: ${(error as Error).message}`);
      }
    }
  }
}
console.log(`${count - failures} of ${count} states reached g = 1 with distinct values.`);
process.exitCode = failures ? 1 : 0;
