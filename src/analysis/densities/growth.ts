import type { Measured } from "../measured.ts";
import { coefficientWeights, combine, type Ladder, measured } from "./ladder.ts";
import type { DensitySamples } from "./sample.ts";

/** The powers p with which the densities grow as g^p, at fixed t and s. */
export interface DensityGrowth {
  rho: Measured;
  eta: Measured;
}

/** The weights that give p from p ln g + c₀ + c₁/g + …: the highest divided difference in 1/g removes the series. */
function powerWeights(couplings: number[]): number[] {
  const differences = coefficientWeights(couplings, 0).map((weight, k) => weight / couplings[k]);
  const ofLogarithm = differences.reduce((sum, weight, k) => sum + weight * Math.log(couplings[k]), 0);
  return differences.map((weight) => weight / ofLogarithm);
}

export function growth({ rungs }: Ladder): DensityGrowth {
  const power = (componentsOf: (samples: DensitySamples) => string[]): Measured => {
    const logNorms = rungs.map(({ samples }) => Math.log(Math.hypot(...componentsOf(samples).map(Number))));
    return measured(combine(rungs, powerWeights, logNorms, rungs.map(() => 1))); // prettier-ignore
  };
  return {
    rho: power(({ circle }) => circle.flatMap(({ rho1, rho2 }) => [rho1.re, rho1.im, rho2.re, rho2.im])),
    eta: power(({ line }) => line.flatMap(({ eta1, eta2 }) => [eta1, eta2])),
  };
}
