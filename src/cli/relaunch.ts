// Under `ulimit -v`, the command runs again in a Node that does not reserve 10 GB for each WASM memory.
// The flag for that works only at Node's start.
import { once } from "node:events";
import { constants } from "node:os";
import { freeAddressSpace } from "../kernel/node/allowance.ts";

const FLAG = "--disable-wasm-trap-handler";
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const SECOND_RUN = "QSC_RELAUNCHED";

export function needsRelaunch(): boolean {
  if (freeAddressSpace() === Infinity || process.versions.bun) return false;
  return !process.execArgv.includes(FLAG) && process.allowedNodeEnvironmentFlags.has(FLAG);
}

/** In the second run: ends it with the first, even if that is killed. */
export function followFirstRun(): void {
  if (!process.env[SECOND_RUN] || !process.channel) return;
  process.on("disconnect", () => process.kill(process.pid, "SIGKILL"));
  process.channel.unref();
}

/** The standard streams, and any other descriptor that an argument names, as a shell's <(…) does. */
function descriptorsOf(args: readonly string[]): (number | "ignore")[] {
  const named = args.flatMap((word) => /(?:^|=)\/(?:dev|proc\/self)\/fd\/(\d{1,3})$/.exec(word)?.[1] ?? []).map(Number);
  return Array.from({ length: Math.max(2, ...named) + 1 }, (_, fd) => (fd <= 2 || named.includes(fd) ? fd : "ignore"));
}

/** Returns the exit code. */
export async function relaunch(): Promise<number> {
  const { spawn } = await import("node:child_process");
  const args = process.argv.slice(1);
  const child = spawn(process.execPath, [FLAG, ...process.execArgv, ...args], {
    stdio: [...descriptorsOf(args), "ipc"],
    // Otherwise glibc reserves 64 MiB for each thread.
    env: { MALLOC_ARENA_MAX: "2", ...process.env, [SECOND_RUN]: "1" },
  });
  for (const signal of SIGNALS) process.on(signal, () => child.kill(signal));
  const [code, signal] = (await once(child, "exit")) as [number | null, NodeJS.Signals];
  if (code !== null) return code;
  // A shell leaves a loop only if its command dies of the signal.
  process.removeAllListeners(signal).kill(process.pid, signal);
  return 128 + constants.signals[signal];
}
