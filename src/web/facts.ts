// What is known of the chosen state before anything is solved.
import { MASS_TERMS } from "../analysis/fit-types.ts";
import { strongCoefficients } from "../analysis/known/strong.ts";
import { toSignificant } from "../numbers/format.ts";
import { bareDimension } from "../states/bethe.ts";
import { sectorOf } from "../states/identity.ts";
import {
  bareDimensionOf,
  describeMultiplet,
  dynkinLabelsOf,
  lengthOf,
  lorentzSpinsOf,
  sameMultiplet,
} from "../states/multiplet.ts";
import type { AnyState, State } from "../states/state.ts";
import type { Entry } from "./atlas/entry.ts";
import { entryOf, listingOf, namesOf, openQuestions } from "./catalogue.ts";
import { byId, type Content, make, say } from "./dom.ts";
import { formText, labelsText, nameOf, otherNamesOf } from "./names.ts";

type Fact = readonly [term: string, content: Content | undefined];

const SYMBOLS = { level: "δ", j: "j", h: "h", k: "k" };
/** The published series have only whole powers of √λ. */
const PUBLISHED_TERMS = ["level", "j", "k"] as const;

const withoutZeros = (decimal: string): string => decimal.replace(/(\.\d*[1-9])0+$|\.0+$/, "$1");
const tag = (text: string): HTMLElement => make("span", text, "tag");

function bareDimensionIn(state: AnyState): number {
  // A twist such as 4.1 leaves a float's noise.
  return "multiplet" in state ? bareDimensionOf(state.multiplet) : Number(bareDimension(state).toPrecision(15));
}

function labels(state: AnyState): string {
  const bare = `Δ₀ = ${bareDimensionIn(state)}`;
  if ("L" in state && !Number.isInteger(state.L)) return `${bare}, continued to a twist that is no integer`;
  const { multiplet } = "multiplet" in state ? state : sectorOf(state);
  const [spins, dynkin] = [lorentzSpinsOf(multiplet), dynkinLabelsOf(multiplet)].map(labelsText);
  return `${bare}, spins ${spins}, Dynkin ${dynkin}, length ${lengthOf(multiplet)}`;
}

function symmetry(state: AnyState, choose: (state: AnyState) => void): Content | undefined {
  if (!("multiplet" in state)) return "parity, left-right";
  const listed = listingOf(state);
  if (!listed || !("parity" in listed)) return undefined;
  const kept = [listed.parity && "parity", listed.leftRight && "left-right", listed.lengthsMix && "lengths mix"];
  const partners = listed.sameDelta.flatMap(({ multiplet, sol, by }, k) => {
    const text = `${sameMultiplet(multiplet, state.multiplet) ? "sol" : describeMultiplet(multiplet)} ${sol}`;
    const title = `Its image under ${by === "both" ? "both reflections" : by}`;
    const button = Object.assign(make("button", text, "link"), { type: "button", title });
    button.addEventListener("click", () => {
      byId("facts-title").focus();
      choose({ multiplet, sol });
    });
    return [k === 0 ? "; same Δ as " : ", ", button];
  });
  return [kept.filter(Boolean).join(", ") || "none", ...partners];
}

function weakCoupling(state: AnyState): string {
  const gamma = listingOf(state)?.oneLoopGamma;
  if (gamma) return `Δ = ${bareDimensionIn(state)} + ${withoutZeros(gamma)} g² + …`;
  return openQuestions(state).length > 0
    ? "Finding γ₁ from the spin chain…"
    : "One loop is out of reach for this state.";
}

function fittedTerms({ mass }: Entry): string[] {
  return MASS_TERMS.flatMap((name) => {
    const term = mass[name];
    return term ? `${SYMBOLS[name]} = ${formText(term.form ?? `${term.value} ± ${term.error}`)}` : [];
  });
}

function publishedTerms(state: State): string[] {
  const terms = strongCoefficients(state, "DeltaBar2", 96).slice(0, PUBLISHED_TERMS.length);
  return terms.map((term, k) => {
    const value = toSignificant(k === 0 ? term.div(4) : term, 10);
    return `${SYMBOLS[PUBLISHED_TERMS[k]]} = ${formText(withoutZeros(value))}`;
  });
}

function strongCoupling(state: AnyState): Content {
  const entry = entryOf(state);
  const byTwist = namesOf(state).find((name) => "L" in name);
  const [terms, source] = entry
    ? [fittedTerms(entry), "stored fit"]
    : [byTwist ? publishedTerms(byTwist) : [], "published"];
  if (terms.length === 0) return "No fit is stored. Solve a range such as 10..100:10, and give its CSV to qsc fit.";
  const parts = terms.flatMap((term, k) => [make("span", term + (k < terms.length - 1 ? "," : ""), "term"), " "]);
  const halfPower = entry?.mass.h ? [" + h/λ", make("sup", "1/4")] : [];
  return ["(Δ + 2)² = 4δ√λ + j", ...halfPower, " + k/√λ + …", make("br"), ...parts, tag(source)];
}

function storedValue(state: AnyState, g: string | undefined): Content | undefined {
  const entry = entryOf(state);
  const stored = entry?.stored.find((value) => value.g === g);
  if (stored) return [`Δ = ${stored.delta} at g = ${stored.g} `, tag("stored")];
  return entry && `${entry.stored.length} other couplings are stored.`;
}

/** @param g The coupling in the form, exactly, if it is a single g. */
export function showFacts(state: AnyState, g: string | undefined, choose: (state: AnyState) => void): void {
  const facts: Fact[] = [
    ["Also", otherNamesOf(state).join("; ") || undefined],
    ["Labels", labels(state)],
    ["Symmetry", symmetry(state, choose)],
    ["Weak", weakCoupling(state)],
    ["Strong", strongCoupling(state)],
    ["Atlas", storedValue(state, g)],
  ];
  say("facts-title", nameOf(state));
  say("facts-hint", "");
  byId("facts").replaceChildren(
    ...facts.flatMap(([term, content]) => (content ? [make("dt", term), make("dd", content)] : [])),
  );
}

/** While the fields name no state. */
export function showNoFacts(reason: string): void {
  say("facts-title", "No state");
  say("facts-hint", reason);
  byId("facts").replaceChildren();
}
