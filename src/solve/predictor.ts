// Polynomial extrapolation of the unknowns along a path.
import type { Layout } from "../densities/layout.ts";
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
 * Divides each block by its power of the parameter, and sums Newton's series of divided differences from the latest
 * sample backwards. It stops at the smallest terms, after which the errors of the samples would take over.
 */
export function extrapolate(
  samples: readonly Sample[],
  to: Omit<Sample, "x">,
  layout: Layout,
): { guess: Vector; order: number } {
  const latest = [...samples].reverse();
  if (latest.length === 1) return { guess: latest[0].x.copy(), order: 1 };
  const { kernel, bits } = latest[0].x;
  const roots = kernel.vector(
    latest.map(({ parameter }) => to.parameter.div(parameter).sqrt()),
    bits,
  );
  const factors = growth(samples, layout).map((halves) => roots.pow(halves).split(latest.length));
  let differences = latest.map(({ x }, k) =>
    Vector.concat(layout.blocks.map((block, b) => x.slice(...block).mul(factors[b][k]))),
  );

  // Differences are kept times Π (to − abscissa_j) / …, by Neville's scheme: each level holds whole predictions.
  const distances = latest.map(({ abscissa }) => to.abscissa.sub(abscissa));
  const sizes = layout.sizes(latest[0].x);
  const guesses = [differences[0]];
  const changes = [Infinity];
  for (let level = 1; level < latest.length; level++) {
    differences = differences.slice(1).map((older, k) => {
      const share = distances[k].div(distances[k + level].sub(distances[k]));
      return differences[k].sub(older).mulAdd(share, differences[k]);
    });
    const change = differences[0].sub(guesses[level - 1]).toFloats();
    changes.push(change.reduce((most, value, k) => Math.max(most, Math.abs(value) / sizes[k]), 0));
    guesses.push(differences[0]);
  }
  const smallest = Math.min(...changes);
  const best = changes.findLastIndex((change) => change <= 3 * smallest);
  return { guess: guesses[best], order: best + 1 };
}
