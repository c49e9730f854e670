// The tables and reports of `qsc densities`.
import type {
  DensityCheck,
  DensityGrowth,
  DensitySamples,
  LimitingDensities,
  Measured,
} from "../../analysis/densities/index.ts";
import { growthPowers } from "../../analysis/densities/scales.ts";
import { describeState, STAR, type State } from "../../states/state.ts";

type Of<T> = T & { state: State };

function stateCells({ L, S, modes, family }: State): string {
  const name = family ?? modes.join(" ");
  return [L, S, /[",]/.test(name) ? `"${name.replaceAll('"', '""')}"` : name].join();
}

function sampleHeader(scaled?: boolean): string {
  return `${scaled ? "t" : "theta"},rho1_re,rho1_im,rho2_re,rho2_im,${scaled ? "s" : "psi"},eta1,eta2`;
}

function sampleCells({ circle, line }: DensitySamples): string[] {
  return circle.map(({ at, rho1, rho2 }, k) =>
    [at, rho1.re, rho1.im, rho2.re, rho2.im, line[k].at, line[k].eta1, line[k].eta2].join(),
  );
}

const samplesHeader = (scaled?: boolean): string => `L,S,modes,g,${sampleHeader(scaled)}`;
const LIMIT_HEADER = `L,S,modes,order,${sampleHeader(true)},rho_error,eta_error`;

export function samplesTable(entries: Of<DensitySamples & { g: string }>[], scaled?: boolean): string[] {
  const rows = entries.flatMap((entry) =>
    sampleCells(entry).map((cells) => [stateCells(entry.state), entry.g, cells].join()),
  );
  return [samplesHeader(scaled), ...rows];
}

export function limitTable(entries: Of<LimitingDensities>[]): string[] {
  const rows = entries.flatMap((entry) =>
    (["leading", "subleading"] as const).flatMap((order) => {
      const { rho, eta } = entry[order].error;
      return sampleCells(entry[order]).map((cells) => [stateCells(entry.state), order, cells, rho, eta].join());
    }),
  );
  return [LIMIT_HEADER, ...rows];
}

const withError = ({ value, error }: Measured): string => `${value} +- ${error}`;

export function growthReport(entries: Of<DensityGrowth>[]): string[] {
  return entries.flatMap((entry) => {
    const { state } = entry;
    const known = state.S === 2 && (state.family ?? STAR) === STAR;
    const lines = (["rho", "eta"] as const).map(
      (name) =>
        `  ${name} ~ g^p, p = ${withError(entry[name])}${known ? `  (paper: ${growthPowers(state)[name]})` : ""}`,
    );
    return [describeState(state), ...lines];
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
/** A field that only the JSON of samples, of limits, of growth or of checks has. */
const TELLING_FIELDS = ["circle", "subleading", "eta", "verdict"];

/** Whether `qsc densities` wrote the text, in any of its forms. */
export function isDensityOutput(text: string): boolean {
  if (text.startsWith("[")) {
    const [first] = JSON.parse(text);
    return ("state" in first || "states" in first) && TELLING_FIELDS.some((field) => field in first);
  }
  const [heading] = text.split(/\r?\n/, 1);
  return [samplesHeader(true), samplesHeader(false), LIMIT_HEADER].includes(heading) || GROWTH_OR_CHECK.test(text);
}
