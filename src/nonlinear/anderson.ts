import { addMultiple, dot, largest } from "../numbers/floats.ts";

/** How many secants to keep. Old ones describe the equations too far from where the iteration now is. */
const MEMORY = 6;
/** What is left of a secant that is less independent of later ones is the curvature of the equations. */
const INDEPENDENCE = 1e-2;

/**
 * Anderson acceleration (Walker and Ni, SIAM J. Numer. Anal. 49 (2011) 1715) of x ← x − f(x), where f is the step that
 * a stale or rounded factorisation proposes. Such a factorisation errs in a few soft directions, which the secants learn.
 */
export class Anderson {
  /** Each step taken, and by how much f fell through it; the latest first. */
  private readonly secants: { step: Float64Array; fall: Float64Array }[] = [];
  private last?: { proposed: Float64Array; step: Float64Array };

  /** The step to take: with γ minimising |f − Σ γ_j fall_j|, it is Σ γ_j step_j + (f − Σ γ_j fall_j). */
  step(proposed: Float64Array): Float64Array {
    const { last, secants } = this;
    if (last) secants.unshift({ step: last.step, fall: last.proposed.map((value, k) => value - proposed[k]) });
    secants.splice(MEMORY);

    const rest = proposed.slice();
    const step = new Float64Array(proposed.length);
    const basis: typeof secants = [];
    for (const secant of secants) {
      const next = { step: secant.step.slice(), fall: secant.fall.slice() };
      for (const earlier of basis) {
        const overlap = dot(next.fall, earlier.fall) / dot(earlier.fall, earlier.fall);
        addMultiple(next.fall, -overlap, earlier.fall);
        addMultiple(next.step, -overlap, earlier.step);
      }
      if (!(largest(next.fall) > INDEPENDENCE * largest(secant.fall))) continue;
      basis.push(next);
      const share = dot(rest, next.fall) / dot(next.fall, next.fall);
      addMultiple(rest, -share, next.fall);
      addMultiple(step, share, next.step);
    }
    addMultiple(step, 1, rest);
    this.last = { proposed, step };
    return step;
  }
}
