// ρ on the circle and η on the line, as they are and rescaled to their limits at strong coupling.
import { densityScales, growthPowers } from "../analysis/densities/scales.ts";
import { InputError, quote } from "../errors.ts";
import type { State } from "../states/state.ts";
import { type Figure, INK, type Panel, type Trace } from "./figure.ts";
import { raised } from "./typeset.ts";

/** The densities of one state at one coupling, neither stretched nor divided. */
export interface DensitySet {
  readonly label: string;
  readonly colour: string;
  /** It tells how the densities grow with g, which is known only for a state that has a name by its twist. */
  readonly state?: Pick<State, "modes">;
  readonly g: number;
  /** θ, Re ρ₁, Im ρ₁, Re ρ₂, Im ρ₂ */
  readonly circle: readonly (readonly number[])[];
  /** ψ, η₁₃, −iη₂₄ */
  readonly line: readonly (readonly number[])[];
}

/** `parts` are indices into the samples: the solid line, then the dashed one. */
const DENSITIES = [
  { name: "ρ₁", on: "circle", parts: [2, 1] },
  { name: "ρ₂", on: "circle", parts: [4, 3] },
  { name: "η₁₃", on: "line", parts: [1] },
  { name: "−iη₂₄", on: "line", parts: [2] },
] as const;

const CONTOURS = {
  circle: { kind: "rho", raw: "θ", scaled: "t = √(2πg) θ" },
  line: { kind: "eta", raw: "ψ", scaled: "s = √(2πg) ψ" },
} as const;

/** The stretch of θ and ψ is the same for every state. */
export function stretchAt(g: number): number {
  return densityScales({ modes: [] }, g).stretch;
}

function divisor(sets: readonly DensitySet[], kind: "rho" | "eta"): string {
  const [power, ...others] = new Set(sets.map(({ state }) => state && growthPowers(state)[kind]));
  if (others.length > 0 || power === undefined) return `g${raised("(n+1)/2")}`;
  return power === 1 ? "g" : `g${raised(Number.isInteger(power) ? power : `${2 * power}/2`)}`;
}

function panelOf(sets: readonly DensitySet[], { name, on, parts }: (typeof DENSITIES)[number], scaled: boolean): Panel {
  const contour = CONTOURS[on];
  const traces = sets.flatMap((set) => {
    const scales = scaled && set.state ? densityScales(set.state, set.g) : { stretch: 1, rho: 1, eta: 1 };
    return parts.map((part, index): Trace => ({
      pen: { colour: set.colour, line: index === 0 ? "solid" : "dashed" },
      points: set[on].map((sample) => [sample[0] * scales.stretch, sample[part] / scales[contour.kind]]),
    }));
  });
  return {
    x: { label: scaled ? contour.scaled : contour.raw },
    y: { label: scaled ? `${name} / ${divisor(sets, contour.kind)}` : name },
    traces,
  };
}

/** Raw and rescaled side by side, unless `rescaled` chooses, or a state has no known scaling. */
export function densityFigure(sets: readonly DensitySet[], rescaled?: boolean): Figure {
  const unknown = sets.find(({ state }) => !state);
  if (unknown && rescaled) {
    throw new InputError(
      `scaled: expected sl(2) states or Δ*, whose growth with g is known, got ${quote(unknown.label)}`,
    );
  }
  const scalings = rescaled === undefined && !unknown ? [false, true] : [!!rescaled];
  return {
    title: "The densities ρ₁ and ρ₂ on the unit circle, and η₁₃ and η₂₄ on the real line",
    panels: DENSITIES.flatMap((density) => scalings.map((scaled) => panelOf(sets, density, scaled))),
    legend: [
      ...sets.map(({ colour, label }) => ({ pen: { colour, line: "solid" as const }, label })),
      { pen: { colour: INK, line: "solid" }, label: "Im ρ, and η" },
      { pen: { colour: INK, line: "dashed" }, label: "Re ρ" },
    ],
  };
}
