// The one thing that the page is busy with: its progress and clock, its failure and its Cancel button.
import { duration } from "../numbers/duration.ts";
import type { Progress } from "../curve/progress.ts";
import { byId, say } from "./dom.ts";
import { showProblems } from "./form.ts";
import { fieldOf } from "./inputs.ts";

const PHASES = { start: "Starting from one loop", continuation: "Continuing in g", refinement: "Refining" };
const MS_PER_TICK = 100;
/** A forecast of fewer seconds is not worth reading. */
const LEAST_FORECAST = 2;

let current: AbortController | undefined;

function showBusy(busy: boolean): void {
  // A disabled button would drop the keyboard's place.
  if (!busy && document.activeElement === byId("cancel")) byId("solve").focus();
  byId<HTMLButtonElement>("cancel").disabled = !busy;
  byId("progress").removeAttribute("value");
  byId("meter").hidden = !busy;
  say("detail", "");
}

/** @param done How many of the `count` couplings are solved. */
export function showProgress({ phase, fraction, g, unknowns, secondsLeft = 0 }: Progress, done = 0, count = 1): void {
  byId<HTMLProgressElement>("progress").value = count > 1 ? done / count : fraction;
  say("status", count > 1 ? `Coupling ${done + 1} of ${count}…` : `${PHASES[phase]}…`);
  const left = done === count - 1 && secondsLeft > LEAST_FORECAST ? `, about ${duration(secondsLeft)} left` : "";
  say("detail", `g = ${Number(g.toPrecision(3))}, ${unknowns} unknowns${left}`);
}

/** Takes back the last word of finished work, which would seem to answer a new complaint. */
export function clearStatus(): void {
  say("failure", "");
  if (!current) say("status", "");
}

function showFailure({ message }: Error): void {
  const field = fieldOf(message);
  if (field && !byId(field).closest("[hidden]")) showProblems({ [field]: message });
  else say("failure", message);
}

/** The page keeps the time itself, since a worker may be silent for seconds. It returns what stops the clock. */
function startClock(): () => void {
  const began = performance.now();
  const tick = (): void => say("clock", `${((performance.now() - began) / 1000).toFixed(1)} s`);
  const timer = setInterval(tick, MS_PER_TICK);
  tick();
  return () => clearInterval(timer);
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
  const stopClock = startClock();
  const status = await work(own.signal).catch((error: Error) => {
    if (own.signal.aborted) return "Cancelled.";
    showFailure(error);
    return "";
  });
  stopClock();
  if (current !== own) return;
  current = undefined;
  showBusy(false);
  say("status", status);
}
