// What the state does to the time: high modes, and missing symmetries.
import { LONGEST, medianRun, medianRunOf, phaseColumns } from "./measure.ts";
import { rounded, type Table } from "./table.ts";

const HARD = [
  { L: 4, modes: [1], g: 10, digits: 36 },
  { L: 6, modes: [3], g: 100, digits: 15 },
  { L: 7, modes: [2, 2, 3], g: 1, digits: 8 },
  { L: 7, modes: [2, 2, 3], g: 27, digits: 8 },
  { L: 12, modes: [1, 5], g: 75, digits: 15 },
  { L: 10, modes: [1, 3, 5], g: 0.75, digits: 7 },
  { L: 9, modes: [2, 3, 4], g: 11, digits: 5 },
];

const SYMMETRIES = [
  { symmetry: "both", multiplet: "0 0 3 2 2 1 0 0", sol: 1 },
  { symmetry: "parity", multiplet: "0 0 1 1 1 1 2 0", sol: 1 },
  { symmetry: "left-right", multiplet: "0 1 2 2 1 1 1 0", sol: 1 },
  { symmetry: "none", multiplet: "0 0 3 2 2 2 1 0", sol: 3 },
];

/** With QSC_BASELINE, the built checkout of another release solves each request too, and must give the same digits. */
export function hardTable(): Table {
  const baseline = process.env.QSC_BASELINE;
  const rows = HARD.map((options) => {
    const run = medianRun(options);
    const row = { ...options, modes: options.modes.join(), ...phaseColumns(run) };
    if (!baseline) return row;
    const other = medianRunOf(baseline, options);
    if (other && other.delta !== run.delta) throw new Error(`The baseline gives ${other.delta}, not ${run.delta}`);
    const [bound, seconds] = other ? ["", other.seconds] : ["> ", LONGEST];
    return { ...row, "baseline s": bound + rounded(seconds), ratio: bound + rounded(seconds / run.seconds) };
  });
  return { title: "From easy to stiff states of sl(2)", rows };
}

export function symmetryTable(): Table {
  const requests = [
    ...SYMMETRIES.flatMap((state) => [1, 100].map((g) => ({ ...state, g, digits: 15 }))),
    { ...SYMMETRIES[3], g: 10, digits: 30 },
  ];
  const rows = requests.map(({ symmetry, ...options }) => ({
    symmetry,
    ...options,
    ...phaseColumns(medianRun(options)),
  }));
  return { title: "One state of each kind of symmetry", rows };
}
