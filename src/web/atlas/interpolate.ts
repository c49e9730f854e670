import type { Point } from "../../plot/figure.ts";

const NODES = 4;

/**
 * Δ(g) between stored points, good enough to draw. It takes cubics through (Δ + 2)², which is even in g at weak
 * coupling and nearly straight at strong coupling.
 * @param points (g, Δ) by ascending g, from g = 0.
 */
export function interpolate(points: readonly Point[]): (g: number) => number {
  const mirrored: Point = [-points[1][0], points[1][1]];
  const squares = [mirrored, ...points].map(([g, delta]): Point => [g, (delta + 2) ** 2]);
  return (g) => {
    const below = squares.findLastIndex(([node]) => node <= g);
    const first = Math.max(0, Math.min(below - 1, squares.length - NODES));
    const near = squares.slice(first, first + NODES);
    const terms = near.map(([own, value]) =>
      near.reduce((term, [other]) => (other === own ? term : (term * (g - other)) / (own - other)), value),
    );
    return Math.sqrt(terms.reduce((sum, term) => sum + term)) - 2;
  };
}
