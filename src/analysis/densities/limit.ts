// The paper's expansions at fixed t and s, for S = 2:
//   ρ = g^((n+1)/2) (leading + subleading / √(2πg) + …)        η = √g (leading + subleading / 2πg + …)
// Im ρ₁ and Re ρ₂ hold the integer powers of g and the other two parts the rest, so each part is a series in 1/g.
import { describeState, isSl2, isStar, type State } from "../../states/state.ts";
import type { DecimalComplex } from "../../curve/functions.ts";
import { InputError } from "../../errors.ts";
import { coefficientWeights, combine, type Ladder, measured, type Uncertain } from "./ladder.ts";
import type { DensitySamples } from "./sample.ts";
import { growthPowers } from "./scales.ts";

/** One order of the expansion, in t and s. */
export interface LimitingDensity extends DensitySamples {
  /** Estimates of the largest absolute errors, the rounding included. */
  error: { rho: string; eta: string };
}

export interface LimitingDensities {
  leading: LimitingDensity;
  subleading: LimitingDensity;
}

export function isExpandable(state: State): boolean {
  return isStar(state) || (isSl2(state) && state.S === 2);
}

export function checkExpandable(state: State): void {
  if (!isExpandable(state)) {
    throw new InputError(`state: expected an sl(2) state with S = 2, or the star state, got ${describeState(state)}`);
  }
}

/** A coefficient of the series in 1/(2πg) of the samples over g^power, with the largest error among them. */
function expand(
  { rungs }: Ladder,
  read: (samples: DensitySamples) => string[],
  power: number,
  order: 0 | 1,
): Uncertain[] {
  const rows = rungs.map(({ g, samples }) => read(samples).map((text) => Number(text) / g ** power));
  // The noise is relative to the peak of the whole density, which a subleading part stays below by √(2πg).
  const sizes = rows.map((row, k) => Math.max(...row.map(Math.abs)) * Math.sqrt(2 * Math.PI * rungs[k].g));
  const weightsOf = (couplings: number[]): number[] => coefficientWeights(couplings, order);
  const found = rows[0].map((_, point) => combine(rungs, weightsOf, rows.map((row) => row[point]), sizes)); // prettier-ignore
  const error = Math.max(...found.map((entry) => entry.error));
  return found.map(({ value }) => ({ value, error }));
}

/** At each order either Im ρ₁ and Re ρ₂ are left, or Re ρ₁ and Im ρ₂. */
export function partsAt(state: State, order: 0 | 1): (keyof DecimalComplex)[] {
  return Number.isInteger(growthPowers(state).rho - order / 2) ? ["im", "re"] : ["re", "im"];
}

/** Those parts of ρ₁ and of ρ₂ at each t. */
export function limitOfRho(ladder: Ladder, order: 0 | 1): Uncertain[][] {
  checkExpandable(ladder.state);
  const [first, second] = partsAt(ladder.state, order);
  const read = ({ circle }: DensitySamples): string[] =>
    circle.flatMap(({ rho1, rho2 }) => [rho1[first], rho2[second]]);
  const factor = Math.sqrt(2 * Math.PI) ** order;
  const found = expand(ladder, read, growthPowers(ladder.state).rho - order / 2, 0);
  const scaled = found.map(({ value, error }) => ({ value: value * factor, error: error * factor }));
  return [0, 1].map((a) => scaled.filter((_, index) => index % 2 === a));
}

function limitingDensity(ladder: Ladder, order: 0 | 1): LimitingDensity {
  const { circle, line } = ladder.rungs[0].samples;
  const parts = partsAt(ladder.state, order);
  const rho = limitOfRho(ladder, order).map((values) => values.map(measured));
  const read = (samples: DensitySamples): string[] => samples.line.flatMap(({ eta1, eta2 }) => [eta1, eta2]);
  const eta = expand(ladder, read, growthPowers(ladder.state).eta, order).map(measured);
  return {
    circle: circle.map(({ at }, k) => {
      const [rho1, rho2] = parts.map((part, a) => ({ re: "0", im: "0", [part]: rho[a][k].value }));
      return { at, rho1, rho2 };
    }),
    line: line.map(({ at }, k) => ({ at, eta1: eta[2 * k].value, eta2: eta[2 * k + 1].value })),
    error: { rho: rho[0][0].error, eta: eta[0].error },
  };
}

export function limits(ladder: Ladder): LimitingDensities {
  return { leading: limitingDensity(ladder, 0), subleading: limitingDensity(ladder, 1) };
}
