/** What the solver accepts. Anything beyond is refused at once. */
export const LIMITS = {
  twist: 16,
  spin: 12,
  /** The sum of the mode numbers at any coupling. The equations grow stiffer with it, by up to three bits a level. */
  level: 16,
  /** Higher levels are solved up to this one, at couplings up to this. */
  weakLevel: { level: 24, coupling: 0.001 },
  /** Every multiplet up to this Δ₀ is within the next two limits. */
  bareDimension: 8.5,
  /** The longest chain that is diagonalised: in float64, each site loses one more digit. */
  length: 10,
  /** The most states of a chain that is diagonalised, cyclic or not. */
  chainSize: 4000,
  coupling: 10_000,
  digits: 120,
  threads: 64,
  /** Beyond this many threads, the work of one solve is cut too finely to gain. */
  defaultThreads: 16,
} as const;
