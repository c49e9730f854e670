// Threads that share the range of a routine with the host, through a block of shared integers.
// Items are independent, so the result does not depend on who takes which.
import type { StartThread } from "../kernel.ts";
import { type Instance, RANGE_ROUTINES, type RangeRoutine } from "./loader.ts";

// Places in the control block, a cache line apart where threads contend. The routine's parameters come last.
const [UNCLAIMED, UNFINISHED, FAILED, TOP] = [0, 16, 17, 18];
const [ROUTINE, ITEMS, PIECES, PAGES, PARAMETERS] = [32, 33, 34, 35, 36];
const CONTROL_LENGTH = 48;
const PIECES_PER_THREAD = 6;
/** Jobs come in quick succession, so a thread looks this many times before it sleeps. */
const SPINS = 30_000;

/**
 * A helper's life, as text so that no bundler has a file to find or a function to rewrite.
 * Whoever holds a piece knows that the job's description still stands.
 */
const HELPER = `({ module, memory, control, scratch, names }) => {
  const { exports } = new WebAssembly.Instance(module, { env: { memory } });
  const routines = names.map((name) => exports[name]);
  const parameters = control.subarray(${PARAMETERS});
  const edge = (piece) => Math.floor((piece * control[${ITEMS}]) / control[${PIECES}]);
  exports.setScratch(scratch);
  for (let idle = 0, pages = 0; ; ) {
    const left = Atomics.load(control, ${UNCLAIMED});
    if (left === 0 && ++idle > ${SPINS}) Atomics.wait(control, ${UNCLAIMED}, (idle = 0));
    if (left === 0 || Atomics.compareExchange(control, ${UNCLAIMED}, left, left - 1) !== left) continue;
    let failed = 1;
    try {
      if (pages !== control[${PAGES}]) pages = memory.grow(0);
      const end = Atomics.sub(control, ${TOP}, 1);
      failed = routines[control[${ROUTINE}]](edge(end - 1), edge(end), ...parameters);
    } finally {
      if (failed) Atomics.store(control, ${FAILED}, 1);
      if (Atomics.sub(control, ${UNFINISHED}, 1) === 1) Atomics.notify(control, ${UNFINISHED});
    }
    idle = 0;
  }
}`;

export class Team {
  private readonly control = new Int32Array(new SharedArrayBuffer(4 * CONTROL_LENGTH));
  private readonly stops: (() => void)[];

  /** Starts one helper for each scratch area. They join in when they are ready; nobody waits for that. */
  constructor(
    private readonly instance: Instance,
    startThread: StartThread,
    scratches: readonly number[],
  ) {
    const { module, memory } = instance;
    const common = { module, memory, control: this.control, names: RANGE_ROUTINES };
    this.stops = scratches.map((scratch) => startThread(HELPER, { ...common, scratch }));
  }

  /** Runs the routine on all items, and tells whether it succeeded. */
  run(name: RangeRoutine, items: number, parameters: readonly number[], pages: number): boolean {
    const { control } = this;
    const pieces = Math.min(items, PIECES_PER_THREAD * (this.stops.length + 1));
    const edge = (piece: number): number => Math.floor((piece * items) / pieces);
    control.set([RANGE_ROUTINES.indexOf(name), items, pieces, pages, ...parameters], ROUTINE);
    control[FAILED] = 0;
    control[TOP] = pieces;
    Atomics.store(control, UNFINISHED, pieces);
    Atomics.store(control, UNCLAIMED, pieces);
    Atomics.notify(control, UNCLAIMED);

    // The host works upwards and the helpers downwards, so that an item tends to stay in one core's cache.
    for (let done = 0, left: number; (left = Atomics.load(control, UNCLAIMED)) > 0;) {
      if (Atomics.compareExchange(control, UNCLAIMED, left, left - 1) !== left) continue;
      if (this.instance.routines[name](edge(done), edge(++done), ...parameters)) Atomics.store(control, FAILED, 1);
      Atomics.sub(control, UNFINISHED, 1);
    }
    for (let idle = 0, left: number; (left = Atomics.load(control, UNFINISHED)) > 0;) {
      if (++idle > SPINS) Atomics.wait(control, UNFINISHED, left);
    }
    return Atomics.load(control, FAILED) === 0;
  }

  close(): void {
    for (const stop of this.stops.splice(0)) stop();
  }
}
