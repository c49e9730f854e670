// The state of a spectrum file of the Fast QSC Solver (arXiv:2306.12379), which holds
// SpectralData[{Δ₀, nb₁, nb₂, nf₁, …, nf₄, na₁, na₂, sol}] = {{g, Δ}, …}.
import { LIMITS } from "../limits.ts";
import { tryParseNumber } from "../numbers/parse.ts";
import { oneLoopGamma } from "../states/bethe.ts";
import { type State, statesOf } from "../states/state.ts";
import type { CellLine } from "./table-grid.ts";

const NAME = /^SpectralData\[\{[\d./]+,((?:\d+,){8})(\d+)\}\]$/;
/** Up to this g, the higher loops take less than LOOP_RATIO g² off the one-loop γ. */
const WEAK = 0.15;
const LOOP_RATIO = 6;
/** From this g, (Δ + 2)² − L² is within half a level of 4 n √λ. */
const STRONG = 3;
/** The database ends at 6. Far beyond it, the states of a multiplet lie too close to tell apart by a few values. */
const LARGEST_BARE_DIMENSION = 10;

/** By L and S, since a file may hold many states of one multiplet. */
const gammas = new Map<string, number[]>();

/** Their `sol` follows no order, so the values must tell which state of the multiplet it is. */
function recognise(L: number, S: number, rows: readonly CellLine[]): State | undefined {
  const alone = L === 2 || (L === 3 && S <= 4);
  if (alone) return statesOf(L, S)[0];
  if (L + S - 2 > LARGEST_BARE_DIMENSION) return undefined;
  const states = statesOf(L, S);
  const points = rows
    .map(({ cells }) => cells.map((cell) => tryParseNumber(cell)?.toNumber() ?? NaN))
    .filter(([g]) => g > 0)
    .sort(([a], [b]) => a - b);
  if (points.length === 0) return undefined;
  const [[weakest, low], [strongest, high]] = [points[0], points[points.length - 1]];
  if (weakest <= WEAK) {
    const seen = (low - (L + S - 2)) / weakest ** 2;
    const known = gammas.get(`${L},${S}`) ?? states.map((state) => oneLoopGamma(state, 53).toNumber());
    gammas.set(`${L},${S}`, known);
    const near = states.filter((_, k) => {
      const excess = known[k] / seen - 1;
      return excess > -1e-6 && excess < LOOP_RATIO * weakest ** 2 + 1e-6;
    });
    if (near.length === 1) return near[0];
  }
  if (S > 2 || strongest < STRONG) return undefined;
  const level = Math.round(((high + 2) ** 2 - L ** 2) / (16 * Math.PI * strongest));
  return states.find(({ modes }) => modes[0] === level);
}

/** The cells that name the state in each row; undefined if `key` is not that of such a file. */
export function fastQscState(
  key: string,
  rows: readonly CellLine[],
): { cells: [heading: string, cell: string][]; note?: string } | undefined {
  const [, list, sol] = NAME.exec(key.replace(/\s/g, "")) ?? [];
  if (!list) return undefined;
  const [b1, b2, f1, f2, f3, f4, a1, a2] = list.split(",").map(Number);
  const label = `[${b1} ${b2}|${f1} ${f2} ${f3} ${f4}|${a1} ${a2}], Fast QSC sol ${sol}`;
  const [L, S] = [f1 + 1, b2 + 2];
  const isSl2 = b1 === 0 && a2 === 0 && b2 === a1 && f1 === f2 && f3 === 1 && f4 === 1 && S % 2 === 0;
  if (!isSl2 || L < 2 || L > LIMITS.twist || S > LIMITS.spin) return { cells: [["label", label]] };
  const state = recognise(L, S, rows);
  if (!state) {
    return {
      cells: [["label", label]],
      note: `${label} has L = ${L} and S = ${S}, but its values match no mode numbers.`,
    };
  }
  return { cells: Object.entries({ L: `${L}`, S: `${S}`, modes: state.modes.join(" ") }) };
}
