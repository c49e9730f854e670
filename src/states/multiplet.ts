// The oscillator numbers that name a long multiplet, and the quantum numbers that follow from them.
import { InputError, quote } from "../errors.ts";
import { tryParseNumber } from "../numbers/parse.ts";

/** nb₁ nb₂ nf₁ nf₂ nf₃ nf₄ na₁ na₂ */
export type Multiplet = readonly number[];

/** One state of a set of oscillator numbers. `sol` counts from 1 by ascending one-loop γ. */
export interface MultipletState {
  readonly multiplet: Multiplet;
  readonly sol: number;
}

/** No oscillator number is read beyond this, which is far above every limit. */
const LARGEST_NUMBER = 1000;

export function total(numbers: readonly number[]): number {
  return numbers.reduce((sum, n) => sum + n, 0);
}

export function oscillatorsOf(multiplet: Multiplet): { nb: number[]; nf: number[]; na: number[] } {
  return { nb: multiplet.slice(0, 2), nf: multiplet.slice(2, 6), na: multiplet.slice(6) };
}

/** L, the number of fields in the trace. */
export function lengthOf(multiplet: Multiplet): number {
  const { nb, nf, na } = oscillatorsOf(multiplet);
  return (total(nf) + total(na) - total(nb)) / 2;
}

/** Δ₀ of the superconformal primary. */
export function bareDimensionOf(multiplet: Multiplet): number {
  const { nf, na } = oscillatorsOf(multiplet);
  return total(nf) / 2 + total(na);
}

/** [ℓ₁ ℓ₂]: twice the spins of the primary under the two su(2) of the Lorentz group. */
export function lorentzSpinsOf(multiplet: Multiplet): [number, number] {
  const { nb, na } = oscillatorsOf(multiplet);
  return [nb[1] - nb[0], na[0] - na[1]];
}

/** [q₁ p q₂] of the primary under su(4). */
export function dynkinLabelsOf(multiplet: Multiplet): [number, number, number] {
  const { nf } = oscillatorsOf(multiplet);
  return [nf[0] - nf[1], nf[1] - nf[2], nf[2] - nf[3]];
}

/** The degrees D_a = L − λ_a of p_a at one loop. Those of p^a are D^a = L − 1 − D_a. */
export function degreesOf(multiplet: Multiplet): number[] {
  const L = lengthOf(multiplet);
  return oscillatorsOf(multiplet).nf.map((n, a) => L - (n + 2 - a));
}

/** The multiplet that holds tr(D^S Z^L). */
export function sl2Multiplet(L: number, S: number): Multiplet {
  return [0, S - 2, L - 1, L - 1, 1, 1, S - 2, 0];
}

/** The reverse of `sl2Multiplet`, for an even spin. */
export function sl2ChargesOf(multiplet: Multiplet): { L: number; S: number } | undefined {
  const [L, S] = [lengthOf(multiplet), multiplet[1] + 2];
  return S % 2 === 0 && sameMultiplet(multiplet, sl2Multiplet(L, S)) ? { L, S } : undefined;
}

/** L and the even S, if the Lorentz spins and the R-charges are those of tr(D^S Z^L). Δ₀ may be greater. */
export function twistChargesOf(multiplet: Multiplet): { L: number; S: number } | undefined {
  const { nb, nf, na } = oscillatorsOf(multiplet);
  const fits = nb[0] === 0 && na[1] === 0 && nb[1] === na[0] && nb[1] % 2 === 0 && nf[0] === nf[1] && nf[2] === nf[3];
  return fits ? { L: nf[0] - nf[3] + 2, S: nb[1] + 2 } : undefined;
}

/** The multiplet of Δ* with the charges of twist J. Its length is J + 2. */
export function starMultiplet(J: number): Multiplet {
  return [0, 0, J, J, 2, 2, 0, 0];
}

/** The left-right conjugate, which has ℓ₁ ↔ ℓ₂ and q₁ ↔ q₂. */
export function conjugateOf(multiplet: Multiplet): Multiplet {
  const L = lengthOf(multiplet);
  const { nb, nf, na } = oscillatorsOf(multiplet);
  return [...nb, ...nf.map((n) => L - n), ...na].reverse();
}

/** By the first oscillator number that differs. */
export function compareMultiplets(a: Multiplet, b: Multiplet): number {
  return a.map((n, k) => n - b[k]).find((gap) => gap !== 0) ?? 0;
}

export function sameMultiplet(a: Multiplet, b: Multiplet): boolean {
  return compareMultiplets(a, b) === 0;
}

/** Such as [0 0|3 2 2 2|1 0]. */
export function describeMultiplet(multiplet: Multiplet): string {
  const { nb, nf, na } = oscillatorsOf(multiplet);
  return `[${nb.join(" ")}|${nf.join(" ")}|${na.join(" ")}]`;
}

/** The entries of a list as people write it: with commas, spaces or bars, in any brackets, or as numpy prints it. */
function entriesOf(text: string): string[] {
  return text
    .replace(/^\s*(?:np\.|numpy\.)?array(?=\()/, "")
    .replace(/(?:np|numpy)\.(?:int|float)\d+(?=\()/g, "")
    .replace(/[[\]{}()]/g, " ")
    .trim()
    .split(/\s*[,;|]\s*|\s+/);
}

export function wholeNumberIn(value: unknown): number | undefined {
  const number = typeof value === "object" ? undefined : tryParseNumber(String(value));
  return number?.denominator === 1n ? Number(number.numerator) : undefined;
}

/** Reads `count` whole numbers that are not negative, from an array or from text. */
export function parseLabels(value: unknown, count: number, expected: string): number[] {
  const entries: unknown[] = typeof value === "string" ? entriesOf(value) : Array.isArray(value) ? value : [];
  const refusal = new InputError(`${expected}, got ${quote(value)}`);
  if (entries.length !== count) throw refusal;
  return Array.from(entries, (entry) => {
    const number = wholeNumberIn(entry);
    if (number === undefined || number < 0 || number > LARGEST_NUMBER) throw refusal;
    return number;
  });
}

/** Reads eight oscillator numbers. It does not ask whether they name a long multiplet. */
export function parseMultiplet(value: string | readonly (number | string)[]): Multiplet {
  const numbers = `eight whole numbers nb1 nb2 nf1 nf2 nf3 nf4 na1 na2 from 0 to ${LARGEST_NUMBER}`;
  return parseLabels(value, 8, `multiplet: expected ${numbers}, such as 0,0,3,2,2,2,1,0`);
}
