// Formulas as people type them, such as "3/8 - 3 zeta(3)" or "sqrt(L^4 - 4*L^2 + 36)". Parsed as data, never run.
import { InputError, quote } from "../errors.ts";
import { log, pi, power } from "../numbers/elementary.ts";
import { multipleZeta } from "../numbers/multiple-zeta.ts";
import { parseNumber } from "../numbers/parse.ts";
import { Real } from "../numbers/real.ts";
import { zeta } from "../numbers/special.ts";

export type Variables = Readonly<Record<string, Real>>;

const LONGEST_FORMULA = 1000;
const LARGEST_POWER = 100;
const LARGEST_MAGNITUDE = 100_000;
const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|[a-z]+|\*\*|\S/gi;
const CLOSING: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };

function smallInteger(x: Real): number | undefined {
  return x.abs().compare(LARGEST_POWER) <= 0 && x.compare(x.round()) === 0 ? Number(x.round()) : undefined;
}

function raised(base: Real, exponent: Real): Real {
  if (exponent.abs().compare(LARGEST_POWER) > 0) throw new RangeError(`expected powers up to ${LARGEST_POWER}`);
  const whole = smallInteger(exponent);
  const value = whole === undefined ? power(base, exponent) : base.pow(whole);
  if (!value.isZero() && Math.abs(value.magnitude) > LARGEST_MAGNITUDE) throw new RangeError("a power is out of range");
  return value;
}

function zetaOf(x: Real): Real {
  const s = smallInteger(x) ?? 0;
  if (s < 2) throw new RangeError(`expected zeta of a whole number from 2 to ${LARGEST_POWER}`);
  return zeta(s, x.bits);
}

function multipleZetaOf(list: readonly Real[]): Real {
  const exponents = list.map((x) => smallInteger(x) ?? 0);
  const weight = exponents.reduce((sum, s) => sum + s);
  if (Math.min(...exponents) < 1 || exponents[exponents.length - 1] < 2 || weight > LARGEST_POWER) {
    throw new RangeError(`expected zeta of whole numbers from 1, the last from 2, with a sum up to ${LARGEST_POWER}`);
  }
  return multipleZeta(exponents, list[0].bits);
}

const FUNCTIONS = new Map<string, (x: Real) => Real>([
  ["sqrt", (x) => x.sqrt()],
  ["log", log],
  ["zeta", zetaOf],
]);

/** Recursive descent, with one method for each level of precedence. Complaints are RangeErrors. */
class Evaluator {
  constructor(
    private readonly tokens: string[],
    private readonly variables: Variables,
    private readonly bits: number,
  ) {}

  whole(): Real {
    const value = this.sum();
    if (this.tokens.length > 0) throw new RangeError(`expected an operator, got ${quote(this.tokens[0])}`);
    return value;
  }

  private take(...choices: string[]): boolean {
    return choices.includes(this.tokens[0]) && this.tokens.shift() !== undefined;
  }

  private sum(): Real {
    for (let value = this.product(); ;) {
      if (this.take("+")) value = value.add(this.product());
      else if (this.take("-")) value = value.sub(this.product());
      else return value;
    }
  }

  private product(): Real {
    for (let value = this.signed(); ;) {
      if (this.take("/")) value = value.div(this.signed());
      else if (this.take("*") || /^[a-z(]/i.test(this.tokens[0] ?? "")) value = value.mul(this.signed());
      else return value;
    }
  }

  private signed(): Real {
    if (this.take("-")) return this.signed().neg();
    if (this.take("+")) return this.signed();
    const base = this.atom();
    return this.take("^", "**") ? raised(base, this.signed()) : base;
  }

  /** What stands in the brackets that open here, or else one atom. */
  private operands(allowsList: boolean): Real[] {
    const opening = this.tokens[0];
    if (!this.take(...Object.keys(CLOSING))) return [this.atom()];
    const values = [this.sum()];
    while (allowsList && this.take(",")) values.push(this.sum());
    if (!this.take(CLOSING[opening])) throw new RangeError(`expected a closing "${CLOSING[opening]}"`);
    return values;
  }

  private atom(): Real {
    if (Object.hasOwn(CLOSING, this.tokens[0])) return this.operands(false)[0];
    const token = this.tokens.shift() ?? "";
    if (/^\.?\d/.test(token)) return parseNumber(token, "number").toReal(this.bits);
    if (Object.hasOwn(this.variables, token)) return this.variables[token].withBits(this.bits);
    if (token.toLowerCase() === "pi") return pi(this.bits);
    const apply = FUNCTIONS.get(token.toLowerCase());
    if (apply) {
      const operands = this.operands(apply === zetaOf);
      return operands.length > 1 ? multipleZetaOf(operands) : apply(operands[0]);
    }
    const names = [...Object.keys(this.variables), "pi", ...FUNCTIONS.keys()].join(", ");
    throw new RangeError(`expected a number, a bracket or one of ${names}, got ${token ? quote(token) : "nothing"}`);
  }
}

/** @param name Names the formula in messages. */
export function evaluate(formula: string, variables: Variables, bits: number, name = "formula"): Real {
  try {
    if (formula.length > LONGEST_FORMULA) throw new RangeError(`expected at most ${LONGEST_FORMULA} characters`);
    const plain = formula.replaceAll("\u2212", "-").replaceAll("ζ", " zeta").replaceAll("√", " sqrt");
    return new Evaluator(plain.match(TOKEN) ?? [], variables, bits).whole();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new InputError(`${name} ${quote(formula)}: ${error.message}`);
  }
}
