// A card for each finished solve.
import { samplesTable } from "../cli/densities/text.ts";
import { encodeCoupling, solutionText } from "../files/solution-file.ts";
import { groupBy } from "../group.ts";
import { penOf } from "../plot/figure.ts";
import { remembered } from "../states/memo.ts";
import { describeState, isSl2 } from "../states/state.ts";
import { type Row, tableText } from "../sweep/formats.ts";
import { doubtsAbout } from "../sweep/ranges.ts";
import { namesOf } from "./catalogue.ts";
import { byId, copyOnClick, secondsText, tableRow } from "./dom.ts";
import { download, downloadTable, fileNameOf } from "./downloads.ts";
import { couplingsText, type Run, symbolOf, titleOf } from "./runs.ts";

const cards = new Map<Run, Element>();

/** The table of a sweep. A point that was solved twice comes once, at its most digits, as `qsc fit` wants it. */
export function downloadResults(name: string, runs: readonly Run[]): void {
  const rows = runs.flatMap(({ state, couplings, solved }) =>
    solved.map(({ summary }, k): Row => {
      return { point: { state, coupling: encodeCoupling(couplings[k]), digits: summary.digits }, result: summary };
    }),
  );
  const repeats = groupBy(rows, ({ point }) => describeState(point.state) + JSON.stringify(point.coupling));
  const best = [...repeats.values()].map((same) => same.reduce((a, b) => (b.point.digits > a.point.digits ? b : a)));
  download(name, "csv", tableText(best, "csv"));
}

function notesOn({ inputs, couplings, solved, outcome }: Run): string[] {
  return [
    ...(inputs ? doubtsAbout(inputs.coupling, inputs.variable) : []),
    ...(solved.length < couplings.length ? [`Stopped after ${solved.length} of ${couplings.length} couplings.`] : []),
    ...(outcome?.whyNoDensities ? [`No densities are drawn (${outcome.whyNoDensities}).`] : []),
  ];
}

function card(run: Run, remove: (run: Run) => void): Element {
  const { state, couplings, solved, outcome, origin } = run;
  const { summary, solution, seconds } = solved[solved.length - 1];
  const last = couplings[solved.length - 1];
  const copy = document.importNode(byId<HTMLTemplateElement>("result").content, true).firstElementChild!;
  const part = (name: string): HTMLElement => copy.querySelector(`[data-part="${name}"]`)!;
  const texts = {
    title: titleOf(run),
    delta: summary.delta,
    where: couplings.length > 1 ? `at ${couplingsText([last])}` : "",
    "delta-bar": summary.deltaBar,
    gamma: summary.gamma,
    error: `${summary.error} (${summary.digits} digits)`,
    time: secondsText(seconds) + (origin ? `, from ${origin}` : ""),
    variable: symbolOf(last),
    note: notesOn(run).join(" "),
  };
  for (const [name, text] of Object.entries(texts)) part(name).textContent = text;
  part("operator").hidden = ![outcome?.solvedAs ?? state, ...namesOf(state)].some(isSl2);
  part("range").hidden = couplings.length === 1;
  part("rows").append(
    ...solved.map(({ summary }, k) => tableRow([`${couplings[k].value}`, summary.delta, summary.error])),
  );
  copy.querySelector<HTMLElement>(".swatch")!.style.color = penOf(run.slot).colour;
  part("title").id = `result-${run.slot}`;
  for (const button of copy.querySelectorAll("button")) button.setAttribute("aria-describedby", part("title").id);

  const name = `${fileNameOf(state)}-${last.variable}${last.value}`;
  const densities = outcome?.densities;
  const actions = {
    download: () => download(name, "json", solutionText(solution)),
    csv: () => downloadResults(name, [run]),
    "densities-csv": () => downloadTable(`densities-${name}`, samplesTable([{ ...densities!, state, g: summary.g }])),
    remove: () => {
      byId("results-title").focus();
      remove(run);
    },
  };
  for (const [button, action] of Object.entries(actions)) part(button).addEventListener("click", action);
  part("densities-csv").hidden = !densities;
  copyOnClick(part("copy-delta"), () => summary.delta);
  copyOnClick(part("copy-solution"), () => solutionText(solution));
  return copy;
}

/** The newest first. Cards that stay are left in place, and so keep the focus. */
export function showResults(runs: readonly Run[], remove: (run: Run) => void): void {
  for (const [run, element] of cards) {
    if (runs.includes(run)) continue;
    element.remove();
    cards.delete(run);
  }
  const fresh = runs.filter((run) => !cards.has(run)).map((run) => remembered(cards, run, () => card(run, remove)));
  byId("results").prepend(...fresh.reverse());
  byId("results-csv").hidden = runs.length < 2;
}
