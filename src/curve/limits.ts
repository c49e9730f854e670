/** What the solver accepts. Anything beyond is refused at once. */
export const LIMITS = {
  twist: 16,
  spin: 12,
  coupling: 10_000,
  digits: 120,
  threads: 64,
  /** What a kernel may allocate; wasm32 addresses 4 GiB. */
  memoryBytes: 3.75 * 2 ** 30,
} as const;
