// The flags of `qsc sweep`, `qsc sweep-task` and `qsc collect`.
import type { Format } from "../../sweep/formats.ts";
import type { Ranges } from "../../sweep/points.ts";
import type { SolverFlags } from "../options.ts";

export interface TableFlags {
  out?: string;
  format?: Format;
  overwrite?: boolean;
}

export type TaskFlags = Pick<SolverFlags, "backend" | "threads" | "cache">;

export interface SweepFlags extends Ranges, TableFlags, Omit<SolverFlags, "from"> {
  jobs?: string;
  workers?: string;
  slurm?: boolean;
  tasks?: string;
}
