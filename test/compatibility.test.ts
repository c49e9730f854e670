// Files that `qsc solve --save` wrote in version 1 of the format. Every release must start from them: never rewrite them.
import { cpSync, readFileSync } from "node:fs";
import { Ajv } from "ajv";
import { describe, expect, it } from "vitest";
import { publishedSchema } from "../scripts/schema.ts";
import { solve } from "../src/node.ts";
import { scratchFolder } from "./support/scratch.ts";

// Konishi, from the Fast QSC Solver's database (Gromov, Hegedűs, Julius and Sokolova, arXiv:2306.12379).
describe.each([
  { kind: "series", g: "0.1", delta: "2.11550637795" },
  { kind: "grid", g: "5", delta: "14.0998393215" },
])("a version 1 $kind solution", ({ kind, g, delta }) => {
  const from = readFileSync(new URL(`fixtures/solution-v1-${kind}.json`, import.meta.url), "utf8");

  it("fits the published schema", () => {
    expect(new Ajv().validate(publishedSchema(), JSON.parse(from))).toBe(true);
  });

  it("is refined from where it stands", async () => {
    const couplings: number[] = [];
    const result = await solve({ from, g, digits: 12, threads: 1, onProgress: ({ g }) => couplings.push(g) });
    expect(result.delta).toBe(delta);
    // A solve that ignored the file would begin at a far weaker coupling.
    expect(Math.min(...couplings) / Number(g)).toBeCloseTo(1, 1);
  });
});

describe("what version 1 wrote outside sl(2), and in its cache", () => {
  const fixture = (name: string) => new URL(`fixtures/${name}`, import.meta.url);

  /** Δ, and the weakest coupling on the way. */
  async function solved(options) {
    const couplings: number[] = [];
    const { delta } = await solve({ ...options, digits: 6, threads: 1, onProgress: ({ g }) => couplings.push(g) });
    return [delta, Math.min(...couplings)];
  }

  it.each([{}, { multiplet: [0, 0, 5, 5, 2, 2, 0, 0], sol: 1 }])("starts Δ* under the name %j", async (name) => {
    const from = readFileSync(fixture("solution-v1-star.json"), "utf8");
    expect(await solved({ ...name, from, g: 1 })).toEqual(["9.66620", 1]);
  });

  it.each([
    { L: 3, S: 4 },
    { multiplet: [0, 2, 2, 2, 1, 1, 2, 0], sol: 1 },
  ])("finds the cached solution of %j", async (name) => {
    const cache = scratchFolder();
    cpSync(fixture("cache-v1"), cache, { recursive: true });
    expect(await solved({ ...name, cache, g: "0.4" })).toEqual(["6.36661", 0.4]);
  });

  it("starts an imported state, which keeps its label", async () => {
    const from = readFileSync(fixture("solution-v1-imported.json"), "utf8");
    const { delta, state } = await solve({ from, g: "0.4", digits: 6, threads: 1 });
    expect([delta, state]).toEqual(["6.68045", JSON.parse(from).state]);
  });
});
