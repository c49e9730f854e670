// A sweep's progress, in the folder TABLE.sweep beside its table:
//
//     plan.json             the points, and the table's format
//     points/NAME.json      a finished point         points/NAME.failed.json      why it failed
//     restart/NAME.json     a walk's latest solution, to go on from
//
// A name spells out the state, the digits and the coupling, and a file is written whole and checksummed. So any
// number of processes may work in the folder without locks, and a damaged file only costs its point.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { InputError } from "../../errors.ts";
import { checksum } from "../../files/checksum.ts";
import { stateKey } from "../../files/node/cache.ts";
import { readLimited } from "../../files/node/read.ts";
import { explainingFailure } from "../../files/node/system-error.ts";
import { clearAbandoned } from "../../files/node/temporary.ts";
import { createAtomically, writeAtomically } from "../../files/node/write.ts";
import { LARGEST_SOLUTION_BYTES, type AnySolutionFile } from "../../files/solution-file.ts";
import type { Result, Summary } from "../../solve/result.ts";
import type { AnyState } from "../../states/state.ts";
import type { Format, Row } from "../formats.ts";
import { type Point, solvedFor } from "../points.ts";

export const FOLDER_SUFFIX = ".sweep";
const VERSION = 1;

export interface Plan {
  readonly format: Format;
  readonly points: readonly Point[];
}

export function walkName(point: Point): string {
  const { state, digits } = solvedFor(point);
  return `${stateKey(state)}_d${digits}`;
}

/** States that share their Δ by symmetry share their files too. */
export function pointName(point: Point): string {
  const [variable, value] = Object.entries(point.coupling)[0];
  const short = /^[\d.]{1,20}$/.test(value) ? value : `-${createHash("sha1").update(value).digest("hex")}`;
  return `${walkName(point)}_${variable}${short}`;
}

/** The checksum covers the name, so that a file cannot pass for another. */
function seal(name: string, data: unknown): string {
  return `${JSON.stringify({ version: VERSION, data, checksum: checksum([name, data]) })}\n`;
}

export class SweepFolder {
  readonly path: string;
  private readonly results = new Map<string, Summary<AnyState>>();

  constructor(readonly table: string) {
    this.path = table + FOLDER_SUFFIX;
  }

  /** Undefined if the file is missing or damaged. */
  private read<T>(name: string): T | undefined {
    const path = join(this.path, name);
    let file;
    try {
      file = JSON.parse(new TextDecoder().decode(readLimited(path, LARGEST_SOLUTION_BYTES)));
    } catch {
      return undefined;
    }
    if (file?.version > VERSION) {
      throw new InputError(`${path}: expected version ${VERSION}, got the newer ${file.version}. Update qsc-densities`);
    }
    return file?.checksum === checksum([name, file?.data]) ? file.data : undefined;
  }

  private prepare(name: string): string {
    const path = join(this.path, name);
    explainingFailure(this.path, "a folder that can be written", () => mkdirSync(dirname(path), { recursive: true }));
    return path;
  }

  private write(name: string, data: unknown): void {
    writeAtomically(this.prepare(name), seal(name, data));
  }

  private remove(name: string): void {
    rmSync(join(this.path, name), { force: true });
  }

  /** Removes the unfinished writes of killed runs. */
  clearAbandoned(): void {
    for (const part of ["", "points", "restart"]) clearAbandoned(join(this.path, part));
  }

  plan(): Plan | undefined {
    return this.read("plan.json");
  }

  /** False if there is a plan already, intact or not. */
  createPlan(plan: Plan): boolean {
    return createAtomically(this.prepare("plan.json"), seal("plan.json", plan));
  }

  replacePlan(plan: Plan): void {
    this.write("plan.json", plan);
  }

  result(point: Point): Summary<AnyState> | undefined {
    const name = pointName(point);
    const result = this.results.get(name) ?? this.read<Summary<AnyState>>(`points/${name}.json`);
    if (result) this.results.set(name, result);
    return result && point.standIn ? { ...result, state: point.state } : result;
  }

  /** The finished ones among these points, whichever process finished them. */
  rows(points: readonly Point[]): Row[] {
    const folder = join(this.path, "points");
    const present = new Set(existsSync(folder) ? readdirSync(folder) : []);
    return points.flatMap((point) => {
      const result = present.has(`${pointName(point)}.json`) && this.result(point);
      return result ? [{ point, result }] : [];
    });
  }

  keepResult(point: Point, result: Result<AnyState>): void {
    this.write(`restart/${walkName(point)}.json`, result.solution);
    // In JSON, a result is its summary alone.
    this.write(`points/${pointName(point)}.json`, result);
    this.remove(`points/${pointName(point)}.failed.json`);
  }

  failure(point: Point): string | undefined {
    return this.read(`points/${pointName(point)}.failed.json`);
  }

  keepFailure(point: Point, message: string): void {
    this.write(`points/${pointName(point)}.failed.json`, message);
  }

  /** Of the walk that the point belongs to. */
  latestSolution(point: Point): AnySolutionFile | undefined {
    return this.read(`restart/${walkName(point)}.json`);
  }
}
