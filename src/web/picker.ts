// The fields that name a state, in any of three ways, and the list of the states that fit them.
import { InputError } from "../errors.ts";
import { groupBy } from "../group.ts";
import { tabulate } from "../numbers/integers.ts";
import {
  bareDimensionOf,
  describeMultiplet,
  dynkinLabelsOf,
  lorentzSpinsOf,
  type Multiplet,
  parseMultiplet,
} from "../states/multiplet.ts";
import { checkMultiplet } from "../states/reach.ts";
import { findMultiplets } from "../states/search.ts";
import { type AnyState, isSl2, parseState, sameState, statesOf } from "../states/state.ts";
import { isSameState, listingOf, namesOf } from "./catalogue.ts";
import { byId, make, valueOf } from "./dom.ts";
import { complaint, inputsNaming, modeList, type Problems, type StateInputs, stateOf } from "./inputs.ts";
import { nameOf } from "./names.ts";

const NAMINGS = ["twist", "multiplet", "labels"] as const;
type Naming = (typeof NAMINGS)[number];

/** A longer menu is slow, and of no use. */
const MOST_LISTED = 2500;

const input = (id: string): HTMLInputElement => byId(id);
const menu = (): HTMLSelectElement => byId("state");
const naming = (): Naming => NAMINGS.find((name) => input(`by-${name}`).checked)!;

let listed: AnyState[] = [];
let problems: Problems = {};

function statesIn(multiplet: Multiplet): AnyState[] {
  return tabulate(checkMultiplet(multiplet), (k) => ({ multiplet, sol: k + 1 }));
}

function statesByLabels(): AnyState[] {
  const [spins, dynkin] = ["spins", "dynkin"].map((id) => valueOf(id) || undefined);
  const states = findMultiplets({ Delta0: valueOf("Delta0"), spins, dynkin }).flatMap(statesIn);
  if (states.length > 0 && states.length <= MOST_LISTED) return states;
  const advice = states.length > 0 ? "Give the spins or the Dynkin labels" : "An empty field stands for any labels";
  throw new InputError(`state: expected labels that 1 to ${MOST_LISTED} states have, got ${states.length}. ${advice}`);
}

function statesThatFit(): AnyState[] {
  if (naming() === "labels") return statesByLabels();
  if (naming() === "multiplet") return statesIn(parseMultiplet(valueOf("multiplet")));
  if (input("star").checked) return [parseState({ L: valueOf("L"), star: true })];
  const { L, S } = parseState({ L: valueOf("L"), S: valueOf("S") });
  return statesOf(L, S);
}

function optionText(state: AnyState): string {
  const short = "multiplet" in state ? `sol ${state.sol}` : isSl2(state) && `modes ${state.modes.join()}`;
  const gamma = listingOf(state)?.oneLoopGamma;
  const name = short || nameOf(state);
  return gamma ? `${name}  ·  γ₁ = ${Number(gamma).toFixed(3)}` : name;
}

/** Several sets of oscillator numbers may fit the same labels. Each then heads its states. */
function options(): HTMLElement[] {
  const optionOf = (state: AnyState): HTMLElement => new Option(optionText(state));
  const sets = groupBy(listed, (state) => ("multiplet" in state ? describeMultiplet(state.multiplet) : ""));
  if (sets.size < 2) return listed.map(optionOf);
  return [...sets].map(([label, states]) => Object.assign(make("optgroup", states.map(optionOf)), { label }));
}

/** Puts in each γ that has become known. */
export function labelOptions(): void {
  for (const [k, state] of listed.entries()) menu().options[k].text = optionText(state);
}

/** Lists the states that fit the fields, and keeps to `wanted` if it is among them. */
function refresh(wanted: AnyState | undefined): void {
  for (const name of NAMINGS) byId(`${name}-fields`).hidden = name !== naming();
  listed = [];
  problems = complaint(() => (listed = statesThatFit()));
  input("S").disabled = input("star").checked;
  menu().disabled = naming() === "twist" && input("star").checked;
  menu().replaceChildren(...options());
  menu().selectedIndex = Math.max(0, wanted ? listed.findIndex((state) => isSameState(state, wanted)) : 0);
}

export function pickedState(): AnyState | undefined {
  return listed[menu().selectedIndex];
}

/** Why no state is picked, if none is. */
export function pickerProblems(): Problems {
  return pickedState() ? {} : problems;
}

function fillFields(inputs: StateInputs): void {
  if ("multiplet" in inputs) {
    input("multiplet").value = inputs.multiplet;
    return;
  }
  input("L").value = inputs.L;
  input("S").value = inputs.star ? "2" : String(2 * modeList(inputs.modes).length);
  input("star").checked = inputs.star;
}

/** Writes each known name of the state into its fields, so that every way of naming shows the same state. */
function fillAllFields(state: AnyState): void {
  for (const name of namesOf(state)) {
    const inputs = inputsNaming(name);
    if (inputs) fillFields(inputs);
    if (!("multiplet" in name)) continue;
    input("multiplet").value = name.multiplet.join(" ");
    input("Delta0").value = String(bareDimensionOf(name.multiplet));
    input("spins").value = lorentzSpinsOf(name.multiplet).join(" ");
    input("dynkin").value = dynkinLabelsOf(name.multiplet).join(" ");
  }
}

/** Shows the state under that very name. */
export function pick(state: AnyState): void {
  const picked = pickedState();
  if (picked && sameState(picked, state)) return;
  fillAllFields(state);
  if (!("multiplet" in state)) input("by-twist").checked = true;
  else if (naming() === "twist") input("by-multiplet").checked = true;
  refresh(state);
}

/** Shows what a link asks for, even if it is wrong. */
export function pickInputs(inputs: StateInputs): void {
  const found = complaint(() => pick(stateOf(inputs)));
  if (Object.keys(found).length === 0) return;
  fillFields(inputs);
  input("multiplet" in inputs ? "by-multiplet" : "by-twist").checked = true;
  refresh(undefined);
  menu().selectedIndex = -1;
  problems = { ...problems, ...found };
}

/** Calls back whenever the visitor changes a field. */
export function watchPicker(onChange: () => void): void {
  byId("picker").addEventListener("input", ({ target }) => {
    const state = pickedState();
    if (state && (target as HTMLInputElement).name === "naming") fillAllFields(state);
    if (target !== menu()) refresh(state);
    onChange();
  });
  refresh(undefined);
}
