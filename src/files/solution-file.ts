// Solutions to and from versioned JSON, without loss.
import { getDotPath, safeParse } from "valibot";
import { Coupling } from "../curve/coupling.ts";
import type { Estimate, Solution } from "../curve/solution.ts";
import { parseSpin, parseState, STAR, type State } from "../states/state.ts";
import { InputError, quote } from "../errors.ts";
import { toScientific } from "../numbers/format.ts";
import { Real } from "../numbers/real.ts";
import { sectorOf } from "../states/identity.ts";
import { checksum } from "./checksum.ts";
import {
  DECIMAL,
  FORMAT,
  LARGEST_SOLUTION_BYTES,
  solutionSchema,
  VERSION,
  type SolutionFile,
} from "./solution-schema.ts";
import { decodeText } from "./text.ts";

export { LARGEST_SOLUTION_BYTES, type SolutionFile };

function precisionOf(solution: Solution): number {
  const rows = solution.kind === "series" ? solution.coefficients : [...solution.parts, solution.constants];
  return rows.flat().reduce((most, x) => Math.max(most, x.bits), solution.delta.bits);
}

/** The coupling as exact text, which Coupling.parse reads. */
export function encodeCoupling({ variable, value }: Coupling): SolutionFile["coupling"] {
  // A tiny coupling, written out, would be too long to be read as a number.
  const exact = String(value).replace(
    /^0\.(0{20,})(\d+)$/,
    (_, zeros: string, digits: string) => `0.${digits}e-${zeros.length}`,
  );
  return variable === "g" ? { g: exact } : { lambda: exact };
}

export function encodeSolution({ solution, error }: Estimate): SolutionFile {
  const bits = precisionOf(solution);
  // With two spare digits, reading a decimal gives back the very same binary number.
  const write = (x: Real): string => toScientific(x, Math.ceil(bits * Math.log10(2)) + 2);
  const { L, S, modes, family } = solution.state;
  const head = {
    format: FORMAT,
    version: VERSION,
    state: { L, S, modes: [...modes], ...(family !== undefined && { family }) },
    coupling: encodeCoupling(solution.coupling),
    delta: write(solution.delta),
    error: write(error.withBits(bits)),
    bits,
  };
  const body =
    solution.kind === "series"
      ? { kind: solution.kind, coefficients: solution.coefficients.map((row) => row.map(write)) }
      : {
          kind: solution.kind,
          grid: {
            resolution: solution.grid.resolution,
            wholeCircle: solution.grid.wholeCircle,
            circleNodes: solution.grid.circleNodes,
            lineNodes: solution.grid.lineNodes,
            circleStep: write(solution.grid.circleStep),
            lineStep: write(solution.grid.lineStep),
            circleScale: write(solution.grid.circleScale),
            lineScale: write(solution.grid.lineScale),
          },
          constants: solution.constants.map(write),
          parts: solution.parts.map((row) => row.map(write)),
        };
  return { ...head, ...body, checksum: checksum({ ...head, ...body }) };
}

/** The text to store. */
export function solutionText(file: SolutionFile): string {
  return `${JSON.stringify(file, undefined, 1)}\n`;
}

function damaged(cause: string): InputError {
  return new InputError(`damaged solution file: ${cause}. Solve again to replace it`);
}

function parseJson(content: string | Uint8Array): unknown {
  if (content.length > LARGEST_SOLUTION_BYTES) {
    throw new InputError(`expected a solution file of at most ${LARGEST_SOLUTION_BYTES / 2 ** 20} MiB, got more`);
  }
  const text = (typeof content === "string" ? content : decodeText(content)).trim(); // trim() takes a BOM too
  try {
    return JSON.parse(text);
  } catch {
    if (text.startsWith("{")) throw damaged("its JSON is cut short or broken");
    throw new InputError(`expected a solution file in JSON, got ${text ? quote(text) : "an empty file"}`);
  }
}

function checkShape(data: unknown): SolutionFile {
  const { format, version } = Object(data) as Record<string, unknown>;
  if (format !== FORMAT) {
    throw new InputError(`expected a solution file as "qsc solve --save" writes it, got no "format": "${FORMAT}"`);
  }
  if (typeof version === "number" && version > VERSION) {
    throw new InputError(
      `expected a solution file of version ${VERSION}, got the newer version ${version}. Update qsc-densities to open it`,
    );
  }
  const parsed = safeParse(solutionSchema, data, { abortEarly: true });
  if (!parsed.success) {
    const [issue] = parsed.issues;
    const expected = issue.type === "regex" ? issue.message : `expected ${issue.expected ?? issue.type}`;
    throw damaged(`${getDotPath(issue)}: ${expected}, got ${quote(issue.received.replace(/^"|"$/g, ""))}`);
  }
  const { checksum: stated, ...content } = parsed.output;
  if (checksum(content) !== stated) throw damaged("its content does not match its checksum");
  return parsed.output;
}

function readState({ L, S, modes, family }: SolutionFile["state"]): State {
  if (family === undefined) return parseState({ L, S, modes });
  if (modes.length > 0) throw damaged("state: expected either a family or mode numbers, got both");
  if (family === STAR) return parseState({ L, S, star: true });
  return { L: parseState({ L }).L, S: parseSpin(S), modes, family };
}

/** Reads decimals to the nearest number of that precision. Its cost does not grow with the exponent. */
function decimalReader(bits: number): (text: string) => Real {
  const wide = bits + 64;
  const powers = new Map<number, Real>();
  return (text) => {
    const [, whole, fraction = "", exponent = "0"] = DECIMAL.exec(text)!;
    const shift = Number(exponent) - fraction.length;
    if (!powers.has(shift)) powers.set(shift, Real.from(10, wide).pow(shift));
    return Real.from(BigInt(whole + fraction), wide)
      .mul(powers.get(shift)!)
      .withBits(bits);
  };
}

function readEstimate(file: SolutionFile): Estimate {
  const read = decimalReader(file.bits);
  const readRow = (row: string[], name: string, length: number): Real[] => {
    if (row.length !== length) throw damaged(`${name}: expected ${length} numbers, got ${row.length}`);
    return row.map(read);
  };
  const readPositive = (text: string, name: string): Real => {
    if (read(text).sign <= 0) throw damaged(`${name}: expected a positive number, got ${quote(text)}`);
    return read(text);
  };
  const state = readState(file.state);
  const base = {
    state,
    sector: sectorOf(state),
    coupling: Coupling.parse(file.coupling),
    delta: readPositive(file.delta, "delta"),
  };
  const error = read(file.error).abs();
  if (file.kind === "series") {
    return {
      solution: { ...base, kind: "series", coefficients: file.coefficients.map((row) => row.map(read)) },
      error,
    };
  }
  const grid = {
    ...file.grid,
    pairing: "12" as const,
    circleStep: readPositive(file.grid.circleStep, "circleStep"),
    lineStep: readPositive(file.grid.lineStep, "lineStep"),
    circleScale: readPositive(file.grid.circleScale, "circleScale"),
    lineScale: readPositive(file.grid.lineScale, "lineScale"),
  };
  const parts = file.parts.map((row, k) => readRow(row, `parts.${k}`, k < 4 ? grid.circleNodes : grid.lineNodes));
  const constants = readRow(file.constants, "constants", 1 + base.state.S / 2);
  return { solution: { ...base, kind: "grid", grid, parts, constants }, error };
}

/**
 * Opens a solution given as an object, as JSON text or as a file's bytes.
 * @throws InputError, beginning with `name`, for anything that is not an intact solution file.
 */
export function decodeSolution(data: unknown, name: string): Estimate {
  try {
    return readEstimate(checkShape(typeof data === "string" || data instanceof Uint8Array ? parseJson(data) : data));
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${name}: ${error.message}`) : error;
  }
}
