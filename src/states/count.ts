// Which oscillator numbers name long multiplets, and how many states each set has.
import { greatestCommonDivisor, tabulate } from "../numbers/integers.ts";
import { remembered } from "./memo.ts";
import { compareMultiplets, lengthOf, type Multiplet, oscillatorsOf, total } from "./multiplet.ts";

/** A highest weight of U(L). The states of the spin chain are the vectors of weight zero in its representation. */
export type Weight = readonly number[];

export function weightOf(multiplet: Multiplet): Weight {
  const L = lengthOf(multiplet);
  const { nb, nf, na } = oscillatorsOf(multiplet);
  return tabulate(L, (c) => nf.filter((n) => n > c).length - 2 + (na[c] ?? 0) - (nb[c + 2 - L] ?? 0));
}

/** The first condition on the oscillator numbers of a long multiplet that these break, if any. */
export function brokenCondition(multiplet: Multiplet): string | undefined {
  const L = lengthOf(multiplet);
  const { nb, nf, na } = oscillatorsOf(multiplet);
  if (!Number.isInteger(L) || L < 2) return `a whole length L = (Σnf + Σna − Σnb)/2 of at least 2 (here ${L})`;
  if (nf[0] > L - 1 || nf.some((n, a) => n < (nf[a + 1] ?? 1))) {
    return `L − 1 ≥ nf1 ≥ nf2 ≥ nf3 ≥ nf4 ≥ 1 (here L = ${L})`;
  }
  if (nb[0] > nb[1] || na[1] > na[0]) return "nb1 ≤ nb2 and na1 ≥ na2";
  if (nf[0] === L - 1 && nb[0] > 0) return `nb1 = 0 where nf1 = L − 1 (here L = ${L})`;
  if (nf[3] === 1 && na[1] > 0) return "na2 = 0 where nf4 = 1";
  return undefined;
}

/**
 * The signed count of the ways to take a diagram apart in horizontal strips of `ribbons` ribbons of length `step`.
 * The diagram is a descending list of beads, and a ribbon lowers one bead by `step`.
 */
function stripCount(start: readonly number[], step: number, ribbons: number, strips: number): number {
  let diagrams = new Map([[start.join(), { beads: start, ways: 1 }]]);
  for (let strip = 0; strip < strips; strip++) {
    const smaller: typeof diagrams = new Map();
    for (const { beads, ways } of diagrams.values()) {
      // A bead stays above the old place of the next one on its runner.
      const room = beads.map((bead) => {
        const next = beads.find((other) => other < bead && (bead - other) % step === 0) ?? -1;
        return Math.floor((bead - next - 1) / step);
      });
      for (const moves of compositions(ribbons, room)) {
        const moved = beads.map((bead, c) => bead - step * moves[c]);
        const crossings = total(moved.map((bead, c) => moved.filter((other, d) => d > c && other > bead).length));
        moved.sort((a, b) => b - a);
        remembered(smaller, moved.join(), () => ({ beads: moved, ways: 0 })).ways += crossings % 2 ? -ways : ways;
      }
    }
    diagrams = smaller;
  }
  return total([...diagrams.values()].map(({ ways }) => ways));
}

/** Every list n with 0 ≤ n_c ≤ room_c and Σ n_c = sum. */
export function compositions(sum: number, room: readonly number[]): number[][] {
  const found: number[][] = [];
  const parts: number[] = [];
  const fill = (c: number, left: number, capacity: number): void => {
    if (c === room.length) return void found.push([...parts]);
    const later = capacity - room[c];
    for (parts[c] = Math.max(0, left - later); parts[c] <= Math.min(left, room[c]); parts[c]++) {
      fill(c + 1, left - parts[c], later);
    }
  };
  if (sum >= 0 && sum <= total(room)) fill(0, sum, total(room));
  return found;
}

const cyclicCounts = new Map<string, number>();

/** The states that the shift leaves unchanged: the mean of the traces of its L powers. */
export function cyclicCount(w: Weight): number {
  return remembered(cyclicCounts, w.join(), () => {
    const L = w.length;
    const k = -w[L - 1];
    const beads = w.map((entry, c) => entry + k + L - 1 - c);
    const traces = new Map<number, number>();
    const trace = (cycles: number): number =>
      remembered(traces, cycles, () => (-1) ** (k * (L - cycles)) * stripCount(beads, L / cycles, k, cycles));
    return total(tabulate(L, (r) => trace(Number(greatestCommonDivisor(BigInt(L), BigInt(r)))))) / L;
  });
}

/** Whether, on the left and on the right, some cyclic states belong to long multiplets of a smaller length. */
export function holdsShorter(w: Weight): [boolean, boolean] {
  return [w[w.length - 2] === -1, w[1] === 1];
}

function longCount(w: Weight): number {
  const [left, right] = holdsShorter(w);
  const onLeft = (v: Weight): Weight => [...v.slice(0, -2), v[v.length - 1] - 1];
  const onRight = (v: Weight): Weight => [v[0] + 1, ...v.slice(2)];
  let count = cyclicCount(w);
  if (left) count -= longCount(onLeft(w));
  if (right) count -= longCount(onRight(w));
  if (left && right) count -= longCount(onLeft(onRight(w)));
  return count;
}

/** How many states (superconformal primaries) have these oscillator numbers; zero if they name no long multiplet. */
export function countOf(multiplet: Multiplet): number {
  return brokenCondition(multiplet) === undefined ? longCount(weightOf(multiplet)) : 0;
}

/** The oscillator numbers of that Δ₀ that meet the conditions, by length and then as written. Some have no state. */
export function candidatesOf(bareDimension: number): Multiplet[] {
  const pairs = (sum: number): number[][] => tabulate(Math.floor(sum / 2) + 1, (least) => [least, sum - least]);
  const descending = (count: number, most: number): number[][] =>
    count === 0 ? [[]] : tabulate(most, (n) => descending(count - 1, n + 1).map((rest) => [n + 1, ...rest])).flat();
  return tabulate(Math.floor(bareDimension) - 1, (k) => k + 2).flatMap((L) =>
    descending(4, L - 1)
      .filter((nf) => Number.isInteger(bareDimension - total(nf) / 2))
      .flatMap((nf) => {
        const naTotal = bareDimension - total(nf) / 2;
        const nbTotal = total(nf) + naTotal - 2 * L;
        return pairs(nbTotal).flatMap((nb) => pairs(naTotal).map(([na2, na1]) => [...nb, ...nf, na1, na2]));
      })
      .filter((multiplet) => brokenCondition(multiplet) === undefined)
      .sort(compareMultiplets),
  );
}

/** The sets of oscillator numbers of that Δ₀ that have states. */
export function multipletsOf(bareDimension: number): Multiplet[] {
  return candidatesOf(bareDimension).filter((multiplet) => countOf(multiplet) > 0);
}
