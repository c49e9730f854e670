// The tables and reports of `qsc densities`.
import type {
  DensityCheck,
  DensityGrowth,
  DensitySamples,
  LimitingDensities,
  Measured,
} from "../../analysis/densities/index.ts";
import { FUNCTION_NAMES, type FunctionSample } from "../../analysis/densities/functions.ts";
import { analysedName } from "../../analysis/densities/ladder.ts";
import { isExpandable } from "../../analysis/densities/limit.ts";
import { growthPowers } from "../../analysis/densities/scales.ts";
import { type AnyState, describeState } from "../../states/state.ts";
import { csvName, namingColumns } from "../../files/state-cells.ts";

type Of<T> = T & { state: AnyState };

function sampleHeader(scaled?: boolean): string {
  return `${scaled ? "t" : "theta"},rho1_re,rho1_im,rho2_re,rho2_im,${scaled ? "s" : "psi"},eta1,eta2`;
}

function sampleCells({ circle, line }: DensitySamples): string[] {
  return circle.map(({ at, rho1, rho2 }, k) =>
    [at, rho1.re, rho1.im, rho2.re, rho2.im, line[k].at, line[k].eta1, line[k].eta2].join(),
  );
}

const FUNCTIONS_HEADER = "g,u_re,u_im,function,re,im";
const LIMIT_HEADER = `order,${sampleHeader(true)},rho_error,eta_error`;

export function samplesTable(
  entries: Of<DensitySamples & { g: string; label?: string }>[],
  scaled?: boolean,
): string[] {
  const rows = entries.flatMap((entry) =>
    sampleCells(entry).map((cells) => [csvName(entry.state), entry.g, entry.label ?? [], cells].flat().join()),
  );
  const [{ state, label }] = entries;
  return [`${namingColumns([state])},g,${label ? "label," : ""}${sampleHeader(scaled)}`, ...rows];
}

/** One row for each of P_1 … P_4, P^1 … P^4, and Q likewise. */
export function functionsTable(entries: Of<{ g: string; functions: FunctionSample[] }>[]): string[] {
  const cellsOf = (sample: FunctionSample): string[] =>
    FUNCTION_NAMES.flatMap((name) => {
      const symbol = name.length === 1 ? `${name}_` : `${name.at(-1)}^`;
      return sample[name].map(({ re, im }, a) => [sample.u.re, sample.u.im, `${symbol}${a + 1}`, re, im].join());
    });
  const rows = entries.flatMap(({ state, g, functions }) =>
    functions.flatMap(cellsOf).map((cells) => [csvName(state), g, cells].join()),
  );
  return [`${namingColumns([entries[0].state])},${FUNCTIONS_HEADER}`, ...rows];
}

export function limitTable(entries: Of<LimitingDensities>[]): string[] {
  const rows = entries.flatMap((entry) =>
    (["leading", "subleading"] as const).flatMap((order) => {
      const { rho, eta } = entry[order].error;
      return sampleCells(entry[order]).map((cells) => [csvName(entry.state), order, cells, rho, eta].join());
    }),
  );
  return [`${namingColumns([entries[0].state])},${LIMIT_HEADER}`, ...rows];
}

const withError = ({ value, error }: Measured): string => `${value} +- ${error}`;

export function growthReport(entries: Of<DensityGrowth>[]): string[] {
  return entries.flatMap((entry) => {
    const state = analysedName(entry.state);
    const known = isExpandable(state);
    const lines = (["rho", "eta"] as const).map(
      (name) =>
        `  ${name} ~ g^p, p = ${withError(entry[name])}${known ? `  (paper: ${growthPowers(state)[name]})` : ""}`,
    );
    return [describeState(entry.state), ...lines];
  });
}

export function checkReport(checks: DensityCheck[]): string[] {
  return checks.flatMap((check) => [
    `${check.verdict}: ${check.states.map(describeState).join("; ")}`,
    `  ${check.quantity}`,
    `  measured  ${withError(check)}`,
    `  paper     ${check.expected}${check.formula === check.expected ? "" : ` = ${check.formula}`}`,
  ]);
}

const GROWTH_OR_CHECK = /^(?:.*\n {2}rho ~ g\^p.*\n {2}eta ~ g\^p.*\n|.*\n.*\n {2}measured .*\n {2}paper .*\n)+$/;
/** A field that only the JSON of samples, of functions, of limits, of growth or of checks has. */
const TELLING_FIELDS = ["circle", "functions", "subleading", "eta", "verdict"];

/** Whether `qsc densities` wrote the text, in any of its forms. */
export function isDensityOutput(text: string): boolean {
  if (text.startsWith("[")) {
    const [first] = JSON.parse(text);
    return ("state" in first || "states" in first) && TELLING_FIELDS.some((field) => field in first);
  }
  const [heading] = text.split(/\r?\n/, 1);
  const columns = heading.replace(/^(?:L,S,modes|multiplet,sol),/, "").replace("g,label,", "g,");
  const known = [`g,${sampleHeader(true)}`, `g,${sampleHeader(false)}`, FUNCTIONS_HEADER, LIMIT_HEADER];
  return (columns !== heading && known.includes(columns)) || GROWTH_OR_CHECK.test(text);
}
