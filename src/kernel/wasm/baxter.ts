// The host's side of assembly/baxter.ts.
import { tabulate } from "../../numbers/integers.ts";
import type { Baxter } from "../kernel.ts";
import { Vector } from "../vector.ts";
import { LimbElements, limbsOf, productCost } from "./elements.ts";
import type { Machine } from "./machine.ts";

/** The arrays of a solved equation. The coefficients come first. */
const SOLVED_ARRAYS = 27;

export function wasmBaxter(machine: Machine, U: readonly Vector[], V: readonly Vector[]): Baxter {
  const { kernel } = U[0];
  const points = U[0].length / 5;
  const table = (vectors: readonly Vector[]): number =>
    machine.store(vectors.map(limbsOf).flatMap(({ address, stride }) => [address, stride]));
  const narrowest = (vectors: readonly Vector[]): number => Math.min(...vectors.map(({ bits }) => bits));

  const solved = LimbElements.allocate(machine, SOLVED_ARRAYS * points, narrowest([...U, ...V]));
  const { address, stride, limbs } = solved;
  if (
    !machine.run("baxterCoefficients", points, 120 * productCost(limbs), address, limbs, table(U), table(V), points)
  ) {
    throw new RangeError("Division by zero");
  }
  return {
    coefficients: new Vector(kernel, solved).slice(0, 4 * points).split(4),
    slopes(G) {
      const slopes = LimbElements.zeros(machine, 160 * points, narrowest([...U, ...V, ...G]));
      const inputs = [address, stride, table(U), table(V), table(G), points];
      machine.run("baxterSlopes", points, 400 * productCost(slopes.limbs), slopes.address, slopes.limbs, ...inputs);
      const arrays = new Vector(kernel, slopes).split(32);
      const [byU, byV] = [0, 1].map((half) => tabulate(4, (i) => tabulate(4, (b) => arrays[2 * (4 * i + b) + half])));
      return { byU, byV };
    },
  };
}
