// Gauss–Newton on the gluing conditions at one coupling. Each solver is a generator that yields after every step, so
// that its caller may report progress, or simply run it to the end.
import type { Kernel } from "../kernel/kernel.ts";
import type { Ansatz, Series } from "./ansatz.ts";
import { Circle } from "./circle.ts";
import { Equations } from "./equations.ts";
import { type Plan, type Truncation } from "./truncation.ts";

export interface Iteration {
  readonly series: Series;
  readonly unknowns: number;
  /** The largest change to an unknown, in its natural size. */
  readonly step: number;
}

export type Work<T> = Generator<Iteration, T, void>;

export interface Effort {
  /** The step below which the iteration has converged. */
  readonly tolerance: number;
  readonly jacobians: number;
  /** Gives up on a step beyond this, which may lead to another state. */
  readonly largestStep: number;
}

export interface Converged {
  readonly series: Series;
  readonly jacobians: number;
  readonly firstStep: number;
  readonly lastStep: number;
}

/** A Jacobian is kept for as long as each step is at most this part of the last. */
const CONTRACTION = 0.25;

export class Newton {
  constructor(
    readonly kernel: Kernel,
    readonly ansatz: Ansatz,
  ) {}

  private equations(series: Series, truncation: Truncation): Equations {
    return new Equations(new Circle(this.kernel, this.ansatz, series.g, truncation), series.g);
  }

  fitGlue(series: Series, truncation: Truncation): Series {
    return this.kernel.scope(() => this.equations(series, truncation).fitGlue(series));
  }

  /** From one loop into the reach of `converge`: removes the poles of Q, fits the glue, and takes a step at fixed Δ. */
  *prepare(series: Series, truncation: Truncation): Work<Series | undefined> {
    const { kernel } = this;
    const release = kernel.mark();
    try {
      const equations = this.equations(series, truncation);
      const advance = (linearise: () => Linearised): { residual: number; step: number } | undefined =>
        kernel.scope(() => {
          const { residual, inverse } = linearise();
          if (!inverse) return undefined;
          const step = inverse(residual);
          series = equations.move(series, step);
          return { residual: residual.largest(), step: step.largest() };
        });
      for (let iteration = 0, poles = Infinity; poles > 0.1; iteration++) {
        const made = iteration < 40 && advance(() => equations.linearisePoles(series));
        if (!made) return undefined;
        poles = made.residual;
        yield { series, unknowns: equations.size, step: made.step };
      }
      series = equations.fitGlue(series);
      return advance(() => equations.linearise(series, "frozen")) && series;
    } finally {
      release();
    }
  }

  *converge(series: Series, { fine, rough }: Plan, effort: Effort): Work<Converged | undefined> {
    const { kernel } = this;
    const release = kernel.mark();
    try {
      series = this.ansatz.conform(series, fine.depth, fine.bits);
      const exact = this.equations(series, fine);
      const cheap = rough === fine ? exact : this.equations(series, rough);
      let firstStep: number | undefined;
      for (let jacobians = 1; jacobians <= effort.jacobians; jacobians++) {
        const forget = kernel.mark();
        const { residual, inverse } = cheap.linearise(series, "free", 0.1);
        if (!inverse) return undefined;
        for (let last = Infinity; ; ) {
          const known = last === Infinity && cheap === exact;
          const { step, moved } = kernel.scope(() => {
            const change = inverse(known ? residual : exact.residual(series));
            return { step: change.largest(), moved: exact.move(series, change) };
          });
          if (last === Infinity && !(step <= effort.largestStep)) return undefined;
          if (!(step <= CONTRACTION * last)) break;
          firstStep ??= step;
          [series, last] = [moved, step];
          yield { series, unknowns: exact.size, step };
          if (step <= effort.tolerance) return { series, jacobians, firstStep, lastStep: step };
        }
        forget();
      }
      return undefined;
    } finally {
      release();
    }
  }
}
type Linearised = ReturnType<Equations["linearise"]>;
