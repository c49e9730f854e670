import type { OptionKinds } from "../option-names.ts";
import type { Multiplet } from "../states/multiplet.ts";
import type { State } from "../states/state.ts";
import type { Identification } from "./closed-form.ts";
import type { Measured } from "./measured.ts";
import type { Quantity } from "./power-series.ts";

export interface FitOptions {
  /** "Delta" (the default) for Δ + 2 = Σ c_k λ^(1/4 − k/2), or "DeltaBar2" for (Δ + 2)² = Σ c_k λ^(1/2 − k/2). */
  quantity?: Quantity;
  /** The most coefficients to report, up to 30; 8 by default. It does not limit the order of the fit. */
  terms?: number | string;
  /** Coefficients to hold fixed, as formulas in L by power of λ: `{ "1/4": "2", "-1/4": "1 + L^2/4" }`. */
  hold?: Readonly<Record<string, string | number>>;
  /** Holds every published coefficient of each state too. */
  holdKnown?: boolean;
  /** Formulas in L to fit each coefficient in. By default a basis is searched for. */
  basis?: readonly string[];
  /** Looks for closed forms, and holds each one that it finds to sharpen the later coefficients. */
  identify?: boolean;
  /** Leaves out the couplings g below this; 1 by default. */
  minG?: number | string;
  /** Hears how far the fit has come. */
  onProgress?: (progress: FitProgress) => void;
}

export interface FitProgress {
  /** The state in hand. */
  label: string;
  /** How many of the table's `rows` are taken in. */
  done: number;
  rows: number;
}

export const FIT_OPTIONS: OptionKinds<FitOptions> = {
  quantity: "other",
  terms: "numbers",
  hold: "other",
  holdKnown: "switch",
  basis: "other",
  identify: "switch",
  minG: "numbers",
  onProgress: "other",
};

export interface Coefficient extends Measured, Identification {
  /** The power of λ, such as "-7/4". */
  power: string;
  /** Set if it was given and not fitted. */
  held?: true;
}

/** A fitted number, with its closed form if digits that the search did not use confirm one. */
export type MassTerm = Measured & Pick<Identification, "closedForm" | "verifiedDigits">;

/** (Δ + 2)² = 4δ√λ + j + k/√λ + …, as far as the rows determine it. No held or published value enters. */
export interface MassFormula {
  /** δ, the mass level of the string. */
  level?: MassTerm;
  j?: MassTerm;
  /** The coefficient of λ^(−1/4), if the rows show such a term. */
  h?: MassTerm;
  k?: MassTerm;
}

/** By falling power of λ. */
export const MASS_TERMS = ["level", "j", "h", "k"] as const satisfies readonly (keyof MassFormula)[];

/** The expansion of one state. */
export interface SeriesFit {
  label: string;
  /** Its name in sl(2) or as Δ*, if it has one. */
  state?: State;
  /** With `sol`, if the table names the state so. */
  multiplet?: Multiplet;
  sol?: number;
  /** How many couplings the fit could use. */
  points: number;
  coefficients: Coefficient[];
  /** For n = 1: the coefficient of S³ λ^(−3/2) in (Δ + 2)², given the published A₅, B₄, D₂ and E₁. */
  C3?: Measured & Identification;
  massFormula?: MassFormula;
  /** What a sharper fit needs first: more digits, or more couplings. */
  limitedBy: "digits" | "points";
  /** Data less fit, and the error of the data, both in Δ. */
  residuals: { g: string; residual: string; error: string }[];
}

/** One coefficient of several states, as a function of L. */
export interface TwistFormula {
  /** What the states share, such as "S = 2, modes 2". */
  family: string;
  /** The power of λ, or "C3". */
  power: string;
  twists: number[];
  terms: (Measured & Identification & { basis: string })[];
  /** "holds" on twists to spare, "fails" on them, or "untested" for want of any. */
  verdict: "holds" | "fails" | "untested";
  /** The whole function, once every term has a closed form. */
  closedForm?: string;
}

/** What `qsc fit --json` prints. */
export interface FitReport {
  quantity: Quantity;
  series: SeriesFit[];
  acrossL: TwistFormula[];
  /** Rows and states that were left out, and other things to know. */
  notes: string[];
}
