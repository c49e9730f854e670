// Δ* − Δ for S = 2, n = 2: two states that become degenerate at strong coupling.
import { expansionCurves } from "../analysis/curves.ts";
import type { Series } from "../files/state-table.ts";
import { isStar, type State } from "../states/state.ts";
import { InputError } from "../errors.ts";
import { extent, type Figure, INK, penOf, type Point, sampled, short, type Trace } from "./figure.ts";
import { couplingAxis } from "./frames.ts";

/** The subtraction is exact, at each coupling that both series have. */
function differences(star: Series, partner: Series): Point[] {
  const deltas = new Map(partner.points.map(({ coupling, delta }) => [coupling.roughG, delta]));
  return star.points.flatMap(({ coupling: { roughG }, delta }): Point[] => {
    const other = deltas.get(roughG);
    return other ? [[roughG, delta.sub(other).toNumber()]] : [];
  });
}

function predicted(states: [star: State, partner: State], couplings: number[], log: boolean): Point[] {
  const [star, partner] = states.map((state) => expansionCurves(state).find(({ regime }) => regime === "strong")!);
  const [least, most] = extent(couplings);
  const from = Math.max(least, star.range[0], partner.range[0]);
  return from < most ? sampled((g) => star.delta(g) - partner.delta(g), from, most, log) : [];
}

export function starFigure(series: readonly Series[], name: string, log?: boolean): Figure {
  const pairs = series.flatMap((star) => {
    const partner = series.find(({ state }) => state && state.L === star.L && state.modes.join() === "2");
    if (!star.state || !isStar(star.state) || !partner?.state) return [];
    const points = differences(star, partner);
    return points.length > 0 ? [{ states: [star.state, partner.state] as [State, State], points }] : [];
  });
  if (pairs.length === 0) {
    throw new InputError(`${name}: expected rows with modes "star" and "2" at the same L and g, got no such pair`);
  }
  const x = couplingAxis(
    pairs.flatMap(({ points }) => points.map(([g]) => g)),
    log,
  );
  // Logarithmic axes show the decay as λ^(−3/4), if the difference keeps its sign.
  const logY = x.log && pairs.every(({ points }) => points.every(([, difference]) => difference > 0));
  const traces = pairs.flatMap(({ states, points }, index): Trace[] => [
    { pen: { ...penOf(index), line: undefined }, points },
    {
      pen: { colour: penOf(index).colour, line: "dashed" },
      points: predicted(
        states,
        points.map(([g]) => g),
        !!x.log,
      ),
    },
  ]);
  return {
    title: "The difference Δ* − Δ against the coupling g, for S = 2 and n = 2",
    panels: [{ x, y: { label: "Δ* − Δ", log: logY }, traces }],
    legend: [
      ...pairs.map(({ states }, index) => ({ pen: traces[2 * index].pen, label: `L = ${short(states[0].L)}` })),
      { pen: { colour: INK, line: "dashed" }, label: "strong-coupling expansions" },
    ],
  };
}
