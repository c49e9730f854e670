import { clamp } from "../../numbers/floats.ts";
import type { Point } from "../../plot/figure.ts";

const NODES = 6;

/** Linear within the weak-coupling series' radius g = 1/4, and logarithmic beyond. */
const stretch = (g: number): number => Math.asinh(4 * g);

/**
 * Δ(g) between stored points, to a few thousandths: enough to draw, and not to quote. It lays polynomials through
 * ln(Δ + 2), which is even in the stretched coupling, and straight where that is large.
 * @param points (g, Δ) by ascending g, from g = 0.
 */
export function interpolate(points: readonly Point[]): (g: number) => number {
  const known = points.map(([g, delta]): Point => [stretch(g), Math.log(delta + 2)]);
  const mirrored = known.slice(1, NODES / 2).map(([at, value]): Point => [-at, value]);
  const nodes = [...mirrored.reverse(), ...known];
  return (g) => {
    const at = stretch(g);
    const below = nodes.findLastIndex(([node]) => node <= at);
    const first = clamp(below + 1 - NODES / 2, 0, nodes.length - NODES);
    const near = nodes.slice(first, first + NODES);
    const terms = near.map(([own, value]) =>
      near.reduce((term, [other]) => (other === own ? term : (term * (at - other)) / (own - other)), value),
    );
    return Math.exp(terms.reduce((sum, term) => sum + term)) - 2;
  };
}
