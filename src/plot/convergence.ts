// The error of Δ against the size of the discretisation.
import { InputError } from "../errors.ts";
import type { Column } from "../files/table-columns.ts";
import { multipletStateOf } from "../files/table-state.ts";
import { readTable, refuseGaps, type Row, type TableNote } from "../files/table.ts";
import { groupBy } from "../group.ts";
import { describeState } from "../states/state.ts";
import { valueOf } from "./density-table.ts";
import { type Figure, INK, penOf, type Point, short } from "./figure.ts";

const REQUIRED: Column[][] = [
  ["unknowns", "chpw"],
  ["Delta", "error"],
];
const OPTIONAL: Column[] = ["label", "multiplet", "sol", "L", "S", "modes", "n", "g", "lambda"];
const SIZE_LABELS = { unknowns: "grid size (unknowns)", chpw: "degree of the polynomials (ChPW)" };

function labelOf(row: Row): string {
  const named = (column: Column, name: string = column): string | undefined =>
    row.text(column) && `${name} = ${short(valueOf(row, column))}`;
  const modes = row.text("modes") ?? row.text("n");
  const state = multipletStateOf(row);
  const parts = [
    row.text("label"),
    state && describeState(state),
    named("L"),
    named("S"),
    modes && `modes ${modes}`,
    named("g"),
    named("lambda", "λ"),
  ];
  return parts.filter(Boolean).join(", ") || "error of Δ";
}

/** With values of Δ, the error is the distance to the finest one, and the column `error` holds the stated bounds. */
function errorsOf(rows: Row[], size: Column): { errors: Point[]; bounds: Point[] } {
  rows.sort((a, b) => valueOf(a, size) - valueOf(b, size));
  const twin = rows.findIndex((row, k) => k > 0 && valueOf(row, size) === valueOf(rows[k - 1], size));
  if (twin > 0)
    throw rows[twin].error(`duplicate of line ${rows[twin - 1].line} (the same ${size}). Keep one of them.`);
  const stated = (some: Row[]): Point[] =>
    some.filter((row) => row.text("error")).map((row) => [valueOf(row, size), Math.abs(valueOf(row, "error"))]);
  const finest = rows.at(-1)!.number("Delta")?.value;
  if (!finest) return { errors: stated(rows), bounds: [] };
  const coarser = rows.slice(0, -1);
  const distance = (row: Row): number => Math.abs(row.number("Delta")!.value.sub(finest).toNumber());
  return { errors: coarser.map((row) => [valueOf(row, size), distance(row)]), bounds: stated(coarser) };
}

export function convergenceFigure(source: Uint8Array | string, name: string, note?: TableNote): Figure {
  const rows = readTable(source, name, { required: REQUIRED, optional: OPTIONAL }, note);
  refuseGaps(rows, ["Delta"]);
  const size = rows[0].text("chpw") ? "chpw" : "unknowns";
  const runs = [...groupBy(rows, labelOf)].map(([label, own], k) => ({ label, pen: penOf(k), ...errorsOf(own, size) }));
  if (!runs.some(({ errors }) => errors.some(([, error]) => error > 0))) {
    throw new InputError(`${name}: too few points: expected errors above 0, or Delta at two sizes that differ in it`);
  }
  const traces = runs.flatMap(({ pen, errors, bounds }) => [
    { pen, points: errors },
    { pen: { colour: pen.colour, line: "dashed" as const }, points: bounds },
  ]);
  const bounded = runs.some(({ bounds }) => bounds.length > 0);
  return {
    title: "The error of Δ against the size of the discretisation",
    panels: [{ x: { label: SIZE_LABELS[size] }, y: { label: "error of Δ", log: true }, traces }],
    legend: bounded ? [...runs, { pen: { colour: INK, line: "dashed" }, label: "reported bound" }] : runs,
  };
}
