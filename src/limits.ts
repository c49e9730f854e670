/** What the solver accepts. Anything beyond is refused at once. Many high modes at a large twist may still fail. */
export const LIMITS = {
  twist: 16,
  spin: 12,
  coupling: 10_000,
  digits: 120,
  threads: 64,
  /** Beyond this many threads, the work of one solve is cut too finely to gain. */
  defaultThreads: 16,
} as const;
