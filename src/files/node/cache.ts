// The per-user cache of starting points: one solution file an entry, named STATE_G_BYTES.json.
// Entries are written atomically and there is no index, so processes share the folder without locks.
// Any failure, such as a damaged entry, a full disk or another process's pruning, is only a miss.
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, rmSync, statSync, utimesSync } from "node:fs";
import { homedir } from "node:os";
import { isAbsolute, join } from "node:path";
import type { Solution, SolutionStore } from "../../curve/solution.ts";
import { type AnyState, isSl2, labelOf, sameState } from "../../states/state.ts";
import { decodeSolution, encodeSolution, LARGEST_SOLUTION_BYTES, solutionText } from "../solution-file.ts";
import { readLimited } from "./read.ts";
import { attempt } from "./system-error.ts";
import { writeAtomically } from "./write.ts";

const BUDGET = { bytes: 200 * 2 ** 20, entries: 2000 };
const ENTRY = /^([LM][\w.-]+)_(\d[\d.e+-]*)_(\d+)\.json$/;

interface Entry {
  path: string;
  stateKey: string;
  g: number;
  bytes: number;
}

export function userCacheFolder(env = process.env, platform = process.platform): string {
  if (env.QSC_CACHE_DIR) return env.QSC_CACHE_DIR;
  const base = (): string => {
    if (env.XDG_CACHE_HOME && isAbsolute(env.XDG_CACHE_HOME)) return env.XDG_CACHE_HOME;
    const home = env.HOME || homedir();
    if (platform === "win32") return env.LOCALAPPDATA || join(home, "AppData", "Local");
    return platform === "darwin" ? join(home, "Library", "Caches") : join(home, ".cache");
  };
  return join(base(), "qsc-densities");
}

/** A short name for the state that is safe in a path. */
export function stateKey(state: AnyState): string {
  if ("multiplet" in state) return `M${state.multiplet.join("-")}-sol${state.sol}`;
  const label = labelOf(state, "-");
  const safe = isSl2(state) ? label : createHash("sha1").update(label).digest("hex").slice(0, 12);
  return `L${state.L}-S${state.S}-${safe}`;
}

function listEntries(folder: string): Entry[] {
  return readdirSync(folder).flatMap((name) => {
    const match = ENTRY.exec(name);
    return match ? [{ path: join(folder, name), stateKey: match[1], g: +match[2], bytes: +match[3] }] : [];
  });
}

function nearest(folder: string, state: AnyState, g: number): Solution | undefined {
  const key = stateKey(state);
  const distance = (entry: Entry): number => Math.abs(Math.log(entry.g / Math.max(g, 1e-100)));
  // Of two entries at one coupling, the larger file is the finer solution.
  const candidates = listEntries(folder)
    .filter((entry) => entry.stateKey === key)
    .sort((a, b) => distance(a) - distance(b) || b.bytes - a.bytes);
  for (const { path } of candidates) {
    const solution = attempt(() => decodeSolution(readLimited(path, LARGEST_SOLUTION_BYTES), path).solution);
    if (!solution || !sameState(solution.state, state)) continue;
    attempt(() => utimesSync(path, new Date(), new Date()));
    return solution;
  }
  return undefined;
}

/** Once the budget is exceeded, removes the least recently used entries down to 3/4 of it. */
function prune(folder: string, budget: typeof BUDGET): void {
  const lastUse = (path: string): number => attempt(() => statSync(path).mtimeMs) ?? 0;
  const entries = listEntries(folder);
  let [count, bytes] = [entries.length, entries.reduce((sum, entry) => sum + entry.bytes, 0)];
  const load = (): number => Math.max(count / budget.entries, bytes / budget.bytes);
  if (load() <= 1) return;
  const oldestFirst = entries.map((entry) => ({ ...entry, used: lastUse(entry.path) })).sort((a, b) => a.used - b.used);
  for (const entry of oldestFirst) {
    if (load() <= 0.75) break;
    rmSync(entry.path, { force: true });
    [count, bytes] = [count - 1, bytes - entry.bytes];
  }
}

function keep(folder: string, solution: Solution, budget: typeof BUDGET): void {
  const g = solution.coupling.roughG;
  if (g === 0) return;
  // A starting point claims no digits, so its error is as large as Δ.
  const text = solutionText(encodeSolution({ solution, error: solution.delta }));
  mkdirSync(folder, { recursive: true });
  writeAtomically(join(folder, `${stateKey(solution.state)}_${g}_${text.length}.json`), text);
  prune(folder, budget);
}

/** The cache in that folder, or the user's own. Nothing is created until a solution is kept. */
export function openCache(folder?: string, budget = BUDGET): SolutionStore {
  const entries = (): string => join(folder ?? userCacheFolder(), "solutions");
  return {
    nearest: async (state, g) => attempt(() => nearest(entries(), state, g)),
    keep: async (solution) => attempt(() => keep(entries(), solution, budget)),
  };
}
