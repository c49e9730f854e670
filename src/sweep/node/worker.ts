// What a thread of the pool runs.
import type { MessagePort } from "node:worker_threads";
import { nodePlatform } from "../../solve/node/platform.ts";
import type { AnySolverOptions } from "../../solve/options.ts";
import { createSolverOn } from "../../solve/solver.ts";
import type { Walk } from "../walks.ts";
import { SweepFolder } from "./folder.ts";
import { runWalk } from "./walk.ts";

/** How to compute. None of it changes a digit, so it may differ when a sweep is resumed. */
export interface Settings extends Pick<AnySolverOptions, "backend"> {
  threads: number;
  cache: boolean;
}

export interface Task {
  table: string;
  walk: Walk;
  settings: Settings;
  /** The worker's share of the address space. */
  addressBytes: number;
  /** Gets a Report for each point that is settled. */
  port: MessagePort;
}

export interface Report {
  index: number;
  seconds: number;
}

export default async function work({ table, walk, settings, addressBytes, port }: Task): Promise<void> {
  const platform = nodePlatform(addressBytes);
  let began = performance.now();
  try {
    await runWalk(walk, {
      folder: new SweepFolder(table),
      createSolver: (options) => createSolverOn(platform, { ...options, ...settings }),
      settled(point) {
        port.postMessage({ index: walk.indexOf(point), seconds: (performance.now() - began) / 1000 } satisfies Report);
        began = performance.now();
      },
    });
  } finally {
    port.close();
  }
}
