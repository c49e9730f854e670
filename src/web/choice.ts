// Keeps the fields, the facts and the atlas on one state, wherever it was chosen.
import type { AnyState } from "../states/state.ts";
import { clearStatus } from "./activity.ts";
import { type Atlas, openAtlas } from "./atlas/index.ts";
import { lookUp, openQuestions } from "./catalogue.ts";
import { byId, say } from "./dom.ts";
import { showFacts, showNoFacts } from "./facts.ts";
import { readSettings, showProblems } from "./form.ts";
import { complaint, couplingsOf, type StateInputs } from "./inputs.ts";
import { nameOf } from "./names.ts";
import { labelOptions, pick, pickedState, pickerProblems, pickInputs, watchPicker } from "./picker.ts";

/** The form's g as the atlas writes it, if the form holds a single one. */
function singleG(): string | undefined {
  let g: string | undefined;
  complaint(() => {
    const [first, ...others] = couplingsOf(readSettings());
    if (first.variable === "g" && others.length === 0) g = String(first.value);
  });
  return g;
}

export class Choice {
  readonly atlas: Atlas;
  private lookingUp?: AbortController;
  private questions?: string;

  /** @param onChoose Hears when the visitor chooses. */
  constructor(
    private readonly onChoose: () => void,
    solve: () => void,
  ) {
    this.atlas = openAtlas(
      ({ state, alias }) => this.choose(byId("twist-fields").hidden ? state : (alias ?? state)),
      solve,
    );
    watchPicker(() => this.chosen());
    for (const id of ["variable", "coupling"]) byId(id).addEventListener("input", () => this.describe());
    this.show();
  }

  /** Follows a link or a file. */
  follow(inputs: StateInputs): void {
    pickInputs(inputs);
    this.show();
  }

  private choose(state: AnyState): void {
    pick(state);
    this.chosen();
  }

  private chosen(): void {
    showProblems({});
    clearStatus();
    this.show();
    this.onChoose();
  }

  private describe(): void {
    const state = pickedState();
    if (state) showFacts(state, singleG(), (partner) => this.choose(partner));
    else showNoFacts(Object.values(pickerProblems()).join(" "));
    say("dock-state", state ? nameOf(state) : "No state");
  }

  private show(): void {
    const state = pickedState();
    this.atlas.choose(state);
    this.describe();
    // A sibling of the last state is in the list that is already on its way.
    const questions = JSON.stringify(state ? openQuestions(state) : []);
    if (questions === this.questions) return;
    this.questions = questions;
    this.lookingUp?.abort();
    if (!state) return;
    const { signal } = (this.lookingUp = new AbortController());
    lookUp(state, signal, () => {
      labelOptions();
      this.describe();
    }).catch(({ message }: Error) => signal.aborted || say("facts-hint", message));
  }
}
