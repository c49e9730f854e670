import { solutionText } from "../files/solution-file.ts";
import { penOf } from "../plot/figure.ts";
import { isSl2, labelOf } from "../states/state.ts";
import { byId, copyOnClick, download, secondsText } from "./dom.ts";
import { type Run, titleOf } from "./runs.ts";

function fileName({ state, coupling }: Run): string {
  const name = `L${state.L}-${isSl2(state) ? "modes" : ""}${labelOf(state, "_")}-${coupling.variable}${coupling.value.toString()}`;
  return `${name.replace(/[^\w.-]+/g, "_").slice(0, 80)}.json`;
}

function card(run: Run, remove: (run: Run) => void): Node {
  const { summary, solution, seconds, whyNoDensities } = run.outcome!;
  const copy = document.importNode(byId<HTMLTemplateElement>("result").content, true);
  const part = (name: string): HTMLElement => copy.querySelector(`[data-part="${name}"]`)!;
  const texts = {
    title: titleOf(run),
    delta: summary.delta,
    gamma: summary.gamma,
    error: `${summary.error} (${summary.digits} digits)`,
    time: secondsText(seconds) + (run.origin ? `, from ${run.origin}` : ""),
    note: whyNoDensities ? `No densities are drawn (${whyNoDensities}).` : "",
  };
  for (const [name, text] of Object.entries(texts)) part(name).textContent = text;
  copy.querySelector<HTMLElement>(".swatch")!.style.color = penOf(run.slot).colour;
  part("title").id = `result-${run.slot}`;
  for (const button of copy.querySelectorAll("button")) button.setAttribute("aria-describedby", part("title").id);
  copyOnClick(part("copy-delta"), () => summary.delta);
  copyOnClick(part("copy-solution"), () => solutionText(solution));
  part("download").addEventListener("click", () => download(fileName(run), solutionText(solution)));
  part("remove").addEventListener("click", () => {
    byId("results-title").focus();
    remove(run);
  });
  return copy;
}

/** The finished runs, the newest first. */
export function showResults(runs: readonly Run[], remove: (run: Run) => void): void {
  byId("results").replaceChildren(...runs.map((run) => card(run, remove)).reverse());
  byId("copy-link").hidden = !runs.some(({ inputs }) => inputs);
}
