// Which of our states a weak-coupling file of the Fast QSC Solver (arXiv:2306.12379) holds.
import { Coupling } from "../curve/coupling.ts";
import type { SeriesSolution } from "../curve/solution.ts";
import { InputError } from "../errors.ts";
import { Ansatz } from "../forms/series/ansatz.ts";
import { bilinearOfSeries } from "../forms/series/bilinear.ts";
import { Real } from "../numbers/real.ts";
import { oneLoopGamma } from "../states/bethe.ts";
import { importedState } from "../states/family.ts";
import { bareDimensionOf, type MultipletState, sl2ChargesOf, twistChargesOf } from "../states/multiplet.ts";
import { solOfBilinear } from "../states/names.ts";
import { solvingName } from "../states/naming.ts";
import { oneLoopGammaOf } from "../states/one-loop/general-start.ts";
import { type AnyState, parseState, type State, statesOf } from "../states/state.ts";
import { multipletInName } from "./fast-qsc-name.ts";
import { BITS, type FastSeries, readSeries, sumSeries } from "./fast-qsc-series.ts";
import { decodeText } from "./text.ts";

export const LARGEST_FAST_QSC_BYTES = 8 * 2 ** 20;

const SUMMED_AT = Coupling.parse({ g: "0.01" });
/** Leaves only one loop of the series. */
const NEARLY_ZERO = Real.from(1e-9, BITS);
/** Of γ and of K at one loop, relative. */
const TOLERANCE = 1e-6;

const hasGamma = ({ oneLoop }: FastSeries, gamma: Real): boolean =>
  Math.abs(gamma.toNumber() / oneLoop - 1) < TOLERANCE;

/** A state with both symmetries and the charges of tr(D^S Z^L) needs no spin chain, and so has none of its limits. */
function byTwist(series: FastSeries): State | undefined {
  const { multiplet, parity, leftRight } = series.sector;
  const charges = twistChargesOf(multiplet);
  if (!charges || !parity) return undefined;
  const { L, S } = parseState(charges);
  if (sl2ChargesOf(multiplet)) {
    const fitting = statesOf(L, S).filter((state) => hasGamma(series, oneLoopGamma(state, 53)));
    if (fitting.length > 0) return fitting.length === 1 ? fitting[0] : undefined;
    throw new InputError(
      `Δg[2]: expected the one-loop γ of a parity-symmetric state (qsc states --L ${L} --S ${S}), got ${series.oneLoop}`,
    );
  }
  if (!leftRight) return undefined;
  return importedState(S, { L, bareDimension: bareDimensionOf(multiplet), gamma: series.oneLoop });
}

/** By its polynomials at one loop, which differ between any two states, also where γ does not. */
function byMultiplet(series: FastSeries): MultipletState {
  const { multiplet } = series.sector;
  const ansatz = new Ansatz(series.sector);
  const K = bilinearOfSeries(ansatz, ansatz.expansionOf(sumSeries(series, NEARLY_ZERO), NEARLY_ZERO));
  const sol = solOfBilinear(multiplet, K, TOLERANCE);
  if (sol !== undefined && hasGamma(series, oneLoopGammaOf(multiplet, sol, 53))) return { multiplet, sol };
  throw new InputError(
    `expected the one-loop γ and P of a state that qsc states --multiplet ${multiplet.join()} lists, ` +
      `got γ = ${series.oneLoop} with the P of ${sol === undefined ? "none" : `sol ${sol}`}`,
  );
}

/** What the file says about its state at a small coupling, with the file's own symmetries. It is not yet a solution. */
export function readFastQsc(content: string | Uint8Array, name: string): SeriesSolution {
  const multiplet = multipletInName(name);
  const series = readSeries(typeof content === "string" ? content : decodeText(content), multiplet);
  const g = SUMMED_AT.g(BITS);
  const sums = sumSeries(series, g);
  const correction = sums.delta.sub(bareDimensionOf(multiplet)).div(g.square()).toNumber() / series.oneLoop - 1;
  if (!(Math.abs(correction) < 0.1)) {
    throw new InputError("Δg: expected a series that converges at g = 0.01, got one whose higher terms dominate");
  }
  const state: AnyState = byTwist(series) ?? solvingName(byMultiplet(series));
  return { kind: "series", state, sector: series.sector, coupling: SUMMED_AT, ...sums };
}
