// Where Δ* starts: our own series for L = 4 at g = 0.1, cut to six digits. It is always solved again. The state was
// first found by Gromov, Hegedűs, Julius and Sokolova (arXiv:2306.12379), whose weak-coupling data led us to it.
import { Coupling } from "../../curve/coupling.ts";
import type { SeriesSolution } from "../../curve/solution.ts";
import { STAR } from "../../states/state.ts";
import { Real } from "../../numbers/real.ts";
import { STAR_ORIGIN } from "../../states/family.ts";

const COEFFICIENTS = [
  [-4.37344, -0.0797105, -0.0000224195],
  [1, 1.65908, 0.00682174],
  [-15.4096, -1285.65, -55865.2, -1678.53, -9.14887, -0.0184836],
  [1, 311.226, 0, -8231, 120.058, 0.960872],
];

export const STAR_SEED: SeriesSolution = {
  kind: "series",
  state: { L: STAR_ORIGIN.L, S: 2, modes: [], family: STAR },
  coupling: Coupling.parse({ g: "0.1" }),
  delta: Real.from(6.045084, 128),
  coefficients: COEFFICIENTS.map((row) => row.map((value) => Real.from(value, 128))),
};
