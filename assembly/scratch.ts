// Each thread's private memory. It starts out zero.

/** The accumulator's columns end here, and the 1 KiB that follows stays zero. */
export let columnsEnd: usize = 0;
/** Room for a few elements of any width. */
export let temporaries: usize = 0;
/** Room for the diagonal sums of a dot product, a table of weights, or divisions under way. */
export let sums: usize = 0;
/** Room for one matrix row in any form; the host limits the length of rows. */
export let workspace: usize = 0;

export const TEMPORARY_BYTES: usize = 1024;

export function setScratch(base: usize): void {
  columnsEnd = base + 2048;
  temporaries = base + 4096;
  sums = base + 16384;
  workspace = base + 32768;
}
