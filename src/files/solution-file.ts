// Solutions to and from versioned JSON, without loss.
import { getDotPath, safeParse } from "valibot";
import { Charges } from "../curve/charges.ts";
import { Coupling } from "../curve/coupling.ts";
import type { Estimate, Solution } from "../curve/solution.ts";
import { Layout, pairingFor } from "../forms/densities/layout.ts";
import { parseAnyState, solvingName } from "../states/naming.ts";
import type { Sector } from "../states/sector.ts";
import { type AnyState, describeState, parseSpin, parseState, STAR, type State } from "../states/state.ts";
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
  NEWEST_VERSION,
  type AnySolutionFile,
  type SolutionFile,
} from "./solution-schema.ts";
import { decodeText } from "./text.ts";

export { type AnySolutionFile, LARGEST_SOLUTION_BYTES, type SolutionFile };
export type { MultipletSolutionFile, SolutionFileOf } from "./solution-schema.ts";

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

/** The version that the state's name calls for, and the name. */
function encodeName({ state, sector: { parity, leftRight } }: Solution): object {
  if (!("multiplet" in state)) return { version: 1, state: { ...state, modes: [...state.modes] } };
  return { version: 2, state: { multiplet: [...state.multiplet], sol: state.sol }, symmetries: { parity, leftRight } };
}

export function encodeSolution({ solution, error }: Estimate): AnySolutionFile {
  const bits = precisionOf(solution);
  // With two spare digits, reading a decimal gives back the very same binary number.
  const write = (x: Real): string => toScientific(x, Math.ceil(bits * Math.log10(2)) + 2);
  const head = {
    format: FORMAT,
    ...encodeName(solution),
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
            ...("multiplet" in solution.state && { pairing: solution.grid.pairing }),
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
  return { ...head, ...body, checksum: checksum({ ...head, ...body }) } as AnySolutionFile;
}

/** The text to store. */
export function solutionText(file: AnySolutionFile): string {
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

function checkShape(data: unknown): AnySolutionFile {
  const { format, version } = Object(data) as Record<string, unknown>;
  if (format !== FORMAT) {
    throw new InputError(`expected a solution file as "qsc solve --save" writes it, got no "format": "${FORMAT}"`);
  }
  if (typeof version === "number" && version > NEWEST_VERSION) {
    throw new InputError(
      `expected a solution file of version 1 to ${NEWEST_VERSION}, got the newer version ${version}. Update qsc-densities to open it`,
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

/** The symmetries follow from the name. A file that states others belongs to another state. */
function readSector(file: AnySolutionFile, state: AnyState): Sector {
  const sector = sectorOf(solvingName(state));
  if (file.version === 1) return sector;
  const wrong = (["parity", "leftRight"] as const).find((name) => file.symmetries[name] !== sector[name]);
  if (!wrong) return sector;
  throw damaged(`symmetries.${wrong}: expected ${sector[wrong]} for ${describeState(state)}, got ${!sector[wrong]}`);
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

function readEstimate(file: AnySolutionFile): Estimate {
  const read = decimalReader(file.bits);
  const readRow = (row: string[], name: string, length: number): Real[] => {
    if (row.length !== length) throw damaged(`${name}: expected ${length} numbers, got ${row.length}`);
    return row.map(read);
  };
  const readPositive = (text: string, name: string): Real => {
    if (read(text).sign <= 0) throw damaged(`${name}: expected a positive number, got ${quote(text)}`);
    return read(text);
  };
  const state = file.version === 1 ? readState(file.state) : parseAnyState(file.state);
  const base = {
    state,
    sector: readSector(file, state),
    coupling: Coupling.parse(file.coupling),
    delta: readPositive(file.delta, "delta"),
  };
  const error = read(file.error).abs();
  const charges = new Charges(base.sector);
  const checkRows = (rows: string[][], name: string, count: number): void => {
    if (rows.length !== count) throw damaged(`${name}: expected ${count} rows for this state, got ${rows.length}`);
  };
  if (file.kind === "series") {
    checkRows(file.coefficients, "coefficients", 4 * charges.copies.length);
    return {
      solution: { ...base, kind: "series", coefficients: file.coefficients.map((row) => row.map(read)) },
      error,
    };
  }
  const grid = {
    pairing: "12" as const,
    ...file.grid,
    circleStep: readPositive(file.grid.circleStep, "circleStep"),
    lineStep: readPositive(file.grid.lineStep, "lineStep"),
    circleScale: readPositive(file.grid.circleScale, "circleScale"),
    lineScale: readPositive(file.grid.lineScale, "lineScale"),
  };
  if (base.sector.parity && grid.pairing !== pairingFor(charges)) {
    throw damaged(`grid.pairing: expected ${quote(pairingFor(charges))} for this state, got ${quote(grid.pairing)}`);
  }
  const layout = new Layout(charges, { circle: grid.circleNodes, line: grid.lineNodes }, grid.pairing);
  const onCircle = 2 * layout.densities.circle.length;
  checkRows(file.parts, "parts", 2 * onCircle);
  const parts = file.parts.map((row, k) =>
    readRow(row, `parts.${k}`, k < onCircle ? grid.circleNodes : grid.lineNodes),
  );
  const constants = readRow(file.constants, "constants", layout.delta - layout.constants);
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
