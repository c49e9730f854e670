// The cores, memory and address space that this process may use. Node 20 sees neither cgroup quotas nor Slurm's grant.
import { readFileSync } from "node:fs";
import { availableParallelism, totalmem } from "node:os";

export interface Host {
  readonly cores: number;
  readonly memoryBytes: number;
  readonly env: NodeJS.ProcessEnv;
  /** The text of a file of the system, or "" if there is none. */
  read(path: string): string;
}

function read(path: string): string {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return "";
  }
}

function thisHost(): Host {
  const cores = availableParallelism();
  // Deno would ask the user's permission for each look.
  if (process.versions.deno) return { cores, memoryBytes: Infinity, env: {}, read: () => "" };
  return { cores, memoryBytes: totalmem(), env: process.env, read };
}

/** Whatever is no positive number, such as "max", -1 or Slurm's --mem=0, sets no limit. */
function limit(value: string | number | undefined): number {
  return Number(value) > 0 ? Number(value) : Infinity;
}

/** The folders of the process's cgroup and of those above it, since each may set a limit. See cgroups(7). */
function cgroupFolders({ read }: Host, controller: string): string[] {
  const mounts = read("/proc/self/mountinfo").matchAll(/^\S+ \S+ \S+ (\S+) (\S+) .* - cgroup(2?) \S+ (\S+)$/gm);
  const groups = [...read("/proc/self/cgroup").matchAll(/^\d+:([^:]*):(.*)$/gm)];
  const names = (list: string): boolean => list.split(",").includes(controller);
  return [...mounts].flatMap(([, root, folder, isVersion2, options]) => {
    const path = groups.find(([, list]) => (isVersion2 ? list === "" : names(list) && names(options)))?.[2];
    if (path === undefined) return [];
    // A container mounts only its own part of the tree.
    const steps = (path.startsWith(root) ? path.slice(root.length) : "").split("/").filter(Boolean);
    return [folder, ...steps.map((_, depth) => [folder, ...steps.slice(0, depth + 1)].join("/"))];
  });
}

function slurmCores({ env }: Host): number {
  return Math.min(limit(env.SLURM_CPUS_PER_TASK), limit(env.SLURM_CPUS_ON_NODE));
}

/** A fraction of a core is left unused, because a thread that waits for its turn holds up all the others. */
export function allowedCores(host = thisHost()): number {
  const quotas = cgroupFolders(host, "cpu").map((folder) => {
    const version1 = (): string[] => ["quota", "period"].map((name) => host.read(`${folder}/cpu.cfs_${name}_us`));
    const [quota, period] = host.read(`${folder}/cpu.max`).match(/\S+/g) ?? version1();
    return limit(Number(quota) / Number(period));
  });
  return Math.max(1, Math.floor(Math.min(host.cores, slurmCores(host), ...quotas)));
}

function kilobytesIn(text: string, field: string): number {
  return 1024 * Number(new RegExp(`^${field}:\\s*(\\d+) kB`, "m").exec(text)?.[1]);
}

/** In bytes. */
export function allowedMemory(host = thisHost()): number {
  const { env, read } = host;
  const quotas = cgroupFolders(host, "memory").flatMap((folder) =>
    ["max", "high", "limit_in_bytes"].map((name) => limit(read(`${folder}/memory.${name}`))),
  );
  const slurmMegabytes = Math.min(limit(env.SLURM_MEM_PER_NODE), limit(env.SLURM_MEM_PER_CPU) * slurmCores(host));
  const available = limit(kilobytesIn(read("/proc/meminfo"), "MemAvailable"));
  return Math.min(host.memoryBytes, available, slurmMegabytes * 2 ** 20, ...quotas);
}

/** The bytes that `ulimit -v` has left, or Infinity. */
export function freeAddressSpace({ read } = thisHost()): number {
  const most = limit(/^Max address space\s+(\d+)/m.exec(read("/proc/self/limits"))?.[1]);
  return most === Infinity ? most : most - (kilobytesIn(read("/proc/self/status"), "VmSize") || 0);
}
