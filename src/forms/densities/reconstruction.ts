// P or Q from the Cauchy integrals of the densities, and back. With T_E and T_O the integrals of a density's parts,
// φ(x) = T_E + T_O and φ(1/x) = T_O − T_E. So each end of a density adds N (T_E ± T_O) to its function, with the
// normaliser N = x^e for the outer end and −σ x^(−e) for the inner.
import type { SideValues } from "../../curve/charges.ts";
import { exp } from "../../kernel/elementary.ts";
import type { Term } from "../../kernel/kernel.ts";
import { FOUR, type Sign, signOf } from "../../kernel/small-matrices.ts";
import { Vector } from "../../kernel/vector.ts";
import type { Real } from "../../numbers/real.ts";
import type { ContourName, Points, Transform } from "./contour.ts";
import { constantSign, type Density, type End, type Layout, SIDES } from "./layout.ts";

/** Something for each density of a contour, and for its two ends or its two parts. */
export type ByDensity = readonly (readonly Vector[])[];

export function pointsAt(log: Vector): Points {
  const x = exp(log);
  return { x, inverse: x.reciprocal(), log };
}

export function slicePoints({ x, inverse, log }: Points, from: number, to?: number): Points {
  return { x: x.slice(from, to), inverse: inverse.slice(from, to), log: log.slice(from, to) };
}

/** The sign of an end's term on a patch. */
export const signOn = (patch: number, { mirror }: End): Sign => (patch ? mirror : 1);

/** Whole powers of x, each worked out once. */
function powersOf({ x, inverse }: Points): (power: number) => Vector {
  const known = new Map([
    [1, x],
    [-1, inverse],
  ]);
  const power = (n: number): Vector => {
    const half = Math.trunc(n / 2);
    if (!known.has(n)) known.set(n, n ? power(half).mul(power(n - half)) : x.pow(0));
    return known.get(n)!;
  };
  return power;
}

/** The normalisers of a contour's densities at fixed points, for any Δ near a given one. */
export class Normalisers {
  private readonly reference: Real;
  private readonly atReference: ByDensity;

  /** With `phased`, F₁ and F₃ get a factor i, which is the i of the Baxter equation. */
  constructor(
    private readonly layout: Layout,
    private readonly contour: ContourName,
    private readonly points: Points,
    delta: Real,
    phased: boolean,
  ) {
    const densities = layout.densities[contour];
    const power = powersOf(points);
    this.reference = layout.charges.excess(SIDES[contour], delta.withBits(points.log.bits));
    // The exponents differ by whole numbers. Pairs other than the first way come only without an excess.
    const half = densities[0].exponent % 1;
    const shared = this.reference.add(half);
    const up = shared.isZero() ? undefined : exp(points.log.mul(shared));
    const factors = [up, up?.reciprocal()];
    this.atReference = densities.map(({ ends, exponent, sigma }) =>
      ends.map(({ index }, inner) => {
        const whole = power((inner ? -1 : 1) * (exponent - half));
        const N = factors[inner]?.mul(whole) ?? whole;
        const signed = inner && sigma > 0 ? N.neg() : N;
        return phased && index % 2 === 0 ? signed.timesI() : signed;
      }),
    );
  }

  /** To the precision of Δ. */
  at(delta: Real): ByDensity {
    const change = this.layout.charges.excess(SIDES[this.contour], delta).sub(this.reference);
    if (this.contour === "circle" || change.isZero()) return this.atReference;
    const { log } = this.points;
    const up = exp(log.withBits(Math.min(log.bits, delta.bits)).mul(change));
    const factors = [up, up.reciprocal()];
    return this.atReference.map((ends) => ends.map((N, inner) => factors[inner].mul(N)));
  }
}

/** T_E and T_O of a contour's densities at fixed points, with the powers of x that the constants add. */
export class Integrals {
  /** What one unit of each constant adds to T_E and to T_O. */
  readonly constantTerms: readonly ByDensity[];

  constructor(
    private readonly layout: Layout,
    readonly contour: ContourName,
    readonly points: Points,
    readonly transform: Transform,
  ) {
    const power = powersOf(points);
    const half = constantSign(contour) / 2;
    this.constantTerms = layout.densities[contour].map(({ powers }) =>
      powers.map((n) => [power(n).sub(power(-n)).mul(half), power(n).add(power(-n)).mul(half)]),
    );
  }

  of(x: Vector): ByDensity {
    const { layout, contour } = this;
    const integrals = this.transform.apply(layout.partsOf(x, contour));
    return layout.densities[contour].map((density, d) => {
      const terms = this.constantTerms[d];
      const own = integrals.slice(2 * d, 2 * d + 2);
      if (terms.length === 0) return own;
      const constants = layout.constantsOf(x, density).split(terms.length);
      return own.map((T, part) =>
        x.kernel.sum([[1, T], ...terms.map((term, k): Term => [1, term[part], constants[k]])]),
      );
    });
  }
}

export function functionsFrom(layout: Layout, contour: ContourName, T: ByDensity, N: ByDensity): SideValues {
  const { patches, copies } = layout.charges;
  const termsOf = (patch: number, copy: number, index: number): Term[] =>
    layout.densities[contour].flatMap(({ ends }, d) =>
      ends.flatMap((end, inner): Term[] => {
        if (end.copy !== copy || end.index !== index) return [];
        const sign = signOn(patch, end);
        return [
          [sign, T[d][0], N[d][inner]],
          [inner ? signOf(sign > 0) : sign, T[d][1], N[d][inner]],
        ];
      }),
    );
  const { kernel } = T[0][0];
  return patches.map((patch) => copies.map((copy) => FOUR.map((index) => kernel.sum(termsOf(patch, copy, index)))));
}

/** 1 / N, divided by the number of patches. Then T_E ± T_O = Σ over the patches of ±F times this. */
export function inverseNormalisers(layout: Layout, N: ByDensity): ByDensity {
  const { length } = layout.charges.patches;
  return N.map((ends) => ends.map((value) => (length > 1 ? value.add(value) : value).reciprocal()));
}

/** The terms of T_E + T_O (the outer end) or of T_E − T_O (the inner). */
export function termsOfEnd(F: SideValues, end: End, inverse: Vector, sign: Sign = 1): Term[] {
  return F.map((copies, patch) => [signOf(sign !== signOn(patch, end)), copies[end.copy][end.index], inverse]);
}

/** A part is the real part of this times 2T: on the circle E = Re and O = Im, on the line both are −Im. */
export function turned(contour: ContourName, part: number, value: Vector): Vector {
  if (contour === "line") return value.timesI();
  return part ? value.timesI().neg() : value;
}

/** The parts, one after another, that belong to the values of the functions on their own contour. */
export function partsFrom(layout: Layout, contour: ContourName, F: SideValues, inverses: ByDensity): Vector {
  const partsOf = ({ ends: [outer, inner] }: Density, d: number): Vector[] =>
    [0, 1].map((part) => {
      const terms = [...termsOfEnd(F, outer, inverses[d][0]), ...termsOfEnd(F, inner, inverses[d][1], signOf(part))];
      return turned(contour, part, inverses[d][0].kernel.sum(terms));
    });
  return Vector.concat(layout.densities[contour].flatMap(partsOf)).re();
}
