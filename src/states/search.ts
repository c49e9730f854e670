// Sets of oscillator numbers by the labels that physicists use.
import { InputError, quote } from "../errors.ts";
import { LIMITS } from "../limits.ts";
import { tabulate } from "../numbers/integers.ts";
import { tryParseNumber } from "../numbers/parse.ts";
import { candidatesOf, countOf } from "./count.ts";
import { dynkinLabelsOf, lorentzSpinsOf, type Multiplet, parseLabels } from "./multiplet.ts";
import { checkMultiplet, exceededLimit } from "./reach.ts";

/** Numbers in an array, or as people write them. */
export type NumberList = string | readonly (number | string)[];

export interface Labels {
  /** Δ₀: a value, a list, or a range such as "2..6", which includes the halves. By default 2..8. */
  Delta0?: number | NumberList;
  /** [ℓ₁ ℓ₂], twice the two Lorentz spins. */
  spins?: NumberList;
  /** The Dynkin labels [q₁ p q₂] of su(4). */
  dynkin?: NumberList;
}

const USUAL_RANGE = "2..8";
/** The search takes a moment up to here. The few sets beyond that are within the limits go by their numbers. */
const HIGHEST_DIMENSION = 16;

/** The values, ascending and each once. */
export function parseBareDimensions(value: number | NumberList): number[] {
  const expected = `whole or half numbers from 2 to ${HIGHEST_DIMENSION}, such as 5.5, a list 4,6 or a range 2..6`;
  const refusal = new InputError(`Delta0: expected ${expected}, got ${quote(value)}`);
  const doubled = String(value)
    .split(",")
    .flatMap((item) => {
      const ends = item.split("..").map((end) => 2 * (tryParseNumber(end)?.toNumber() ?? NaN));
      const [first, last = first] = ends;
      const areValid = ends.every((end) => Number.isInteger(end) && end >= 4 && end <= 2 * HIGHEST_DIMENSION);
      if (!areValid || ends.length > 2 || last < first || item.includes("...")) throw refusal;
      return tabulate(last - first + 1, (k) => first + k);
    });
  return [...new Set(doubled)].sort((a, b) => a - b).map((twice) => twice / 2);
}

function matcher(
  given: NumberList | undefined,
  labelsOf: (multiplet: Multiplet) => number[],
  count: number,
  expected: string,
): (multiplet: Multiplet) => boolean {
  if (given === undefined) return () => true;
  const wanted = parseLabels(given, count, expected).join();
  return (multiplet) => labelsOf(multiplet).join() === wanted;
}

/**
 * The sets with states that have these labels, by Δ₀, then by length, then as written. Throws an `InputError` if one
 * of them is beyond the limits. It diagonalises nothing.
 */
export function findMultiplets({ Delta0 = USUAL_RANGE, spins, dynkin }: Labels): Multiplet[] {
  const hasSpins = matcher(
    spins,
    lorentzSpinsOf,
    2,
    "spins: expected two whole numbers, twice the Lorentz spins, such as 0,1",
  );
  const hasDynkin = matcher(dynkin, dynkinLabelsOf, 3, "dynkin: expected three whole numbers q1 p q2, such as 0,2,0");
  return parseBareDimensions(Delta0).flatMap((bareDimension) => {
    const candidates = candidatesOf(bareDimension).filter((multiplet) => hasSpins(multiplet) && hasDynkin(multiplet));
    const beyond = bareDimension > LIMITS.bareDimension ? candidates.find(exceededLimit) : undefined;
    if (beyond) checkMultiplet(beyond);
    return candidates.filter((multiplet) => countOf(multiplet) > 0);
  });
}
