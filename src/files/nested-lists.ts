// Lists and records as JSON and Mathematica write them. Nothing is evaluated, and numbers stay text: JSON.parse would
// round them to float64, and knows no lines.
import { InputError, quote } from "../errors.ts";
import { checkRowCount } from "./table-text.ts";

export interface Item {
  readonly line: number;
  /** The left side of `"key": value`, `key -> value` or, outside all lists, `key = value`. */
  readonly key?: string;
  /** A list, or the text of anything else. */
  readonly value: string | readonly Item[];
}

const DEEPEST = 8;
const CLOSERS = new Map([
  ["{", "}"],
  ["[", "]"],
  ["<|", "|>"],
]);
const OPENER = /[{[]|<\|/y;
const ARROW = /->|:>|→|\\\[Rule\]|:/y;
const ASSIGNMENT = /([\p{L}$][\p{L}\d_$`]{0,80}(?:\[[^=]{0,200}\])?)\s*:?=/uy;
const STRING = /"[^"\\]{0,9999}(?:\\[^][^"\\]{0,9999}){0,999}"|'[^'\n]{0,9999}'/y;
const MARK = /\\\[Rule\]|[()[\]{},]|->|:|→|\|>/g;
const BLANKS = /\s*/y;
const LINE_COMMENT = /(?:#|\/\/)[^\n]*/y;
/** What may follow the first bracket. A title or a heading in brackets has none of these. */
const FIRST_ITEM = /[{[\]}]|<\||["']?[\p{L}\\][^\s,{}]{0,80}\s*(?:->|→|["']\s*:)|[\d.][\d.`/e+-]{0,200}\s*,/uy;

class Scanner {
  private at = 0;
  private line = 1;

  constructor(
    private readonly text: string,
    private readonly name: string,
  ) {}

  private moveTo(end: number): string {
    const passed = this.text.slice(this.at, end);
    for (let k = passed.indexOf("\n"); k >= 0; k = passed.indexOf("\n", k + 1)) this.line++;
    this.at = end;
    return passed;
  }

  private match(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text) ?? undefined;
    if (found) this.moveTo(pattern.lastIndex);
    return found;
  }

  private skipBlanks(): void {
    for (this.match(BLANKS); ; this.match(BLANKS)) {
      if (this.text.startsWith("(*", this.at)) {
        const end = this.text.indexOf("*)", this.at);
        this.moveTo(end < 0 ? this.text.length : end + 2);
      } else if (!this.match(LINE_COMMENT)) return;
    }
  }

  /** The next token, if it is this one. */
  private take(token: string): boolean {
    this.skipBlanks();
    return this.text.startsWith(token, this.at) && this.moveTo(this.at + token.length) !== "";
  }

  private expected(what: string): InputError {
    const rest = this.text.slice(this.at, this.at + 80).split("\n")[0];
    const got = this.at < this.text.length ? quote(rest) : "a file that is cut short";
    return new InputError(`${this.name}, line ${this.line}: expected ${what}, got ${got}`);
  }

  /** Up to the next comma, arrow or closing bracket that is not inside brackets of its own, as in Sqrt[2]/(4 Pi). */
  private word(): string {
    let depth = 0;
    MARK.lastIndex = this.at;
    let mark = MARK.exec(this.text);
    for (; mark; mark = MARK.exec(this.text)) {
      if ("([{".includes(mark[0])) depth++;
      else if (depth === 0) break;
      else if (")]}".includes(mark[0])) depth--;
    }
    if (mark?.index === this.at) throw this.expected("a value");
    const [first, ...commented] = this.moveTo(mark?.index ?? this.text.length).split("(*");
    return [first, ...commented.map((part) => part.slice(part.indexOf("*)") + 2))].join(" ");
  }

  private scalar(): string {
    // Mathematica breaks a long number or string with a backslash.
    const joined = (text: string): string => text.replace(/\\[ \t]{0,80}\n\s*/g, "");
    const string = this.match(STRING)?.[0];
    if (string === undefined) return joined(this.word()).replace(/\s+/g, " ").trim();
    return joined(string.slice(1, -1)).replace(
      /\\(?:u([\da-f]{4})|:([\da-f]{4})|(["\\/]))/gi,
      (_, json, wolfram, own) => (own ? own : String.fromCharCode(parseInt(json ?? wolfram, 16))),
    );
  }

  private item(depth: number, key?: string): Item {
    this.skipBlanks();
    const { line } = this;
    const closer = CLOSERS.get(this.match(OPENER)?.[0] ?? "");
    if (closer) return { line, key, value: this.list(closer, depth + 1) };
    const value = this.scalar();
    this.skipBlanks();
    return key === undefined && this.match(ARROW) ? this.item(depth, value) : { line, key, value };
  }

  private list(closer: string, depth: number): Item[] {
    if (depth > DEEPEST) throw this.expected(`lists nested at most ${DEEPEST} deep`);
    const items: Item[] = [];
    while (!this.take(closer)) {
      checkRowCount(items.push(this.item(depth)), this.name);
      if (this.take(closer)) break;
      if (!this.take(",")) throw this.expected(`a comma or "${closer}"`);
    }
    return items;
  }

  private assignment(): string | undefined {
    this.skipBlanks();
    const key = this.match(ASSIGNMENT)?.[1];
    this.skipBlanks();
    return key;
  }

  startsWithList(): boolean {
    this.assignment();
    if (!this.match(OPENER)) return false;
    this.skipBlanks();
    return this.match(FIRST_ITEM) !== undefined;
  }

  document(): Item[] {
    const items: Item[] = [];
    for (this.skipBlanks(); this.at < this.text.length; this.skipBlanks()) {
      const key = this.assignment();
      OPENER.lastIndex = this.at;
      if (!OPENER.test(this.text)) throw this.expected("a list");
      checkRowCount(items.push(this.item(0, key)), this.name);
      if (!this.take(";")) this.take(",");
    }
    return items;
  }
}

/** The lists of a file, each perhaps assigned to a name; undefined if it does not begin with one. */
export function readLists(text: string, name: string): Item[] | undefined {
  return new Scanner(text, name).startsWithList() ? new Scanner(text, name).document() : undefined;
}
