// The densities on grids of one shape, as a family of problems in the coupling or the twist.
import type { SideValues } from "../../curve/charges.ts";
import type { Grid, GridSolution } from "../../curve/solution.ts";
import type { Kernel } from "../../kernel/kernel.ts";
import type { Vector } from "../../kernel/vector.ts";
import { bitsForDigits, type Real } from "../../numbers/real.ts";
import type { Sector } from "../../states/sector.ts";
import { type ContourName, CONTOURS } from "./contour.ts";
import { WholeCircle } from "./cut.ts";
import { Equations } from "./equations.ts";
import { gridGauge } from "./gauge.ts";
import { contoursOf, interpolate, layoutOf } from "./grid.ts";
import type { Layout } from "./layout.ts";
import { valueOf } from "./linear-forms.ts";
import { Sampler } from "./sampling.ts";

/** A sector at one coupling on one grid. */
export class GridForm {
  readonly layout: Layout;

  constructor(
    private readonly kernel: Kernel,
    readonly sector: Sector,
    readonly g: Real,
    readonly grid: Grid,
  ) {
    this.layout = layoutOf(grid, sector);
  }

  deltaOf(x: Vector): Real {
    return x.slice(this.layout.delta).toReals()[0];
  }

  /** The equations to the precision of x. They hold the gauge that is given, or else that of x, and return it. */
  equations(x: Vector, given?: readonly Real[]): { equations: Equations; gauge: readonly Real[] } {
    const { kernel, layout, grid } = this;
    const equations = new Equations(contoursOf(kernel, grid, x.bits), layout, this.g.withBits(x.bits), this.deltaOf(x));
    const pairs = gridGauge(equations.coefficients, grid.wholeCircle);
    const gauge = given ?? pairs.map(([numerator, denominator]) => valueOf(numerator, x).div(valueOf(denominator, x)));
    equations.holdGauge(pairs, gauge);
    return { equations, gauge };
  }

  /** The unknowns of functions that are known at any ℓ = ln x. */
  sample(delta: Real, bits: number, functionsAt: (name: ContourName, logs: Vector) => SideValues): Vector {
    const { kernel, layout, grid } = this;
    const x = kernel.zeros(layout.length, bits);
    kernel.scope(() => {
      const contours = contoursOf(kernel, grid, bits);
      for (const name of CONTOURS) {
        const sampler = new Sampler(layout, name, contours[name], delta.withBits(bits));
        sampler.write(functionsAt(name, sampler.logs), grid.wholeCircle, x);
      }
      x.slice(layout.delta).assign(kernel.vector([delta], bits));
    });
    return x;
  }

  /** P of these unknowns, which must lie on the whole circle. */
  wholeCircle(x: Vector): WholeCircle {
    const wide = x.withBits(this.transferBits(this));
    return new WholeCircle(this.layout, contoursOf(this.kernel, this.grid, wide.bits).circle, wide, this.g);
  }

  private transferBits(other: GridForm): number {
    return 2 * bitsForDigits(Math.min(this.grid.resolution, other.grid.resolution) + 10);
  }

  /** The unknowns of another form at the same coupling. They keep their gauge, unless the circle is cut on the way. */
  adopt(from: GridForm, unknowns: Vector): Vector {
    const { kernel, layout, grid } = this;
    const cutting = from.grid.wholeCircle && !grid.wholeCircle;
    const bits = Math.ceil(this.transferBits(from) * (cutting ? 1 : 0.75));
    const x = kernel.zeros(layout.length, bits);
    kernel.scope(() => {
      const { circle, line } = contoursOf(kernel, grid, bits);
      const moved = interpolate(from.layout, from.grid, unknowns.withBits(bits), {
        circle: circle.probes,
        line: line.probes,
      });
      if (!cutting) return void x.assign(moved);
      // Another pairing has another number of constants on the circle, and those of the line come last.
      const kept = layout.length - layout.densities.line[0].firstConstant;
      x.slice(0, layout.constants).assign(moved.slice(0, layout.constants));
      x.slice(layout.length - kept).assign(moved.slice(moved.length - kept));
      const sampler = new Sampler(layout, "circle", circle, this.deltaOf(x));
      sampler.write(from.wholeCircle(unknowns).glued(sampler.logs, grid.pairing), false, x);
    });
    return x;
  }
}

/** The form of a stored solution, and its unknowns. */
export function openGrid(kernel: Kernel, solution: GridSolution, bits: number): { form: GridForm; x: Vector } {
  const form = new GridForm(kernel, solution.sector, solution.coupling.g(bits), solution.grid);
  return { form, x: form.layout.pack(kernel, solution, bits) };
}
