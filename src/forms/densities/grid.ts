// How many nodes a resolution takes, and where they lie.
import { Charges, type Side } from "../../curve/charges.ts";
import type { Grid } from "../../curve/solution.ts";
import { logZhukovsky } from "../../curve/zhukovsky.ts";
import type { Kernel } from "../../kernel/kernel.ts";
import { Vector } from "../../kernel/vector.ts";
import { Complex } from "../../numbers/complex.ts";
import { exp, pi } from "../../numbers/elementary.ts";
import { bitsForDigits, Real } from "../../numbers/real.ts";
import type { Sector } from "../../states/sector.ts";
import { CONTOURS, type ContourName } from "./contour.ts";
import { Layout } from "./layout.ts";
import { sigmaAt } from "./spacing.ts";
import { Trapezoid } from "./trapezoid.ts";

/** A grid but for its steps and scales, which follow the coupling. */
export type GridShape = Omit<Grid, "circleStep" | "lineStep" | "circleScale" | "lineScale">;

/** The sinc interpolant errs by e^(−π d/h), where d is the distance in σ to the nearest singularity. This is h/d. */
function relativeStep(resolution: number): number {
  return Math.PI / (resolution * Math.LN10);
}

/** Nodes go on until the densities have fallen by e^−depth. */
function depth(resolution: number): number {
  return resolution * Math.LN10 + 8;
}

/** From this coupling on, ρ has died out before θ = π/2 and the circle can be cut. */
export function cuttingCoupling(resolution: number): number {
  return (depth(resolution) - 2) / (4 * Math.PI);
}

/**
 * Smaller scales crowd the nodes more and save some, until the densities' growth away from the contour limits the
 * accuracy instead of the singularity. These were fitted to stay just short of that.
 */
function spacingAt(g: Real, resolution: number): Omit<Grid, keyof GridShape> {
  // The singularity nearest to both contours lies at u = 2g + i.
  const d = logZhukovsky(Complex.of(g.scale(1), 1, g.bits), g);
  const size = d.abs();
  const growth = exp(size.mul(2 * (2.2 + resolution / 150)));
  const circleScale = growth.sub(1).div(growth.add(1));
  const lineScale = size.mul(
    size
      .square()
      .mul(2.2)
      .add(1.1 + 5 / resolution),
  );
  const step = relativeStep(resolution);
  const circleStep = sigmaAt("circle", circleScale, d).re.mul(step);
  return { circleScale, lineScale, circleStep, lineStep: sigmaAt("line", lineScale, d).im.mul(step) };
}

/** What a grid is laid out for. */
export interface GridKind extends Pick<Grid, "resolution" | "wholeCircle" | "pairing"> {
  readonly sector: Sector;
}

export function shapeFor({ sector, resolution, wholeCircle, pairing }: GridKind, g: number, delta: number): GridShape {
  const charges = new Charges(sector);
  const span = (side: Side, from: number, to: number): number =>
    charges.barePower(side, { copy: 0, index: to }) - charges.barePower(side, { copy: 0, index: from });
  const { circleScale, lineScale, circleStep, lineStep } = spacingAt(Real.from(g, 64), resolution);
  const rate = 4 * Math.PI * g;

  // ln |η(−ψ)| follows growth · ψ − 4πg cosh ψ, where the growth is Δ + 2 for tr(D^S Z^L).
  const growth = Math.max(span("Q", 2, 0), span("Q", 3, 1)) + delta - charges.bareDimension;
  const envelope = (psi: number): number => growth * psi - rate * Math.cosh(psi);
  const peak = Math.asinh(growth / rate);
  let end = peak;
  while (envelope(end) > envelope(peak) - depth(resolution)) end *= 1.005;
  const lineNodes = Math.ceil(
    sigmaAt("line", lineScale, Complex.of(end, 0, 64))
      .re.div(lineStep)
      .toNumber(),
  );

  // ln |ρ(θ)| follows −4πg (1 − cos θ).
  const edge = Math.acos(Math.max(1e-3, 1 - depth(resolution) / rate));
  const cut = Math.ceil(
    sigmaAt("circle", circleScale, Complex.of(0, edge, 64))
      .im.div(circleStep)
      .toNumber(),
  );
  const quarter = Math.PI / 2 / circleStep.toNumber();
  const circleNodes = wholeCircle ? Math.ceil(quarter + (span("P", 0, 3) - 1) / 2) : Math.min(cut, Math.floor(quarter));
  return { resolution, wholeCircle, pairing, circleNodes, lineNodes };
}

/** The nodes are smooth functions of g to its full precision, since continuation extrapolates node by node. */
export function gridAt({ resolution, wholeCircle, pairing, circleNodes, lineNodes }: GridShape, g: Real): Grid {
  const spacing = spacingAt(g, resolution);
  const circleStep = wholeCircle ? pi(bitsForDigits(resolution) + 128).div(2 * circleNodes) : spacing.circleStep;
  return { resolution, wholeCircle, pairing, circleNodes, lineNodes, ...spacing, circleStep };
}

export function layoutOf(grid: GridShape, sector: Sector): Layout {
  return new Layout(new Charges(sector), { circle: grid.circleNodes, line: grid.lineNodes }, grid.pairing);
}

export function contoursOf(kernel: Kernel, grid: Grid, bits: number): Record<ContourName, Trapezoid> {
  const circleStep = grid.wholeCircle ? pi(bits).div(2 * grid.circleNodes) : grid.circleStep;
  return {
    circle: new Trapezoid(kernel, "circle", grid.circleNodes, circleStep, grid.circleScale, bits),
    line: new Trapezoid(kernel, "line", grid.lineNodes, grid.lineStep, grid.lineScale, bits),
  };
}

/** The unknowns on a grid, interpolated to other probes. They keep two thirds of the probes' precision. */
export function interpolate(layout: Layout, grid: Grid, x: Vector, probes: Record<ContourName, Vector>): Vector {
  const contours = contoursOf(x.kernel, grid, probes.line.bits);
  const parts = CONTOURS.flatMap((name) =>
    contours[name].interpolate(layout.partsOf(x, name), probes[name], name === "circle" && grid.wholeCircle),
  );
  return Vector.concat([...parts, x.slice(layout.constants)]);
}
