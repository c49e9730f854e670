// Polynomial extrapolation of the unknowns along a path.
import type { Layout } from "../forms/densities/layout.ts";
import { Vector } from "../kernel/vector.ts";
import { log } from "../numbers/elementary.ts";
import type { Real } from "../numbers/real.ts";

export interface Sample {
  /** g or L, whichever varies. */
  readonly parameter: Real;
  /** The variable in which the unknowns are extrapolated. */
  readonly abscissa: Real;
  readonly x: Vector;
}

/** Faster growth than this is no power law. */
const MOST_HALVES = 40;

/** The power of the parameter, counted in halves, with which each block grew in the last step. */
function growth(samples: readonly Sample[], layout: Layout): number[] {
  const [before, last] = samples.slice(-2);
  const stride = log(last.parameter.div(before.parameter)).toNumber();
  const norm = (x: Vector): number => Math.sqrt(x.toFloats().reduce((sum, value) => sum + value * value, 0));
  return layout.blocks.map((block) => {
    const halves = Math.round((2 * Math.log(norm(last.x.slice(...block)) / norm(before.x.slice(...block)))) / stride);
    return Math.abs(halves) <= MOST_HALVES ? halves : 0;
  });
}

/**
 * Divides each block by its power of the parameter, and extrapolates through more and more samples from the latest
 * backwards. It stops near the smallest correction, after which the errors of the samples would take over.
 */
export function extrapolate(samples: readonly Sample[], to: Omit<Sample, "x">, layout: Layout): Vector {
  const latest = [...samples].reverse();
  if (latest.length === 1) return latest[0].x.copy();
  const { kernel, bits } = latest[0].x;
  const roots = kernel.vector(
    latest.map(({ parameter }) => to.parameter.div(parameter).sqrt()),
    bits,
  );
  const factors = growth(samples, layout).map((halves) => roots.pow(halves).split(latest.length));
  let predictions = latest.map(({ x }, k) =>
    Vector.concat(layout.blocks.map((block, b) => x.slice(...block).mul(factors[b][k]))),
  );

  // Neville's scheme: each level holds the predictions from runs of one more sample.
  const distances = latest.map(({ abscissa }) => to.abscissa.sub(abscissa));
  const sizes = layout.sizes(latest[0].x);
  const guesses = [predictions[0]];
  const changes = [Infinity];
  for (let level = 1; level < latest.length; level++) {
    predictions = predictions.slice(1).map((older, k) => {
      const share = distances[k].div(distances[k + level].sub(distances[k]));
      return predictions[k].sub(older).mulAdd(share, predictions[k]);
    });
    const change = predictions[0].sub(guesses[level - 1]).toFloats();
    changes.push(change.reduce((most, value, k) => Math.max(most, Math.abs(value) / sizes[k]), 0));
    guesses.push(predictions[0]);
  }
  const smallest = Math.min(...changes);
  return guesses[changes.findLastIndex((change) => change <= 3 * smallest)];
}
