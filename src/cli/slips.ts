// Slips on the command line that Commander passes over: it suggests no short name, and lets a repeated option win.
import type { Command, Option } from "commander";
import { quote } from "../errors.ts";
import { intendedName, MEANINGS, type Meanings } from "../option-names.ts";
import { openDisplay } from "./progress.ts";

/** A command line has no unrelated fields, so more words can be guessed than in the library. */
const FLAG_MEANINGS: Meanings = {
  ...MEANINGS,
  coupling: ["g"],
  cores: ["workers", "threads"],
  workers: ["threads"],
  o: ["out", "save"],
  output: ["out", "save"],
  out: ["save"],
  save: ["out"],
};

/** The option meant by such words as `--l`, `-L2`, `--spin=4` or `L=2`. */
function optionMeant(word: string, { options }: Command): string | undefined {
  const names = options.flatMap(({ long }) => long?.slice(2) ?? []);
  const bare = word.replace(/^[-–—]+|=.*/gs, "");
  return intendedName(bare.replace(/[\d.,/]+$/, ""), names, FLAG_MEANINGS);
}

function withSuggestion(message: string, command: Command): string {
  const stray = message.includes("too many arguments") ? command.args[command.registeredArguments.length] : undefined;
  const word = /unknown option '(.*)'/.exec(message)?.[1] ?? stray;
  const meant = word && optionMeant(word, command);
  return meant ? `${message.split("\n")[0]}\n(Did you mean --${meant}?)\n` : message;
}

/** Whether the option has forgotten its earlier values, unlike one that collects them. */
function keptOnlyLast(option: Option, values: readonly string[], command: Command): boolean {
  const last = values.at(-1)!;
  const alone: unknown = option.parseArg ? option.parseArg(last, undefined) : last;
  return JSON.stringify(alone) === JSON.stringify(command.getOptionValue(option.attributeName()));
}

export function watchForSlips(command: Command): void {
  command.configureOutput({
    outputError: (text, write) => write(withSuggestion(text, command).replace(/^error:/, "qsc:")),
  });
  const given = new Map<Option, string[]>();
  for (const option of command.options.filter(({ required }) => required)) {
    command.on(`option:${option.name()}`, (value: string) => given.set(option, [...(given.get(option) ?? []), value]));
  }
  command.hook("preAction", async () => {
    for (const [option, values] of given) {
      if (new Set(values).size === 1 || !keptOnlyLast(option, values, command)) continue;
      const { note } = await openDisplay(command.opts());
      note(`${option.long} is given more than once, and only the last counts: ${quote(values.at(-1))}.`);
    }
  });
}
