// The coordinates in which a spectrum is drawn.
import { InputError, quote } from "../errors.ts";
import { type Axis, extent, type Point } from "./figure.ts";
import { PLOT_AXES, type PlotAxes } from "./kinds.ts";
import { raised } from "./typeset.ts";

export interface Frame {
  readonly title: string;
  readonly x: Axis;
  readonly y: Axis;
  /** The x of a coupling g, and the reverse. */
  xOf(g: number): number;
  gOf(x: number): number;
  yOf(g: number, delta: number): number;
}

const rootLambda = (g: number): number => 4 * Math.PI * g;

/** The axis of g over these couplings: logarithmic if they are positive and span a factor of 30 or more. */
export function couplingAxis(couplings: readonly number[], log?: boolean): Axis {
  const [least, most] = extent(couplings);
  return { label: "coupling g = √λ / 4π", log: log ?? (least > 0 && most >= 30 * least) };
}

/** Δ against g. The axis of Δ is logarithmic with that of g. */
export function couplingFrame(x: Axis, curves: readonly (readonly Point[])[]): Frame {
  const positive = curves.every((points) => points.every(([, delta]) => delta > 0));
  return {
    title: "The scaling dimension Δ against the coupling g",
    x,
    y: { label: "dimension Δ", log: x.log && positive },
    xOf: (g) => g,
    gOf: (x) => x,
    yOf: (_, delta) => delta,
  };
}

/** @param curves (g, Δ) of each state, ascending. */
export function frameOf(axes: PlotAxes, curves: readonly (readonly Point[])[], log?: boolean): Frame {
  if (!PLOT_AXES.includes(axes)) {
    throw new InputError(`axes: expected one of ${PLOT_AXES.join(", ")}, got ${quote(axes)}`);
  }
  const couplings = curves.flatMap((points) => points.map(([g]) => g));
  if (axes === "g") return couplingFrame(couplingAxis(couplings, log), curves);
  const root: Frame = {
    ...couplingFrame({ label: `λ${raised("1/4")} = √(4πg)`, log, including: log ? [] : [0] }, curves),
    title: "The scaling dimension Δ against the fourth root of λ",
    xOf: (g) => Math.sqrt(rootLambda(g)),
    gOf: (x) => x ** 2 / rootLambda(1),
  };
  if (axes === "root") return root;
  const yOf = (g: number, delta: number): number => (delta + 2) ** 2 / rootLambda(g);
  // The curves come down from infinity at g = 0, so the axis ends at twice the highest of their ends.
  const [, highest] = extent(curves.map((points) => yOf(...points[points.length - 1])).filter(Number.isFinite));
  if (highest < 0) throw new InputError("axes: expected a coupling above 0 for (Δ + 2)²/√λ, got only g = 0");
  const y: Axis = { label: "(Δ + 2)² / √λ", range: [0, 2 * highest] };
  return { ...root, title: "(Δ + 2)²/√λ, which tends to four times the string level", y, yOf };
}
