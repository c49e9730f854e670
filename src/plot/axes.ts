import { type Axis, extent, short } from "./figure.ts";
import { raised } from "./typeset.ts";

export interface Scale {
  readonly type: "log" | "linear";
  readonly domain: [number, number];
  /** A list, or how many the chart library should choose. */
  readonly ticks: number[] | number;
  readonly tickFormat: (value: number) => string;
}

function scientific(value: number): string {
  const [mantissa, exponent] = Number(value.toPrecision(6)).toExponential().split("e");
  return `${mantissa === "1" ? "" : `${short(Number(mantissa))}×`}10${raised(Number(exponent))}`;
}

/** Plain decimals if they are short over the whole axis, and powers of ten otherwise. */
function tickFormat(smallest: number, largest: number): (value: number) => string {
  const plain = smallest >= 1e-4 && largest < 1e5;
  return (value) =>
    plain || value === 0 ? String(Number(value.toPrecision(12))).replace("-", "−") : scientific(value);
}

/** 1, 2, 5 in each decade, or every decade, or every few: the first of these that gives at most `most` ticks. */
function logTicks(least: number, largest: number, most: number): number[] {
  const [first, last] = [Math.floor(Math.log10(least)), Math.ceil(Math.log10(largest))];
  const decades = Array.from({ length: last - first + 1 }, (_, k) => first + k);
  const within = (mantissas: number[], stride: number): number[] =>
    decades
      .filter((decade) => decade % stride === 0)
      .flatMap((decade) => mantissas.map((mantissa) => Number(`${mantissa}e${decade}`)))
      .filter((tick) => tick >= least && tick <= largest);
  const choices = [within([1, 2, 5], 1), ...[1, 2, 5, 10, 20, 50].map((stride) => within([1], stride))];
  return choices.find((ticks) => ticks.length <= most) ?? within([1], 100);
}

/** A value with as many digits as any of that many linear ticks has. A narrow range far from 0 needs many. */
export function finestTick([least, most]: readonly number[], count: number): number {
  const step = 10 ** Math.floor(Math.log10((most - least) / count));
  return (10 * Math.floor(most / step / 10) + 1) * step;
}

export function isWithin({ range }: Axis, value: number): boolean {
  const [least = -Infinity, most = Infinity] = range ?? [];
  return value >= least && value <= most;
}

/** A scale that holds the values with a small margin, or else the axis' range, and has at most about `most` ticks. */
export function scaleOf(axis: Axis, values: readonly number[], most: number): Scale {
  const { log, including = [], range: [from, to] = [] } = axis;
  const all = [...values, ...including, from ?? NaN, to ?? NaN].filter((value) => isWithin(axis, value));
  const [least, largest] = all.length > 0 ? extent(all) : [1, 1];
  if (log) {
    const margin = largest > least ? (largest / least) ** 0.03 : 2;
    const domain: [number, number] = [from ?? least / margin, to ?? largest * margin];
    const ticks = logTicks(...domain, most);
    return { type: "log", domain, ticks: ticks.length > 2 ? ticks : 4, tickFormat: tickFormat(...domain) };
  }
  const margin = 0.03 * (largest - least || Math.abs(least) || 1);
  const size = Math.max(-least, largest) || 1;
  const domain: [number, number] = [from ?? (least === 0 && to !== 0 ? 0 : least - margin), to ?? largest + margin];
  return { type: "linear", domain, ticks: Math.ceil(0.7 * most), tickFormat: tickFormat(size / 5, size) };
}
