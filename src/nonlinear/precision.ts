import { FACTOR_BITS, MAX_BITS } from "../kernel/kernel.ts";
import { bitsForDigits } from "../numbers/real.ts";

/** A factorisation of b bits gains two digits a step up to a condition number of about 2^(b − this). */
const SPARE_BITS = 7;
/** The same for one beyond pairs of float64, which rounds to a fixed point. */
const WIDE_SPARE_BITS = 20;
export const USUAL_GUARD_BITS = 12;

/** The cheapest factorisation for a condition number of 2^condition. */
export function factorBitsFor(condition: number): number {
  return FACTOR_BITS.find((bits) => condition <= bits - SPARE_BITS) ?? Math.ceil(condition + WIDE_SPARE_BITS);
}

/** The precisions that a family of problems needs, learnt as they are solved. */
export class Precision {
  /** log₂ of the condition number of the latest Jacobian, after scaling. */
  condition: number;
  /** Whether that is more than a guess. */
  measured = false;
  /** What a residual loses to its own cancellations. */
  guardBits = USUAL_GUARD_BITS;
  /** Added to everything, once iterations have stalled for no visible reason. */
  private extraBits = 0;

  /** A Jacobian by finite differences errs by its step times the curvature, which goes like the condition squared. */
  constructor(private readonly jacobian: "exact" | "differences" = "exact") {
    this.condition = jacobian === "exact" ? 30 : 6;
  }

  /** For residuals that fix the unknowns to that many digits. */
  residualBits(digits: number): number {
    return Math.min(MAX_BITS, Math.ceil(bitsForDigits(digits) + this.condition + 2 * this.extraBits + this.guardBits));
  }

  /** For the entries of the Jacobian, before they are rounded to `factorBits`. */
  get entryBits(): number {
    const needed = this.jacobian === "exact" ? Math.max(this.condition, 24) + 24 : 2 * Math.max(this.condition, 3) + 18;
    return Math.ceil(needed + 2 * this.extraBits);
  }

  /** A first guess at the radius of Newton's basin, as it was seen to go with the condition number. */
  get basin(): number {
    return 2 ** (-(this.jacobian === "exact" ? 0.6 : 1) * this.condition);
  }

  get factorBits(): number {
    return factorBitsFor(this.condition + this.extraBits);
  }

  /** Notes a measured condition number, and tells whether the factorisation that gave it was wide enough. */
  accepts(condition: number): boolean {
    const byEntries = this.jacobian === "exact" ? this.entryBits - 14 : this.entryBits / 2 - 5;
    const limit = Math.min(this.factorBits - 3, byEntries);
    this.measured = condition <= limit;
    // Rounding hides a condition number beyond the precision, so the next try aims higher.
    this.condition = this.measured ? condition : condition + (this.jacobian === "exact" ? 8 : Math.min(40, condition));
    return this.measured;
  }

  widen(): void {
    this.extraBits += 16;
  }
}
