// Refuses the states of the highest modes, whose equations are too stiff to follow in hours.
import type { Coupling } from "../curve/coupling.ts";
import { InputError } from "../errors.ts";
import { LIMITS } from "../limits.ts";
import { roughLevel } from "../states/identity.ts";
import type { AnyState } from "../states/state.ts";

export function checkLevel(state: AnyState, coupling: Coupling): void {
  const { weakLevel } = LIMITS;
  const [level, isWeak] = [roughLevel(state), coupling.roughG <= weakLevel.coupling];
  if (coupling.value.sign === 0 || level <= (isWeak ? weakLevel.level : LIMITS.level)) return;
  throw new InputError(
    `modes: expected mode numbers that add up to at most ${LIMITS.level}, or ${weakLevel.level} for ` +
      `g ≤ ${weakLevel.coupling}, since higher ones are too stiff to solve, got ${level} at g = ${coupling.decimalG(6)}. ` +
      `qsc predict gives the weak-coupling expansion`,
  );
}
