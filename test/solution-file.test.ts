import { readFileSync } from "node:fs";
import { Ajv } from "ajv";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { publishedSchema, SCHEMA_PATH } from "../scripts/schema.ts";
import { Coupling } from "../src/curve/coupling.ts";
import type { SeriesSolution } from "../src/curve/solution.ts";
import { InputError } from "../src/errors.ts";
import { canonicalJson, checksum } from "../src/files/checksum.ts";
import { decodeSolution, encodeSolution, solutionText } from "../src/files/solution-file.ts";
import { Real } from "../src/numbers/real.ts";
import { sectorOf } from "../src/states/identity.ts";
import { arbitraryEstimate } from "./support/solutions.ts";

const estimate = arbitraryEstimate({ L: 4, modes: [1, 2] }, "1/3");
const file = encodeSolution(estimate);
const text = solutionText(file);

function series(x: Real, coupling = Coupling.parse({ lambda: "0.1" })): SeriesSolution {
  const state = { L: 4, S: 2, modes: [], family: "imported(L=4,Delta0=6,gamma1=7.627478610)" };
  return {
    kind: "series",
    state,
    sector: sectorOf(state),
    coupling,
    delta: Real.from(6, x.bits),
    coefficients: [[x], [x], [x], [x, x]],
  };
}

/** The file with other fields and a checksum that fits them, as a faulty program would write it. */
function rewritten(changes: object): object {
  const content = { ...file, ...changes, checksum: undefined };
  return { ...content, checksum: checksum(content) };
}

describe("solution files", () => {
  it("gives back the state, the exact coupling and every number", () => {
    const { solution, error } = decodeSolution(text, "a.json");
    expect(solution.state).toEqual({ L: 4, S: 4, modes: [1, 2] });
    expect(String(solution.coupling.value)).toBe("1/3");
    expect(solution.delta.compare(estimate.solution.delta)).toBe(0);
    expect(encodeSolution({ solution, error })).toEqual(file);
  });

  it("keeps every bit, at any precision and exponent", () => {
    const reals = fc
      .tuple(fc.bigInt(-(2n ** 1100n), 2n ** 1100n), fc.integer({ min: -30_000, max: 3000 }), fc.nat(1000))
      .map(([mantissa, exponent, bits]) => Real.fromParts(mantissa, exponent, bits + 53));
    fc.assert(
      fc.property(reals, (x) => {
        const stored = solutionText(encodeSolution({ solution: series(x), error: x.abs() }));
        const back = decodeSolution(stored, "a.json").solution as SeriesSolution;
        expect(back.coefficients[3][1].withBits(2 * x.bits).compare(x)).toBe(0);
        expect(back.state).toEqual(series(x).state);
      }),
      { seed: 1, numRuns: 60 },
    );
  });

  it.each([{ lambda: "0.1" }, { g: "0" }, { g: "1.5e-4000" }])("keeps the coupling %o", (given) => {
    const solution = series(Real.from(1, 64), Coupling.parse(given));
    const back = decodeSolution(encodeSolution({ solution, error: solution.delta }), "a.json");
    expect(back.solution.coupling.equals(solution.coupling)).toBe(true);
  });

  it.each<[string, unknown]>([
    ["a byte-order mark", `\ufeff${text}`],
    ["UTF-8 bytes with a mark", Buffer.from(`\ufeff${text}`)],
    ["UTF-16", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["big-endian UTF-16 without a mark", Buffer.from(text, "utf16le").swap16()],
    ["CRLF", text.replaceAll("\n", "\r\n")],
    ["sorted keys on one line", canonicalJson(file)],
    ["a note added", { note: "for the talk", ...file }],
  ])("opens with %s", (_, data) => {
    expect(encodeSolution(decodeSolution(data, "a.json"))).toEqual(file);
  });

  it.each<[string, unknown, RegExp]>([
    ["an empty file", "", /empty file/],
    ["a table", "L,g\n2,1", /expected a solution file in JSON/],
    ["other JSON", '{"delta": "2"}', /--save/],
    ["null", "null", /--save/],
    ["a truncated file", text.slice(0, 900), /cut short/],
    ["an edited digit", text.replace("1.414", "1.415"), /checksum/],
    ["an edited state", text.replace('"L": 4', '"L": 6'), /checksum/],
    ["a newer version", { format: "qsc-solution", version: 3 }, /newer version 3.*Update/],
    ["a missing field", { ...file, delta: undefined }, /delta: expected/],
    ["a float64", rewritten({ delta: 1.5 }), /delta: expected string/],
    ["wrong lengths", rewritten({ constants: ["1"] }), /constants: expected 3 numbers, got 1/],
    ["an absurd precision", rewritten({ bits: 1e9 }), /bits: expected <=8192/],
    ["an absurd exponent", rewritten({ delta: "1e999999999" }), /delta: expected a decimal/],
    ["an impossible state", rewritten({ state: { L: 2, S: 4, modes: [1, 2] } }), /mode number/],
    ["a negative coupling", rewritten({ coupling: { g: "-1" } }), /expected a coupling/],
  ])("refuses %s by name", (_, data, cause) => {
    expect(() => decodeSolution(data, "a.json")).toThrow(InputError);
    expect(() => decodeSolution(data, "a.json")).toThrow(new RegExp(`^a\\.json: .*${cause.source}`));
  });

  it("notices any one changed digit", () => {
    const places = [...text.matchAll(/\d/g)].map((match) => match.index);
    fc.assert(
      fc.property(fc.constantFrom(...places), fc.integer({ min: 1, max: 9 }), (at, step) => {
        const edited = text.slice(0, at) + ((+text[at] + step) % 10) + text.slice(at + 1);
        expect(() => decodeSolution(edited, "a.json")).toThrow(InputError);
      }),
      { seed: 2 },
    );
  });

  it("uses the standard CRC-32", () => {
    expect(checksum(123456789)).toBe("cbf43926"); // the check value of CRC-32/ISO-HDLC
  });
});

describe("the published schema", () => {
  const published = JSON.parse(readFileSync(SCHEMA_PATH, "utf8"));

  it("is in step with the code (npx tsx scripts/schema.ts rewrites it)", () => {
    expect(published).toEqual(publishedSchema());
  });

  it("tells good files from bad ones in an independent validator", () => {
    const validate = new Ajv().compile(published);
    const one = Real.from(1, 64);
    expect(validate(file)).toBe(true);
    expect(validate(encodeSolution({ solution: series(one), error: one }))).toBe(true);
    expect(validate({ ...file, parts: [] })).toBe(false);
  });
});
