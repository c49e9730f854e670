// The matching equations on one contour: the Baxter equation predicts the contour's own functions G (P on the circle,
// Q on the line) at the probes, and the densities that follow from them must be the densities that went in.
import { zhukovsky } from "../../curve/zhukovsky.ts";
import { log } from "../../kernel/elementary.ts";
import type { BaxterDeterminants, LinearSystem, Term } from "../../kernel/kernel.ts";
import { Vector } from "../../kernel/vector.ts";
import { tabulate } from "../../numbers/integers.ts";
import type { Real } from "../../numbers/real.ts";
import { baxterCoefficients, baxterSlopes, type Sign } from "./baxter.ts";
import type { ContourName, Contours, Points, Slope, Transform } from "./contour.ts";
import type { Layout } from "./layout.ts";
import {
  type ConstantTerms,
  constantTermsOfP,
  constantTermsOfQ,
  normalisersOfP,
  normalisersOfQ,
  pointsAt,
  reducedFunctions,
  slicePoints,
} from "./reconstruction.ts";

export interface Charges {
  readonly twist: Real;
  readonly spin: number;
  readonly g: Real;
}

/** P (from the circle) or Q (from the line) at the shifted probes. */
interface Source {
  readonly contour: ContourName;
  readonly points: Points;
  readonly transform: Transform;
  readonly constantTerms: readonly ConstantTerms[];
  readonly firstConstant: number;
}

export interface Prediction {
  /** G_a(0) / N_a(0) */
  readonly reduced: readonly Vector[];
  readonly determinants: BaxterDeterminants;
  readonly coefficients: readonly Vector[];
  /** f and N of the other contour's functions, at shifts 0 … 4. */
  readonly other: { readonly f: readonly Vector[]; readonly N: readonly Vector[] };
  /** f, and N(n) / N(0), of the contour's own functions, at shifts 1 … 4. */
  readonly own: { readonly f: readonly Vector[]; readonly N: readonly Vector[] };
}

const PARTS = [0, 1, 2, 3];

/** Part j comes from the functions j/2 and j/2 + 2: their sum for an even part, their difference for an odd one. */
function combine(j: number, functions: (a: number) => Vector): Vector {
  const [first, second] = [functions(j >> 1), functions((j >> 1) + 2)];
  return j % 2 ? first.sub(second) : first.add(second);
}

/** A part is the real part of this: on the circle E = Re and O = Im, on the line both are −Im. */
function phased(contour: ContourName, j: number, combination: Vector): Vector {
  if (contour === "line") return combination.timesI();
  return j % 2 ? combination.timesI().neg() : combination;
}

/** The four parts, one after another, that belong to the values G_a / N_a on a contour. */
export function partsFrom(contour: ContourName, reduced: readonly Vector[]): Vector {
  return Vector.concat(
    PARTS.map((j) =>
      phased(
        contour,
        j,
        combine(j, (a) => reduced[a]),
      ),
    ),
  ).re();
}

/** Adds up runs of equal length. */
function sumOverShifts(values: Vector, shifts: number): Vector {
  return values.kernel.sum(values.split(shifts).map((run): Term => [1, run]));
}

export class Matching {
  private readonly own: Source;
  private readonly other: Source;
  private readonly sigma: Sign;
  private readonly count: number;
  private readonly normalisersOfP: readonly Vector[];

  constructor(
    private readonly contour: ContourName,
    contours: Contours,
    private readonly layout: Layout,
    private readonly charges: Charges,
  ) {
    this.count = layout.nodes[contour];
    this.sigma = contour === "line" ? 1 : -1;
    const all = shiftedProbes(contours[contour].probes, charges.g);
    const source = (name: ContourName, points: Points): Source => ({
      contour: name,
      points,
      transform: contours[name].transformAt(points),
      constantTerms: name === "circle" ? constantTermsOfP(points) : constantTermsOfQ(points, charges.spin),
      firstConstant: layout.constants + (name === "circle" ? 0 : 1),
    });
    this.own = source(contour, slicePoints(all, this.count));
    this.other = source(contour === "line" ? "circle" : "line", all);
    this.normalisersOfP = normalisersOfP(all, charges.twist);
  }

  private reduce({ contour, transform, constantTerms, firstConstant }: Source, x: Vector): Vector[] {
    const constants = x.slice(firstConstant, firstConstant + constantTerms.length);
    return reducedFunctions(transform.apply(this.layout.partsOf(x, contour)), constants, constantTerms);
  }

  predict(x: Vector): Prediction {
    const { kernel } = x;
    const { count } = this;
    const ofQ = normalisersOfQ(this.other.points, x.slice(this.layout.delta), this.charges.spin);
    const [ownN, otherN] = this.contour === "line" ? [ofQ, this.normalisersOfP] : [this.normalisersOfP, ofQ];
    // N₁N₃ = 1 and N₂N₄ = −1.
    const overFirst = (a: number): Vector => (a % 2 ? ownN[a ^ 2].slice(0, count).neg() : ownN[a ^ 2].slice(0, count));
    const own = {
      f: this.reduce(this.own, x),
      N: ownN.map((N, a) => N.slice(count).withBits(x.bits).mul(overFirst(a))),
    };
    const other = { f: this.reduce(this.other, x), N: otherN };

    const determinants = kernel.baxter(other.f.map((f, b) => f.mul(other.N[b])));
    const coefficients = baxterCoefficients(determinants, this.sigma);
    const reduced = own.f.map((f, a) =>
      kernel.sum(
        f
          .mul(own.N[a])
          .split(4)
          .map((G, k): Term => [1, coefficients[k], G]),
      ),
    );
    return { reduced, determinants, coefficients, own, other };
  }

  residual(x: Vector, { reduced }: Prediction): Vector {
    const { layout, contour } = this;
    return partsFrom(contour, reduced).sub(x.slice(layout.part(contour, 0), layout.part(contour, 4)));
  }

  /** Adds this contour's rows of the Jacobian, by the chain rule through the f of both contours. */
  addJacobian(system: LinearSystem, prediction: Prediction, bits: number): void {
    const { layout, contour, count } = this;
    const { own, other, determinants, reduced } = prediction;
    const { kernel } = reduced[0];
    const rowOf = (j: number): number => layout.part(contour, j);
    const valuesOf = ({ f, N }: Prediction["own"]): Vector[] => f.map((value, a) => value.withBits(bits).mul(N[a]));

    // ∂ reduced_a / ∂f_b: for the own functions only b = a counts.
    const coefficients = Vector.concat(prediction.coefficients).withBits(bits);
    const byOwn = own.N.map((N) => N.mul(coefficients));
    const byF = baxterSlopes(determinants, valuesOf(other), valuesOf(own), this.sigma);
    // ∂ part_j / ∂f_b, short of taking the real part.
    const byOther = PARTS.map((j) =>
      PARTS.map((b) => phased(contour, j, combine(j, (a) => byF[a][b]).mul(other.N[b]))),
    );
    const ownWeight = (j: number, k: number): Vector =>
      phased(
        contour,
        j,
        combine(j ^ (k & 1), (a) => byOwn[a]),
      );

    const slope = (source: Source, j: number, k: number, weights: Vector): Slope => ({
      row: rowOf(j),
      column: layout.part(source.contour, k),
      parity: k % 2,
      weights,
    });
    const ownSlopes = PARTS.flatMap((j) => [j & 2, j | 1].map((k) => slope(this.own, j, k, ownWeight(j, k))));
    const otherSlopes = PARTS.flatMap((j) =>
      PARTS.map((k) =>
        slope(
          this.other,
          j,
          k,
          combine(k, (b) => byOther[j][b]),
        ),
      ),
    );
    this.own.transform.addSlopes(system, 4, ownSlopes);
    this.other.transform.addSlopes(system, 5, otherSlopes);
    system.add(rowOf(0), rowOf(0), "diagonal", kernel.zeros(4 * count, bits).sub(1));

    // The columns of the constants and of Δ, from the changes of f that they cause.
    const addOtherColumn = (column: number, changes: [b: number, change: Vector][]): void => {
      for (const j of PARTS) {
        const response = kernel.sum(changes.map(([b, change]): Term => [1, byOther[j][b], change]));
        system.add(rowOf(j), column, "column", sumOverShifts(response, 5));
      }
    };
    const addOwnColumn = (column: number, changes: readonly Vector[]): void =>
      system.add(rowOf(0), column, "column", partsFrom(contour, changes));
    const ownResponse = (a: number, change: Vector): Vector => sumOverShifts(byOwn[a].mul(change), 4);

    this.other.constantTerms.forEach(([second, fourth], k) =>
      addOtherColumn(this.other.firstConstant + k, [
        [1, second],
        [3, fourth],
      ]),
    );
    this.own.constantTerms.forEach(([second, fourth], k) => {
      const none = kernel.zeros(count, bits);
      addOwnColumn(this.own.firstConstant + k, [none, ownResponse(1, second), none, ownResponse(3, fourth)]);
    });
    // ∂ ln N / ∂Δ = ±ℓ/2 for Q.
    const half = this.other.points.log.withBits(bits).mul(0.5);
    const signed = (a: number, change: Vector): Vector => (a < 2 ? change : change.neg());
    if (contour === "circle") {
      addOtherColumn(
        layout.delta,
        other.f.map((f, b) => [b, signed(b, f.mul(half))]),
      );
    } else {
      const relative = half.slice(count).sub(half.slice(0, count));
      addOwnColumn(
        layout.delta,
        own.f.map((f, a) => signed(a, ownResponse(a, f.mul(relative)))),
      );
    }
  }
}

/** x(u + i n) for n = 0 … 4, where the probes are x(u). */
function shiftedProbes(probes: Vector, g: Real): Points {
  const { kernel, length, bits } = probes;
  const first = pointsAt(probes);
  const shifts = tabulate(4 * length, (k) => 1 + Math.floor(k / length));
  const u = first.x.add(first.inverse).re().mul(g);
  const x = zhukovsky(u.add(kernel.floats(shifts, undefined, bits).timesI()), g);
  return {
    x: Vector.concat([first.x, x]),
    inverse: Vector.concat([first.inverse, x.reciprocal()]),
    log: Vector.concat([probes, log(x)]),
  };
}
