// One state of the atlas, as the page holds it.
import type { MassFormula } from "../../analysis/fit-types.ts";
import type { ListedMultipletState } from "../../states/list.ts";

export interface MassTerm {
  readonly value: string;
  readonly error: string;
  /** A closed form that unused digits confirm. */
  readonly form?: string;
}

export interface StoredValue {
  readonly g: string;
  readonly delta: string;
  readonly error: string;
}

export interface Entry extends ListedMultipletState {
  /** By ascending g. */
  readonly stored: readonly StoredValue[];
  /** δ, j, h and k of (Δ + 2)² = 4δ√λ + j + h/λ^(1/4) + k/√λ + …. Most states have no h. */
  readonly mass: Partial<Record<keyof MassFormula, MassTerm>>;
}
