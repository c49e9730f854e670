// Continuation in g or in the twist on grids of one shape. A change of shape would be a kink, so it takes a new
// stretch, to which the history is carried over.
import { Coupling } from "../curve/coupling.ts";
import type { News } from "../curve/progress.ts";
import { GridForm } from "../forms/densities/grid-form.ts";
import { gridAt, type GridShape, layoutOf } from "../forms/densities/grid.ts";
import type { Kernel } from "../kernel/kernel.ts";
import type { Saved, Vector } from "../kernel/vector.ts";
import type { Course, History } from "../nonlinear/continuation.ts";
import type { Sample } from "../nonlinear/predictor.ts";
import type { Problem } from "../nonlinear/problem.ts";
import { log } from "../numbers/elementary.ts";
import { parseNumber } from "../numbers/parse.ts";
import type { Real } from "../numbers/real.ts";
import { atTwist, sectorOf } from "../states/identity.ts";
import type { Sector } from "../states/sector.ts";
import type { AnyState } from "../states/state.ts";
import type { Leg, Place } from "./route.ts";

/** The precision of g and of the twist, and so of the nodes. */
export const PARAMETER_BITS = 384;

/** A solution on a grid. */
export interface Position extends Place {
  readonly form: GridForm;
  readonly x: Saved;
  /** How far off it may be, once continuation has measured that. */
  readonly uncertainty?: number;
}

export function deltaOf(kernel: Kernel, { form, x }: Position): Real {
  return kernel.scope(() => form.deltaOf(x()));
}

/** Where a solve stands, for its progress reports. */
export type Stage = Pick<News, "phase" | "fraction">;

export function newsOf(form: GridForm, twist: number, stage: Stage, x: Vector, step?: number): News {
  const { length, charges } = form.layout;
  const news = {
    ...stage,
    L: twist || charges.length,
    g: form.g.toNumber(),
    delta: form.deltaOf(x).toNumber(),
    unknowns: length,
  };
  return step === undefined ? { ...news, event: "point" } : { ...news, event: "iteration", step };
}

export class Stretch implements Course<News> {
  readonly blocks: [number, number][];
  readonly longestStride = 1;
  private readonly sector: Sector;
  /** All points share one gauge, which the first fixes. */
  private gauge?: readonly Real[];
  private latest?: GridForm;

  constructor(
    private readonly kernel: Kernel,
    state: AnyState,
    private readonly start: Place,
    private readonly leg: Pick<Leg, "variable" | "direction">,
    readonly shape: GridShape,
    private readonly stageAt: (g: number) => Stage,
  ) {
    this.sector = sectorOf(atTwist(state, start.twist));
    this.blocks = layoutOf(shape, this.sector).blocks;
  }

  follows({ variable, direction }: Leg): boolean {
    return this.leg.variable === variable && this.leg.direction === direction;
  }

  parameterOf({ twist, coupling }: Place): Real {
    return this.leg.variable === "g" ? coupling.g(PARAMETER_BITS) : parseNumber(twist, "L").toReal(PARAMETER_BITS);
  }

  formAt(parameter: Real): GridForm {
    const { kernel, sector, start, shape, latest } = this;
    const g = this.leg.variable === "g" ? parameter : start.coupling.g(PARAMETER_BITS);
    const grid = latest?.g.compare(g) === 0 ? latest.grid : gridAt(shape, g.withBits(PARAMETER_BITS / 2));
    const extraTwist = this.leg.variable === "g" ? sector.extraTwist : parameter.sub(Math.floor(start.twist));
    return (this.latest = new GridForm(kernel, { ...sector, extraTwist }, g, grid));
  }

  positionOf({ parameter, x }: Sample): Position {
    const place =
      this.leg.variable === "g" ? { coupling: Coupling.exactly(parameter) } : { twist: parameter.toNumber() };
    return { twist: this.start.twist, coupling: this.start.coupling, ...place, form: this.formAt(parameter), x };
  }

  /** At strong coupling the unknowns are series in 1/√g, up to a power. */
  abscissa(parameter: Real): Real {
    return this.leg.variable === "g" ? parameter.sqrt().reciprocal() : log(parameter.withBits(PARAMETER_BITS / 2));
  }

  problemAt(parameter: Real, x: Vector): Problem {
    const { equations, gauge } = this.formAt(parameter).equations(x, this.gauge);
    this.gauge = gauge;
    return equations;
  }

  news(parameter: Real, x: Vector, step?: number): News {
    const form = this.formAt(parameter);
    const twist = this.leg.variable === "g" ? this.start.twist : parameter.toNumber();
    return newsOf(form, twist, this.stageAt(form.g.toNumber()), x, step);
  }

  /** A solution on any grid, as a sample on this one. */
  adopt(position: Position, parameter: Real = this.parameterOf(position)): Sample {
    if (position.form.grid === this.shape) return { parameter, x: position.x };
    const form = this.formAt(parameter);
    return { parameter, x: this.kernel.scope(() => form.adopt(position.form, position.x()).save()) };
  }

  /** The history of another stretch in the same direction. */
  carry(from: Stretch, { samples, reach }: History): History {
    return { reach, samples: samples.map((sample) => this.adopt(from.positionOf(sample), sample.parameter)) };
  }
}
