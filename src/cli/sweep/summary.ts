// What a sweep tells of its points, while it runs and at its end.
import { groupBy } from "../../group.ts";
import { describeState } from "../../states/state.ts";
import type { SweepFolder } from "../../sweep/node/folder.ts";
import { describeCoupling, type Point, shortened } from "../../sweep/points.ts";
import { Forecast, walksOf } from "../../sweep/walks.ts";
import { duration } from "../../numbers/duration.ts";
import type { Display } from "../progress.ts";

/** Shows how far the open points are. Returns the function to call as each one is settled. */
export function trackProgress(
  display: Display,
  folder: SweepFolder,
  points: readonly Point[],
  workers: number,
): (point: Point, seconds: number) => void {
  const open = new Set(points.filter((point) => !folder.result(point)));
  const forecast = new Forecast(open, workers);
  const began = performance.now();
  let failed = 0;
  const show = (details: object): void => {
    const seconds = (performance.now() - began) / 1000;
    const { secondsLeft } = forecast;
    const done = points.length - open.size - failed;
    const parts = [`${done} of ${points.length} points`];
    if (failed > 0) parts.push(`${failed} failed`);
    if (secondsLeft !== undefined && open.size > 0) parts.push(`about ${duration(secondsLeft)} left`);
    display.show({
      // The first estimate is a stage of its own, so that it is shown at once.
      stage: secondsLeft === undefined ? "starting" : "sweeping",
      fraction: 1 - open.size / points.length,
      text: parts.join(", "),
      record: { ...details, done, failed, total: points.length, seconds, secondsLeft },
    });
  };
  if (open.size > 0) show({ event: "start" });
  return (point, seconds) => {
    if (!open.delete(point)) return;
    const result = folder.result(point);
    forecast.settle(point, result && seconds);
    if (!result) failed++;
    show(result ? { event: "point", result } : { event: "failure", ...point, failure: folder.failure(point) });
  };
}

/** A line for each state's missing couplings, and for each cause of failure. */
export function describeAbsent(folder: SweepFolder, absent: readonly Point[]): string[] {
  // Each state is named, also one that another stands in for.
  const byState = walksOf(absent).flatMap((walk) => [...groupBy(walk, ({ state }) => describeState(state))]);
  return byState.flatMap(([name, own]) => {
    const byCause = new Map<string | undefined, string[]>();
    for (const point of own) {
      const cause = folder.failure(point);
      byCause.set(cause, [...(byCause.get(cause) ?? []), describeCoupling(point.coupling)]);
    }
    return [...byCause].map(([cause, couplings]) => {
      const where = `${name} at ${shortened(couplings, 60).join(", ").replaceAll(", g =", ",")}`;
      return cause === undefined ? `Missing: ${where}` : `Failed: ${where}: ${cause}`;
    });
  });
}
