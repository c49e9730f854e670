/** What the solver accepts. Anything beyond is refused at once. Many high modes at a large twist may still fail. */
export const LIMITS = {
  twist: 16,
  spin: 12,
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
