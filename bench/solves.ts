// Whole solves. None reads or writes the cache.
import type { SolutionFile, SolveOptions } from "../src/node.ts";
import { parseNumber } from "../src/numbers/parse.ts";
import type { Real } from "../src/numbers/real.ts";
import { factorisationRates } from "./kernels.ts";
import { medianRun, phaseColumns } from "./measure.ts";
import type { Run } from "./one-solve.ts";
import { PAPER_RUNS } from "./paper.ts";
import { rounded, type Table } from "./table.ts";

/** Of the state L = 4, n = 1 at g = 10, unless the options say otherwise. */
const measure = ({ L = 4, g = 10, ...rest }: SolveOptions): Run => medianRun({ L, g, ...rest });

const saved = (g: number): SolutionFile => measure({ g, digits: 10 }).solution;

function byPhase(options: SolveOptions): Table["rows"][number] {
  const { L = 4, n = 1, g = 10, digits = 15, threads = 1 } = options;
  return { L, n, g, digits, threads, ...phaseColumns(measure(options)) };
}

export function solveTable(): Table {
  const solves = [
    { L: 2, g: "0.01", digits: 20 },
    { L: 2, g: 1, digits: 15 },
    { digits: 36 },
    { digits: 36, threads: 2 },
    { n: 2, g: 100, digits: 15 },
    { L: 6, n: 3, g: 100, digits: 15 },
  ];
  return { title: "Whole solves from nothing", rows: solves.map(byPhase) };
}

export function growthTable(): Table {
  const solves = [
    ...[10, 20, 40, 60, 100].map((digits) => ({ digits })),
    ...[1, 100, 1000].map((g) => ({ g, digits: 20 })),
  ];
  return { title: "Growth with digits and with g", rows: solves.map(byPhase) };
}

/** Our time for each error of the paper's table: by grids from nothing, and by its own method from a saved solution. */
export function paperTable(): Table {
  const value = ({ solution }: Run): Real => parseNumber(solution.delta, "delta").toReal(256);
  const rows = [...PAPER_RUNS]
    .sort((a, b) => a.g - b.g)
    .map(({ g, chpw, error, seconds }) => {
      const exact = value(measure({ g, digits: 40 }));
      // The bound on Δ is 0.6 units of its last digit, and Δ has two digits before the point.
      const digits = Math.ceil(2 + Math.log10(0.6 / (error * exact.toNumber())));
      const gauss = measure({ g, method: "gauss", chpw, from: saved(g) });
      return {
        g,
        ChPW: chpw,
        "paper's error": error.toExponential(1),
        "paper's s": seconds,
        "grids s": rounded(measure({ g, digits }).seconds),
        "Gauss error": value(gauss).div(exact).sub(1).abs().toNumber().toExponential(1),
        "Gauss s": rounded(gauss.seconds),
      };
    });
  return { title: "The paper's benchmark, whose times are from 30 cores of other hardware", rows };
}

export async function ratioTable(): Promise<Table> {
  const seconds = (options: SolveOptions): number => measure(options).seconds;
  const refining = (g: number): SolveOptions => ({ g, digits: 36, from: saved(g) });
  const row = (what: string, unit: string, first: number, second: number): Table["rows"][number] => ({
    what,
    measured: `${rounded(first)} / ${rounded(second)} ${unit}`,
    ratio: rounded(first / second),
  });
  const [wasm, ts] = [measure(refining(10)), measure({ ...refining(10), backend: "ts" })];
  const [one, two] = [1, 2].map((threads) => measure({ digits: 60, threads }));
  if (wasm.delta !== ts.delta || one.delta !== two.delta)
    throw new Error("The digits depend on the backend or threads");
  const climbs = (digits: number): [number, number] => [
    seconds({ digits, from: saved(10) }),
    seconds({ digits, threads: 2, from: saved(10) }),
  ];
  const { lu, product } = await factorisationRates();
  const rows = [
    row("10 to 36 digits: TypeScript / WASM", "s", ts.seconds, wasm.seconds),
    row("10 to 36 digits: g = 100 / g = 10", "s", seconds(refining(100)), wasm.seconds),
    row(
      "L = 6, n = 3, g = 100, 15 digits / 36 digits",
      "s",
      seconds({ L: 6, n: 3, g: 100, digits: 15 }),
      seconds({ digits: 36 }),
    ),
    row("float64 LU, n = 1500 / best matrix product", "GFLOP/s", lu, product),
    row("10 to 60 digits: one thread / two", "s", ...climbs(60)),
    row("10 to 100 digits: one thread / two", "s", ...climbs(100)),
    row("60 digits from nothing: one thread / two", "s", one.seconds, two.seconds),
  ];
  return { title: "Ratios", rows };
}
