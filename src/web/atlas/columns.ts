// The labels by which the atlas is listed, sorted and filtered.
import { clamp } from "../../numbers/floats.ts";
import { describeMultiplet } from "../../states/multiplet.ts";
import { formText, labelsText } from "../names.ts";
import type { Entry, MassTerm } from "./entry.ts";

export interface Column {
  readonly heading: string;
  readonly meaning: string;
  text(entry: Entry): string;
  /** Sorts by the first of these numbers that differs. */
  rank(entry: Entry): readonly number[];
}

const LONGEST_FORM = 7;

/** A closed form if it is confirmed and short, and otherwise a few digits, all of which its error leaves standing. */
function termText(term: MassTerm | undefined): string {
  if (!term) return "?";
  if (term.form && term.form.length <= LONGEST_FORM) return formText(term.form);
  const places = clamp(Math.floor(-Math.log10(Number(term.error))) - 1, 0, 2);
  return formText(`≈${Number(Number(term.value).toFixed(places))}`);
}

function termColumn(name: keyof Entry["mass"], heading: string, meaning: string): Column {
  const rank = ({ mass }: Entry): number[] => [Number(Number(mass[name]?.value ?? Number.MAX_VALUE).toFixed(4))];
  return { heading, meaning, text: ({ mass }) => termText(mass[name]), rank };
}

function labelsColumn(name: "spins" | "dynkin", heading: string, meaning: string): Column {
  return { heading, meaning, text: (entry) => labelsText(entry[name]), rank: (entry) => entry[name] };
}

export const COLUMNS = {
  state: {
    heading: "state, sol",
    meaning: "Oscillator numbers, and the state's number among theirs",
    text: ({ state }) => `${describeMultiplet(state.multiplet)} ${state.sol}`,
    rank: ({ state }) => [...state.multiplet, state.sol],
  },
  dimension: {
    heading: "Δ₀",
    meaning: "Bare dimension",
    text: ({ bareDimension }) => String(bareDimension),
    rank: ({ bareDimension }) => [bareDimension],
  },
  spins: labelsColumn("spins", "spins", "Twice the Lorentz spins"),
  dynkin: labelsColumn("dynkin", "Dynkin", "R-charges, as Dynkin labels of su(4)"),
  gamma: {
    heading: "γ₁",
    meaning: "One-loop anomalous dimension, over g²",
    text: ({ oneLoopGamma }) => Number(oneLoopGamma).toFixed(2),
    rank: ({ oneLoopGamma }) => [Number(oneLoopGamma)],
  },
  level: termColumn("level", "δ", "String level"),
  j: termColumn("j", "j", "Constant term of (Δ + 2)² at strong coupling"),
} satisfies Record<string, Column>;

export function sortedBy(entries: readonly Entry[], { rank }: Column, direction = 1): Entry[] {
  const compare = (a: readonly number[], b: readonly number[]): number => a.map((n, k) => n - b[k]).find(Boolean) ?? 0;
  return entries.toSorted((a, b) => direction * compare(rank(a), rank(b)));
}
