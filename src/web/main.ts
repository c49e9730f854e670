// Ties the form, the address and files to the solver, and the solver to the results and the charts.
import { InputError } from "../errors.ts";
import { parseState, sameState } from "../states/state.ts";
import { cancel, perform, showProgress } from "./activity.ts";
import { benchmark } from "./benchmark.ts";
import { showDensities, showSpectrum, showTable } from "./charts.ts";
import { byId, copyOnClick, say } from "./dom.ts";
import { fillForm, onSubmit, showProblems } from "./form.ts";
import { couplingOf, fromAddress, type Inputs, problemsOf, stateOptionsOf, toAddress } from "./inputs.ts";
import { type OpenedFile, type OpenedTable, openFile } from "./open-file.ts";
import { showResults } from "./results.ts";
import { mark, MOST_RUNS, type Run, slotFor } from "./runs.ts";
import { solveInWorker } from "./solver.ts";

const MS_BETWEEN_DRAWINGS = 120;

/** The oldest first. */
let finished: Run[] = [];
let running: Run | undefined;
/** Later solves of its state start from it. */
let opened: OpenedFile | undefined;
let table: OpenedTable | undefined;
let drawing: ReturnType<typeof setTimeout> | undefined;

/** The finished runs and that one, which takes the place of any in its slot. */
function including(run: Run | undefined): Run[] {
  return run ? [...finished.filter(({ slot }) => slot !== run.slot), run] : finished;
}

function drawSpectrumSoon(): void {
  drawing ??= setTimeout(() => {
    drawing = undefined;
    showSpectrum(including(running));
  }, MS_BETWEEN_DRAWINGS);
}

function drawCharts(): void {
  showSpectrum(including(running));
  showDensities(finished);
}

function render(): void {
  byId("empty").hidden = including(running).length > 0;
  showResults(finished, (removed) => {
    finished = finished.filter((run) => run !== removed);
    render();
  });
  drawCharts();
  const address = toAddress(including(running).flatMap(({ inputs }) => inputs ?? []));
  history.replaceState(null, "", location.pathname + (address && `#${address}`));
}

async function solveOne(inputs: Inputs, signal: AbortSignal, file?: OpenedFile): Promise<string> {
  const problem = { state: file?.state ?? parseState(stateOptionsOf(inputs)), coupling: couplingOf(inputs) };
  const start = file ?? (opened && sameState(opened.state, problem.state) ? opened : undefined);
  const run: Run = {
    ...problem,
    inputs: file && !file.nameable ? undefined : inputs,
    slot: slotFor(problem, finished),
    origin: start?.name,
    path: [],
  };
  const job = { ...(start ? { from: start.solution } : stateOptionsOf(inputs)), [inputs.variable]: inputs.coupling };
  running = run;
  render();
  try {
    run.outcome = await solveInWorker({ ...job, digits: inputs.digits }, signal, (progress) => {
      showProgress(progress);
      if (progress.event !== "point" || progress.phase === "refinement" || progress.L !== run.state.L) return;
      mark(run, progress.g, progress.delta);
      drawSpectrumSoon();
    });
    mark(run, run.coupling.roughG, Number(run.outcome.summary.delta));
    finished = including(run);
    return `Solved: Δ = ${run.outcome.summary.delta}`;
  } finally {
    if (running === run) running = undefined;
    render();
  }
}

function isValid(inputs: Inputs): boolean {
  return !showProblems(problemsOf(inputs));
}

function solveAll(list: readonly Inputs[]): void {
  for (const inputs of list) {
    fillForm(inputs);
    if (!isValid(inputs)) return;
  }
  void perform(async (signal) => {
    let status = "";
    for (const inputs of list) {
      fillForm(inputs);
      status = await solveOne(inputs, signal);
    }
    return status;
  });
}

function followAddress(): void {
  try {
    const list = fromAddress(location.hash.slice(1) || location.search.slice(1));
    if (list.length > MOST_RUNS) throw new InputError(`expected at most ${MOST_RUNS} states, got ${list.length}`);
    if (list.length > 0) solveAll(list);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    say("failure", `address: ${error.message}`);
  }
}

async function followFile(picker: HTMLInputElement): Promise<void> {
  const [file] = picker.files ?? [];
  if (!file) return;
  try {
    const content = await openFile(file);
    say("file-error", "");
    if ("series" in content) {
      showTable((table = content));
      byId("table-title").focus();
    } else {
      opened = content;
      showProblems({});
      if (content.nameable) fillForm(content.inputs);
      void perform((signal) => solveOne(content.inputs, signal, content));
    }
  } catch (error) {
    say("file-error", (error as Error).message);
  }
  // Choosing the same file again must count as a change.
  picker.value = "";
}

onSubmit((inputs) => solveAll([inputs]));
byId("cancel").addEventListener("click", cancel);
byId("benchmark").addEventListener("click", () => void perform(benchmark));
byId("scaled").addEventListener("change", drawCharts);
byId("file").addEventListener("change", () => void followFile(byId("file")));
copyOnClick(byId("copy-link"), () => location.href);
addEventListener("keydown", ({ key }) => key === "Escape" && cancel());
addEventListener("hashchange", followAddress);

let drawnWidth = innerWidth;
addEventListener("resize", () => {
  if (innerWidth === drawnWidth) return;
  drawCharts();
  showTable(table);
  drawnWidth = innerWidth;
});
followAddress();
