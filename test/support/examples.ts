// The fenced examples of a Markdown page. test/docs.test.ts explains the words after a fence's language.

export interface Example {
  /** Of the opening fence. */
  line: number;
  language: string;
  code: string;
  /** The code is only written to this file. */
  file?: string;
  slow: boolean;
  exit: number;
  /** What the page says that it prints. */
  output?: string;
}

const RUNNABLE: Record<string, string> = { sh: "sh", bash: "sh", js: "js", ts: "ts", python: "python" };
const KNOWN_WORD = /^(?:slow|manual|output|exit=\d+|file=[\w.-]+)$/;

export function examplesOf(markdown: string): Example[] {
  const examples: Example[] = [];
  let last: Example | "manual" | undefined;
  for (const { 1: indent, 2: info, 3: body, index } of markdown.matchAll(/^( *)```(.*)\n([^]*?)^\1```$/gm)) {
    const line = markdown.slice(0, index).split("\n").length;
    const [language, ...words] = info.trim().split(/\s+/);
    const unknown = words.find((word) => !KNOWN_WORD.test(word));
    if (unknown) throw new Error(`line ${line}: unknown word "${unknown}" after the fence`);
    const value = (name: string) => words.find((word) => word.startsWith(`${name}=`))?.slice(name.length + 1);
    const code = body.replaceAll(new RegExp(`^${indent}`, "gm"), "");
    if (words.includes("output")) {
      if (!last) throw new Error(`line ${line}: output without an example before it`);
      if (last !== "manual") last.output = code;
      last = undefined;
    } else if (words.includes("manual")) {
      last = "manual";
    } else if (value("file") || RUNNABLE[language]) {
      const [file, slow, exit] = [value("file"), words.includes("slow"), Number(value("exit") ?? 0)];
      const example = { line, language: RUNNABLE[language] ?? language, code, file, slow, exit };
      examples.push(example);
      last = file ? undefined : example;
    }
  }
  return examples;
}

/** Whether `printed` is what the page shows, apart from white space. "..." and "…" stand for anything. */
export function showsOutput(shown: string, printed: string): boolean {
  const squeezed = (text: string) => text.replace(/\s+/g, "");
  const pieces = shown.split(/\.\.\.|…/).map((piece) => squeezed(piece).replace(/[^\w]/g, "\\$&"));
  return new RegExp(`^${pieces.join(".*")}$`).test(squeezed(printed));
}
