// Ships the manual with the page: the README, and whatever its links lead to.
import { readFileSync, statSync } from "node:fs";
import { posix } from "node:path";
import { Marked, type Token } from "marked";
import { gfmHeadingId } from "marked-gfm-heading-id";
import type { Plugin } from "vite";

const PROJECT = new URL("../../../", import.meta.url);
const FIRST_PAGE = "README.md";
const STYLES = ["base.css", "manual.css"];

/** Where a file of the project goes. Sources and licences become text files, which every host lets a browser show. */
function addressOf(path: string): string {
  if (path === FIRST_PAGE) return "manual/index.html";
  if (path.endsWith(".md")) return `manual/${path.replace(/md$/, "html")}`;
  return `manual/${path.replace(/(^|\/)\./g, "$1")}${/\.(?:svg|png|csv|json)$/.test(path) ? "" : ".txt"}`;
}

/** The page as HTML. `follow` hears of each file of the project that it links to. */
function render(path: string, follow: (target: string) => void): string {
  const wayTo = (address: string): string => posix.relative(posix.dirname(addressOf(path)), address);
  const relink = (token: Token): void => {
    if ((token.type !== "link" && token.type !== "image") || /^(?:\w+:|#)/.test(token.href)) return;
    const [file, anchor] = token.href.split("#");
    const target = posix.join(posix.dirname(path), file);
    if (!statSync(new URL(target, PROJECT), { throwIfNoEntry: false })?.isFile()) {
      // A folder has no page, so its link is left as words.
      Object.assign(token, { type: "text" });
      return;
    }
    follow(target);
    token.href = wayTo(addressOf(target)) + (anchor ? `#${anchor}` : "");
  };
  const marked = new Marked(gfmHeadingId(), { walkTokens: relink });
  const body = marked.parse(readFileSync(new URL(path, PROJECT), "utf8"), { async: false });
  const [, heading = "Manual"] = /<h1[^>]*>(.*?)<\/h1>/.exec(body) ?? [];
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${heading.replace(/<.*?>/g, "")}</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="${wayTo("manual/style.css")}">
<nav><a href="${wayTo("index.html")}">Atlas and solver</a> <a href="${wayTo(addressOf(FIRST_PAGE))}#manual">Contents</a></nav>
<main>${body}</main>
</html>
`;
}

export const manual: Plugin = {
  name: "manual",
  generateBundle() {
    const paths = new Set([FIRST_PAGE]);
    for (const path of paths) {
      const source = path.endsWith(".md")
        ? render(path, (target) => paths.add(target))
        : readFileSync(new URL(path, PROJECT));
      this.emitFile({ type: "asset", fileName: addressOf(path), source });
    }
    const styles = STYLES.map((name) => readFileSync(new URL(`../styles/${name}`, import.meta.url), "utf8"));
    this.emitFile({ type: "asset", fileName: "manual/style.css", source: styles.join("\n") });
  },
};
