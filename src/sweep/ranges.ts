import { InputError, quote } from "../errors.ts";
import { tryParseNumber } from "../numbers/parse.ts";
import { Rational } from "../numbers/rational.ts";

/** The most points that one sweep may have. */
export const MOST_POINTS = 10_000;

export function checkPointCount(count: number | bigint, name: string): void {
  if (count > MOST_POINTS) {
    const got = count < 1e15 ? count : "far more";
    throw new InputError(`${name}: expected at most ${MOST_POINTS} points in a sweep, got ${got}`);
  }
}

function parseItem(item: string, name: string): { first: Rational; step: Rational; count: bigint } {
  const [, from = item, to = from, by = "1"] = /^([^:]+?)\.\.([^:]+)(?::(.*))?$/.exec(item) ?? [];
  const [first, last, step] = [from, to, by].map(tryParseNumber);
  // 1...3 could end at 3 or at .3
  if (!first || !last || !step || item.includes("...")) {
    throw new InputError(`${name}: expected a number, a list 1,2,5 or a range 2..10 or 2..100:2, got ${quote(item)}`);
  }
  if (step.sign <= 0 || last.compare(first) < 0) {
    throw new InputError(`${name}: expected a range that ascends by a positive step, got ${quote(item)}`);
  }
  const steps = last.sub(first).div(step);
  return { first, step, count: steps.numerator / steps.denominator + 1n };
}

/** The exact values of a list such as `0.5,1..3,10..100:10`. A range includes its end if a step lands on it. */
export function parseRanges(text: string, name: string): Rational[] {
  const items = text.split(",").map((item) => parseItem(item.trim(), name));
  checkPointCount(
    items.reduce((sum, { count }) => sum + count, 0n),
    name,
  );
  return items.flatMap(({ first, step, count }) =>
    Array.from({ length: Number(count) }, (_, k) => first.add(step.mul(new Rational(BigInt(k))))),
  );
}
