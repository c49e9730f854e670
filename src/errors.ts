/** The request cannot be served as it stands. The message says what was expected and what came. */
export class InputError extends Error {
  override readonly name = "InputError";
}

/** Why a solve gave up. */
export type FailureReason = "start-failed" | "continuation-stalled" | "refinement-stalled" | "out-of-memory";

/** A solve that did not converge, even on finer grids and in wider arithmetic. */
export class ConvergenceError extends Error {
  override readonly name = "ConvergenceError";

  constructor(
    readonly reason: FailureReason,
    /** What went wrong, in one sentence. */
    readonly detail: string,
    /** What to try instead. */
    readonly remedy: string,
    /** The last coupling g at which the state was solved, if any. */
    readonly lastGoodCoupling?: string,
  ) {
    super(
      `${reason}: ${detail} Last good coupling: ${lastGoodCoupling ? `g = ${lastGoodCoupling}` : "none"}. ${remedy}`,
    );
  }
}

/** Quotes a user's value for a message, shortened and with control characters escaped. */
export function quote(value: unknown): string {
  const text = String(value);
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}...` : text);
}
