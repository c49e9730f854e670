import { tabulate } from "../../numbers/integers.ts";
import { MAX_MEMORY_BYTES, OutOfMemory, type StartThread } from "../kernel.ts";
import { Stack } from "../stack.ts";
import type { Instance, RangeRoutine, Routines } from "./loader.ts";
import { Team } from "./team.ts";

const PAGE_BYTES = 65536;
const LINE_BYTES = 64;
/** Each thread's private memory, which bounds the rows of a matrix that it works on whole. */
const SCRATCH_BYTES = 4 * 2 ** 20;
export const LONGEST_ROW = 4000;

/** Estimated nanoseconds of a job worth sharing. */
const SHARED_JOB = 15_000;
/** Threads slow a small solve down, so they start only after so much work in jobs this long. */
const LONG_JOB = 3e6;
const WORK_BEFORE_THREADS = 30e6;

/** A WASM instance, its memory and its threads. */
export class Machine {
  readonly stack = new Stack();
  readonly routines: Routines;
  /** Views of the memory. They die when it grows, so take them after allocating. */
  floats = new Float64Array<ArrayBufferLike>(new ArrayBuffer(0));
  integers = new Int32Array<ArrayBufferLike>(new ArrayBuffer(0));
  words = new BigInt64Array<ArrayBufferLike>(new ArrayBuffer(0));

  private capacity = 0;
  private readonly helperScratches: number[];
  private team?: Team;
  private sharableWork = 0;

  constructor(
    private readonly instance: Instance,
    threads: number,
    private startThread?: StartThread,
  ) {
    this.routines = instance.routines;
    // The first page is AssemblyScript's own.
    this.stack.top = PAGE_BYTES;
    this.routines.setScratch(this.allocate(SCRATCH_BYTES));
    this.helperScratches = tabulate(threads - 1, () => this.allocate(SCRATCH_BYTES));
  }

  /** The address of that many bytes on the stack, not cleared. */
  allocate(bytes: number): number {
    const address = this.stack.top;
    const top = address + Math.ceil(bytes / LINE_BYTES) * LINE_BYTES;
    // The slack lets a SIMD load run past the end of an array.
    if (top + 64 > this.capacity) this.grow(top + 64);
    this.stack.top = top;
    return address;
  }

  allocateZeros(bytes: number): number {
    const address = this.allocate(bytes);
    this.run("clearItems", Math.ceil(bytes / LINE_BYTES), 10, address, LINE_BYTES, 0);
    return address;
  }

  /** Puts 32-bit integers or addresses on the stack, as an array or as the fields of an unmanaged class. */
  store(values: ArrayLike<number>): number {
    const address = this.allocate(4 * values.length);
    this.integers.set(values, address / 4);
    return address;
  }

  storeFloats(values: ArrayLike<number>): number {
    const address = this.allocate(8 * values.length);
    this.floats.set(values, address / 8);
    return address;
  }

  private grow(needed: number): void {
    const { memory } = this.instance;
    if (needed > MAX_MEMORY_BYTES) throw new OutOfMemory(needed);
    const wanted = Math.min(MAX_MEMORY_BYTES, needed * 1.25 + 2 ** 24);
    try {
      memory.grow(Math.ceil((wanted - memory.buffer.byteLength) / PAGE_BYTES));
    } catch {
      throw new OutOfMemory(needed);
    }
    this.capacity = memory.buffer.byteLength;
    this.floats = new Float64Array(memory.buffer);
    this.integers = new Int32Array(memory.buffer);
    this.words = new BigInt64Array(memory.buffer);
  }

  /** Runs a routine on all items, each taking about `nanoseconds`, and tells whether it succeeded. */
  run(name: RangeRoutine, items: number, nanoseconds: number, ...parameters: number[]): boolean {
    if (this.startThread && items > 1 && items * nanoseconds > SHARED_JOB) {
      if (items * nanoseconds > LONG_JOB) this.sharableWork += items * nanoseconds;
      if (this.sharableWork > WORK_BEFORE_THREADS) {
        this.team ??= new Team(this.instance, this.startThread, this.helperScratches);
        return this.team.run(name, items, parameters, this.capacity / PAGE_BYTES);
      }
    }
    return items === 0 || !this.routines[name](0, items, ...parameters);
  }

  close(): void {
    this.team?.close();
    this.startThread = undefined;
  }
}
