import { MAX_BITS } from "../kernel/kernel.ts";
import { bitsForDigits } from "../numbers/real.ts";

/** A float64 factorisation still gains digits at each step up to a condition number of 2^this. */
const FLOAT64_CONDITION = 47;
/** Beyond that it errs in a dozen soft directions, which secants can learn near a solution up to 2^this. */
export const LEAN_CONDITION = 61;
/** What a wider factorisation keeps beyond the condition number. */
const SPARE_BITS = 24;

/** The precisions that a family of equations needs, learnt as it is solved. */
export class Arithmetic {
  /** log₂ of the condition number of the latest Jacobian, after scaling. */
  condition = 30;
  /** Whether that is more than a guess. */
  measured = false;
  private float64Condition = FLOAT64_CONDITION;
  private leanCondition = LEAN_CONDITION;
  /** Bits lost to cancellation in the Baxter equation. */
  private guard = 24;
  private alwaysWide = false;

  /** For residuals that fix the unknowns to that many digits. */
  residualBits(digits: number): number {
    return Math.min(MAX_BITS, Math.ceil(bitsForDigits(digits) + this.condition + this.guard));
  }

  /** For the entries of the Jacobian, before they are rounded to `factorBits`. */
  get entryBits(): number {
    return Math.ceil(Math.max(this.condition + SPARE_BITS, 48) + this.guard);
  }

  get factorBits(): number {
    const wide = this.alwaysWide || this.condition > this.float64Condition;
    return wide ? Math.max(64, Math.ceil(this.condition + SPARE_BITS)) : 53;
  }

  /** Whether float64 and many iterations are the cheapest way to solve a large system from a close guess. */
  get isLean(): boolean {
    const { measured, alwaysWide, condition } = this;
    return measured && !alwaysWide && condition > FLOAT64_CONDITION - 2 && condition <= this.leanCondition;
  }

  /** Notes slow convergence, which float64 may cause a little short of its limit. */
  distrustFloat64(): void {
    if (this.condition > FLOAT64_CONDITION - 4) this.float64Condition = FLOAT64_CONDITION - 4;
  }

  /** Notes that a lean factorisation failed at this condition number. */
  distrustLean(): void {
    this.leanCondition = this.condition - 1;
  }

  /** Notes a measured condition number, and tells whether the factorisation that gave it was wide enough. */
  accepts(condition: number): boolean {
    const limit = this.factorBits === 53 ? this.float64Condition + 2 : this.factorBits - SPARE_BITS / 2;
    // Rounding hides a condition number beyond the precision, so the next try aims higher.
    this.condition = condition > limit ? condition + 8 : condition;
    this.measured = condition <= limit;
    return this.measured;
  }

  /** The answer to iterations that stall for no visible reason. */
  widen(): void {
    this.guard += 32;
    this.condition += 12;
    this.alwaysWide = true;
  }
}
