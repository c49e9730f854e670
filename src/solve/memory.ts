// Refuses a solve that cannot fit the kernel's memory, before any work is done.
import type { Coupling } from "../curve/coupling.ts";
import type { State } from "../states/state.ts";
import { cuttingCoupling, shapeFor } from "../forms/densities/grid.ts";
import { InputError } from "../errors.ts";
import { MAX_MEMORY_BYTES } from "../kernel/kernel.ts";
import { bitsForDigits } from "../numbers/real.ts";
import { LEAN_CONDITION } from "./arithmetic.ts";
import { expectedCondition, expectedLoss, handoverCoupling, roughDimension } from "./plan.ts";

/** The Cauchy matrices, the Jacobian and the vectors of the finest grid. */
function bytesFor(state: State, g: number, digits: number): number {
  const resolution = digits + expectedLoss(state, g) + 3.5;
  const condition = expectedCondition(state, g);
  const shape = shapeFor(state.L, g, roughDimension(state, g), resolution, g < cuttingCoupling(resolution));
  const { circleNodes: p, lineNodes: q } = shape;
  // A complex entry takes two 16-bit words for each 12 bits; a wide Jacobian is kept with its two factors.
  const bits = bitsForDigits(resolution) + condition + 32;
  const cauchy = ((4 * p * p + 10 * p * q + 4 * q * q) * bits) / 3;
  const unknowns = 4 * (p + q);
  return cauchy + unknowns ** 2 * (condition > LEAN_CONDITION ? 0.8 * condition + 12 : 8) + 200 * unknowns * bits;
}

/** About the most that a solve takes. The series at weak coupling need less than the first grid. */
export function expectedBytes(state: State, coupling: Coupling, digits: number): number {
  return Math.min(MAX_MEMORY_BYTES, bytesFor(state, Math.max(coupling.roughG, handoverCoupling(state)), digits));
}

export function checkMemory(state: State, coupling: Coupling, digits: number): void {
  const g = coupling.roughG;
  if (g < handoverCoupling(state)) return;
  let most = digits;
  while (bytesFor(state, g, most) > MAX_MEMORY_BYTES) most--;
  if (most === digits) return;
  throw new InputError(
    `digits: expected at most ${most} for this state and coupling, which fill the memory limit of ` +
      `${MAX_MEMORY_BYTES / 2 ** 30} GiB, got ${digits}`,
  );
}
