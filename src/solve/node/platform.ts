import { openCache } from "../../files/node/cache.ts";
import { allowedCores, freeAddressSpace } from "../../kernel/node/allowance.ts";
import { startThread, THREAD_ADDRESS_BYTES } from "../../kernel/node/threads.ts";
import type { Platform } from "../options.ts";

/** The address space that a solve needs outside the kernel's memory, for JavaScript's heap and compiled code. */
export const HEAP_ADDRESS_BYTES = 256 * 2 ** 20;
const LEAST_KERNEL_BYTES = 64 * 2 ** 20;

/** Threads and the cache, for solves that keep within so many bytes of address space. */
export function nodePlatform(addressBytes: number): Platform {
  const helpers = Math.max(0, Math.min(allowedCores() - 1, Math.floor(addressBytes / 4 / THREAD_ADDRESS_BYTES)));
  const kernelBytes = Math.max(LEAST_KERNEL_BYTES, addressBytes - HEAP_ADDRESS_BYTES - helpers * THREAD_ADDRESS_BYTES);
  return { cores: 1 + helpers, kernelBytes, startThread, openStore: openCache };
}

let measured: Platform | undefined;

/** For the whole process. It is measured once, since a later look would count the memory of closed solvers as taken. */
export function processPlatform(): Platform {
  return (measured ??= nodePlatform(freeAddressSpace()));
}
