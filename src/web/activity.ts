// The one thing that the page is busy with: its progress, its failure and its Cancel button.
import type { Progress } from "../curve/progress.ts";
import { byId, say, secondsText } from "./dom.ts";
import { showProblems } from "./form.ts";
import { fieldOf } from "./inputs.ts";

const PHASES = { start: "Starting from one loop…", continuation: "Continuing in g…", refinement: "Refining…" };

let current: AbortController | undefined;

function showBusy(busy: boolean): void {
  // A disabled button would drop the keyboard's place.
  if (!busy && document.activeElement === byId("cancel")) byId("solve").focus();
  byId<HTMLButtonElement>("cancel").disabled = !busy;
  byId<HTMLProgressElement>("progress").value = 0;
  byId("progress").hidden = !busy;
  say("detail", "");
}

export function showProgress({ phase, fraction, g, unknowns, seconds }: Progress): void {
  byId<HTMLProgressElement>("progress").value = fraction;
  say("status", PHASES[phase]);
  say("detail", `g = ${Number(g.toPrecision(3))}, ${unknowns} unknowns, ${secondsText(seconds)}`);
}

function showFailure({ message }: Error): void {
  const field = fieldOf(message);
  if (field) showProblems({ [field]: message });
  else say("failure", message);
}

export function cancel(): void {
  current?.abort();
}

/** Cancels whatever runs, and starts this work. It returns the last word for the status line. */
export async function perform(work: (signal: AbortSignal) => Promise<string>): Promise<void> {
  cancel();
  const own = (current = new AbortController());
  showBusy(true);
  say("failure", "");
  say("status", "Starting…");
  const status = await work(own.signal).catch((error: Error) => {
    if (own.signal.aborted) return "Cancelled.";
    showFailure(error);
    return "";
  });
  if (current !== own) return;
  current = undefined;
  showBusy(false);
  say("status", status);
}
