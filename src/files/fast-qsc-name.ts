// The name of a file of the Fast QSC Solver, which alone holds the state's oscillator numbers.
import { InputError, quote } from "../errors.ts";
import { brokenCondition } from "../states/count.ts";
import { bareDimensionOf, describeMultiplet, type Multiplet, parseMultiplet } from "../states/multiplet.ts";

const NAME = /Delta0([^_]+)_b1(\d+)_b2(\d+)_f1(\d+)_f2(\d+)_f3(\d+)_f4(\d+)_a1(\d+)_a2(\d+)/i;
const EXAMPLE_NAME = "perturbative_data_Delta02_b10_b20_f11_f21_f31_f41_a10_a20_sol1.mx";
const LARGEST_BARE_DIMENSION = 26;

/** The `sol` in the name is not read, since it follows no rule. */
export function multipletInName(name: string): Multiplet {
  const match = NAME.exec(name);
  if (!match) {
    throw new InputError(
      `expected a name like ${EXAMPLE_NAME}, which alone holds the quantum numbers, got ${quote(name)}. ` +
        "Give the original name with --name",
    );
  }
  const multiplet = parseMultiplet(match.slice(2));
  const broken = brokenCondition(multiplet);
  if (broken) {
    throw new InputError(
      `expected a long multiplet in the name, got ${describeMultiplet(multiplet)}: it needs ${broken}`,
    );
  }
  const bareDimension = bareDimensionOf(multiplet);
  const written = Number.isInteger(bareDimension) ? `${bareDimension}` : `${2 * bareDimension}by2`;
  if (match[1].toLowerCase() !== written && Number(match[1]) !== bareDimension) {
    throw new InputError(`expected Delta0 = ${written} in the name, as its other numbers say, got ${quote(match[1])}`);
  }
  if (bareDimension > LARGEST_BARE_DIMENSION) {
    throw new InputError(`expected Delta0 of at most ${LARGEST_BARE_DIMENSION}, got ${bareDimension}`);
  }
  return multiplet;
}
