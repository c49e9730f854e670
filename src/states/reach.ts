// Which names are refused: oscillator numbers without a state or beyond the limits, and a sol out of range.
import { InputError, quote } from "../errors.ts";
import { LIMITS } from "../limits.ts";
import { chainSize } from "./chain/patterns.ts";
import { brokenCondition, countOf, multipletsOf, weightOf } from "./count.ts";
import { remembered } from "./memo.ts";
import {
  bareDimensionOf,
  describeMultiplet,
  lengthOf,
  type Multiplet,
  oscillatorsOf,
  sl2ChargesOf,
  wholeNumberIn,
} from "./multiplet.ts";

/** nb₂ and na₁ of the highest spin that the solver takes. */
const MOST_BOSONS = LIMITS.spin - 2;

const chainSizes = new Map<string, number>();

/** Why the chain of these oscillator numbers is not diagonalised, if it is not. They must meet the conditions. */
export function exceededLimit(multiplet: Multiplet): string | undefined {
  const { nb, na } = oscillatorsOf(multiplet);
  if (lengthOf(multiplet) > LIMITS.length)
    return `its length is ${lengthOf(multiplet)}, and the limit is ${LIMITS.length}`;
  if (Math.max(nb[1], na[0]) > MOST_BOSONS) return `its spin is too high: nb2 and na1 may be at most ${MOST_BOSONS}`;
  const size = remembered(chainSizes, multiplet.join(), () => chainSize(weightOf(multiplet), LIMITS.chainSize));
  return size > LIMITS.chainSize ? `its spin chain has more than ${LIMITS.chainSize} states` : undefined;
}

function tooLarge(multiplet: Multiplet, reason: string): string {
  const sl2 = sl2ChargesOf(multiplet);
  const instead =
    sl2 && sl2.L <= LIMITS.twist && sl2.S <= LIMITS.spin
      ? `Its parity-symmetric states go by mode numbers: see qsc states --L ${sl2.L} --S ${sl2.S}`
      : `All up to Delta0 = ${LIMITS.bareDimension} are within the limits, and higher spins where the length is small`;
  return `expected one that can be diagonalised, got ${describeMultiplet(multiplet)}: ${reason}. ${instead}`;
}

function noState(multiplet: Multiplet, reason: string): string {
  const bareDimension = bareDimensionOf(multiplet);
  const isListed =
    bareDimension >= 2 && bareDimension <= LIMITS.bareDimension && multipletsOf(bareDimension).length > 0;
  const listing = `qsc states --Delta0 ${isListed ? bareDimension : "2..6"}`;
  return `expected a long multiplet, got ${describeMultiplet(multiplet)}: ${reason}. ${listing} lists what exists`;
}

/** The number of states, or an `InputError` if there is none or they are beyond the limits. It diagonalises nothing. */
export function checkMultiplet(multiplet: Multiplet): number {
  const broken = brokenCondition(multiplet);
  if (broken) throw new InputError(`multiplet: ${noState(multiplet, `it needs ${broken}`)}`);
  const exceeded = exceededLimit(multiplet);
  if (exceeded) throw new InputError(`multiplet: ${tooLarge(multiplet, exceeded)}`);
  const count = countOf(multiplet);
  if (count > 0) return count;
  const reason = `no single trace of length ${lengthOf(multiplet)} is a primary with these charges`;
  throw new InputError(`multiplet: ${noState(multiplet, reason)}`);
}

/** Checks the multiplet and reads `sol`, which may be left out where there is one state. It diagonalises nothing. */
export function parseSol(multiplet: Multiplet, value: number | string | undefined): number {
  const count = checkMultiplet(multiplet);
  const sol = value === undefined && count === 1 ? 1 : wholeNumberIn(value);
  if (sol !== undefined && sol >= 1 && sol <= count) return sol;
  const name = describeMultiplet(multiplet);
  const expected = count === 1 ? `1, the only state of ${name}` : `1 to ${count}, for the states of ${name}`;
  const got = value === undefined ? "none" : quote(value);
  throw new InputError(`sol: expected ${expected}, got ${got}. qsc states --multiplet ${multiplet.join()} lists them`);
}
