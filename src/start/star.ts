// Where Δ* starts: a rough series at g = 0.1, which is always solved again.
import { Coupling } from "../curve/coupling.ts";
import type { SeriesSolution } from "../curve/solution.ts";
import { STAR } from "../curve/state.ts";
import { Real } from "../numbers/real.ts";
import { STAR_ORIGIN } from "./family.ts";

const COEFFICIENTS = [
  [
    -4.373437303070292, -0.07971051506217411, -2.2419527864926e-5, 1.559946087782432e-7, -1.297056341044448e-9,
    1.076814317783383e-11,
  ],
  [
    1, 1.659084708675149, 0.006821737242206633, -3.157729518300658e-6, 2.785500858212819e-8, -2.182428299526462e-10,
    1.583172275436177e-12,
  ],
  [
    -15.40962502814021, -1285.653612216935, -55865.19748974957, -1678.531117689158, -9.14886997298491,
    -0.01848356060305846, -1.417589041206879e-5, 1.078808757412642e-7, -8.096919084704571e-10,
  ],
  [
    1, 311.2262616623865, 0, -8231.003682941194, 120.0582248477939, 0.9608717105758757, 0.0005871353751769582,
    2.971183043764336e-6, -2.209947312702765e-8, 1.50909278272291e-10,
  ],
];

export const STAR_SEED: SeriesSolution = {
  kind: "series",
  state: { L: STAR_ORIGIN.L, S: 2, modes: [], family: STAR },
  coupling: Coupling.parse({ g: "0.1" }),
  delta: Real.from(6.045084035492626, 128),
  coefficients: COEFFICIENTS.map((row) => row.map((value) => Real.from(value, 128))),
};
