// Reads a Mathematica list of rules such as `name = {c[1, 2] -> -0.5`30*I, …}` as data. Nothing is evaluated.
import { InputError, quote } from "../errors.ts";
import { Complex } from "../numbers/complex.ts";
import { tryParseNumber } from "../numbers/parse.ts";

export interface Rule {
  readonly head: string;
  readonly indices: readonly number[];
  readonly value: Complex;
  /** The left side, for messages. */
  readonly name: string;
}

const MOST_RULES = 20_000;
const MOST_TOKENS = 40;
const KEPT_DECIMALS = /(\.\d{100})\d+/;
const TOKEN = /[\d.]+(?:`+[\d.]*)?(?:(?:\*\^|[eE])[+-]?\d+)?|[A-Za-z]+|\S/g;
const RULE = /^([^\s[\]]{1,40})\s*\[([^[\]]{1,80})\]\s*->([^]*)$/;

/** Numbers and I, joined by + − * / and brackets. Undefined for anything else. */
function readValue(text: string, bits: number): Complex | undefined {
  const tokens = text.length > 10_000 ? [] : [...(text.match(TOKEN) ?? [])];
  if (tokens.length > MOST_TOKENS) return undefined;
  const zero = Complex.from(0, bits);
  let valid = true;
  const take = (token: string): boolean => tokens[0] === token && tokens.shift() !== undefined;
  const reject = (): Complex => ((valid = false), zero);

  function factor(): Complex {
    if (take("-")) return factor().neg();
    if (take("I")) return Complex.of(0, 1, bits);
    if (take("(")) {
      const inner = sum();
      return take(")") ? inner : reject();
    }
    const number = tryParseNumber((tokens.shift() ?? "").replace(KEPT_DECIMALS, "$1"));
    return number ? Complex.from(number.toReal(bits), bits) : reject();
  }
  function product(): Complex {
    for (let value = factor(); ;) {
      if (take("*") || tokens[0] === "I") value = value.mul(factor());
      else if (take("/")) {
        const divisor = factor();
        value = divisor.norm().isZero() ? reject() : value.div(divisor);
      } else return value;
    }
  }
  function sum(): Complex {
    take("+");
    let value = product();
    while (take("+") || tokens[0] === "-") value = value.add(product());
    return value;
  }

  const value = sum();
  return valid && tokens.length === 0 ? value : undefined;
}

function readRule(text: string, bits: number): Rule {
  const [, head, list, right] = RULE.exec(text.trim()) ?? [];
  const indices = list?.split(",").map((index) => (/^\s*-?\d{1,4}\s*$/.test(index) ? Number(index) : NaN));
  if (!indices || indices.some(Number.isNaN)) {
    throw new InputError(`expected a rule such as "cg[1, 2, 6] -> 1.5", got ${quote(text.trim())}`);
  }
  const name = `${head}[${indices.join(", ")}]`;
  const value = readValue(right, bits);
  if (!value) throw new InputError(`${quote(name)}: expected a plain number, got ${quote(right.trim())}`);
  return { head, indices, value, name };
}

function withoutComments(text: string): string {
  const [first, ...others] = text.split("(*");
  return [first, ...others.map((part) => (part.includes("*)") ? part.slice(part.indexOf("*)") + 2) : ""))].join(" ");
}

/** The pieces between the commas that stand outside square brackets. */
function splitRules(body: string): string[] {
  const pieces: string[] = [];
  let [from, inside] = [0, false];
  for (const { 0: mark, index } of body.matchAll(/[[\],]/g)) {
    if (mark !== ",") inside = mark === "[";
    else if (!inside) pieces.push(body.slice(from, (from = index + 1) - 1));
  }
  return [...pieces, body.slice(from)].filter((piece) => piece.trim() !== "");
}

export function readRules(source: string, bits: number): Rule[] {
  if (source.includes("Mathematica binary dump")) {
    throw new InputError("expected rules in plain text, got a binary dump. Write them with Save or Put in Mathematica");
  }
  const text = withoutComments(source.replace(/\\[ \t]*(?:\r\n?|\n)[ \t]*/g, ""))
    .replaceAll("\\[CapitalDelta]", "Δ")
    .replace(/\\\[Rule\]|→/g, "->")
    .replaceAll("\u2212", "-")
    .trim();
  const opening = /^(?:\w+\s*=\s*)?\{/.exec(text);
  if (!opening) throw new InputError(`expected a list of rules in braces, got ${text ? quote(text) : "an empty file"}`);
  const end = text.indexOf("}");
  if (end < 0) throw new InputError("expected a closing brace, got a file that is cut short");
  const rest = text.slice(end + 1).replace(/^\s*;/, "").trim(); // prettier-ignore
  if (rest !== "") throw new InputError(`expected nothing after the list of rules, got ${quote(rest)}`);
  const pieces = splitRules(text.slice(opening[0].length, end));
  if (pieces.length > MOST_RULES) throw new InputError(`expected at most ${MOST_RULES} rules, got ${pieces.length}`);
  return pieces.map((piece) => readRule(piece, bits));
}
