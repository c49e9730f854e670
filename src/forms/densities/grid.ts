// How many nodes a resolution takes, and where they lie.
import type { Grid, GridSolution } from "../../curve/solution.ts";
import { exactTwist, type State } from "../../states/state.ts";
import { logZhukovsky } from "../../curve/zhukovsky.ts";
import type { Kernel } from "../../kernel/kernel.ts";
import { Vector } from "../../kernel/vector.ts";
import { Complex } from "../../numbers/complex.ts";
import { exp, pi } from "../../numbers/elementary.ts";
import { bitsForDigits, Real } from "../../numbers/real.ts";
import type { ContourName } from "./contour.ts";
import { Equations } from "./equations.ts";
import { cutCircleGauge, wholeCircleGauge } from "./forms.ts";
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

export function shapeFor(twist: number, g: number, delta: number, resolution: number, wholeCircle: boolean): GridShape {
  const { circleScale, lineScale, circleStep, lineStep } = spacingAt(Real.from(g, 64), resolution);
  const rate = 4 * Math.PI * g;

  // ln |η(−ψ)| follows (Δ + 2) ψ − 4πg cosh ψ.
  const envelope = (psi: number): number => (delta + 2) * psi - rate * Math.cosh(psi);
  const peak = Math.asinh((delta + 2) / rate);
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
  const circleNodes = wholeCircle ? Math.ceil(quarter + twist / 2) : Math.min(cut, Math.floor(quarter));
  return { resolution, wholeCircle, circleNodes, lineNodes };
}

/** The nodes are smooth functions of g to its full precision, since continuation extrapolates node by node. */
export function gridAt({ resolution, wholeCircle, circleNodes, lineNodes }: GridShape, g: Real): Grid {
  const spacing = spacingAt(g, resolution);
  const circleStep = wholeCircle ? pi(bitsForDigits(resolution) + 128).div(2 * circleNodes) : spacing.circleStep;
  return { resolution, wholeCircle, circleNodes, lineNodes, ...spacing, circleStep };
}

export function layoutOf(grid: GridShape, { S }: State): Layout {
  return new Layout({ circle: grid.circleNodes, line: grid.lineNodes }, S);
}

export function contoursOf(kernel: Kernel, grid: Grid, bits: number): Record<ContourName, Trapezoid> {
  const circleStep = grid.wholeCircle ? pi(bits).div(2 * grid.circleNodes) : grid.circleStep;
  return {
    circle: new Trapezoid(kernel, "circle", grid.circleNodes, circleStep, grid.circleScale, bits),
    line: new Trapezoid(kernel, "line", grid.lineNodes, grid.lineStep, grid.lineScale, bits),
  };
}

export function equationsOn(
  kernel: Kernel,
  { state, coupling, grid }: Pick<GridSolution, "state" | "coupling" | "grid">,
  bits: number,
): Equations {
  const charges = { twist: exactTwist(state, bits), spin: state.S, g: coupling.g(bits) };
  return new Equations(contoursOf(kernel, grid, bits), charges, (moments) =>
    grid.wholeCircle ? wholeCircleGauge(moments, state.L) : cutCircleGauge(moments),
  );
}

/** The unknowns of a solution, interpolated to other probes. They keep two thirds of the probes' precision. */
export function sampleAt(solution: GridSolution, probes: Record<ContourName, Vector>): Vector {
  const { kernel, bits } = probes.line;
  const layout = layoutOf(solution.grid, solution.state);
  const x = layout.pack(kernel, solution, bits);
  const contours = contoursOf(kernel, solution.grid, bits);
  const parts = (["circle", "line"] as const).flatMap((name) =>
    contours[name].interpolate(layout.partsOf(x, name), probes[name], name === "circle" && solution.grid.wholeCircle),
  );
  return Vector.concat([...parts, x.slice(layout.constants)]);
}

/** The same solution on another grid. */
export function resample(kernel: Kernel, solution: GridSolution, grid: Grid): GridSolution {
  return kernel.scope(() => {
    const bits = Math.ceil(1.5 * bitsForDigits(Math.min(grid.resolution, solution.grid.resolution) + 10));
    const { circle, line } = contoursOf(kernel, grid, bits);
    const x = sampleAt(solution, { circle: circle.probes, line: line.probes });
    return { ...solution, grid, ...layoutOf(grid, solution.state).unpack(x) };
  });
}
