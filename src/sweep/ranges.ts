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

interface Item {
  text: string;
  first: Rational;
  step: Rational;
  count: bigint;
  /** Whether a step lands on the end of the range. */
  reachesEnd: boolean;
}

const valueAt = ({ first, step }: Item, index: bigint): Rational => first.add(step.mul(new Rational(index)));

function parseItem(item: string, name: string): Item {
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
  const count = steps.numerator / steps.denominator + 1n;
  return { text: item, first, step, count, reachesEnd: steps.denominator === 1n };
}

const itemsOf = (text: string, name: string): Item[] => text.split(",").map((item) => parseItem(item.trim(), name));

/** The exact values of a list such as `0.5,1..3,10..100:10`. A range includes its end if a step lands on it. */
export function parseRanges(text: string, name: string): Rational[] {
  const items = itemsOf(text, name);
  checkPointCount(
    items.reduce((sum, { count }) => sum + count, 0n),
    name,
  );
  return items.flatMap((item) => Array.from({ length: Number(item.count) }, (_, k) => valueAt(item, BigInt(k))));
}

/** Such as "g = 1, 2, 3, …, 50 (50 values)". */
export function describeRanges(text: string, name: string): string {
  const values = parseRanges(text, name);
  const shown = values.length > 8 ? [...values.slice(0, 3), "…", values.at(-1)] : values;
  return `${name} = ${shown.join(", ")}${values.length > 1 ? ` (${values.length} values)` : ""}`;
}

/** A sentence for each part of the list that may not mean what its writer thinks. */
export function doubtsAbout(text: string, name: string): string[] {
  const doubts = itemsOf(text, name).flatMap((item) => {
    if (item.reachesEnd) return [];
    const last = valueAt(item, item.count - 1n);
    const outcome = item.count === 1n ? `holds only ${last}` : `ends at ${last}`;
    const hint = item.text.includes(":") ? "" : ` Another step goes after a colon, as in ${item.text}:0.1.`;
    return [`${name}: the range ${item.text} goes in steps of ${item.step}, and so ${outcome}.${hint}`];
  });
  const [comma] = /^\d+,\d$|(?<=^|,)(?:0,\d+|\d+,0\d+)(?=$|,)/.exec(text.trim()) ?? [];
  if (comma && ["g", "lambda"].includes(name)) {
    doubts.push(
      `${name}: a comma separates values, so ${comma} is two. A decimal is written ${comma.replace(",", ".")}.`,
    );
  }
  return doubts;
}
