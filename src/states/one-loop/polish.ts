// K to any precision, by Gauss–Newton with exact defects and slopes in float64.
import { Matrix, QrDecomposition } from "ml-matrix";
import { ConvergenceError } from "../../errors.ts";
import { bitLength } from "../../numbers/integers.ts";
import { Real, type RealLike } from "../../numbers/real.ts";
import { weightOf } from "../count.ts";
import { describeMultiplet, type Multiplet } from "../multiplet.ts";
import { Conditions, toFloat } from "./conditions.ts";
import { distance, toNumbers } from "./symmetry.ts";
import type { Bilinear } from "./types.ts";

/** A bound on the relative error of K in float64. It reaches about 1e-3 for the largest chains of length 10. */
export const ROUGH_ERROR = 1e-2;
/** Fixed point carries this many bits more than the result, for the cancellations in the defects. */
const GUARD_BITS = 96;
/** The slopes are taken again after a step that gains fewer bits than this. */
const GOOD_GAIN = 20;
const MOST_SLOPES = 12;
/** An equation whose slopes are smaller than this holds for every K nearby, and must not be scaled up. */
const SMALLEST_SLOPE = 1e-3;

export function oneLoopFailure(multiplet: Multiplet, what: string): ConvergenceError {
  const detail = `At one loop in ${describeMultiplet(multiplet)}, ${what}.`;
  return new ConvergenceError("start-failed", detail, "An sl(2) state can also be named by its mode numbers.");
}

function toFixedPoint(value: RealLike, point: number): bigint {
  return (typeof value === "object" ? value : Real.from(value, 64)).scale(point).round();
}

function unknownsOf({ powers }: Conditions, K: Bilinear<RealLike>, point: number): bigint[] {
  return powers.map(([j, k]) => toFixedPoint(K[j][k], point));
}

function bitsOfLargest(values: readonly bigint[]): number {
  return Math.max(...values.map(bitLength));
}

/** Least squares with normalised rows. The step keeps the scale of the defects, however far below float64 that is. */
function stepper(slopes: readonly number[][]): (defects: readonly bigint[]) => bigint[] {
  const norms = slopes.map((row) => Math.max(SMALLEST_SLOPE, Math.hypot(...row)));
  const system = new QrDecomposition(slopes.map((row, n) => row.map((slope) => slope / norms[n])));
  return (defects) => {
    const scale = bitsOfLargest(defects);
    const step = system.solve(Matrix.columnVector(defects.map((defect, n) => toFloat(defect, scale) / norms[n])));
    return step.getColumn(0).map((entry) => toFixedPoint(entry, scale));
  };
}

/**
 * The solution near `guess`, with errors below 2^−bits. Smaller entries become exact zeros, so that a symmetry of K
 * shows in which entries vanish.
 */
export function polished(multiplet: Multiplet, guess: Bilinear<Real | number>, bits: number): Bilinear {
  const conditions = Conditions.of(weightOf(multiplet));
  const point = bits + GUARD_BITS;
  let unknowns = unknownsOf(conditions, guess, point);
  let solve: ReturnType<typeof stepper> | undefined;
  for (let size = Infinity, taken = 0; size > GUARD_BITS - 8;) {
    if (!solve && ++taken > MOST_SLOPES) throw oneLoopFailure(multiplet, "a state did not converge");
    const { values, slopes } = conditions.defects(unknowns, point, !solve);
    solve ??= stepper(slopes);
    const step = solve(values);
    unknowns = unknowns.map((unknown, n) => unknown - step[n]);
    const last = size;
    size = bitsOfLargest(step);
    if (last - size < GOOD_GAIN) solve = undefined;
  }
  const K = guess.map((row) => row.map(() => Real.from(0, point)));
  conditions.powers.forEach(([j, k], n) => {
    if (bitLength(unknowns[n]) > GUARD_BITS) K[j][k] = Real.fromParts(unknowns[n], -point, point);
  });
  if (distance(toNumbers(K), toNumbers(guess)) > ROUGH_ERROR) throw oneLoopFailure(multiplet, "a state strayed");
  return K;
}

/** Whether K, with errors below 2^−bits, meets the equations of that multiplet. */
export function solves(multiplet: Multiplet, K: Bilinear, bits: number): boolean {
  const conditions = Conditions.of(weightOf(multiplet));
  const point = bits + GUARD_BITS;
  const { values } = conditions.defects(unknownsOf(conditions, K, point), point, false);
  return bitsOfLargest(values) - point < -bits / 2;
}
