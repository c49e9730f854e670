// Ties the form, the address and files to the solver, and the solver to the results and the charts.
import { InputError } from "../errors.ts";
import { cancel, clearStatus, perform } from "./activity.ts";
import { fromAddress, toAddress } from "./address.ts";
import { benchmark } from "./benchmark.ts";
import { isSameState } from "./catalogue.ts";
import { showDensities, showSpectrum, showTable } from "./charts.ts";
import { Choice } from "./choice.ts";
import { byId, copyOnClick, say } from "./dom.ts";
import { fillSettings, readSettings, showProblems } from "./form.ts";
import { type Inputs, inputsNaming, problemsOfSettings, stateOf } from "./inputs.ts";
import { Notebook } from "./notebook.ts";
import { type OpenedFile, type OpenedTable, openFile } from "./open-file.ts";
import { pickedState, pickerProblems } from "./picker.ts";
import { downloadResults, showResults } from "./results.ts";
import { solvedPoints } from "./runs.ts";

const MS_BETWEEN_DRAWINGS = 200;
/** Browsers refuse to change the address as often as a held arrow key changes the state. */
const MS_BETWEEN_ADDRESSES = 400;

/** Does it a while after the first call, once for all calls until then. */
function batched(action: () => void, milliseconds: number): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  return () => {
    timer ??= setTimeout(() => {
      timer = undefined;
      action();
    }, milliseconds);
  };
}

const notebook = new Notebook(render, batched(drawProgress, MS_BETWEEN_DRAWINGS));
const choice = new Choice(batched(writeAddress, MS_BETWEEN_ADDRESSES), submit);
let table: OpenedTable | undefined;

function drawProgress(): void {
  showSpectrum(notebook.runs);
  choice.atlas.markSolved(notebook.runs.flatMap(solvedPoints));
}

/** The solves, and after them the chosen state if it is another. */
function writeAddress(): void {
  const named = notebook.runs.filter(({ inputs }) => inputs);
  const [state, last] = [pickedState(), named.at(-1)?.state];
  const chosen = state && !(last && isSameState(last, state)) ? inputsNaming(state) : undefined;
  const address = toAddress([...named.map(({ inputs }) => inputs!), ...(chosen ? [chosen] : [])]);
  history.replaceState(null, "", location.pathname + (address && `#${address}`));
}

function render(): void {
  byId("empty").hidden = notebook.runs.length > 0;
  showResults(notebook.finished, (run) => notebook.remove(run));
  drawProgress();
  showDensities(notebook.finished);
  writeAddress();
}

/** Brings the new result into view, unless the visitor has turned to something else meanwhile. */
async function solveInView(work: (signal: AbortSignal) => Promise<string>): Promise<void> {
  const newest = byId("results").firstElementChild;
  const waiting = new AbortController();
  const options = { capture: true, passive: true, signal: waiting.signal };
  for (const type of ["wheel", "pointerdown", "keydown"]) addEventListener(type, () => waiting.abort(), options);
  await perform(work);
  const card = byId("results").firstElementChild;
  if (card !== newest && !waiting.signal.aborted)
    card?.querySelector(".headline")!.scrollIntoView({ block: "nearest" });
  waiting.abort();
}

/** Whether the form can be solved. If not, it shows why. */
function checkForm(): boolean {
  clearStatus();
  return !showProblems({ ...pickerProblems(), ...problemsOfSettings(readSettings()) });
}

function submit(): void {
  if (checkForm()) void solveInView((signal) => notebook.solve(pickedState()!, readSettings(), signal));
}

function fillForm(inputs: Inputs): void {
  if (inputs.coupling) fillSettings(inputs);
  choice.follow(inputs);
}

/** Solves nothing unless every part of the link is right. */
function followLink(list: readonly Inputs[]): void {
  for (const inputs of list) {
    fillForm(inputs);
    if (!checkForm()) return;
  }
  // The example that was followed is about to be hidden, and a phone has the form below the atlas.
  byId("solve").focus({ preventScroll: true });
  byId("facts-title").scrollIntoView({ block: "nearest" });
  byId("facts").scrollIntoView({ block: "nearest" });
  const solves = list.filter(({ coupling }) => coupling);
  if (solves.length === 0) return;
  void solveInView(async (signal) => {
    let status = "";
    for (const inputs of solves) {
      const { variable, coupling, digits } = inputs;
      status = await notebook.solve(stateOf(inputs), { variable, coupling, digits }, signal);
    }
    return status;
  });
}

function followAddress({ hash, search }: URL): void {
  try {
    const list = fromAddress(hash.slice(1) || search.slice(1));
    if (list.length > 0) followLink(list);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    clearStatus();
    say("failure", `address: ${error.message}`);
  }
}

function solveFile(file: OpenedFile): void {
  const naming = inputsNaming(file.state);
  notebook.opened = file;
  showProblems({});
  if (naming) fillForm({ ...naming, ...file.settings });
  void solveInView((signal) => notebook.solve(file.state, file.settings, signal, file));
}

async function followFile(picker: HTMLInputElement): Promise<void> {
  const [file] = picker.files ?? [];
  if (!file) return;
  clearStatus();
  say("file-error", "");
  try {
    const content = await openFile(file);
    if ("series" in content) {
      showTable((table = content));
      byId("table-title").focus();
    } else solveFile(content);
  } catch (error) {
    say("file-error", (error as Error).message);
  }
  // Choosing the same file again must count as a change.
  picker.value = "";
}

byId("inputs").addEventListener("submit", (event) => {
  event.preventDefault();
  submit();
});
byId("cancel").addEventListener("click", cancel);
byId("benchmark").addEventListener("click", () => void perform(benchmark));
byId("scaled").addEventListener("change", () => showDensities(notebook.finished));
byId("file").addEventListener("change", () => void followFile(byId("file")));
byId("results-csv").addEventListener("click", () => downloadResults("results", notebook.finished));
copyOnClick(byId("copy-link"), () => {
  writeAddress();
  return location.href;
});
addEventListener("keydown", ({ key }) => key === "Escape" && cancel());
addEventListener("hashchange", ({ newURL }) => followAddress(new URL(newURL)));

let drawnWidth = innerWidth;
addEventListener("resize", () => {
  if (innerWidth === drawnWidth) return;
  drawProgress();
  showDensities(notebook.finished);
  showTable(table);
  drawnWidth = innerWidth;
});
followAddress(new URL(location.href));
