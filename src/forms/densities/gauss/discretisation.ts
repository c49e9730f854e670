// The equations on polynomial bases, in the gauge of the paper, and the way there from a grid and back.
import { Charges } from "../../../curve/charges.ts";
import type { Grid, GridSolution } from "../../../curve/solution.ts";
import type { Kernel } from "../../../kernel/kernel.ts";
import { Vector } from "../../../kernel/vector.ts";
import { cosAndSin, pi } from "../../../numbers/elementary.ts";
import { Real, type RealLike } from "../../../numbers/real.ts";
import { type Contour, type ContourName, CONTOURS } from "../contour.ts";
import { Equations } from "../equations.ts";
import type { GaugePair } from "../gauge.ts";
import { contoursOf, interpolate, layoutOf } from "../grid.ts";
import { Layout } from "../layout.ts";
import { type LinearForm, scaled, valueOf } from "../linear-forms.ts";
import { PolynomialBasis } from "./basis.ts";
import { hasOddTwist } from "./gauge.ts";
import { Measure } from "./measure.ts";

function contourOf(basis: PolynomialBasis): Contour {
  const { kernel, bits } = basis.measure;
  const ones = kernel.zeros(basis.count, bits).add(1);
  return {
    probes: basis.measure.turn(basis.probes),
    moment: (power) => Vector.concat(basis.moments(power)).div(pi(bits)),
    transformAt(points) {
      const matrices = basis.transform(points.log);
      return {
        apply(parts) {
          const [even, odd] = matrices.map((matrix, parity) => matrix.apply([parts[parity], parts[parity + 2]]));
          return [even[0], odd[0], even[1], odd[1]];
        },
        addSlopes(system, shifts, slopes) {
          matrices.forEach((matrix, parity) => {
            const own = slopes.filter((slope) => slope.parity === parity);
            system.addWeightedRows(
              matrix,
              shifts,
              own.map(({ row, column, weights }) => ({ row, column, weights: [weights], factors: ones })),
            );
          });
        },
      };
    },
  };
}

/** A state at one coupling, with densities that are the measures times polynomials of degree 2 · count − 1. */
export class GaussDiscretisation {
  readonly equations: Equations;
  /** The unknowns: at first the start, sampled at the probes. */
  readonly x: Vector;
  private readonly bases: Record<ContourName, PolynomialBasis>;

  /** In the start, ρ must vanish around θ = π/2 (see `confine`). */
  constructor(
    private readonly kernel: Kernel,
    private readonly start: GridSolution,
    count: number,
    private readonly bits: number,
  ) {
    const { sector, coupling, grid, delta } = start;
    const g = coupling.g(bits);
    const basisOn = (name: ContourName): PolynomialBasis =>
      new PolynomialBasis(new Measure(kernel, name, g, bits), count);
    this.bases = { circle: basisOn("circle"), line: basisOn("line") };
    const contours = { circle: contourOf(this.bases.circle), line: contourOf(this.bases.line) };
    const layout = new Layout(new Charges(sector), { circle: count, line: count }, grid.pairing);
    this.equations = new Equations(contours, layout, g, delta);
    const onGrid = layoutOf(grid, sector);
    const probes = { circle: contours.circle.probes, line: contours.line.probes };
    this.x = interpolate(onGrid, grid, onGrid.pack(kernel, start, bits), probes);
    this.enterGauge();
  }

  /**
   * The pairs η₁₃(1), −iη₂₄(1) and Im ρ₁(1), Re ρ₂(1) fix two scales. Then ρ₂(i) = 0 and the pair
   * Im ρ₁(e^i), Re ρ₂(e^i) fix the rest, with Im ρ₁(e^i), Im ρ₂(e^i) if L is odd. Beyond the last probe these three
   * only ask the polynomials not to grow, as the measure does anyway, and pivoting is free to pass them over.
   */
  private gaugePairs(layout: Layout): GaugePair[] {
    const { kernel, bits } = this;
    const part = (name: ContourName, index: number, t: RealLike): LinearForm => [
      { offset: layout.part(name, index), weights: this.bases[name].formsAt(kernel.vector([t], bits))[index % 2] },
    ];
    const scales = (["line", "circle"] as const).map((name): GaugePair => [part(name, 0, 0), part(name, 2, 0)]);
    const [cos, sin] = cosAndSin(Real.from(1, bits));
    const flank = [...scaled(part("circle", 0, 1), cos), ...scaled(part("circle", 1, 1), sin)];
    const matched = (hasOddTwist(this.start) ? [2, 3] : [2]).map((index): GaugePair => [
      flank,
      part("circle", index, 1),
    ]);
    return [...scales, [part("circle", 3, pi(bits).scale(-1)), []], ...matched];
  }

  /** Rescales the start so that both pairs at x = 1 have the ratio ±1, and holds every pair at the sign that it has. */
  private enterGauge(): void {
    const { equations, x, bits } = this;
    const { layout } = equations;
    const pairs = this.gaugePairs(layout);
    const [ofEta, ofRho] = pairs.slice(0, 2).map(([first, second]) => valueOf(first, x).div(valueOf(second, x)));
    const [rho1, rho2, eta1, eta2, A, r] = layout.blocks.map(([from, to]) => x.slice(from, to));
    const [rhoScale, etaScale] = [ofRho, ofEta].map((ratio) => ratio.abs().sqrt());
    rho1.assign(rho1.div(rhoScale));
    eta1.assign(eta1.div(etaScale));
    for (const block of [rho2, A]) block.assign(block.mul(rhoScale));
    for (const block of [eta2, r]) block.assign(block.mul(etaScale));
    const signs = pairs.map((pair) =>
      pair.reduce((sign, form) => (form.length && valueOf(form, x).sign < 0 ? -sign : sign), 1),
    );
    equations.holdGauge(
      pairs,
      signs.map((sign) => Real.from(sign, bits)),
    );
  }

  /** The unknowns, sampled at the nodes of a grid. */
  onGrid(grid: Grid): GridSolution {
    const { kernel, x, start } = this;
    const { layout } = this.equations;
    const nodes = contoursOf(kernel, grid, this.bits);
    const parts = CONTOURS.flatMap((name) => {
      const basis = this.bases[name];
      return basis.evaluate(layout.partsOf(x, name), basis.measure.unturn(nodes[name].probes));
    });
    return {
      ...start,
      grid,
      ...layoutOf(grid, start.sector).unpack(Vector.concat([...parts, x.slice(layout.constants)])),
    };
  }
}
