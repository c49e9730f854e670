import type { Kernel } from "../../kernel/kernel.ts";
import type { Vector } from "../../kernel/vector.ts";
import type { Real } from "../../numbers/real.ts";
import type { ContourName } from "./contour.ts";

/** The unknowns by name. */
export interface Unknowns {
  readonly parts: readonly (readonly Real[])[];
  readonly constants: readonly Real[];
  readonly delta: Real;
}

/** Where things stand in the vector of unknowns: the eight parts, then A, then the r_j, then Δ. */
export class Layout {
  /** The place of A. The matching equations have the same places as the parts, and end here. */
  readonly constants: number;
  readonly delta: number;
  readonly length: number;

  constructor(
    readonly nodes: Readonly<Record<ContourName, number>>,
    spin: number,
  ) {
    this.constants = 4 * (nodes.circle + nodes.line);
    this.delta = this.constants + 1 + spin / 2;
    this.length = this.delta + 1;
  }

  /** The place of a contour's part, counted from 0 to 3; 4 is the end. */
  part(contour: ContourName, index: number): number {
    return (contour === "line" ? 4 * this.nodes.circle : 0) + index * this.nodes[contour];
  }

  partsOf(x: Vector, contour: ContourName): Vector[] {
    return x.slice(this.part(contour, 0), this.part(contour, 4)).split(4);
  }

  /** Stretches of unknowns that share a natural size: each density, A, the r_j, and Δ. */
  get blocks(): [from: number, to: number][] {
    const densities = [0, this.part("circle", 2), this.part("line", 0), this.part("line", 2)];
    const starts = [...densities, this.constants, this.constants + 1, this.delta];
    return starts.map((from, k) => [from, starts[k + 1] ?? this.length]);
  }

  /** For each unknown, the largest value in its block. A and the r_j count with the densities that they accompany. */
  sizes(x: Vector): Float64Array {
    const { blocks } = this;
    const largest = blocks.map(([from, to]) => x.slice(from, to).largest());
    largest[4] = Math.max(largest[4], largest[1]);
    largest[5] = Math.max(largest[5], largest[3]);
    const sizes = new Float64Array(this.length);
    blocks.forEach(([from, to], k) => sizes.fill(largest[k], from, to));
    return sizes;
  }

  pack(kernel: Kernel, { parts, constants, delta }: Unknowns, bits: number): Vector {
    return kernel.vector([...parts.flat(), ...constants, delta], bits);
  }

  unpack(x: Vector): Unknowns {
    const parts = [...this.partsOf(x, "circle"), ...this.partsOf(x, "line")].map((part) => part.toReals());
    return { parts, constants: x.slice(this.constants, this.delta).toReals(), delta: x.slice(this.delta).toReals()[0] };
  }
}
