// The columns that name a state in the CSV of densities and of convergence.
import { type AnyState, labelOf } from "../states/state.ts";

export const STATE_HEADINGS = { byTwist: "L,S,modes", byMultiplet: "multiplet,sol" };

export function stateHeadings(state: AnyState): string {
  return "multiplet" in state ? STATE_HEADINGS.byMultiplet : STATE_HEADINGS.byTwist;
}

export function stateCells(state: AnyState): string {
  if ("multiplet" in state) return `${state.multiplet.join(" ")},${state.sol}`;
  const label = labelOf(state);
  return [state.L, state.S, /[",]/.test(label) ? `"${label.replaceAll('"', '""')}"` : label].join();
}
