// Files that `qsc solve --save` wrote in version 1 of the format. Every release must start from them: never rewrite them.
import { readFileSync } from "node:fs";
import { Ajv } from "ajv";
import { describe, expect, it } from "vitest";
import { publishedSchema } from "../scripts/schema.ts";
import { solve } from "../src/node.ts";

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
