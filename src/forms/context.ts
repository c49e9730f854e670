import type { Monitor } from "../curve/progress.ts";
import type { Kernel } from "../kernel/kernel.ts";

/** What every stage of a solve works with. */
export interface Context {
  readonly kernel: Kernel;
  readonly monitor: Monitor;
}
