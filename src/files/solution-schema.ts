// The shape of a solution file. schema/solution.schema.json is generated from it by scripts/schema.ts.
import * as v from "valibot";

export const FORMAT = "qsc-solution" as const;
/** Version 1 holds a state that is named by its twist, and version 2 one that is named by its multiplet. */
export const NEWEST_VERSION = 2;

// These bounds belong to the format. They lie far above what the solver writes, and may grow but never shrink.
export const LARGEST_SOLUTION_BYTES = 32 * 2 ** 20;
const MOST_BITS = 8192;
const MOST_NODES = 10_000;

/** The sign and whole part, the fraction, and the exponent. */
export const DECIMAL = /^(-?[0-9]{1,3000})(?:\.([0-9]{1,3000}))?(?:e(-?[0-9]{1,7}))?$/;

function described<T>(description: string, schema: v.GenericSchema<T>): v.GenericSchema<T> {
  return v.pipe(schema, v.description(description));
}

function integer(least: number, most: number): v.GenericSchema<number> {
  return v.pipe(v.number(), v.integer(), v.minValue(least), v.maxValue(most));
}

export const decimal = v.pipe(v.string(), v.regex(DECIMAL, "expected a decimal such as 1.25e-3"));

function rows(least: number, most = least): v.GenericSchema<string[][]> {
  return v.pipe(
    v.array(v.pipe(v.array(decimal), v.minLength(1), v.maxLength(MOST_NODES))),
    v.minLength(least),
    v.maxLength(most),
  );
}

export const stateSchema = v.object({
  L: described("The twist.", v.number()),
  S: described("The spin.", integer(0, 1000)),
  modes: described("One mode number for each pair of Bethe roots.", v.array(integer(1, 1000))),
  family: v.optional(described("Names a state outside the sl(2) sector.", v.pipe(v.string(), v.maxLength(200)))),
});

const common = {
  format: v.literal(FORMAT),
  coupling: described(
    "The exact coupling as a decimal or a fraction, in the variable in which it was given.",
    v.union([v.strictObject({ g: v.string() }), v.strictObject({ lambda: v.string() })]),
  ),
  bits: described("The binary precision of the decimals.", integer(1, MOST_BITS)),
  delta: described("The dimension at working precision. Only the digits above `error` are meaningful.", decimal),
  error: described("A bound on the absolute error of `delta`.", decimal),
  checksum: described(
    "CRC-32 of the other fields as UTF-8 JSON with sorted keys and no spaces.",
    v.pipe(v.string(), v.regex(/^[0-9a-f]{8}$/, "expected eight hexadecimal digits")),
  ),
};

const grid = {
  resolution: described("The digits that the grid is laid out for.", v.pipe(v.number(), v.maxValue(MOST_BITS))),
  wholeCircle: described("Whether the nodes fill 0 < theta < pi/2.", v.boolean()),
  circleNodes: integer(1, MOST_NODES),
  lineNodes: integer(1, MOST_NODES),
  circleStep: described("The step of s = (k + 1/2) circleStep, which numbers the nodes on the circle.", decimal),
  lineStep: described("The step of t = (k + 1/2) lineStep, which numbers the nodes on the line.", decimal),
  circleScale: described("The nodes on the circle have tan theta = circleScale tan s.", decimal),
  lineScale: described("The nodes on the line are psi = lineScale sinh(t / lineScale).", decimal),
};

const constants = v.pipe(v.array(decimal), v.maxLength(MOST_NODES));

const byTwist = { ...common, version: v.literal(1), state: stateSchema };

const twistSolutionSchema = v.variant("kind", [
  v.object({
    ...byTwist,
    kind: v.literal("series"),
    coefficients: described("The coefficients of x^(-2n) in each of the four P-functions.", rows(4)),
  }),
  v.object({
    ...byTwist,
    kind: v.literal("grid"),
    grid: v.object(grid),
    parts: described("The densities' even and odd parts: four rows of circleNodes, four of lineNodes.", rows(8)),
    constants: described("A, then the S/2 constants r_j.", constants),
  }),
]);

export const multipletStateSchema = v.object({
  multiplet: described("nb1 nb2 nf1 nf2 nf3 nf4 na1 na2.", v.pipe(v.array(integer(0, 1000)), v.length(8))),
  sol: described("Counts the states of the multiplet from 1 by ascending one-loop gamma.", integer(1, 1_000_000)),
});

const byMultiplet = {
  ...common,
  version: v.literal(2),
  state: multipletStateSchema,
  symmetries: described(
    "The symmetries of the state. Each halves the numbers that are stored.",
    v.object({ parity: v.boolean(), leftRight: v.boolean() }),
  ),
};

const multipletSolutionSchema = v.variant("kind", [
  v.object({
    ...byMultiplet,
    kind: v.literal("series"),
    coefficients: described(
      "The coefficients of x^(-n), with parity of x^(-2n), in the four P-functions. Without left-right symmetry the four dual functions follow.",
      rows(4, 8),
    ),
  }),
  v.object({
    ...byMultiplet,
    kind: v.literal("grid"),
    grid: v.object({
      ...grid,
      pairing: described("Whether P_1 is glued to P^2 or to P^3.", v.picklist(["12", "13"])),
    }),
    parts: described(
      "The densities' even and odd parts: 8 rows, doubled for each missing symmetry. The first half has circleNodes numbers, the second lineNodes.",
      rows(8, 32),
    ),
    constants: described(
      "The coefficients of the powers of x that accompany the densities, in their order.",
      constants,
    ),
  }),
]);

export const solutionSchema = v.variant("version", [twistSolutionSchema, multipletSolutionSchema]);

/** A solved state as JSON data, to store or to start from. Its fields are described in docs/formats.md. */
export type SolutionFile = v.InferOutput<typeof twistSolutionSchema>;
/** The same for a state that is named by its multiplet. */
export type MultipletSolutionFile = v.InferOutput<typeof multipletSolutionSchema>;
export type AnySolutionFile = SolutionFile | MultipletSolutionFile;
export type SolutionFileOf<Name> = Name extends { sol: number } ? MultipletSolutionFile : SolutionFile;
