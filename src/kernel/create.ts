import { InputError } from "../errors.ts";
import type { Backend, Kernel, StartThread } from "./kernel.ts";
import { TypeScriptKernel } from "./ts/kernel.ts";
import { WasmKernel } from "./wasm/kernel.ts";
import { instantiate, supportsWasmSimd } from "./wasm/loader.ts";
import { Machine } from "./wasm/machine.ts";

export interface KernelOptions {
  /** By default WASM, wherever its SIMD is there. */
  backend?: Backend;
  /** More than one needs `startThread` and SharedArrayBuffer; without them the kernel works alone. */
  threads?: number;
  startThread?: StartThread;
  /** The most memory to reserve, where address space is short. */
  kernelBytes?: number;
}

export async function createWasmKernel({
  threads = 1,
  startThread,
  kernelBytes,
}: KernelOptions = {}): Promise<WasmKernel> {
  const shared = threads > 1 && startThread !== undefined && typeof SharedArrayBuffer === "function";
  const instance = await instantiate(shared, kernelBytes);
  return new WasmKernel(shared ? new Machine(instance, threads, startThread) : new Machine(instance, 1));
}

export async function createKernel(options: KernelOptions = {}): Promise<Kernel> {
  if (options.backend !== "ts" && supportsWasmSimd()) return createWasmKernel(options);
  if (options.backend === "wasm")
    throw new InputError('backend: expected "ts" in a runtime without WASM SIMD, got "wasm"');
  return new TypeScriptKernel();
}
