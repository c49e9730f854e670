// Refuses a solve that cannot fit the kernel's memory, before any work is done.
import { Charges } from "../curve/charges.ts";
import type { Coupling } from "../curve/coupling.ts";
import type { AnyState } from "../states/state.ts";
import { cuttingCoupling, layoutOf, shapeFor } from "../forms/densities/grid.ts";
import { pairingFor } from "../forms/densities/layout.ts";
import { factorBitsFor } from "../nonlinear/precision.ts";
import { InputError } from "../errors.ts";
import { FACTOR_BITS, MAX_MEMORY_BYTES } from "../kernel/kernel.ts";
import { bitsForDigits } from "../numbers/real.ts";
import { sectorOf } from "../states/identity.ts";
import { expectedCondition, expectedLoss, handoverCoupling, roughDimension } from "./estimates.ts";

/** The Cauchy matrices, the Jacobian and the vectors of the finest grid. */
function bytesFor(state: AnyState, g: number, digits: number): number {
  const resolution = digits + expectedLoss(state, g) + 3.5;
  const condition = expectedCondition(state, g);
  const sector = sectorOf(state);
  const kind = {
    sector,
    resolution,
    wholeCircle: g < cuttingCoupling(resolution),
    pairing: pairingFor(new Charges(sector)),
  };
  const shape = shapeFor(kind, g, roughDimension(state, g));
  const { circleNodes: p, lineNodes: q } = shape;
  // A complex entry takes two 16-bit words for each 12 bits; a wide Jacobian is kept with its two factors.
  const bits = bitsForDigits(resolution) + condition + 32;
  const cauchy = ((4 * p * p + 10 * p * q + 4 * q * q) * bits) / 3;
  const unknowns = layoutOf(shape, sector).length;
  const factorBits = factorBitsFor(condition);
  const entryBytes = factorBits === 53 ? 8 : factorBits <= FACTOR_BITS[2] ? 16 : 0.6 * factorBits + 12;
  return cauchy + unknowns ** 2 * entryBytes + 200 * unknowns * bits;
}

export function checkMemory(state: AnyState, coupling: Coupling, digits: number): void {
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

/** About the most that a solve takes. The series at weak coupling need less than the first grid. */
export function expectedBytes(state: AnyState, coupling: Coupling, digits: number): number {
  return Math.min(MAX_MEMORY_BYTES, bytesFor(state, Math.max(coupling.roughG, handoverCoupling(state)), digits));
}
