// Nodes are equally spaced in a variable σ. In ℓ = ln x they crowd towards 0, near which the singularities lie:
//
//     circle:  tanh ℓ = k tanh σ, which keeps the period          line:  ℓ = k sinh(σ / k)
import { log, sqrt } from "../../kernel/elementary.ts";
import type { Vector } from "../../kernel/vector.ts";
import type { Complex } from "../../numbers/complex.ts";
import type { Real } from "../../numbers/real.ts";
import type { ContourName, Points } from "./contour.ts";
import { pointsAt } from "./reconstruction.ts";

/** (cosh ℓ, sinh ℓ) */
export function hyperbolic({ x, inverse }: Pick<Points, "x" | "inverse">): [Vector, Vector] {
  return [x.add(inverse).mul(0.5), x.sub(inverse).mul(0.5)];
}

/** σ(ℓ) at a single point. */
export function sigmaAt(name: ContourName, k: Real, ell: Complex): Complex {
  if (name === "line") {
    const z = ell.div(k);
    return z.mul(z).add(1).sqrt().add(z).log().mul(k);
  }
  const squared = ell.mul(2).exp();
  const [above, below] = [squared.sub(1), squared.add(1).mul(k)];
  return below.add(above).div(below.sub(above)).log().div(2);
}

export interface Spacing {
  /** ℓ(σ) and dℓ/dσ on the contour. */
  nodes(sigma: Vector): { log: Vector; slope: Vector };
  /** σ(ℓ) */
  invert(points: Points): Vector;
}

/** atanh(above / below) */
const atanh = (above: Vector, below: Vector): Vector => log(below.add(above).div(below.sub(above))).mul(0.5);

export function spacingOf(name: ContourName, k: Real): Spacing {
  if (name === "circle") {
    return {
      nodes(sigma) {
        const [cosh, sinh] = hyperbolic(pointsAt(sigma));
        const scaled = sinh.mul(k);
        return {
          log: atanh(scaled, cosh).im().timesI(),
          slope: cosh.add(scaled).mul(cosh.sub(scaled)).re().reciprocal().mul(k),
        };
      },
      invert(points) {
        const [cosh, sinh] = hyperbolic(points);
        return atanh(sinh, cosh.mul(k));
      },
    };
  }
  return {
    nodes(sigma) {
      const [cosh, sinh] = hyperbolic(pointsAt(sigma.div(k)));
      return { log: sinh.mul(k), slope: cosh };
    },
    invert(points) {
      const z = points.log.div(k);
      return log(sqrt(z.mulAdd(z, 1)).add(z)).mul(k);
    },
  };
}
