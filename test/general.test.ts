// States of every kind of symmetry. Published values are from the database of the Fast QSC Solver (Gromov, Hegedűs,
// Julius and Sokolova, arXiv:2306.12379); the others are from an independent implementation in C++.
import { afterEach, describe, expect, it, vi } from "vitest";
import { solve } from "../src/node.ts";

/** The symmetries that the solver is not told of. */
const hidden = vi.hoisted(() => ({ symmetries: {} }));
vi.mock("../src/states/identity.ts", async (original) => {
  const real = await original();
  return { ...real, sectorOf: (state) => ({ ...real.sectorOf(state), ...hidden.symmetries }) };
});
afterEach(() => (hidden.symmetries = {}));

async function expectValue(options, expected) {
  const [whole, places] = expected.split(".");
  let unknowns;
  const onProgress = (progress) => (unknowns = progress.unknowns);
  const { delta } = await solve({ ...options, digits: whole.length + places.length, threads: 1, onProgress });
  expect(delta).toBe(expected);
  return unknowns;
}

describe("any multiplet", () => {
  it.each([
    ["singular Bethe roots", "0 0 3 2 2 1 0 0", 1, "0.05", "4.02977884311"],
    ["parity alone", "0 0 1 1 1 1 2 0", 1, "0.6", "7.08342882033"],
    ["left-right symmetry alone", "0 1 2 2 1 1 1 0", 1, "0.6", "6.84870406014"],
    ["no symmetry, a fermion", "0 0 3 2 2 2 1 0", 1, "0.6", "8.81061223114"],
    ["lengths that mix", "1 2 2 2 2 2 2 1", 1, "0.1", "7.16267502070"],
  ])("meets a known value with %s", async (_, multiplet, sol, g, delta) => {
    await expectValue({ multiplet, sol, g }, delta);
  });

  it.each([
    ["0 1 2 2 1 1 1 0", "98.375"],
    ["0 0 1 1 1 1 2 0", "98.404"],
    // No symmetry, and yet P₁ is glued to P³.
    ["0 1 2 2 2 2 1 0", "120.913"],
  ])("takes %s across the cutting of the circle to g = 100", async (multiplet, delta) => {
    await expectValue({ multiplet, sol: 1, g: 100 }, delta);
  });
});

describe("the reductions by symmetry", () => {
  it.each([
    ["the series", "0.1", "2.11550637794522"],
    ["the grids", "0.2", "2.41885988080235"],
  ])("give on %s what the full equations give, with half the unknowns each", async (_, g, konishi) => {
    const unknowns = [];
    for (const symmetries of [{}, { parity: false }, { leftRight: false }, { parity: false, leftRight: false }]) {
      hidden.symmetries = symmetries;
      unknowns.push(await expectValue({ L: 2, g }, konishi));
    }
    expect(unknowns.map((count) => Math.round(Math.log2(count / unknowns[0])))).toEqual([0, 1, 1, 2]);
  });
});
