// Options that several commands share. Values stay text: the library reads them exactly, and validates them.
import { type Command, Option } from "commander";
import type { CouplingOptions } from "../curve/coupling.ts";
import { LIMITS } from "../limits.ts";
import type { AnyStateOptions } from "../states/naming.ts";
import type { StateOptions } from "../states/state.ts";
import type { SolverOptions } from "../solve/options.ts";

export function addExamples(command: Command, ...examples: string[]): Command {
  const lines = examples.map((example) => `  ${example}`).join("\n");
  return command.addHelpText("after", `\nExample${examples.length > 1 ? "s" : ""}:\n${lines}`);
}

/** `1,2`, `1 2`, `{1, 2}` or `[1, 2]`. */
export function splitList(text: string): string[] {
  return text
    .trim()
    .replace(/^[[{(]\s*(.*?)\s*[\]})]$/, "$1")
    .split(/\s*,\s*|\s+/);
}

export type StateFlags = StateOptions;

export function addStateOptions(command: Command): Command {
  return command
    .option("--L <twist>", `the twist, from 2 to ${LIMITS.twist}`)
    .option("--modes <list>", "one mode number for each pair of Bethe roots, such as 1,2", splitList)
    .option("--S <spin>", `the even spin, up to ${LIMITS.spin} (default: 2)`)
    .option("--n <mode>", "the mode number of every pair, at most L/2 (default: 1)")
    .option("--star", "the state Delta* outside sl(2), with S = 2 and L >= 4");
}

export function stateOptions({ L, modes, S, n, star }: StateFlags): StateOptions {
  return { L, modes, S, n, star };
}

export type AnyStateFlags = AnyStateOptions;

export function addAnyStateOptions(command: Command): Command {
  return addStateOptions(command)
    .option("--multiplet <numbers>", "in place of --L: the oscillator numbers nb1,nb2,nf1,nf2,nf3,nf4,na1,na2")
    .option("--sol <index>", "the state of the multiplet, from 1 by ascending one-loop gamma (see qsc states)");
}

export function anyStateOptions(flags: AnyStateFlags): AnyStateOptions {
  return { ...stateOptions(flags), multiplet: flags.multiplet, sol: flags.sol };
}

export type CouplingFlags = CouplingOptions;

export function addCouplingOptions(command: Command): Command {
  return command
    .option("--g <coupling>", `g = sqrt(lambda)/4pi from 0 to ${LIMITS.coupling}, read exactly: 0.1, 1e-3, 1/3`)
    .option("--lambda <coupling>", "the 't Hooft coupling, in place of --g");
}

export interface ProgressFlags {
  progress?: "bar" | "lines" | "json" | "none";
  quiet?: boolean;
}

export function addProgressOptions(command: Command): Command {
  const help = "progress on stderr, by default a bar on a terminal and lines elsewhere; json logs every step";
  return command
    .addOption(new Option("--progress <style>", help).choices(["bar", "lines", "json", "none"]))
    .option("-q, --quiet", "the same as --progress none");
}

export interface SolverFlags extends ProgressFlags, Pick<SolverOptions, "digits" | "backend" | "threads"> {
  /** The path of a solution file. */
  from?: string;
  cache?: boolean;
}

export function addBackendOption(command: Command): Command {
  const help = "the kernel (default: wasm, or ts where WASM SIMD is missing)";
  return command.addOption(new Option("--backend <kernel>", help).choices(["wasm", "ts"]));
}

/** How to solve: everything but the state and the coupling. A command with its own --digits keeps it. */
export function addSolverOptions(command: Command): Command {
  if (!command.options.some((option) => option.long === "--digits")) {
    command.option("--digits <count>", `significant digits of Delta, up to ${LIMITS.digits} (default: 15)`);
  }
  addBackendOption(command)
    .option(
      "--threads <count>",
      `threads of the kernel, at most one for each core allowed (default: up to ${LIMITS.defaultThreads})`,
    )
    .option(
      "--from <file>",
      "start from this solution file, which also gives the state and coupling if nothing else does",
    )
    .option("--no-cache", "neither read nor write the cache of solutions");
  return addProgressOptions(command);
}
