// How many workers a sweep gets on this machine.
import { Coupling } from "../../curve/coupling.ts";
import { allowedCores, allowedMemory, freeAddressSpace } from "../../kernel/node/allowance.ts";
import { THREAD_ADDRESS_BYTES } from "../../kernel/node/threads.ts";
import { expectedBytes } from "../../solve/memory.ts";
import { HEAP_ADDRESS_BYTES } from "../../solve/node/platform.ts";
import { type Note, solvedFor } from "../points.ts";
import type { Walk } from "../walks.ts";

/** The memory of a thread of Node with the solver loaded, and at work. */
const THREAD_BYTES = 100 * 2 ** 20;
/** The kernel's memory grows in steps of a quarter. */
const GROWTH = 1.25;

export interface Room {
  cores: number;
  memoryBytes: number;
  addressBytes: number;
}

export interface Crew {
  workers: number;
  /** In each worker. */
  threads: number;
  /** Each worker's share of the address space; Infinity without `ulimit -v`. */
  addressBytes: number;
}

function roomHere(): Room {
  return { cores: allowedCores(), memoryBytes: allowedMemory(), addressBytes: freeAddressSpace() };
}

function bytesOf(walk: Walk): number {
  const ends = [walk[0], walk[walk.length - 1]].map(solvedFor);
  return Math.max(...ends.map(({ state, coupling, digits }) => expectedBytes(state, Coupling.parse(coupling), digits)));
}

/** As many workers as asked for, or as there are cores for, but so few that the largest walks fit side by side. */
export function crewFor(
  walks: readonly Walk[],
  asked: { workers?: number; threads: number },
  note: Note,
  { cores, memoryBytes, addressBytes }: Room = roomHere(),
): Crew {
  const wanted = Math.max(1, Math.min(walks.length, asked.workers ?? Math.floor(cores / asked.threads)));
  const needs = walks.map(bytesOf).sort((a, b) => b - a);
  const share = (workers: number): number => addressBytes / workers - THREAD_ADDRESS_BYTES;
  const fit = (workers: number): boolean =>
    needs.slice(0, workers).reduce((sum, need) => sum + need + THREAD_BYTES, THREAD_BYTES) <= memoryBytes &&
    GROWTH * needs[0] + HEAP_ADDRESS_BYTES <= share(workers);
  let workers = wanted;
  while (workers > 1 && !fit(workers)) workers--;
  if (workers < wanted) {
    const gibibytes = (Math.min(memoryBytes, addressBytes) / 2 ** 30).toFixed(1);
    note(`Using ${workers} of ${wanted} workers, to stay within the ${gibibytes} GiB of memory that there are.`);
  }
  const threads = Math.max(1, Math.min(asked.threads, Math.floor(cores / workers)));
  return { workers, threads, addressBytes: share(workers) };
}
