// What the headings of a table mean.
import { nearestName } from "../suggest.ts";

/** The columns that we know, and their other names in lower case without spaces or punctuation. */
const ALIASES = {
  multiplet: ["oscillators", "oscillatornumbers"],
  sol: ["solution", "solutionnumber"],
  L: ["twist"],
  S: ["spin", "lorentzspin"],
  modes: ["mode", "modenumbers"],
  n: ["modenumber"],
  star: [],
  g: ["coupling"],
  lambda: ["λ", "couplinglambda", "couplingλ", "thooft", "thooftcoupling"],
  Delta: ["δ", "∆", "dimension", "scalingdimension", "capitaldelta"],
  DeltaBar: ["δ\u0304", "δ+2", "delta+2"],
  gamma: ["γ", "anomalousdimension"],
  error: ["err", "errors", "uncertainty", "deltaerr", "deltaerror"],
  digits: [],
  label: ["name"],
  // Tables of densities.
  theta: ["θ"],
  psi: ["ψ"],
  t: [],
  s: [],
  rho1_re: ["rho1re"],
  rho1_im: ["rho1im"],
  rho2_re: ["rho2re"],
  rho2_im: ["rho2im"],
  eta1: [],
  eta2: [],
  // Tables of the error against the size of a discretisation
  unknowns: [],
  chpw: [],
} as const satisfies Record<string, readonly string[]>;

export type Column = keyof typeof ALIASES;

const namesOf = (column: Column): string[] => [column.toLowerCase(), ...ALIASES[column]];

/** People also write two names of a column, as in "spin S" or "g (coupling)". */
const COLUMN_BY_NAME = new Map(
  (Object.keys(ALIASES) as Column[]).flatMap((column) => {
    const names = namesOf(column);
    const pairs = names.flatMap((first) => names.filter((other) => other !== first).map((other) => first + other));
    return [...names, ...pairs].map((name): [string, Column] => [name, column]);
  }),
);

/** Words of their own, though one slip from a name of ours. */
const NO_SLIPS =
  /^(?:nodes?|models?|codes?|more|start|stat|step|span|same|sigma|delta0|multiples?|multiplier|[ctv]ol|solo|solver?)$/;
/** Words that mean our column in any heading, such as "total spin". */
const TELLING_WORDS = new Set(["twist", "spin", "digits"]);

function plainName(heading: string): string {
  return heading
    .normalize("NFKC")
    .toLowerCase()
    .replace(/(?<=.)\((?:g|λ|lambda)\)$/, (argument, _, name: string) => (/^(?:δ|delta)/.test(name) ? "" : argument))
    .replace(/[\s_\-$\\[\]{}()*:'’"]/g, "");
}

/**
 * What each heading means. Beside t, the last small s, or else the last S, is the densities' variable and not the spin.
 * sol means something only beside multiplet.
 */
export function columnsNamed(headings: readonly string[]): (Column | undefined)[] {
  const columns = headings.map((heading) => COLUMN_BY_NAME.get(plainName(heading)));
  const small = headings.lastIndexOf("s");
  const variable =
    !columns.includes("t") || !columns.includes("eta1") ? -1 : small >= 0 ? small : columns.lastIndexOf("s");
  return columns.map((column, index) => {
    if (column === "sol" && !columns.includes("multiplet")) return undefined;
    return column === "s" && index !== variable ? "S" : column;
  });
}

/** The one of these columns that an unknown heading was probably meant to be. */
export function columnMeant(heading: string, candidates: readonly Column[]): Column | undefined {
  const name = plainName(heading);
  if (NO_SLIPS.test(name)) return undefined;
  const words = heading.toLowerCase().split(/[^\p{L}]+/u);
  return candidates.find((column) => {
    const names = namesOf(column);
    const telling = names.filter((known) => TELLING_WORDS.has(known));
    return nearestName(name, names) ?? words.find((word) => !NO_SLIPS.test(word) && nearestName(word, telling));
  });
}
