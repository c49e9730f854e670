// The benchmark table of Ekhammar, Gromov and Ryan (arXiv:2406.02698, section 5.1), for L = 4, S = 2, n = 1.
// Their Mathematica code ran on 30 cores at a working precision of 280 digits, two Newton steps from a saved solution.

export interface PaperRun {
  readonly g: 10 | 100;
  /** The degree of the polynomials. */
  readonly chpw: number;
  /** The relative error of Δ. */
  readonly error: number;
  readonly seconds: number;
}

/** ChPW, then the time (h:m:s) and the error at g = 10, and the same at g = 100. */
const TABLE = [
  [50, "0:01:55", 8.3e-10, "0:01:57", 1.0e-9],
  [90, "0:03:42", 4.5e-15, "0:04:07", 6.8e-14],
  [130, "0:06:27", 8.5e-17, "0:07:26", 4.8e-16],
  [170, "0:10:49", 4.5e-21, "0:12:57", 4.8e-20],
  [210, "0:17:38", 2.2e-23, "0:21:47", 1.8e-21],
  [250, "0:26:58", 9.3e-26, "0:32:31", 3.0e-23],
  [290, "0:51:05", 1.8e-28, "0:48:28", 3.1e-25],
  [330, "1:08:57", 3.4e-30, "1:09:42", 1.2e-26],
  [370, "1:35:02", 3.0e-32, "1:36:12", 1.0e-28],
  [410, "2:18:18", 5.5e-34, "2:04:38", 7.0e-30],
  [450, "2:56:51", 8.6e-36, "2:40:48", 6.4e-31],
] as const;

const toSeconds = (time: string): number => time.split(":").reduce((sum, part) => 60 * sum + Number(part), 0);

export const PAPER_RUNS: readonly PaperRun[] = TABLE.flatMap(([chpw, time10, error10, time100, error100]) => [
  { g: 10, chpw, error: error10, seconds: toSeconds(time10) },
  { g: 100, chpw, error: error100, seconds: toSeconds(time100) },
]);
