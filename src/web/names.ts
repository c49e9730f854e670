// How the page writes states and their labels.
import { type AnyState, describeState, isStar, sameState } from "../states/state.ts";
import { namesOf } from "./catalogue.ts";

const KONISHI = { L: 2, S: 2, modes: [1] };

export function nameOf(state: AnyState): string {
  return "L" in state && isStar(state) ? `Δ* of twist ${state.L}` : describeState(state);
}

/** The state's other names, as far as they are known. */
export function otherNamesOf(state: AnyState): string[] {
  const names = namesOf(state);
  const nickname = names.some((name) => sameState(name, KONISHI)) ? ["Konishi"] : [];
  return [...names.filter((name) => !sameState(name, state)).map(nameOf), ...nickname];
}

export function bothNamesOf(state: AnyState): string {
  const others = otherNamesOf(state);
  return nameOf(state) + (others.length > 0 ? ` (${others.join("; ")})` : "");
}

export function labelsText(labels: readonly number[]): string {
  return `[${labels.join(" ")}]`;
}

/** A number or a closed form of `qsc fit`, such as "6 - 12*zeta(3)", as it is printed. */
export function formText(form: string): string {
  return form
    .replace(/sqrt\((\d+)\)/g, "√$1")
    .replaceAll("zeta", "ζ")
    .replaceAll("*", " ")
    .replace(/(?<!e)-/g, "−");
}
