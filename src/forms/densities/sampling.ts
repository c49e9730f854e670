// From the values of a side's functions to its densities and constants, in a standard gauge.
import type { SideValues } from "../../curve/charges.ts";
import { Regauging } from "../../curve/gauge.ts";
import { leastSquares } from "../../kernel/least-squares.ts";
import { Vector } from "../../kernel/vector.ts";
import { tabulate } from "../../numbers/integers.ts";
import type { Real } from "../../numbers/real.ts";
import type { Contour, ContourName } from "./contour.ts";
import { freedomOn, mixingPair } from "./gauge.ts";
import type { Layout } from "./layout.ts";
import { Coefficients, valueOf } from "./linear-forms.ts";
import {
  type ByDensity,
  Integrals,
  inverseNormalisers,
  Normalisers,
  partsFrom,
  pointsAt,
  slicePoints,
  termsOfEnd,
} from "./reconstruction.ts";

/** Lives on the kernel's stack. */
export class Sampler {
  /** Where the functions are needed: ℓ at the probes, then at a few spots off both contours that tell the constants. */
  readonly logs: Vector;
  private readonly atSpots: Integrals;
  private readonly inverses: ByDensity;
  private readonly coefficients: Coefficients;

  constructor(
    private readonly layout: Layout,
    private readonly name: ContourName,
    contour: Contour,
    delta: Real,
  ) {
    const { kernel, bits, length } = contour.probes;
    const count = 1 + Math.max(...layout.densities[name].map(({ powers }) => powers.length));
    const angles = tabulate(count, (k) => 0.25 + (1.25 * k) / count);
    this.logs = Vector.concat([
      contour.probes,
      kernel.floats(
        angles.map(() => 0.25),
        angles,
        bits,
      ),
    ]);
    const points = pointsAt(this.logs);
    const spots = slicePoints(points, length);
    this.atSpots = new Integrals(layout, name, spots, contour.transformAt(spots));
    this.inverses = inverseNormalisers(layout, new Normalisers(layout, name, points, delta, false).at(delta));
    this.coefficients = new Coefficients({ [name]: contour }, layout);
  }

  /** Writes this contour's unknowns to x. */
  private sample(F: SideValues, x: Vector): void {
    const { layout, name, inverses, atSpots } = this;
    const nodes = layout.nodes[name];
    const parts = partsFrom(layout, name, F, inverses).split(2 * inverses.length);
    layout.on(x, name).assign(Vector.concat(parts.map((part) => part.slice(0, nodes))));
    const T = atSpots.transform.apply(layout.partsOf(x, name));
    layout.densities[name].forEach((density, d) => {
      if (density.powers.length === 0) return;
      const phi = x.kernel.sum(termsOfEnd(F, density.ends[0], inverses[d][0])).slice(nodes);
      const powers = atSpots.constantTerms[d].map(([even, odd]) => even.add(odd));
      layout.constantsOf(x, density).assign(leastSquares(powers, phi.sub(T[2 * d]).sub(T[2 * d + 1])));
    });
  }

  /** The same in the gauge in which no function holds the leading power of another, and scales are balanced. */
  write(functions: SideValues, wholeCircle: boolean, x: Vector): void {
    const { layout, name, coefficients } = this;
    const { scales, mixings } = freedomOn(layout, name, wholeCircle);
    const gauge = new Regauging(layout.charges, functions);
    for (const mixing of mixings) {
      this.sample(functions, x);
      const [held, leading] = mixingPair(coefficients, name, mixing).map((form) => valueOf(form, x));
      gauge.mix(mixing, held.div(leading).neg());
    }
    this.sample(functions, x);
    for (const pair of scales)
      gauge.balance(
        pair,
        pair.map((member) => valueOf(coefficients.leading(name, member), x)),
      );
    this.sample(functions, x);
  }
}
