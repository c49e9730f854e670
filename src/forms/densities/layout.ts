// Which densities a state has, and where they stand in the vector of unknowns.
//
// Gluing joins an outer function F_a to an inner one F̌_b. Each part of the pair with a definite parity is one odd
// function φ, the Cauchy integral of a density plus a few powers of x:
//
//     F_a(x) = Σ x^e φ(x)          F̌_b(x) = σ Σ x^(−e) φ(1/x)
//
// Parity leaves one term in these sums, and left-right symmetry one copy of each pair.
import type { Charges, Member, Side } from "../../curve/charges.ts";
import type { Pairing, Unknowns } from "../../curve/solution.ts";
import type { Kernel } from "../../kernel/kernel.ts";
import { type Sign, signOf } from "../../kernel/small-matrices.ts";
import type { Vector } from "../../kernel/vector.ts";
import { tabulate } from "../../numbers/integers.ts";
import { CONTOURS, type ContourName } from "./contour.ts";

export const SIDES: Record<ContourName, Side> = { circle: "P", line: "Q" };

/** The outer and the inner index, and σ. Q is always paired in the first way. */
export const PAIRS: Record<Pairing, readonly (readonly [outer: number, inner: number, sigma: Sign])[]> = {
  "12": [
    [0, 2, 1],
    [1, 3, 1],
  ],
  "13": [
    [0, 1, 1],
    [2, 3, -1],
  ],
};

/** A function that a density is a part of. */
export interface End extends Member {
  /** The sign of that part in the mirror image: +1 for the one that holds the leading power. */
  readonly mirror: Sign;
}

export interface Density {
  readonly contour: ContourName;
  /** The outer function, then the inner. */
  readonly ends: readonly [End, End];
  readonly sigma: Sign;
  /** e at g = 0. */
  readonly exponent: number;
  /** φ begins with x^bottom at zero. Its Taylor coefficients below that vanish. */
  readonly bottom: number;
  /** The powers of x that φ holds besides its integral. */
  readonly powers: readonly number[];
  /** The places of its even part, which the odd one follows, and of the coefficient of the first of those powers. */
  readonly offset: number;
  readonly firstConstant: number;
}

/** On the line the coefficients of the powers are kept with the opposite sign, as the paper's r_j. */
export const constantSign = (contour: ContourName): Sign => signOf(contour === "line");

/** Parity makes the powers of a pair differ by an odd number, which leaves no choice. */
export function pairingFor(charges: Charges): Pairing {
  const [first, second] = [0, 1].map((index) => charges.barePower("P", { copy: 0, index }));
  return charges.sector.parity && (second - first) % 2 === 0 ? "13" : "12";
}

/** The even and odd parts of each density, those on the circle first; then the constants in that order; then Δ. */
export class Layout {
  readonly densities: Record<ContourName, Density[]> = { circle: [], line: [] };
  /** The place of the first constant. The matching equations have the same places as the parts, and end here. */
  readonly constants: number;
  readonly delta: number;
  readonly length: number;

  constructor(
    readonly charges: Charges,
    readonly nodes: Readonly<Record<ContourName, number>>,
    readonly pairing: Pairing,
  ) {
    const { copies, patches } = charges;
    this.constants = 4 * copies.length * patches.length * (nodes.circle + nodes.line);
    let [offset, firstConstant] = [0, this.constants];
    for (const contour of CONTOURS) {
      for (const copy of copies) {
        for (const pair of this.pairsOn(contour)) {
          for (const order of patches) {
            const density = { ...this.describe(contour, copy, pair, order), offset, firstConstant };
            this.densities[contour].push(density);
            [offset, firstConstant] = [offset + 2 * nodes[contour], firstConstant + density.powers.length];
          }
        }
      }
    }
    this.delta = firstConstant;
    this.length = this.delta + 1;
  }

  pairsOn(contour: ContourName): (typeof PAIRS)[Pairing] {
    return PAIRS[contour === "line" ? "12" : this.pairing];
  }

  /** The part of a pair that begins `order` powers below the leading one of its outer function. */
  private describe(
    contour: ContourName,
    copy: number,
    [a, b, sigma]: (typeof PAIRS)[Pairing][number],
    order: number,
  ): Omit<Density, "offset" | "firstConstant"> {
    const { charges } = this;
    const [outer, inner] = [
      { copy, index: a },
      { copy: charges.dual(copy), index: b },
    ];
    // φ falls like 1/x. That of Q₂ grows like x, as in the paper.
    const top = contour === "line" && a === 1 ? 1 : -1;
    const exponent = charges.barePower(SIDES[contour], outer) - top - order;
    const lowest = -exponent - charges.barePower(SIDES[contour], inner);
    const bottom = lowest % 2 ? lowest : lowest + 1;
    const powers = tabulate((top - Math.min(bottom, 1)) / 2 + 1, (k) => top - 2 * k);
    const ends = [
      { ...outer, mirror: signOf(order) },
      { ...inner, mirror: signOf(bottom - lowest) },
    ] as const;
    return { contour, ends, sigma, exponent, bottom, powers };
  }

  /** The place of a contour's part, counted from zero through all its densities. */
  part(contour: ContourName, index: number): number {
    return this.densities[contour][0].offset + index * this.nodes[contour];
  }

  /** The parts of a contour, as one view. */
  on(x: Vector, contour: ContourName): Vector {
    return x.slice(this.part(contour, 0), this.part(contour, 2 * this.densities[contour].length));
  }

  partsOf(x: Vector, contour: ContourName): Vector[] {
    return this.on(x, contour).split(2 * this.densities[contour].length);
  }

  constantsOf(x: Vector, { firstConstant, powers }: Density): Vector {
    return x.slice(firstConstant, firstConstant + powers.length);
  }

  /** For each pair, the stretches [from, to) of its densities and of its constants. */
  private get pairs(): Record<"parts" | "constants", [from: number, to: number]>[] {
    const count = this.charges.patches.length;
    const leading = CONTOURS.flatMap((name) => this.densities[name]).filter((_, k) => k % count === 0);
    return leading.map(({ offset, firstConstant }, k) => ({
      parts: [offset, leading[k + 1]?.offset ?? this.constants],
      constants: [firstConstant, leading[k + 1]?.firstConstant ?? this.delta],
    }));
  }

  /** Stretches of unknowns that share a natural size: the densities of each pair, its constants, and Δ. */
  get blocks(): [from: number, to: number][] {
    const { pairs } = this;
    const constants = pairs.map((pair) => pair.constants).filter(([from, to]) => from < to);
    return [...pairs.map(({ parts }) => parts), ...constants, [this.delta, this.length]];
  }

  /** For each unknown, the largest value in its block. Constants count with the densities that they accompany. */
  sizes(x: Vector): Float64Array {
    const sizes = new Float64Array(this.length).fill(x.slice(this.delta).largest());
    for (const { parts, constants } of this.pairs) {
      const size = x.slice(...parts).largest();
      sizes.fill(size, ...parts).fill(Math.max(size, x.slice(...constants).largest()), ...constants);
    }
    return sizes;
  }

  pack(kernel: Kernel, { parts, constants, delta }: Unknowns, bits: number): Vector {
    return kernel.vector([...parts.flat(), ...constants, delta], bits);
  }

  unpack(x: Vector): Unknowns {
    const parts = CONTOURS.flatMap((name) => this.partsOf(x, name)).map((part) => part.toReals());
    return { parts, constants: x.slice(this.constants, this.delta).toReals(), delta: x.slice(this.delta).toReals()[0] };
  }
}
