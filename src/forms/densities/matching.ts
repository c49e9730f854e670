// The matching equations on one contour: the Baxter equation predicts the contour's own functions G (P on the circle,
// Q on the line) at the probes, and the densities that follow from them must be the densities that went in.
// For one copy of G it takes V from the same copy of the other side's functions, and U from the dual one.
import type { SideValues } from "../../curve/charges.ts";
import { zhukovsky } from "../../curve/zhukovsky.ts";
import { log } from "../../kernel/elementary.ts";
import type { Baxter, LinearSystem, Term } from "../../kernel/kernel.ts";
import { dot, signOf } from "../../kernel/small-matrices.ts";
import { Vector } from "../../kernel/vector.ts";
import { tabulate } from "../../numbers/integers.ts";
import type { Real } from "../../numbers/real.ts";
import type { ContourName, Contours, Points, Slope } from "./contour.ts";
import type { End, Layout } from "./layout.ts";
import {
  type ByDensity,
  functionsFrom,
  Integrals,
  inverseNormalisers,
  Normalisers,
  partsFrom,
  pointsAt,
  signOn,
  slicePoints,
  turned,
} from "./reconstruction.ts";

/** One side at the shifted probes: the own one at the shifts 1 … 4, and the other at 0 … 4. */
interface Source {
  readonly integrals: Integrals;
  readonly T: ByDensity;
  readonly N: ByDensity;
  readonly F: SideValues;
}

/** ∂G(0) / ∂F at each shift, for the functions of two ends on a patch. Undefined where it vanishes. */
type Response = (patch: number, predicted: End, source: End) => Vector | undefined;

export class Matching {
  private readonly count: number;
  private readonly own: Integrals;
  private readonly other: Integrals;
  private readonly normalisers: readonly Normalisers[];

  /** `delta` is a first guess. */
  constructor(
    private readonly contour: ContourName,
    contours: Contours,
    private readonly layout: Layout,
    g: Real,
    delta: Real,
  ) {
    this.count = layout.nodes[contour];
    const all = shiftedProbes(contours[contour].probes, g);
    const integrals = (name: ContourName, points: Points): Integrals =>
      new Integrals(layout, name, points, contours[name].transformAt(points));
    this.own = integrals(contour, slicePoints(all, this.count));
    this.other = integrals(contour === "line" ? "circle" : "line", all);
    this.normalisers = [this.own, this.other].map(({ contour }) => new Normalisers(layout, contour, all, delta, true));
  }

  private source(integrals: Integrals, x: Vector, N: ByDensity): Source {
    const T = integrals.of(x);
    return { integrals, T, N, F: functionsFrom(this.layout, integrals.contour, T, N) };
  }

  /** This contour's rows of the residual, and what adds those of the Jacobian with entries of that many bits. */
  evaluate(x: Vector, delta: Real): { residual: Vector; addJacobian(system: LinearSystem, bits: number): void } {
    const { layout, contour, count } = this;
    const { charges } = layout;
    const [ownN, otherN] = this.normalisers.map((normalisers) => normalisers.at(delta));
    const within = (from: number, to?: number): ByDensity => ownN.map((ends) => ends.map((N) => N.slice(from, to)));
    const own = this.source(this.own, x, within(count));
    const other = this.source(this.other, x, otherN);
    const inverses = inverseNormalisers(layout, within(0, count));

    const baxters = other.F.map((copies) => copies.map((V, copy) => x.kernel.baxter(copies[charges.dual(copy)], V)));
    const predicted = own.F.map((copies, patch) =>
      copies.map((G, copy) => G.map((shifts) => dot(baxters[patch][copy].coefficients, shifts.split(4)))),
    );
    return {
      residual: partsFrom(layout, contour, predicted, inverses).sub(layout.on(x, contour)),
      addJacobian: (system, bits) => {
        const [ofOwn, ofOther] = this.responses(baxters, own.F, bits);
        const factors = inverses.map((ends) =>
          [0, 1].flatMap((part) => ends.map((inverse) => turned(contour, part, inverse.withBits(bits)))),
        );
        this.addSlopes(system, own, ofOwn, factors);
        this.addSlopes(system, other, ofOther, factors);
        const first = layout.part(contour, 0);
        system.add(first, first, "diagonal", x.kernel.zeros(layout.on(x, contour).length, bits).sub(1));
      },
    };
  }

  private responses(baxters: Baxter[][], own: SideValues, bits: number): [own: Response, other: Response] {
    const { leftRight } = this.layout.charges.sector;
    const coefficients = baxters.map((row) => row.map((baxter) => Vector.concat(baxter.coefficients).withBits(bits)));
    const slopes = baxters.map((row, patch) =>
      row.map((baxter, copy) => {
        const { byU, byV } = baxter.slopes(own[patch][copy].map((G) => G.withBits(bits)));
        return { byU, byV: leftRight ? byV.map((list, i) => list.map((slope, b) => slope.add(byU[i][b]))) : byV };
      }),
    );
    return [
      (patch, { copy, index }, end) =>
        end.copy === copy && end.index === index ? coefficients[patch][copy] : undefined,
      (patch, { copy, index }, end) => slopes[patch][copy][end.copy === copy ? "byV" : "byU"][index][end.index],
    ];
  }

  /** The chain rule from the parts of a source to the predicted ones. `factors` turn G(0) into those, by part and end. */
  private addSlopes(system: LinearSystem, source: Source, response: Response, factors: ByDensity): void {
    const { layout, contour, count } = this;
    const { integrals, N } = source;
    const { kernel } = N[0][0];
    const shifts = integrals.points.x.length / count;
    const slopes: Slope[] = [];
    layout.densities[contour].forEach((predicted, d) =>
      layout.densities[integrals.contour].forEach(({ ends, offset }, e) => {
        // ∂G(0) / ∂T_E and ∂G(0) / ∂T_O for both ends of the predicted density, summed over the patches.
        const byPart = [0, 1].map((part) =>
          predicted.ends.map((target) =>
            layout.charges.patches.flatMap((patch) =>
              ends.flatMap((end, inner): Term[] => {
                const slope = response(patch, target, end);
                const sign = signOn(patch, target) * signOn(patch, end) * signOf(part && inner);
                return slope ? [[signOf(sign < 0), slope, N[e][inner]]] : [];
              }),
            ),
          ),
        );
        if (byPart[0][0].length === 0) return;
        const sums = byPart.map((terms) => terms.map((list) => kernel.sum(list)));
        for (const part of [0, 1]) {
          const row = predicted.offset + part * count;
          const [outer, inner] = factors[d].slice(2 * part);
          const weights = sums.map((sum) =>
            kernel.sum([
              [1, sum[0], outer],
              [signOf(part), sum[1], inner],
            ]),
          );
          const column = (parity: number): number => offset + parity * layout.nodes[integrals.contour];
          slopes.push(...weights.map((weights, parity) => ({ row, column: column(parity), parity, weights })));
          this.addColumns(system, row, source, e, weights);
        }
      }),
    );
    integrals.transform.addSlopes(system, shifts, slopes);
  }

  /** The columns of the constants of density e and of Δ, from the changes of T_E and T_O that they amount to. */
  private addColumns(system: LinearSystem, row: number, { integrals, T }: Source, e: number, weights: Vector[]): void {
    const { layout, count } = this;
    const add = (column: number, change: Vector): void =>
      system.add(row, column, "column", change.fold(change.length / count));
    const { firstConstant } = layout.densities[integrals.contour][e];
    integrals.constantTerms[e].forEach((terms, k) => add(firstConstant + k, dot(weights, terms)));
    if (integrals.contour === "circle") return;
    // ∂ ln N / ∂Δ = ±ℓ/2 for Q. Its own prediction is divided by N at the probe.
    const { log } = integrals.points;
    const relative = this.contour === "line" ? log.sub(this.other.points.log.slice(0, count)) : log;
    add(layout.delta, dot(weights, T[e].toReversed()).mul(relative).mul(0.5));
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
