import { describe, expect, it } from "vitest";
import { allowedCores, allowedMemory, freeAddressSpace, type Host } from "../src/kernel/node/allowance.ts";
import { Coupling } from "../src/curve/coupling.ts";
import { expectedBytes } from "../src/solve/memory.ts";
import { parseState } from "../src/states/state.ts";
import { parseRequest } from "../src/solve/request.ts";
import { crewFor } from "../src/sweep/node/capacity.ts";
import { pointsIn } from "../src/sweep/points.ts";
import { walksOf } from "../src/sweep/walks.ts";

const GIB = 2 ** 30;

function host(files: Record<string, string>, env = {}): Host {
  return { cores: 64, memoryBytes: 256 * GIB, env, read: (path) => files[path] ?? "" };
}

describe("the allowance", () => {
  it("is the machine where nothing limits it", () => {
    const free = host({ "/proc/self/limits": "Max address space  unlimited  unlimited  bytes\n" });
    expect([allowedCores(free), allowedMemory(free), freeAddressSpace(free)]).toEqual([64, 256 * GIB, Infinity]);
  });

  it("is the tightest limit on the way up a cgroup of version 2", () => {
    const job = host({
      "/proc/self/mountinfo": "35 24 0:30 / /sys/fs/cgroup rw,nosuid shared:9 - cgroup2 cgroup2 rw,nsdelegate\n",
      "/proc/self/cgroup": "0::/job/step\n",
      "/sys/fs/cgroup/job/cpu.max": "250000 100000\n",
      "/sys/fs/cgroup/job/memory.max": `${2 * GIB}\n`,
      "/sys/fs/cgroup/job/step/cpu.max": "max 100000\n",
      "/sys/fs/cgroup/job/step/memory.max": "max\n",
    });
    expect([allowedCores(job), allowedMemory(job)]).toEqual([2, 2 * GIB]);
  });

  it.each([
    ["50000", 1],
    ["400000", 4],
    ["-1", 64],
  ])("follows a quota of %s in a container with cgroups of version 1", (quota, cores) => {
    const container = host({
      "/proc/self/mountinfo": [
        "1 0 0:1 /docker/a /sys/fs/cgroup/cpu,cpuacct ro - cgroup cgroup rw,cpu,cpuacct",
        "2 0 0:2 /docker/a /sys/fs/cgroup/memory ro - cgroup cgroup rw,memory",
      ].join("\n"),
      "/proc/self/cgroup": "5:cpuset:/\n4:memory:/docker/a\n3:cpu,cpuacct:/docker/a\n",
      "/sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us": `${quota}\n`,
      "/sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us": "100000\n",
      "/sys/fs/cgroup/memory/memory.limit_in_bytes": `${GIB}\n`,
    });
    expect([allowedCores(container), allowedMemory(container)]).toEqual([cores, GIB]);
  });

  it.each([
    [{ SLURM_CPUS_ON_NODE: "8", SLURM_CPUS_PER_TASK: "4", SLURM_MEM_PER_CPU: "512" }, 4, 2],
    [{ SLURM_CPUS_ON_NODE: "8", SLURM_MEM_PER_NODE: "3072" }, 8, 3],
    [{ SLURM_CPUS_ON_NODE: "128", SLURM_MEM_PER_NODE: "0" }, 64, 100],
  ])("follows Slurm's %j", (env, cores, gibibytes) => {
    const job = host({ "/proc/meminfo": `MemFree: 1 kB\nMemAvailable:   ${100 * 2 ** 20} kB\n` }, env);
    expect([allowedCores(job), allowedMemory(job)]).toEqual([cores, gibibytes * GIB]);
  });

  it("bounds the threads of a solve", () => {
    const threads = (cores: number, threads?: number) => parseRequest({ L: 2, threads }, { cores }).threads;
    expect([threads(2, 16), threads(2), threads(64), threads(64, 32)]).toEqual([2, 2, 16, 32]);
  });
});

describe("the workers of a sweep", () => {
  const ample = { cores: 8, memoryBytes: 256 * GIB, addressBytes: Infinity };
  const crew = (digits: number, room: object, asked = {}, notes: string[] = []) => {
    const walks = walksOf(pointsIn({ L: "2..11", g: "0,10" }, digits, () => {}));
    return crewFor(walks, { threads: 1, ...asked }, (note) => notes.push(note), { ...ample, ...room });
  };

  it("share the cores", () => {
    expect(crew(10, {})).toMatchObject({ workers: 8, threads: 1 });
    expect(crew(10, {}, { threads: 3 })).toMatchObject({ workers: 2, threads: 3 });
    expect(crew(10, {}, { threads: 8, workers: 4 })).toMatchObject({ workers: 4, threads: 2 });
  });

  it.each(["memoryBytes", "addressBytes"])("are fewer where %s is short, with a note", (name) => {
    const notes: string[] = [];
    expect(crew(10, { [name]: 4 * GIB }, {}, notes).workers).toBe(8);
    const { workers } = crew(120, { [name]: 4 * GIB }, { workers: 8 }, notes);
    expect(workers * expectedBytes(parseState({ L: 2 }), Coupling.parse({ g: 10 }), 120)).toBeLessThan(4 * GIB);
    expect(notes).toEqual([expect.stringMatching(`^Using ${workers} of 8 workers.* 4.0 GiB`)]);
    expect(crew(120, { [name]: 1000 }).workers).toBe(1);
  });
});
