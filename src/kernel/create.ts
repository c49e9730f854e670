import type { Backend, Kernel, StartThread } from "./kernel.ts";
import { TypeScriptKernel } from "./ts/kernel.ts";

export interface KernelOptions {
  backend?: Backend;
  threads?: number;
  startThread?: StartThread;
}

export async function createKernel(options: KernelOptions = {}): Promise<Kernel> {
  void options;
  return new TypeScriptKernel();
}
